package random

import (
	"math"
	"math/bits"

	"github.com/desgen/desgen/runtime/internal/fault"
)

// Uniform draws a float from lo to hi.
func (s *Stream) Uniform(lo, hi float64, at fault.Place) float64 {
	if !(lo <= hi && hi-lo <= math.MaxFloat64) {
		failCall(at, "uniform", "a finite range with lo <= hi", lo, hi)
	}
	return lo + float64(s.drawUnit()*(hi-lo))
}

// UniformInt draws an int from lo to hi, both included.
func (s *Stream) UniformInt(lo, hi int64, at fault.Place) int64 {
	if lo > hi {
		fault.Fail(at, "uniform_int("+fault.IntText(lo)+", "+fault.IntText(hi)+") needs lo <= hi")
	}
	return lo + int64(s.drawUpTo(uint64(hi-lo)))
}

// Below draws an index below n, which is positive.
func (s *Stream) Below(n int) int { return int(s.drawUpTo(uint64(n - 1))) }

// Resample draws an index into the values of an empirical distribution.
func (s *Stream) Resample(values int, at fault.Place) int {
	if values == 0 {
		fault.Fail(at, "empirical needs at least one value, but its array is empty")
	}
	return s.Below(values)
}

// drawUpTo draws a whole number from 0 to most.
func (s *Stream) drawUpTo(most uint64) uint64 {
	if s.inverse {
		return min(uint64(s.drawUnit()*(float64(most)+1)), most)
	}
	if most == math.MaxUint64 {
		return s.uniforms.nextBits()
	}
	// Lemire's method rejects the few words that would favour some results.
	for n := most + 1; ; {
		result, rest := bits.Mul64(s.uniforms.nextBits(), n)
		if rest >= n || rest >= -n%n {
			return result
		}
	}
}

// Bernoulli is true with probability p.
func (s *Stream) Bernoulli(p float64, at fault.Place) bool {
	needProbability(p, "the probability of bernoulli", at)
	return s.drawUnit() < p
}

// Chance is Bernoulli for what is known to be a probability.
func (s *Stream) Chance(p float64) bool { return s.drawUnit() < p }

// Triangular draws from the triangular distribution, always by inversion.
func (s *Stream) Triangular(lo, mode, hi float64, at fault.Place) float64 {
	needMode(lo, mode, hi, "triangular", at)
	u, width := s.drawUnit(), hi-lo
	if width == 0 {
		return lo
	}
	// Both sides are worked out, since which is wanted cannot be predicted.
	rising := (mode - lo) / width
	sides := [2]float64{
		min(lo+float64(width*math.Sqrt(u*rising)), mode),
		max(hi-float64(width*math.Sqrt((1-u)*((hi-mode)/width))), mode),
	}
	side := 0
	if u >= rising {
		side = 1
	}
	return sides[side]
}
