package random

import (
	"math"

	"github.com/desgen/desgen/runtime/internal/fault"
	"github.com/desgen/desgen/runtime/internal/portable"
)

// Gamma draws from the gamma distribution.
func (s *Stream) Gamma(shape, scale float64, at fault.Place) float64 {
	needPositive(shape, "the shape of gamma", at)
	needNotNegative(scale, "the scale of gamma", at)
	return float64(scale * s.standardGamma(shape))
}

// Erlang draws the sum of k exponential phases. The mean is that of the sum.
func (s *Stream) Erlang(k int64, mean float64, at fault.Place) float64 {
	if k < 1 {
		fault.Fail(at, "the number of phases of erlang is "+fault.IntText(k)+", but it must be positive")
	}
	needNotNegative(mean, "the mean of erlang", at)
	phase := mean / float64(k)
	// Inversion adds up the phases as textbooks do, until that takes too long.
	if k > 1000 || k > 3 && !s.inverse {
		return float64(phase * s.standardGamma(float64(k)))
	}
	sum := 0.0
	for range k {
		sum += float64(phase * s.standardExponential())
	}
	return sum
}

func (s *Stream) standardGamma(shape float64) float64 {
	switch {
	case s.inverse:
		return portable.GammaQuantile(s.drawUnit(), shape)
	case shape < 1:
		// A gamma of shape+1, times a uniform to the power 1/shape.
		return float64(s.squeezedGamma(shape+1) * portable.NaturalExp(-s.fastExponential()/shape))
	}
	return s.squeezedGamma(shape)
}

// squeezedGamma is the method of Marsaglia and Tsang, for a shape of 1 or more.
func (s *Stream) squeezedGamma(shape float64) float64 {
	d := shape - 1.0/3
	c := 1 / (3 * math.Sqrt(d))
	for {
		z := s.standardNormal()
		t := float64(c * z)
		if t <= -1 {
			continue
		}
		x := float64(d * (1 + t) * (1 + t) * (1 + t))
		u, square := s.uniforms.nextUnit(), z*z
		if u < 1-float64(0.0331*square*square) {
			return x
		}
		gap := float64(d * t * (3 + float64(t*(3+t)))) // x - d
		if portable.NaturalLog(u) < float64(square/2)-portable.HalfDeviance(d, x, gap) {
			return x
		}
	}
}
