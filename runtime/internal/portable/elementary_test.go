package portable

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"
)

const oraclePrecision = 200

func wide(x float64) *big.Float { return big.NewFloat(x).SetPrec(oraclePrecision) }

// wideExp sums Taylor's series for x / 2^20 and squares the result 20 times.
func wideExp(x *big.Float) *big.Float {
	small := wide(0).SetMantExp(x, -20)
	sum, term := wide(1), wide(1)
	for n := 1.0; n < 16; n++ {
		sum.Add(sum, term.Quo(term.Mul(term, small), wide(n)))
	}
	for range 20 {
		sum.Mul(sum, sum)
	}
	return sum
}

// wideLog improves math.Log by Newton's method.
func wideLog(x float64) *big.Float {
	fraction, exponent := math.Frexp(x)
	y := wide(math.Log(fraction) + float64(exponent)*math.Ln2)
	for range 2 {
		y.Add(y, wide(0).Sub(wide(0).Quo(wide(x), wideExp(y)), wide(1)))
	}
	return y
}

func unitsInLastPlace(got float64, want *big.Float) float64 {
	unit := math.Nextafter(math.Abs(got), math.Inf(1)) - math.Abs(got)
	units, _ := wide(0).Quo(wide(0).Sub(wide(got), want), wide(unit)).Float64()
	return math.Abs(units)
}

func same(a, b float64) bool {
	return math.Float64bits(a) == math.Float64bits(b) || math.IsNaN(a) && math.IsNaN(b)
}

func TestErrorIsBelowOneUnitInTheLastPlace(t *testing.T) {
	source := rand.New(rand.NewPCG(1, 2))
	for i := range 3000 {
		power := (source.Float64()*1450 - 742) / []float64{1, 700, 1e6}[i%3]
		x := NaturalExp(power)
		if units := unitsInLastPlace(x, wideExp(wide(power))); units >= 1 {
			t.Errorf("NaturalExp(%v) is off by %.2f units", power, units)
		}
		log := wideLog(x)
		if units := unitsInLastPlace(NaturalLog(x), log); units >= 1 {
			t.Errorf("NaturalLog(%v) is off by %.2f units", x, units)
		}
		y := (source.Float64()*1400 - 700) / power
		if units := unitsInLastPlace(PowerOf(x, y), wideExp(log.Mul(log, wide(y)))); units >= 1 {
			t.Errorf("PowerOf(%v, %v) is off by %.2f units", x, y, units)
		}
	}
}

func TestPowersThatAFloatHoldsAreExact(t *testing.T) {
	check := func(x, y, want float64) {
		if got := PowerOf(x, y); got != want {
			t.Errorf("PowerOf(%v, %v) = %v, want %v", x, y, got, want)
		}
	}
	for x := 2.0; x < 3000; x++ {
		for y, want := 1.0, x; want < 1<<53; y, want = y+1, want*x {
			check(x, y, want)
			check(x*x, y/2, want)
		}
	}
	for y := -1074; y < 1024; y++ {
		check(2, float64(y), math.Ldexp(1, y))
	}
	for y := -15; y <= 22; y++ {
		check(10, float64(y), math.Pow10(y))
	}
}

func TestSpecialCases(t *testing.T) {
	inf, nan, minusZero := math.Inf(1), math.NaN(), math.Copysign(0, -1)
	for _, c := range [][2]float64{{1, 0}, {0, -inf}, {minusZero, -inf}, {-1, nan}, {-inf, nan}, {inf, inf}, {nan, nan}} {
		if got := NaturalLog(c[0]); !same(got, c[1]) {
			t.Errorf("NaturalLog(%v) = %v, want %v", c[0], got, c[1])
		}
	}
	for _, c := range [][2]float64{{0, 1}, {1, math.E}, {709.79, inf}, {-745, 5e-324}, {-745.2, 0}, {inf, inf}, {-inf, 0}, {nan, nan}} {
		if got := NaturalExp(c[0]); !same(got, c[1]) {
			t.Errorf("NaturalExp(%v) = %v, want %v", c[0], got, c[1])
		}
	}
	for _, c := range [][2]float64{{0, 0}, {1e-300, 1e-300}, {-1, -inf}, {-2, nan}, {inf, inf}, {1, math.Ln2}} {
		if got := LogOnePlus(c[0]); !same(got, c[1]) {
			t.Errorf("LogOnePlus(%v) = %v, want %v", c[0], got, c[1])
		}
	}
	edges := []float64{nan}
	for _, x := range []float64{0, 1, 4, 1 << 60, 0x1p1000, inf} {
		edges = append(edges, x, -x)
	}
	exponents := append([]float64{0.5, -0.5, 2, 3, -3, 1<<53 - 1}, edges...)
	for _, x := range append(edges, 0.25, -0.25) {
		for _, y := range exponents {
			if got, want := PowerOf(x, y), math.Pow(x, y); !same(got, want) {
				t.Errorf("PowerOf(%v, %v) = %v, want %v", x, y, got, want)
			}
		}
	}
}
