package inference

import (
	"slices"

	"github.com/desgen/desgen/runtime/internal/portable"
)

// SelectionFirstStage is how many replications every scenario gets before any is dropped.
const SelectionFirstStage = 20

// Selection is Kim and Nelson's fully sequential procedure for finding the scenario
// with the largest mean. It allows common random numbers.
type Selection struct {
	indifference float64
	hSquared     float64
	replications int
	contenders   []int // in rising order
	sums         []float64
	firstStage   [][SelectionFirstStage]float64
}

// NewSelection starts a selection that is right with a probability of at least
// confidence, a share of 1, if the best leads by indifference or more.
func NewSelection(scenarios int, indifference, confidence float64) *Selection {
	const degrees = SelectionFirstStage - 1
	riskPerRival := (1 - confidence) / float64(max(1, scenarios-1))
	s := &Selection{
		indifference: indifference,
		hSquared:     degrees * (portable.PowerOf(2*riskPerRival, -2.0/degrees) - 1),
		sums:         make([]float64, scenarios),
		firstStage:   make([][SelectionFirstStage]float64, scenarios),
	}
	for i := range scenarios {
		s.contenders = append(s.contenders, i)
	}
	return s
}

// Add takes one replication's value for each scenario. Only those of contenders
// are read, and they must be finite.
func (s *Selection) Add(values []float64) {
	for _, i := range s.contenders {
		s.sums[i] += values[i]
		if s.replications < SelectionFirstStage {
			s.firstStage[i][s.replications] = values[i]
		}
	}
	s.replications++
	if s.replications < SelectionFirstStage {
		return
	}
	rivals := slices.Clone(s.contenders)
	s.contenders = slices.DeleteFunc(s.contenders, func(i int) bool {
		return slices.ContainsFunc(rivals, func(rival int) bool { return s.beats(rival, i) })
	})
}

// beats reports whether a rival's lead has left a region that narrows with each replication.
func (s *Selection) beats(rival, scenario int) bool {
	lead := s.sums[rival] - s.sums[scenario]
	// An exact tie might never break, so it goes to the earlier scenario once the region has closed.
	if lead < 0 || (lead == 0 && rival >= scenario) {
		return false
	}
	var differences [SelectionFirstStage]float64
	for r := range differences {
		differences[r] = s.firstStage[rival][r] - s.firstStage[scenario][r]
	}
	variance := seriesSquares(differences[:]) / (SelectionFirstStage - 1)
	width := s.hSquared*variance/s.indifference - float64(s.indifference*float64(s.replications))
	return 2*lead > width
}

// Contends reports whether a scenario may still be the best.
func (s *Selection) Contends(scenario int) bool {
	_, found := slices.BinarySearch(s.contenders, scenario)
	return found
}

// Best returns the leading scenario, and whether it is the only contender left.
func (s *Selection) Best() (scenario int, decided bool) {
	scenario = s.contenders[0]
	for _, i := range s.contenders {
		if s.sums[i] > s.sums[scenario] {
			scenario = i
		}
	}
	return scenario, len(s.contenders) == 1
}
