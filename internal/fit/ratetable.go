package fit

import (
	"cmp"
	"math"
	"regexp"
	"strconv"
	"time"

	"github.com/desgen/desgen/internal/fit/distribution"
	"github.com/desgen/desgen/internal/fit/rates"
	"github.com/desgen/desgen/runtime"
)

const (
	secondsInDay = 24 * 60 * 60
	mostPeriods  = 100_000
)

// rateReport is a table of arrival rates for a source.
type rateReport struct {
	heading
	// Start is the timestamp that model time 0 stands for, if the times are timestamps.
	Start     string    `json:"start,omitempty"`
	Rate      []float64 `json:"rate"`
	Durations float64   `json:"durations"`
	Counts    []int     `json:"counts"`
	Exposures []float64 `json:"exposures"`

	calendar rates.Calendar
	// start is set for times on the clock.
	start time.Time
}

func estimateRates(c *column, request Request) (*rateReport, error) {
	calendar, err := c.calendar(request.Rates, cmp.Or(request.Cycle, "day"))
	switch {
	case c.kind == bools:
		return nil, c.errorf("true and false are not times")
	case err != nil:
		return nil, err
	case len(c.values) < fewestValues:
		return nil, c.errorf("rates need at least %d times, and it has %d", fewestValues, len(c.values))
	}
	c.sortTimes()
	if furthest := max(-c.values[0], c.values[len(c.values)-1]); furthest/calendar.Period > 1e12 {
		return nil, c.errorf("the time %g is too many periods from 0", furthest)
	}
	step := distribution.Step(c.values)
	table := rates.Estimate(c.values, min(step, calendar.Period), calendar)

	r := &rateReport{heading: c.heading, calendar: calendar, Durations: calendar.Period / c.perUnit, Counts: table.Counts}
	r.Size = len(c.values)
	for period, exposure := range table.Exposures {
		r.Rate = append(r.Rate, distribution.Significant(table.Rate(period)*c.perUnit, 4))
		r.Exposures = append(r.Exposures, exposure/c.perUnit)
	}
	if c.kind == timestamps {
		r.start = time.Unix(epoch.Unix()+int64(math.Floor(c.values[0]/r.cycle())*r.cycle()), 0).UTC()
		r.Start = r.start.Format(time.DateTime)
		if hasNoDates := c.values[0] >= 0 && c.values[len(c.values)-1] <= secondsInDay; hasNoDates {
			r.Start = r.start.Format(time.TimeOnly)
			r.warn("The times have no dates, so they are taken to be of one day.")
		}
	}
	if c.inUTC {
		r.warn("The times have different offsets from UTC, so the table is in UTC. For local time, remove the offsets.")
	}
	if step > calendar.Period {
		r.warn("Every time is a multiple of %s, which is longer than a period.", r.withUnit(step/c.perUnit))
	}
	r.warnOfCoverage(table, c.values[len(c.values)-1]-c.values[0])
	return r, nil
}

// cycle is in the column's own measure: seconds for timestamps.
func (r *rateReport) cycle() float64 {
	return r.calendar.Period * float64(r.calendar.PeriodsPerDay*r.calendar.DaysPerCycle)
}

func (r *rateReport) warnOfCoverage(table rates.Table, span float64) {
	stretches, advice := "cycles", ""
	if r.calendar.DaysPerCycle > 1 {
		stretches = "days"
	} else if r.Start != "" && r.cycle() == secondsInDay {
		stretches, advice = "days", " If the days of the week differ, use -cycle week."
	}
	if span < r.cycle() {
		r.warn("The times span less than one cycle. A period that they do not reach gets the rate 0.")
	}
	if table.MissingDays > 0 {
		r.warn("Some %s have no arrivals (%d). They are left out, as closed or not recorded.%s", stretches, table.MissingDays, advice)
	}
	if table.Dispersion > 0 {
		r.warn("The totals of whole %s have %.1f times the variance that these rates will give.%s", stretches, table.Dispersion, advice)
	}
	busy := 0
	for _, count := range table.Counts {
		busy += min(count, 1)
	}
	if r.Size < 10*busy {
		r.warn("The rates are rough, with fewer than 10 arrivals to a period. Longer periods would steady them.")
	}
}

// calendar reads -rates and -cycle.
func (c *column) calendar(periodText, cycleText string) (rates.Calendar, error) {
	period, err := c.length("-rates", periodText)
	if err != nil {
		return rates.Calendar{}, err
	}
	cycle, err := c.length("-cycle", cycleText)
	if err != nil {
		return rates.Calendar{}, err
	}
	periods, divides := wholeRatio(cycle, period)
	switch {
	case cycle/period > mostPeriods:
		return rates.Calendar{}, usagef("-cycle %s has more than %d periods of -rates %s", cycleText, mostPeriods, periodText)
	case !divides:
		return rates.Calendar{}, usagef("-cycle %s is not a whole number of periods of -rates %s", cycleText, periodText)
	}
	if day, err := c.length("", "day"); err == nil {
		if perDay, ok := wholeRatio(day, period); ok && periods%perDay == 0 {
			return rates.Calendar{Period: period, PeriodsPerDay: perDay, DaysPerCycle: periods / perDay}, nil
		}
	}
	return rates.Calendar{Period: period, PeriodsPerDay: periods, DaysPerCycle: 1}, nil
}

func wholeRatio(long, short float64) (int64, bool) {
	ratio := math.Round(long / short)
	return int64(ratio), ratio >= 1 && math.Abs(long/short-ratio) < 1e-9*ratio
}

var lengthForm = regexp.MustCompile(`^([0-9.]*) *([A-Za-z]*)$`)

// length reads "hour", "30min" or a number of the report's units, and gives it in the column's own measure.
func (c *column) length(flag, text string) (float64, error) {
	malformed := usagef("%s takes a length such as hour, 30min, week or 60, not %q", flag, text)
	parts := lengthForm.FindStringSubmatch(text)
	if parts == nil {
		return 0, malformed
	}
	count, err := strconv.ParseFloat(cmp.Or(parts[1], "1"), 64)
	seconds, known := runtime.SecondsIn(parts[2])
	unitSeconds, hasUnit := runtime.SecondsIn(c.Unit)
	switch {
	case err != nil || count == 0 || parts[2] != "" && !known:
		return 0, malformed
	case !known:
		return count * c.perUnit, nil
	case !hasUnit:
		return 0, usagef("%s %s needs the unit of the times: give -unit, or plain numbers as in -rates 60 -cycle 1440", flag, text)
	}
	return count * seconds * c.perUnit / unitSeconds, nil
}
