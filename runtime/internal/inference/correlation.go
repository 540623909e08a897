package inference

import (
	"math"
	"slices"

	"github.com/desgen/desgen/runtime/internal/portable"
)

// LagOneCorrelation estimates the correlation of each batch with the next, and
// reports whether it is above 0 at the 5% level. Batches with no value are left out.
func LagOneCorrelation(batches []float64) (r float64, significant bool) {
	values, _ := seriesOffsets(batches)
	mean, squares := seriesMean(values), seriesSquares(values)
	if len(values) < 3 || squares == 0 {
		return 0, false
	}
	products := 0.0
	for i, next := range values[1:] {
		products += float64((values[i] - mean) * (next - mean))
	}
	r = products / squares
	// For independent normal batches the estimate has mean -1/n and this deviation.
	n := float64(len(values))
	deviation := (n - 2) / (n * math.Sqrt(n-1))
	return r, (r+1/n)/deviation > portable.NormalQuantile(0.95)
}

// MovesOneWay reports whether batches never fall, or never rise.
func MovesOneWay(batches []float64) bool {
	values, _ := seriesOffsets(batches)
	rises := slices.IsSorted(values)
	slices.Reverse(values)
	return rises || slices.IsSorted(values)
}

// seriesSmoothness is von Neumann's statistic over about 20 long batches: 0 ± 0.21
// if they are independent, about 0.8 for a random walk, and 0.99 for a straight line.
func seriesSmoothness(values []float64) float64 {
	means := meansOfRuns(values, max(1, len(values)/20))
	squares, steps := seriesSquares(means), 0.0
	if squares == 0 {
		return 0
	}
	for i, next := range means[1:] {
		steps += float64((next - means[i]) * (next - means[i]))
	}
	return 1 - steps/(2*squares)
}
