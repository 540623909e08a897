package random

import (
	"math"

	"github.com/desgen/desgen/runtime/internal/fault"
)

// ExponentialStream is a Stream that only draws exponentials, and gives the same
// numbers. It draws ahead in batches, so an event need not wait for the generator.
type ExponentialStream struct {
	left  uint
	ahead [drawsAhead]float64 // with mean 1, the next one last
	batch uint
	from  Stream
}

const drawsAhead = 128

// OpenNamed is as for a Stream.
//
//go:noinline
func (e *ExponentialStream) OpenNamed(from Seeding, block, distribution string, use int64) {
	e.left, e.batch = 0, 1
	e.from.OpenNamed(from, block, distribution, use)
}

// Exponential is as for a Stream.
func (e *ExponentialStream) Exponential(mean float64, at fault.Place) float64 {
	if math.Float64bits(mean) >= e.from.fastBelow {
		return e.oddExponential(mean, at)
	}
	return float64(e.Next() * mean)
}

// Gap is as for a Stream.
func (e *ExponentialStream) Gap(rate float64, at fault.Place) float64 {
	if math.Float64bits(rate) >= e.from.fastBelow {
		needNotNegative(rate, "the rate of arrivals", at)
	}
	return scaleExponential(e.Next(), 1/math.Abs(rate))
}

func (e *ExponentialStream) oddExponential(mean float64, at fault.Place) float64 {
	needExponentialMean(mean, at)
	return scaleExponential(e.Next(), mean)
}

// Next draws with mean 1.
func (e *ExponentialStream) Next() float64 { return e.nextOr((*ExponentialStream).refill) }

// nextOr takes its rare case as an argument, since only then does the compiler inline it cheaply.
func (e *ExponentialStream) nextOr(refill func(*ExponentialStream)) float64 {
	if e.left == 0 {
		refill(e)
	}
	e.left--
	return e.ahead[e.left%drawsAhead]
}

// refill draws a few at first, so that a short replication wastes little.
func (e *ExponentialStream) refill() {
	e.batch = min(2*e.batch, drawsAhead)
	e.left = e.batch
	for s, ahead := &e.from, e.ahead[:e.batch]; len(ahead) > 0; {
		if !s.inverse {
			ahead = s.uniforms.fillExponentials(ahead)
		}
		if last := len(ahead) - 1; last >= 0 {
			ahead[last], ahead = s.standardExponential(), ahead[:last]
		}
	}
}
