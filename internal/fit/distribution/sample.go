// Package distribution fits the model language's distributions to a sample by maximum likelihood, and ranks them.
package distribution

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
)

// Rounding says how values were recorded. Its zero value means exactly.
type Rounding struct {
	Step float64
	// OfEnds is set for gaps between rounded times, which can be wrong by up to a whole step.
	OfEnds bool
}

// Sample holds values without their order.
type Sample struct {
	Size               int
	Mean, SD, Min, Max float64

	rounding Rounding
	distinct []point
	// condensed stands in for distinct while searching, so that a search takes as long for any size.
	condensed []point
}

type point struct{ value, count float64 }

// NewSample takes at least two values, all finite.
func NewSample(values []float64, rounding Rounding) *Sample {
	sorted := slices.Sorted(slices.Values(values))
	s := &Sample{Size: len(sorted), Min: sorted[0], Max: sorted[len(sorted)-1], rounding: rounding}
	s.Mean, s.SD = stat.MeanStdDev(sorted, nil)
	if s.Min == s.Max {
		s.Mean, s.SD = s.Min, 0
	}
	for i, value := range sorted {
		if i == 0 || value != sorted[i-1] {
			s.distinct = append(s.distinct, point{value: value})
		}
		s.distinct[len(s.distinct)-1].count++
	}
	s.condensed = condense(s.distinct, float64(s.Size))
	return s
}

// Distinct is the number of different values.
func (s *Sample) Distinct() int { return len(s.distinct) }

// Whole reports whether every value is an int that a float holds exactly.
func (s *Sample) Whole() bool {
	return !slices.ContainsFunc(s.distinct, func(p point) bool {
		return p.value != math.Trunc(p.value) || math.Abs(p.value) > 1<<53
	})
}

// condense replaces neighbours by their mean. Groups shrink to single values in the
// tails, where neighbours are far apart and decide the bounds.
func condense(points []point, size float64) []point {
	const groups, tailShare = 500, 0.05
	if len(points) <= groups {
		return points
	}
	var condensed []point
	var passed, room float64
	for _, p := range points {
		if p.count > room {
			condensed = append(condensed, p)
			room = min(size/groups, tailShare*min(passed, size-passed))
		} else {
			group := &condensed[len(condensed)-1]
			group.count += p.count
			group.value += (p.value - group.value) * p.count / group.count
		}
		room -= p.count
		passed += p.count
	}
	return condensed
}

// logMoments are the mean and standard deviation of the logarithms, with a rounded 0 a little above 0.
func (s *Sample) logMoments() (mean, sd float64) {
	var logs, counts []float64
	for _, p := range s.condensed {
		logs = append(logs, math.Log(max(p.value, s.rounding.Step/4)))
		counts = append(counts, p.count)
	}
	return stat.PopMeanStdDev(logs, counts)
}

// floor is the least value that a fit may give: a negative duration would end a run.
func (s *Sample) floor() float64 {
	if s.Min >= 0 {
		return 0
	}
	return math.Inf(-1)
}
