package main

import "slices"

func medianTime(samples []sample) float64 {
	var times []float64
	for _, s := range samples {
		times = append(times, s.nanosecondsEach())
	}
	return median(times)
}

// medianRatio divides within each round, where both sides met the machine in the same state.
func medianRatio(numerators, denominators []sample, figure func(sample) float64) float64 {
	var ratios []float64
	for round := range numerators {
		ratios = append(ratios, figure(numerators[round])/figure(denominators[round]))
	}
	return median(ratios)
}

func median(values []float64) float64 {
	sorted := slices.Sorted(slices.Values(values))
	return (sorted[(len(sorted)-1)/2] + sorted[len(sorted)/2]) / 2
}
