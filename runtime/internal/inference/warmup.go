package inference

// PilotIntervals is how many intervals the rules for the warm-up expect.
const PilotIntervals = 1000

// fewestPilotValues is the shortest series in which a trend can be told from chance.
const fewestPilotValues = 40

// CutByMSER5 returns how many leading intervals to drop so that the mean of the
// rest has the least standard error. The series holds the means of equal intervals
// from time 0, and NaN where there is none. It is not steady if the run is too
// short or has no steady state.
func CutByMSER5(series []float64) (cut int, steady bool) { return cutByRule(series, mserCut) }

// CutByConway is as CutByMSER5, but drops the first of about 50 longer intervals
// while it is the least or the greatest of those left.
func CutByConway(series []float64) (cut int, steady bool) {
	return cutByRule(series, ifMserSettles(conwayCut))
}

// CutByEmshoffSisson goes on from Conway's cut until an interval and the next
// pass a chi-square test of coming from one population.
func CutByEmshoffSisson(series []float64) (cut int, steady bool) {
	return cutByRule(series, ifMserSettles(emshoffSissonCut))
}

// cuttingRule returns how many of a series of finite values to drop.
type cuttingRule func(values []float64) (cut int, steady bool)

// ifMserSettles guards a rule that stops at the first dip, even in a queue that grows for ever.
func ifMserSettles(rule cuttingRule) cuttingRule {
	return func(values []float64) (int, bool) {
		if _, steady := mserCut(values); !steady {
			return 0, false
		}
		return rule(values)
	}
}

func cutByRule(series []float64, rule cuttingRule) (cut int, steady bool) {
	values, indexes := seriesOffsets(series)
	if len(values) < fewestPilotValues {
		return 0, false
	}
	dropped, steady := rule(values)
	if !steady || dropped == 0 {
		return 0, steady
	}
	return indexes[dropped-1] + 1, true
}
