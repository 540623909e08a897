package kernel

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/desgen/desgen/runtime/internal/fault"
)

func awkwardInts() []int64 {
	ints := []int64{math.MinInt64, 0}
	for _, n := range []int64{1, 2, 3, 7, 1 << 31, 1 << 32, 3037000499, 3037000500, 1 << 62, math.MaxInt64 - 1, math.MaxInt64} {
		ints = append(ints, n, -n)
	}
	random := rand.New(rand.NewPCG(1, 2))
	for range 100 {
		ints = append(ints, int64(random.Uint64())>>random.IntN(64))
	}
	return ints
}

// floorOfQuotient relies on a Rat's denominator being positive, for which Div rounds down.
func floorOfQuotient(z, a, b *big.Int) *big.Int {
	if b.Sign() == 0 {
		return nil
	}
	quotient := new(big.Rat).SetFrac(a, b)
	return z.Div(quotient.Num(), quotient.Denom())
}

func TestIntArithmeticIsExactOrFails(t *testing.T) {
	for name, operation := range map[string]struct {
		checked func(a, b int64, at fault.Place) int64
		exact   func(z, a, b *big.Int) *big.Int
	}{
		"+":   {AddInts, (*big.Int).Add},
		"-":   {SubtractInts, (*big.Int).Sub},
		"*":   {MultiplyInts, (*big.Int).Mul},
		"div": {DivideInts, floorOfQuotient},
		"%": {ModuloInts, func(z, a, b *big.Int) *big.Int {
			if floorOfQuotient(z, a, b) == nil {
				return nil
			}
			return z.Sub(a, z.Mul(z, b))
		}},
		"abs": {
			func(a, _ int64, at fault.Place) int64 { return AbsInt(a, at) },
			func(z, a, _ *big.Int) *big.Int { return z.Abs(a) },
		},
	} {
		t.Run(name, func(t *testing.T) {
			ints := awkwardInts()
			for _, a := range ints {
				for _, b := range ints {
					run := func() { operation.checked(a, b, somewhere) }
					if want := operation.exact(new(big.Int), big.NewInt(a), big.NewInt(b)); want == nil {
						wantFailure(t, "zero", run)
					} else if !want.IsInt64() {
						wantFailure(t, "overflow", run)
					} else if got := operation.checked(a, b, somewhere); got != want.Int64() {
						t.Fatalf("of %d and %d is %d, want %v", a, b, got, want)
					}
				}
			}
		})
	}
}

func TestModuloFloatsHasTheSignOfItsDivisor(t *testing.T) {
	for _, c := range [][3]float64{{5.5, 2, 1.5}, {-5.5, 2, 0.5}, {5.5, -2, -0.5}, {-5.5, -2, -1.5}, {-4, 2, 0}, {3, Infinity, 3}} {
		if got := ModuloFloats(c[0], c[1], somewhere); got != c[2] || math.Signbit(got) != math.Signbit(c[2]) {
			t.Errorf("%v %% %v = %v, want %v", c[0], c[1], got, c[2])
		}
	}
	wantFailure(t, "zero", func() { ModuloFloats(1, 0, somewhere) })
}

func TestRounding(t *testing.T) {
	for x, want := range map[float64][3]int64{
		2.5: {2, 3, 3}, -2.5: {-3, -2, -3}, 0.49999999999999994: {0, 1, 0}, -1 << 63: {math.MinInt64, math.MinInt64, math.MinInt64},
	} {
		if got := [3]int64{FloorInt(x, somewhere), CeilInt(x, somewhere), RoundInt(x, somewhere)}; got != want {
			t.Errorf("floor, ceil and round of %v are %v, want %v", x, got, want)
		}
	}
	for _, x := range []float64{1 << 63, -1e19, Infinity, NotANumber} {
		wantFailure(t, "overflow", func() { RoundInt(x, somewhere) })
	}
}
