// Package inference draws conclusions from simulation output: where the warm-up
// ends, whether batches are independent, and which scenario is best.
package inference

import (
	"math"
	"slices"
)

// roundingShare is the part of a series' size below which differences are rounding error.
const roundingShare = 1e-9

// seriesOffsets returns the finite values of a series less the last of them, and
// the index of each. Rounding error becomes 0, so that it cannot pass for a trend.
func seriesOffsets(series []float64) (offsets []float64, indexes []int) {
	size, last := 0.0, 0.0
	for i, value := range series {
		if !math.IsNaN(value) && !math.IsInf(value, 0) {
			indexes = append(indexes, i)
			size, last = max(size, math.Abs(value)), value
		}
	}
	offsets = make([]float64, len(indexes))
	for k, i := range indexes {
		if offset := series[i] - last; math.Abs(offset) > roundingShare*size {
			offsets[k] = offset
		}
	}
	return offsets, indexes
}

func finiteValues(series []float64) []float64 {
	return slices.DeleteFunc(slices.Clone(series), func(x float64) bool { return math.IsNaN(x) || math.IsInf(x, 0) })
}

func seriesMean(values []float64) float64 {
	sum := 0.0
	for _, value := range values {
		sum += value
	}
	return sum / float64(len(values))
}

// seriesSquares is the sum of squared deviations from the mean.
func seriesSquares(values []float64) float64 {
	mean, squares := seriesMean(values), 0.0
	for _, value := range values {
		squares += float64((value - mean) * (value - mean))
	}
	return squares
}

// meansOfRuns averages each run of width values, and leaves out a shorter last one.
func meansOfRuns(values []float64, width int) []float64 {
	means := make([]float64, len(values)/width)
	for i := range means {
		means[i] = seriesMean(values[i*width : (i+1)*width])
	}
	return means
}
