package random

import (
	"math"

	"github.com/desgen/desgen/runtime/internal/fault"
	"github.com/desgen/desgen/runtime/internal/portable"
)

const normalTailStart = 3.6541528853610088

var normalZiggurat = makeZiggurat(normalTailStart, 0.004928673233974655, bellCurve,
	func(y float64) float64 { return math.Sqrt(-2 * portable.NaturalLog(y)) })

func bellCurve(x float64) float64 { return portable.NaturalExp(float64(-0.5 * x * x)) }

// Normal draws from the normal distribution.
func (s *Stream) Normal(mean, sd float64, at fault.Place) float64 {
	needFinite(mean, "the mean of normal", at)
	needNotNegative(sd, "the standard deviation of normal", at)
	return mean + float64(sd*s.standardNormal())
}

// Lognormal draws a value whose logarithm is normal. The mean and sd are the value's own.
func (s *Stream) Lognormal(mean, sd float64, at fault.Place) float64 {
	needNotNegative(sd, "the standard deviation of lognormal", at)
	if mean != 0 || sd != 0 {
		needPositive(mean, "the mean of lognormal", at)
	}
	z := s.standardNormal()
	if sd == 0 {
		return mean
	}
	ratio := sd / mean
	if s.spreads == nil {
		s.spreads = new([knownSpreads]logSpread)
	}
	known := &s.spreads[math.Float64bits(ratio)*splitMixStep>>32%knownSpreads]
	if known.ratio != ratio || known.half > hugeVariance {
		variance := portable.LogOnePlus(float64(ratio * ratio))
		if variance > math.MaxFloat64 {
			variance = 2 * (portable.NaturalLog(sd) - portable.NaturalLog(mean))
		}
		*known = logSpread{ratio, math.Sqrt(variance), float64(variance / 2)}
	}
	return float64(mean * portable.NaturalExp(float64(known.root*z)-known.half))
}

// logSpread is what a lognormal needs of the variance of its logarithm. That follows
// from sd over mean, unless it is huge, and a stream seldom sees many of those.
type logSpread struct{ ratio, root, half float64 }

const knownSpreads, hugeVariance = 16, 300

func (s *Stream) standardNormal() float64 {
	if s.inverse {
		return portable.NormalQuantile(s.drawInnerUnit())
	}
	for {
		word := s.uniforms.nextBits()
		layer, steps := zigguratPoint(word)
		x := float64(steps) * normalZiggurat.step[layer]
		if steps >= normalZiggurat.inside[layer] {
			if layer == 0 {
				x = s.normalTail()
			} else if normalZiggurat.heightIn(layer, s.uniforms.nextUnit()) >= bellCurve(x) {
				continue
			}
		}
		// Bit 8 becomes the sign, without a branch that could not be predicted.
		return math.Float64frombits(math.Float64bits(x) | word>>8<<63)
	}
}

// normalTail draws beyond normalTailStart by Marsaglia's method.
func (s *Stream) normalTail() float64 {
	for {
		excess := portable.NaturalLog(s.uniforms.nextUnit()) / -normalTailStart
		if s.uniforms.nextUnit() < bellCurve(excess) {
			return normalTailStart + excess
		}
	}
}
