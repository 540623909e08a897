package inference

import "math"

const (
	// PilotIntervals is how many intervals the rules for the warm-up expect.
	PilotIntervals = 1000
	// FewestPilots are run first, and doubled while they are in doubt.
	FewestPilots = 10
	mostPilots   = 160

	// fewestPilotValues is the shortest series in which a trend can be told from chance.
	fewestPilotValues = 40
	// One chance surge can draw a cut far into the run, so a longer one gets a second look.
	longestTrustedCut = PilotIntervals / 5
	// In standard errors: a trend that is no chance after mostPilots, and one that needs no more pilots.
	realTrend, plainTrend = 3, 6
)

// CuttingRule returns how many of a series of finite values to drop, if it finds where.
type CuttingRule func(values []float64) (cut int, found bool)

// PilotVerdict is what pilot runs show of a statistic.
type PilotVerdict uint8

// The verdicts. Unsteady means that the run is too short, or that there is no steady state.
const (
	PilotsSettle PilotVerdict = iota
	PilotsInDoubt
	PilotsUnsteady
)

// JudgePilots returns how many leading intervals to drop. The series holds the means of
// equal intervals from time 0 over all runs, and NaN where there is none. Rises has each
// run's LateRise. From mostPilots runs on there is no doubt.
func JudgePilots(rule CuttingRule, series, rises []float64) (cut int, verdict PilotVerdict) {
	values, indexes := seriesOffsets(series)
	if len(values) < fewestPilotValues {
		return 0, PilotsUnsteady
	}
	dropped, found := rule(values)
	if dropped > 0 {
		cut = indexes[dropped-1] + 1
	}
	// Every rule needs MSER's check, since the others stop at a dip even in a queue that grows for ever.
	// The average of slow queues wanders however many there are, but only a trend moves them all one way.
	settles, trend, last := mserSettles(values), trendAcrossRuns(rises), len(rises) >= mostPilots
	switch {
	case !settles && trend > plainTrend, last && (!found || !settles && !(trend < realTrend)):
		return 0, PilotsUnsteady
	case !last && (!settles || !found || cut > longestTrustedCut):
		return 0, PilotsInDoubt
	}
	return cut, PilotsSettle
}

// LateRise is the mean of a series' last quarter less that of its third, or NaN if either has no value.
func LateRise(series []float64) float64 {
	quarter := len(series) / 4
	return seriesMean(finiteValues(series[3*quarter:])) - seriesMean(finiteValues(series[2*quarter:3*quarter]))
}

// trendAcrossRuns is how many standard errors the mean rise is from 0, or NaN if too few runs have one.
func trendAcrossRuns(rises []float64) float64 {
	rises = finiteValues(rises)
	if len(rises) < FewestPilots {
		return math.NaN()
	}
	n := float64(len(rises))
	return math.Abs(seriesMean(rises)) / math.Sqrt(seriesSquares(rises)/(n*(n-1)))
}
