package random

import (
	"math"

	"github.com/desgen/desgen/runtime/internal/fault"
)

// Weighted draws an index into the values of a discrete distribution: the
// first whose cumulative share of the weights is above a uniform number.
func (s *Stream) Weighted(weights []float64, values int, at fault.Place) int {
	total := totalWeight(weights, values, at)
	u, sum := s.drawUnit(), 0.0
	for i, weight := range weights[:values-1] {
		sum += weight
		if sum/total > u {
			return i
		}
	}
	return values - 1
}

// totalWeight checks the weights of a discrete distribution and adds them up.
func totalWeight(weights []float64, values int, at fault.Place) float64 {
	if len(weights) != values {
		fault.Fail(at, "discrete needs one weight for each value, but the values number "+
			fault.IntText(int64(values))+" and the weights "+fault.IntText(int64(len(weights))))
	}
	if values == 0 {
		fault.Fail(at, "discrete needs at least one value, but its array is empty")
	}
	total := 0.0
	for i, weight := range weights {
		if !(weight >= 0 && weight <= math.MaxFloat64) {
			needNotNegative(weight, "the weight at index "+fault.IntText(int64(i))+" of discrete", at)
		}
		total += weight
	}
	needPositive(total, "the sum of the weights of discrete", at)
	return total
}
