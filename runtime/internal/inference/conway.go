package inference

import "slices"

// conwayWidth joins values into about 50 intervals. Among many more, the first is
// seldom an extreme even while the system is still filling.
func conwayWidth(values []float64) int { return max(1, len(values)/50) }

// CutByConway drops the first of about 50 longer intervals while it is the least or the greatest of those left.
func CutByConway(values []float64) (cut int, found bool) {
	width := conwayWidth(values)
	means := meansOfRuns(values, width)
	late := means[len(means)/2:]
	for d, first := range means[:len(means)/2] {
		// An extreme that comes back late in the run, such as an empty queue, is part of the steady state.
		least := first == slices.Min(means[d:]) && first < slices.Min(late)
		greatest := first == slices.Max(means[d:]) && first > slices.Max(late)
		if !least && !greatest {
			return d * width, true
		}
	}
	return 0, false
}

// CutByEmshoffSisson goes on from Conway's cut until an interval and the next
// pass a chi-square test of coming from one population.
func CutByEmshoffSisson(values []float64) (cut int, found bool) {
	width := conwayWidth(values)
	for cut, found = CutByConway(values); found && cut <= len(values)/2; cut += width {
		if splitAlike(values[cut:cut+width], values[cut+width:cut+2*width]) {
			return cut, true
		}
	}
	return 0, false
}

// splitAlike tests whether two samples of one size fall above the first one's mean equally often.
func splitAlike(soFar, next []float64) bool {
	const chiSquare95 = 3.841 // with one degree of freedom
	mean := seriesMean(soFar)
	above := func(values []float64) (count int) {
		for _, value := range values {
			if value > mean {
				count++
			}
		}
		return count
	}
	a, b, total := above(soFar), above(next), len(soFar)+len(next)
	return float64(total*(a-b)*(a-b)) <= chiSquare95*float64((a+b)*(total-a-b))
}
