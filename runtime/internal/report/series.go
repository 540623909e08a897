package report

import (
	"slices"

	"github.com/desgen/desgen/runtime/internal/inference"
)

// IntervalSeries follows a statistic through the intervals of pilot runs.
type IntervalSeries struct {
	Name           string
	Rises          []float64 // late in each run
	sums, counts   []float64 // by interval
	indexes        []int     // of its means on a sheet: one for each member of a family
	ofState        bool
	risen, dropped bool
}

// NewSeries gives a series for each of the metrics or, if there are none, for the
// mean of each level and of each kind of observation, averaged over a family.
func (l *SheetLayout) NewSeries(metrics []string, intervals int) (all []IntervalSeries) {
	add := func(name string, index int, ofState bool) {
		i := slices.IndexFunc(all, func(s IntervalSeries) bool { return s.Name == name })
		if i < 0 {
			i = len(all)
			all = append(all, IntervalSeries{Name: name, ofState: ofState, sums: make([]float64, intervals), counts: make([]float64, intervals)})
		}
		all[i].indexes = append(all[i].indexes, index)
	}
	for _, metric := range metrics {
		add(metric, l.IndexOf(metric), false)
	}
	for e := range l.entries {
		if len(metrics) == 0 && e.hasMean() {
			if e.owner.member >= 0 {
				e.owner.name, e.owner.member = e.owner.name+"[*]", -1
			}
			add(e.stem()+".mean", e.headlineIndex(), e.owner.kind == "state" && e.shape == levelShape)
		}
	}
	return all
}

// Take adds the sheet of one interval.
func (s *IntervalSeries) Take(interval int, from *Sheet) {
	const least, most, final = 2, 3, 5 // places after a level's mean
	for _, i := range s.indexes {
		if isFiniteFigure(from.values[i]) {
			s.sums[interval] += from.values[i]
			s.counts[interval]++
		}
		if s.ofState {
			s.risen = s.risen || from.values[i+final] > from.values[i+least]
			s.dropped = s.dropped || from.values[i+final] < from.values[i+most]
		}
	}
}

// EndRun follows the last Take of a run.
func (s *IntervalSeries) EndRun() {
	means, _ := s.Means()
	s.Rises = []float64{inference.LateRise(means)}
}

// Join adds the same series of another run.
func (s *IntervalSeries) Join(other *IntervalSeries) {
	for i := range s.sums {
		s.sums[i] += other.sums[i]
		s.counts[i] += other.counts[i]
	}
	s.Rises = append(s.Rises, other.Rises...)
	s.risen, s.dropped = s.risen || other.risen, s.dropped || other.dropped
}

// Means gives each interval's mean or NaN, and how many have one.
func (s *IntervalSeries) Means() (means []float64, known int) {
	for i, sum := range s.sums {
		means = append(means, sum/s.counts[i])
		if s.counts[i] > 0 {
			known++
		}
	}
	return means, known
}

// IsRunningTotal reports a state that moves only one way, and so is not meant to settle.
func (s *IntervalSeries) IsRunningTotal() bool { return s.risen != s.dropped }
