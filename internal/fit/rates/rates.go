// Package rates estimates arrival rates that repeat in a cycle, from the times of arrivals.
package rates

import (
	"math"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

// A stretch with nobody, where this many were expected, was not observed: its chance is below 1 in 1,000.
const tooManyToMiss = 7

// Calendar divides time, from 0, into periods that each have one rate. A day is the stretch that a
// log has or lacks as a whole; it need not be 24 hours.
type Calendar struct {
	Period        float64
	PeriodsPerDay int64
	DaysPerCycle  int64
}

// Table has an entry for each period of the cycle.
type Table struct {
	Counts []int
	// Exposures are the times for which each period was observed.
	Exposures []float64
	// MissingDays had no arrivals, and add nothing to the exposures.
	MissingDays int64
	// Dispersion is the variance of like days' totals over a Poisson's, if that is more than chance explains, or else 0.
	Dispersion float64
}

// Rate is 0 for a period that was never observed.
func (t *Table) Rate(period int) float64 {
	if t.Exposures[period] <= 0 {
		return 0
	}
	return float64(t.Counts[period]) / t.Exposures[period]
}

// Estimate takes at least two times, in order, that were rounded down to multiples of step.
func Estimate(times []float64, step float64, c Calendar) Table {
	periods := c.PeriodsPerDay * c.DaysPerCycle
	table := Table{Counts: make([]int, periods), Exposures: make([]float64, periods)}
	var days []day
	for _, time := range times {
		table.Counts[c.place(c.periodOf(time))]++
		if number := c.dayOf(time); len(days) == 0 || days[len(days)-1].number != number {
			days = append(days, day{number: number})
		}
		days[len(days)-1].arrivals++
	}
	table.exposeDays(days, c)
	table.trimEnds(times[0], times[len(times)-1], step, c)
	table.Dispersion = dispersion(days, c)
	return table
}

type day struct {
	number   int64
	arrivals float64
}

// periodOf keeps a time such as 0.3 in the period that starts there, though 0.3 / 0.1 is below 3.
func (c Calendar) periodOf(time float64) int64 {
	periods := time / c.Period
	return int64(math.Floor(periods + 1e-15*math.Abs(periods)))
}

func (c Calendar) dayOf(time float64) int64 { return floorDivide(c.periodOf(time), c.PeriodsPerDay) }
func (c Calendar) place(period int64) int64 { return modulo(period, c.PeriodsPerDay*c.DaysPerCycle) }

func modulo(a, b int64) int64      { return (a%b + b) % b }
func floorDivide(a, b int64) int64 { return (a - modulo(a, b)) / b }

// likeDays groups the days' totals by their place in the cycle.
func likeDays(days []day, c Calendar) [][]float64 {
	like := make([][]float64, c.DaysPerCycle)
	for _, d := range days {
		place := modulo(d.number, c.DaysPerCycle)
		like[place] = append(like[place], d.arrivals)
	}
	return like
}

// exposeDays counts each day from the first to the last as whole, unless it is missing.
func (t *Table) exposeDays(days []day, c Calendar) {
	first, last := days[0].number, days[len(days)-1].number
	for i, totals := range likeDays(days, c) {
		place := int64(i)
		observed := floorDivide(last-place, c.DaysPerCycle) - floorDivide(first-1-place, c.DaysPerCycle)
		if len(totals) > 0 && stat.Mean(totals, nil) > tooManyToMiss {
			t.MissingDays += observed - int64(len(totals))
			observed = int64(len(totals))
		}
		for period := range c.PeriodsPerDay {
			t.Exposures[place*c.PeriodsPerDay+period] = float64(observed) * c.Period
		}
	}
}

// dispersion is Fisher's index. It passes over the first and last days, which may be partial.
func dispersion(days []day, c Calendar) float64 {
	if len(days) < 3 {
		return 0
	}
	var statistic, freedom float64
	for _, totals := range likeDays(days[1:len(days)-1], c) {
		if others := float64(len(totals) - 1); others > 0 {
			mean, variance := stat.MeanVariance(totals, nil)
			statistic += others * variance / mean
			freedom += others
		}
	}
	if freedom == 0 || statistic < max(distuv.ChiSquared{K: freedom}.Quantile(0.998), 1.5*freedom) {
		return 0
	}
	return statistic / freedom
}
