package random

import (
	"math"

	"github.com/desgen/desgen/runtime/internal/fault"
	"github.com/desgen/desgen/runtime/internal/portable"
)

// Geometric draws the number of failures before a success of probability p.
func (s *Stream) Geometric(p float64, at fault.Place) int64 {
	if !(p > 0 && p <= 1) {
		panic(badArgument{at, "the probability of geometric", "be above 0 and at most 1", p})
	}
	failures := s.risingExponential() / -portable.LogOnePlus(-p)
	if failures >= 0x1p63 {
		failCall(at, "geometric", "a larger probability: it drew more failures than an int can hold", p)
	}
	return int64(failures)
}

// countsFromZero reports whether a count with this mean is best found by
// adding up its probabilities from 0.
func (s *Stream) countsFromZero(mean float64) bool { return mean < 30 || s.inverse && mean < 200 }

// searchCount finds the first count whose cumulative probability is above u.
// It starts from the Cornish-Fisher estimate, which is at most a few away.
func searchCount(u, mean, sd, skewTimesSd float64, tailsAt func(k int64) (atMost, above float64)) int64 {
	passes := func(k int64) bool {
		atMost, above := tailsAt(k)
		if u > 0.5 {
			return above < 1-u
		}
		return atMost > u
	}
	z := portable.NormalQuantile(u)
	k := int64(mean + float64(sd*z) + skewTimesSd*(float64(z*z)-1)/6 + 0.5)
	if passes(k) {
		for k > 0 && passes(k-1) {
			k--
		}
		return k
	}
	for k++; !passes(k); {
		k++
	}
	return k
}

// logPoissonMass is the logarithm of the probability of the count k.
func logPoissonMass(k, mean, gap float64) float64 {
	if k == 0 {
		return -mean
	}
	return -portable.HalfDeviance(k, mean, gap) - portable.StirlingError(k) -
		float64(portable.NaturalLog(2*math.Pi*k)/2)
}
