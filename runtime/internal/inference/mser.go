package inference

const (
	mserWidth = 5
	// Independent batches are as smooth as these about 1 time in 100, and 1 in 10,000.
	suspectSmoothness  = 0.5
	driftingSmoothness = 0.75
)

// CutByMSER5 drops as much of the first half as leaves the mean of the rest with the least standard error.
func CutByMSER5(values []float64) (cut int, found bool) {
	scores := mserScores(meansOfRuns(values, mserWidth))
	return mserWidth * firstLeastScore(scores[:len(scores)/2+1]), true
}

func mserSettles(values []float64) bool {
	scores := mserScores(meansOfRuns(values, mserWidth))
	cut := mserWidth * firstLeastScore(scores[:len(scores)/2+1])
	// The last quarter is not searched, because a few batches often agree by chance.
	// Even so one late burst can put the minimum in the second half, so that counts
	// only if what the earlier cut leaves also drifts. And a slowly growing queue can
	// have an early minimum, so a plain drift counts by itself.
	limit := driftingSmoothness
	if firstLeastScore(scores[:len(scores)*3/4+1]) >= len(scores)/2 {
		limit = suspectSmoothness
	}
	return seriesSmoothness(values[cut:]) < limit
}

// mserScores gives, for each cut, the squared deviations of what is left over its count squared.
func mserScores(batches []float64) []float64 {
	scores := make([]float64, len(batches))
	for d := range scores {
		left := float64(len(batches) - d)
		scores[d] = seriesSquares(batches[d:]) / (left * left)
	}
	return scores
}

func firstLeastScore(scores []float64) int {
	least := 0
	for d, score := range scores {
		if score < scores[least] {
			least = d
		}
	}
	return least
}
