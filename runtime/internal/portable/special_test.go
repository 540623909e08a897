package portable

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/mathext"
	"gonum.org/v1/gonum/stat/distuv"
)

var probabilities = []float64{1e-15, 1e-6, 0.001, 0.05, 0.3, 0.5, 0.6, 0.9, 0.975, 0.9999, 1 - 1e-12}

func near(got, want, tolerance float64) bool {
	return got == want || math.Abs(got-want) <= tolerance*math.Abs(want)
}

func TestNormalBelowAndItsQuantile(t *testing.T) {
	for z := -37.0; z < 8; z += 0.0625 {
		want := math.Erfc(-z/math.Sqrt2) / 2
		if got := NormalBelow(z); !near(got, want, 2e-14+4e-16*z*z) {
			t.Errorf("NormalBelow(%v) = %v, want %v", z, got, want)
		}
		if got := NormalQuantile(want); z < 2 && math.Abs(got-z) > 2e-15*(1+math.Abs(z)) {
			t.Errorf("NormalQuantile(%v) = %v, want %v", want, got, z)
		}
	}
	for _, c := range [][2]float64{{0, math.Inf(-1)}, {1, math.Inf(1)}, {0.5, 0}, {-1, math.NaN()}, {2, math.NaN()}} {
		if got := NormalQuantile(c[0]); !same(got, c[1]) {
			t.Errorf("NormalQuantile(%v) = %v, want %v", c[0], got, c[1])
		}
	}
}

func TestStudentQuantile(t *testing.T) {
	for _, degrees := range []float64{1, 2, 3, 4.5, 9, 29, 120, 5000} {
		for _, p := range probabilities {
			got := StudentQuantile(p, degrees)
			tail := distuv.StudentsT{Sigma: 1, Nu: degrees}.CDF(-math.Abs(got))
			if !near(tail, min(p, 1-p), 1e-10) || (got < 0) != (p < 0.5) {
				t.Errorf("StudentQuantile(%v, %v) = %v, whose tail is %v", p, degrees, got, tail)
			}
		}
	}
	for _, degrees := range []float64{1e7, 1e12, 1e18, math.Inf(1)} {
		z := NormalQuantile(0.975)
		if got, want := StudentQuantile(0.975, degrees), z+(z*z*z+z)/4/degrees; !near(got, want, 1e-12) {
			t.Errorf("StudentQuantile(0.975, %v) = %v, want %v", degrees, got, want)
		}
	}
	for _, c := range [][3]float64{{0, 3, math.Inf(-1)}, {1, 3, math.Inf(1)}, {2, 3, math.NaN()}, {0.9, 0, math.NaN()}} {
		if got := StudentQuantile(c[0], c[1]); !same(got, c[2]) {
			t.Errorf("StudentQuantile(%v, %v) = %v, want %v", c[0], c[1], got, c[2])
		}
	}
}

func TestGammaQuantile(t *testing.T) {
	for _, shape := range []float64{0.06, 0.5, 1, 2.5, 11.9, 12, 300, 99999, 1e5} {
		for _, p := range probabilities {
			x := GammaQuantile(p, shape)
			tail := min(mathext.GammaIncReg(shape, x), mathext.GammaIncRegComp(shape, x))
			if !near(tail, min(p, 1-p), 1e-8) || (GammaTails(shape, x).Below < 0.4) != (p < 0.4) {
				t.Errorf("GammaQuantile(%v, %v) = %v, whose tail is %v", p, shape, x, tail)
			}
		}
	}
}

// Gonum is not accurate enough here, so the probabilities come from mpmath at 30 digits.
func TestTailsOfLargeShapes(t *testing.T) {
	const x = 4.889523044781686e-06
	for i, c := range [][2]float64{
		{GammaTails(1e6, 995253.771977502).Below, 1.00000000000962356e-6},
		{GammaTails(1e6, 992079.330612893).Below, 1.00000000001378641e-15},
		{BetaTails(0.1, 2e5, x/(1-x)).Below, 0.97499999999999971},
	} {
		if !near(c[0], c[1], 1e-10) {
			t.Errorf("case %d is %v, want %v", i, c[0], c[1])
		}
	}
}

func TestBetaQuantile(t *testing.T) {
	shapes := []float64{0.1, 0.5, 1, 2.5, 40, 3000, 2e5}
	for _, a := range shapes {
		for _, b := range shapes {
			for _, p := range probabilities {
				// Near 1, floats are too far apart to hit the probability.
				x := BetaQuantile(p, a, b)
				low, high := mathext.RegIncBeta(a, b, max(x-4e-16*x, 0)), mathext.RegIncBeta(a, b, min(x+4e-16, 1))
				if slack := 1e-7*min(p, 1-p) + 1e-15*p; !(low-slack <= p && p <= high+slack) {
					t.Errorf("BetaQuantile(%v, %v, %v) = %v, where the probability is %v", p, a, b, x, low)
				}
			}
		}
	}
}

func TestQuantilesOfExtremeShapesReachTheirLimits(t *testing.T) {
	for _, p := range probabilities {
		z := NormalQuantile(p)
		for name, c := range map[string][2]float64{
			"huge gamma":    {GammaQuantile(p, 1e16), 1e16 + 1e8*z + (z*z-1)/3},
			"largest gamma": {GammaQuantile(p, 1e300), 1e300},
			"tiny gamma":    {GammaQuantile(p, 1e-300), 0},
			"huge beta":     {BetaQuantile(p, 5e15, 5e15), 0.5 + 0.5e-8*z},
			"lopsided beta": {BetaQuantile(p, 3, 1e18), GammaQuantile(p, 3) / 1e18},
			"tiny beta":     {1 + BetaQuantile(p, 1e-300, 4e-300), 1 + math.Floor(p+0.2)},
		} {
			if !near(c[0], c[1], 1e-12) {
				t.Errorf("%s at %v is %v, want %v", name, p, c[0], c[1])
			}
		}
	}
}

func TestStirlingError(t *testing.T) {
	for _, x := range []float64{1e-300, 1e-9, 0.5, 1, 2, 7.3, 11.999, 12, 40} {
		logFactorial, _ := math.Lgamma(x + 1)
		want := logFactorial - (x+0.5)*math.Log(x) + x - math.Log(2*math.Pi)/2
		if got := StirlingError(x); math.Abs(got-want) > 5e-14*(1+want) {
			t.Errorf("StirlingError(%v) = %v, want %v", x, got, want)
		}
	}
}
