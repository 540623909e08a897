package random

import (
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"
)

var fitDraws = flag.Int("draws", 30000, "draws for each goodness-of-fit test of a fast method")

// checkCounts is a chi-square test of counts against their probabilities.
func checkCounts(t *testing.T, counts, probabilities []float64) {
	t.Helper()
	var total, chiSquare float64
	for _, count := range counts {
		total += count
	}
	for i, count := range counts {
		want := total * probabilities[i]
		chiSquare += (count - want) * (count - want) / want
	}
	if p := (distuv.ChiSquared{K: float64(len(counts) - 1)}).Survival(chiSquare); !(p > 1e-5) {
		t.Errorf("chi-square is %.1f over %d bins, with a p-value of %.2g", chiSquare, len(counts), p)
	}
}

// checkUniform tests with 40 bins, narrower towards the ends where samplers go wrong.
func checkUniform(t *testing.T, units []float64) {
	t.Helper()
	const bins = 40
	counts, probabilities := make([]float64, bins), make([]float64, bins)
	for _, u := range units {
		if !(u >= 0 && u <= 1) {
			t.Fatalf("a draw has the cumulative probability %v", u)
		}
		counts[min(int(math.Acos(1-2*u)/math.Pi*bins), bins-1)]++
	}
	for i := range probabilities {
		probabilities[i] = (math.Cos(float64(i)*math.Pi/bins) - math.Cos(float64(i+1)*math.Pi/bins)) / 2
	}
	checkCounts(t, counts, probabilities)
}

func TestAnyEngineFitsEveryDistribution(t *testing.T) {
	for _, inverse := range []bool{false, true} {
		for _, c := range fitCases {
			s, draws := openTestStream(inverse, c.name), *fitDraws
			if s.inverse != inverse {
				continue
			}
			if inverse || testing.Short() {
				draws /= 10
			}
			t.Run(fmt.Sprintf("%s/inverse=%v", c.name, inverse), func(t *testing.T) {
				// A count is spread evenly over its step of the distribution function.
				spread := rand.New(rand.NewPCG(1, 2))
				checkUniform(t, firstValues(draws, func() float64 {
					x := c.draw(s)
					u := c.cdf(x)
					if c.whole {
						u -= spread.Float64() * (u - c.cdf(x-1))
					}
					return u
				}))
			})
		}
	}
}

// This also shows that inversion takes one uniform, and rises with it.
func TestInversionGivesTheQuantileOfItsUniform(t *testing.T) {
	for _, c := range fitCases {
		if c.name == "erlang[3]" || c.name == "erlang[4]" {
			continue // sums of several uniforms
		}
		tolerance := 1e-8
		if strings.Contains(c.name, "e+1") || strings.Contains(c.name, "e20") {
			tolerance = 1e-5 // floats this large are far apart
		}
		s, twin := openTestStream(true, c.name), openTestStream(true, c.name)
		for range 500 {
			x, u := c.draw(s), twin.drawUnit()
			low, high := c.cdf(x), c.cdf(x)
			if c.whole {
				low = c.cdf(x - 1)
			}
			if !(low-tolerance <= u && u <= high+tolerance) {
				t.Errorf("%s: u = %v gives %v, which is right for %v to %v", c.name, u, x, low, high)
				break
			}
		}
	}
}

// The wedges and tails of a ziggurat hold too little to show in a small sample.
func TestZigguratsFitFarIntoTheirTails(t *testing.T) {
	s := openTestStream(false, "tails")
	for _, c := range []struct {
		draw  func() float64
		above func(x float64) float64
		end   float64
	}{
		{func() float64 { return s.Exponential(1, 0) }, func(x float64) float64 { return math.Exp(-x) }, 11},
		{func() float64 { return math.Abs(s.Normal(0, 1, 0)) }, func(x float64) float64 { return math.Erfc(x / math.Sqrt2) }, 4.5},
	} {
		const bins = 100
		counts, probabilities := make([]float64, bins+1), make([]float64, bins+1)
		for range 300 * *fitDraws {
			counts[min(int(c.draw()/c.end*bins), bins)]++
		}
		for i := range bins {
			probabilities[i] = c.above(c.end*float64(i)/bins) - c.above(c.end*float64(i+1)/bins)
		}
		probabilities[bins] = c.above(c.end)
		checkCounts(t, counts, probabilities)
	}
}

func TestZigguratLayersHaveOneArea(t *testing.T) {
	for _, z := range []*zigguratTable{&exponentialZiggurat, &normalZiggurat} {
		for layer, step := range z.step {
			if ratio := step * (z.height[layer+1] - z.height[layer]) / (z.step[0] * z.height[1]); math.Abs(ratio-1) > 1e-11 {
				t.Errorf("layer %d has %v times the area of the base", layer, ratio)
			}
		}
	}
}
