package portable

import "math"

// continuedFraction is first + a₁/(b₁ + a₂/(b₂ + …)) by Lentz's method, where
// terms gives aₙ and bₙ.
func continuedFraction(first float64, terms func(n float64) (a, b float64)) float64 {
	value, upper, lower := first, first, 0.0
	for n := 1.0; n < 10000; n++ {
		a, b := terms(n)
		upper, lower = b+a/upper, 1/(b+float64(a*lower))
		change := float64(upper * lower)
		value *= change
		if !(math.Abs(change-1) > 0x1p-51) {
			break
		}
	}
	return value
}
