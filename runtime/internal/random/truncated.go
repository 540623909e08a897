package random

import (
	"math"

	"github.com/desgen/desgen/runtime/internal/fault"
	"github.com/desgen/desgen/runtime/internal/portable"
)

// TruncatedNormal draws from a normal distribution, given that the value is
// from lo to hi. Either bound may be infinite.
func (s *Stream) TruncatedNormal(mean, sd, lo, hi float64, at fault.Place) float64 {
	needFinite(mean, "the mean of truncated_normal", at)
	needNotNegative(sd, "the standard deviation of truncated_normal", at)
	if !(lo <= hi && lo <= math.MaxFloat64 && hi >= -math.MaxFloat64) {
		failCall(at, "truncated_normal", "lo <= hi, with a finite value between them", mean, sd, lo, hi)
	}
	nearest := min(max(mean, lo), hi)
	if sd == 0 && nearest != mean {
		failCall(at, "truncated_normal", "its mean from lo to hi when the standard deviation is 0", mean, sd, lo, hi)
	}
	u := 0.0
	if s.inverse {
		u = s.drawInnerUnit()
	}
	a, b, width := (lo-mean)/sd, (hi-mean)/sd, (hi-lo)/sd
	if sd == 0 || lo == hi || a > math.MaxFloat64 || b < -math.MaxFloat64 {
		return nearest
	}

	// The offset is from the likeliest value, so that a far tail keeps its digits.
	var offset float64
	switch {
	case s.inverse && a > 0:
		offset = invertNormalSide(a, width, u)
	case s.inverse && b < 0:
		offset = -invertNormalSide(-b, width, min(1-u, largestUnit))
	case s.inverse:
		offset = invertNormalMiddle(a, b, u)
	case a > 0:
		offset = s.normalSide(a, width)
	case b < 0:
		offset = -s.normalSide(-b, width)
	default:
		offset = s.normalMiddle(a, b)
	}
	return min(max(nearest+float64(sd*offset), lo), hi)
}

// normalMiddle draws a standard normal from a to b, which lie on either side
// of 0. Each proposal here and in normalSide succeeds about half the time or more.
func (s *Stream) normalMiddle(a, b float64) float64 {
	for b-a > 2.5 {
		if z := s.standardNormal(); a <= z && z <= b {
			return z
		}
	}
	for {
		if z := a + float64(s.drawUnit()*(b-a)); z*z < 2*s.fastExponential() {
			return z
		}
	}
}

// normalSide draws how far a standard normal lies above a positive a, given
// that it is within width of it. The method is Robert's.
func (s *Stream) normalSide(a, width float64) float64 {
	for normalDrop(a, width) < 1 {
		if excess := float64(s.drawUnit() * width); normalDrop(a, excess) < s.fastExponential() {
			return excess
		}
	}
	peak := 2 / (a + math.Sqrt(float64(a*a)+4))
	for {
		excess := s.fastExponential() / (a + peak)
		if miss := excess - peak; excess <= width && miss*miss < 2*s.fastExponential() {
			return excess
		}
	}
}

// normalDrop is how far the logarithm of the density falls from a to a + excess.
func normalDrop(a, excess float64) float64 { return float64(excess * (a + float64(excess/2))) }

// Over a range with a smaller drop than this, a uniform is nearer the truth
// than a difference of two probabilities.
const flatNormalDrop = 1e-9

// invertNormalMiddle is normalMiddle by inversion.
func invertNormalMiddle(a, b, u float64) float64 {
	if normalDrop(0, b-a) < flatNormalDrop {
		return a + float64(u*(b-a))
	}
	below, above := portable.NormalBelow(a), portable.NormalBelow(-b)
	within := 1 - below - above
	if p := below + float64(u*within); p <= 0.5 {
		return portable.NormalQuantile(p)
	}
	return -portable.NormalQuantile(above + float64((1-u)*within))
}

// invertNormalSide is normalSide by inversion.
func invertNormalSide(a, width, u float64) float64 {
	if normalDrop(a, width) < flatNormalDrop {
		return float64(u * width)
	}
	if a < 8 {
		near, far := portable.NormalBelow(-a), portable.NormalBelow(-a-width)
		return -portable.NormalQuantile(far+float64((1-u)*(near-far))) - a
	}
	// Far out the probabilities underflow, so Newton's method works on their logarithms.
	ratio := portable.MillsRatio(a)
	far := float64(portable.NaturalExp(-normalDrop(a, width)) * (portable.MillsRatio(a+width) / ratio))
	target := -portable.LogOnePlus(float64(u * (far - 1)))
	excess := float64(target * ratio)
	for range 5 {
		here := portable.MillsRatio(a + excess)
		excess += float64(here * (target - normalDrop(a, excess) - portable.NaturalLog(ratio/here)))
	}
	return excess
}
