package random

import (
	"math"

	"github.com/desgen/desgen/runtime/internal/fault"
	"github.com/desgen/desgen/runtime/internal/portable"
)

// Beta draws from the beta distribution.
func (s *Stream) Beta(a, b float64, at fault.Place) float64 {
	if !(a > 0 && b > 0 && a+b <= math.MaxFloat64) {
		failCall(at, "beta", "two positive shapes with a finite sum", a, b)
	}
	return s.standardBeta(a, b)
}

// Pert draws from the beta distribution on lo to hi whose mean is (lo + 4 mode + hi) / 6.
func (s *Stream) Pert(lo, mode, hi float64, at fault.Place) float64 {
	needMode(lo, mode, hi, "pert", at)
	width, lean := hi-lo, 0.0
	if width > 0 {
		lean = float64(4 * ((mode - lo) / width))
	}
	return min(lo+float64(width*s.standardBeta(1+lean, 5-lean)), hi)
}

func (s *Stream) standardBeta(a, b float64) float64 {
	if s.inverse {
		return portable.BetaQuantile(s.drawUnit(), a, b)
	}
	least := min(a, b)
	if least >= 1 {
		x := s.squeezedGamma(a)
		return x / (x + s.squeezedGamma(b))
	}
	// Gammas of small shape underflow, so their ratio is taken in logarithms.
	logOdds := portable.NaturalLog(s.squeezedGamma(a+1)) - portable.NaturalLog(s.squeezedGamma(b+1))
	logOdds -= (float64(s.fastExponential()*(least/a)) - float64(s.fastExponential()*(least/b))) / least
	return 1 / (1 + portable.NaturalExp(-logOdds))
}
