package portable

import "math"

// StudentQuantile is the value that Student's t stays below with probability p.
// The degrees of freedom are positive, and need not be whole or finite.
func StudentQuantile(p, degrees float64) float64 {
	switch {
	case !(degrees > 0):
		return math.NaN()
	case degrees > 1e18:
		return NormalQuantile(p)
	}
	// t² / degrees is the odds of a beta variable.
	outside := float64(2 * min(p, 1-p))
	odds := betaOdds(1-outside, outside, 0.5, float64(degrees/2))
	return math.Copysign(math.Sqrt(degrees*odds), p-0.5)
}
