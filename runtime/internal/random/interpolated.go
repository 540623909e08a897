package random

import (
	"math"
	"slices"

	"github.com/desgen/desgen/runtime/internal/fault"
)

// SortedSample prepares the values of an interpolated distribution.
func SortedSample(values []float64, at fault.Place) []float64 {
	sorted := slices.Clone(values)
	slices.Sort(sorted)
	if len(sorted) == 0 {
		fault.Fail(at, "interpolated needs at least one value, but its array is empty")
	}
	if !(sorted[len(sorted)-1]-sorted[0] <= math.MaxFloat64) {
		fault.Fail(at, "the values of interpolated must be finite, and so must their range")
	}
	return sorted
}

// Interpolated draws uniformly from one of the gaps between sorted values, each as likely as any other.
func (s *Stream) Interpolated(sorted []float64) float64 {
	last := len(sorted) - 1
	position := float64(s.drawUnit() * float64(last))
	i := int(position)
	low, high := sorted[i], sorted[min(i+1, last)]
	return min(low+float64((position-float64(i))*(high-low)), high)
}
