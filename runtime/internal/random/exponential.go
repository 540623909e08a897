package random

import (
	"math"

	"github.com/desgen/desgen/runtime/internal/fault"
	"github.com/desgen/desgen/runtime/internal/portable"
)

const exponentialTailStart = 7.69711747013104972

var exponentialZiggurat = makeZiggurat(exponentialTailStart, 0.0039496598225815571993,
	func(x float64) float64 { return portable.NaturalExp(-x) },
	func(y float64) float64 { return -portable.NaturalLog(y) })

// Exponential draws from the exponential distribution. An infinite mean gives infinity.
func (s *Stream) Exponential(mean float64, at fault.Place) float64 {
	if math.Float64bits(mean) >= s.fastBelow {
		return s.carefulExponential(mean, at)
	}
	// This repeats fastExponential, to spare the commonest draw a call.
	layer, steps := zigguratPoint(s.uniforms.nextBits())
	if steps < exponentialZiggurat.inside[layer] {
		return float64(float64(steps) * exponentialZiggurat.step[layer] * mean)
	}
	return float64(s.exponentialOverhang(layer, steps) * mean)
}

func (s *Stream) carefulExponential(mean float64, at fault.Place) float64 {
	needExponentialMean(mean, at)
	return scaleExponential(s.standardExponential(), mean)
}

func needExponentialMean(mean float64, at fault.Place) {
	if !(mean >= 0) {
		panic(badArgument{at, "the mean of exponential", "be a number that is not negative", mean})
	}
}

func scaleExponential(x, mean float64) float64 {
	if mean > math.MaxFloat64 {
		return mean
	}
	return float64(x * math.Abs(mean))
}

// Gap draws the time to the next arrival of a Poisson process. It is infinite at a rate of 0.
func (s *Stream) Gap(rate float64, at fault.Place) float64 {
	needNotNegative(rate, "the rate of arrivals", at)
	return s.Exponential(1/math.Abs(rate), at)
}

// standardExponential draws with mean 1, as the language's exponential does.
func (s *Stream) standardExponential() float64 {
	if s.uniforms.samplingNeeded() == textbookSampling {
		return -portable.NaturalLog(s.drawUnit())
	}
	return s.risingExponential()
}

// risingExponential draws with mean 1, and by inversion it rises with u under every engine.
func (s *Stream) risingExponential() float64 {
	if s.inverse {
		return math.Abs(portable.NaturalLog(1 - s.drawUnit()))
	}
	return s.fastExponential()
}

func (s *Stream) fastExponential() float64 {
	layer, steps := zigguratPoint(s.uniforms.nextBits())
	if steps < exponentialZiggurat.inside[layer] {
		return float64(float64(steps) * exponentialZiggurat.step[layer])
	}
	return s.exponentialOverhang(layer, steps)
}

// exponentialOverhang finishes the one draw in 45 that may lie above the curve.
func (s *Stream) exponentialOverhang(layer uint8, steps int64) float64 {
	if layer == 0 {
		return exponentialTailStart + s.fastExponential()
	}
	x := float64(float64(steps) * exponentialZiggurat.step[layer])
	if isUnderExponential(layer, x, exponentialZiggurat.heightIn(layer, s.uniforms.nextUnit())) {
		return x
	}
	return s.fastExponential()
}

// isUnderExponential is height < exp(-x). Taylor's series from the layer's corner, which is less
// than 1 away, bounds the curve on both sides, and settles nearly every point.
func isUnderExponential(layer uint8, x, height float64) bool {
	const rounding = 1e-9
	corner, back := exponentialZiggurat.height[layer], float64(exponentialZiggurat.step[layer]*0x1p53)-x
	square := float64(back * back / 2)
	below := 1 + back + square
	if height < corner*(below-rounding) {
		return true
	}
	return height < corner*(below+float64(square*back)+rounding) && height < portable.NaturalExp(-x)
}

// Weibull draws from the Weibull distribution.
func (s *Stream) Weibull(shape, scale float64, at fault.Place) float64 {
	needPositive(shape, "the shape of weibull", at)
	needNotNegative(scale, "the scale of weibull", at)
	x := s.risingExponential()
	if scale == 0 {
		return 0
	}
	return float64(scale * portable.NaturalExp(portable.NaturalLog(x)/shape))
}
