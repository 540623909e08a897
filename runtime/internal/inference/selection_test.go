package inference

import (
	"math"
	"math/rand/v2"
	"testing"
)

// selectAmong runs a selection to its end. A dropped scenario gets NaN, which would spoil any use of it.
func selectAmong(t *testing.T, s *Selection, value func(scenario, replication int) float64) (best, replications int) {
	t.Helper()
	values := make([]float64, len(s.sums))
	for replications = range 100000 {
		if best, decided := s.Best(); decided {
			return best, replications
		}
		for i := range values {
			values[i] = math.NaN()
			if s.Contends(i) {
				values[i] = value(i, replications)
			}
		}
		s.Add(values)
	}
	t.Fatal("the selection does not end")
	return 0, 0
}

func TestSelectionIsRightAsOftenAsPromisedAtTheEdgeOfTheZone(t *testing.T) {
	const trials, indifference, confidence = 2000, 0.3, 0.9
	for _, scenarios := range []int{2, 6} {
		random := rand.New(rand.NewPCG(1, 2))
		right, common := 0.0, 0.0
		for trial := range trials {
			want, drawnFor := trial%scenarios, -1
			best, _ := selectAmong(t, NewSelection(scenarios, indifference, confidence), func(i, replication int) float64 {
				if replication != drawnFor {
					common, drawnFor = 5*random.NormFloat64(), replication
				}
				value := common + (1+float64(i)/10)*random.NormFloat64()
				if i == want {
					value += indifference
				}
				return value
			})
			if best == want {
				right++
			}
		}
		// Being right nearly always would mean that replications are wasted.
		if share := right / trials; share < confidence || share > 0.97 {
			t.Errorf("among %d: right in a share of %v", scenarios, share)
		}
	}
}

func TestSelectionEndsOnTiesAndConstants(t *testing.T) {
	for label, c := range map[string]struct {
		scenarios          int
		value              func(scenario, replication int) float64
		best, replications int
	}{
		"one scenario": {1, func(int, int) float64 { return 1 }, 0, 0},
		"constants":    {3, func(i, _ int) float64 { return float64(i % 2) }, 1, SelectionFirstStage},
		"identical":    {4, func(i, r int) float64 { return float64(min(i, 1) + r%7) }, 1, SelectionFirstStage},
		// The region closes at h² S² / δ² = 5.211 × 20/19 / 0.25² = 87.8 replications.
		"equal sums": {2, func(i, r int) float64 {
			if r >= SelectionFirstStage {
				return 0
			}
			return float64((i + r) % 2)
		}, 0, 88},
	} {
		best, replications := selectAmong(t, NewSelection(c.scenarios, 0.25, 0.95), c.value)
		if best != c.best || replications != c.replications {
			t.Errorf("%s: scenario %d after %d replications, want %d after %d", label, best, replications, c.best, c.replications)
		}
	}
}
