// Package portable computes elementary and special functions to the same bits
// on every processor, which package math does not promise.
//
// It uses only operations that IEEE 754 fixes exactly. Every product that
// feeds a sum is wrapped in float64(), so that the compiler cannot fuse the two.
package portable

import "math"

// ln 2 in two parts. The first is short, so its product with an exponent is exact.
const (
	ln2Head = 0x1.62e42feep-1
	ln2Tail = math.Ln2 - ln2Head
)

// NaturalLog is the logarithm of x to base e, within one unit in the last place.
func NaturalLog(x float64) float64 {
	switch {
	case x == 0:
		return math.Inf(-1)
	case !(x > 0):
		return math.NaN()
	case x > math.MaxFloat64:
		return x
	}
	m, k := splitNearOne(x)

	// ln m = 2 atanh(s) = 2s + s*r, where r is a minimax polynomial in s*s.
	f := m - 1
	s := f / (2 + f)
	z := s * s
	w := z * z
	odd := 6.666666666666735130e-01 + float64(w*(2.857142874366239149e-01+
		float64(w*(1.818357216161805012e-01+float64(w*1.479819860511658591e-01)))))
	even := 3.999999999940941908e-01 + float64(w*(2.222219843214978396e-01+
		float64(w*1.531383769920937332e-01)))
	r := float64(z*odd) + float64(w*even)

	// The exact terms are added last, so that rounding touches only small ones.
	halfSquare := float64(0.5 * f * f)
	small := float64(s*(halfSquare+r)) + float64(k*ln2Tail)
	return float64(k*ln2Head) + (f - (halfSquare - small))
}

// LogOnePlus is ln(1 + x), accurate even when x is tiny.
func LogOnePlus(x float64) float64 {
	sum := 1 + x
	if sum == 1 || sum > math.MaxFloat64 {
		return x
	}
	// The second factor undoes the rounding of the sum.
	return float64(NaturalLog(sum) * (x / (sum - 1)))
}

// splitNearOne writes a positive x as m * 2^k, with m between √½ and √2.
func splitNearOne(x float64) (m, k float64) {
	const rootHalfBits = 0x3fe6a09e667f3bcd
	if x < 0x1p-1022 {
		x, k = x*0x1p54, -54
	}
	word := int64(math.Float64bits(x))
	shift := (word - rootHalfBits) >> 52
	return math.Float64frombits(uint64(word - shift<<52)), k + float64(shift)
}
