package fault

import (
	"math"
	"math/rand/v2"
	"strconv"
	"testing"
)

func TestFloatsHaveExponentsOnlyWhenTinyOrHuge(t *testing.T) {
	for want, x := range map[string]float64{
		"0":                       0,
		"-0":                      math.Copysign(0, -1),
		"480":                     480,
		"-2.5":                    -2.5,
		"0.30000000000000004":     math.Nextafter(0.3, 1),
		"0.000001":                1e-6,
		"9.999999999999997e-07":   math.Nextafter(1e-6, 0),
		"-1e-07":                  -1e-7,
		"999999999999999900000":   math.Nextafter(1e21, 0),
		"1e+21":                   1e21,
		"5e-324":                  math.SmallestNonzeroFloat64,
		"1.7976931348623157e+308": math.MaxFloat64,
		"infinity":                math.Inf(1),
		"-infinity":               math.Inf(-1),
		"NaN":                     math.NaN(),
	} {
		if got := FloatText(x); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
		if got := string(AppendFloatText([]byte("x="), x)); got != "x="+want {
			t.Errorf("appended %s, want x=%s", got, want)
		}
	}
}

func TestFloatTextGivesBackEveryBit(t *testing.T) {
	source := rand.New(rand.NewPCG(1, 2))
	for range 20_000 {
		anyFloat, plain := math.Float64frombits(source.Uint64()), math.Ldexp(source.Float64(), source.IntN(100)-25)
		for _, x := range []float64{anyFloat, plain} {
			back, err := strconv.ParseFloat(FloatText(x), 64)
			if err != nil || !math.IsNaN(x) && math.Float64bits(back) != math.Float64bits(x) {
				t.Fatalf("%b is spelled %s: %v", x, FloatText(x), err)
			}
		}
	}
}

func TestIntTextIsPlainDecimal(t *testing.T) {
	for n, want := range map[int64]string{0: "0", 1_000_000: "1000000", math.MinInt64: "-9223372036854775808"} {
		if got := IntText(n); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
