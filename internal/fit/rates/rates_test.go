package rates

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// Time is in hours, and a day has four periods.
var (
	daily  = Calendar{Period: 6, PeriodsPerDay: 4, DaysPerCycle: 1}
	weekly = Calendar{Period: 6, PeriodsPerDay: 4, DaysPerCycle: 7}
)

// arrivals thins a Poisson process of rate 100.
func arrivals(from, to float64, rate func(day, period int) float64) []float64 {
	source := rand.New(rand.NewPCG(1, 2))
	var times []float64
	for time := from + source.ExpFloat64()/100; time < to; time += source.ExpFloat64() / 100 {
		if 100*source.Float64() < rate(int(math.Floor(time/24)), int(modulo(int64(math.Floor(time/6)), 4))) {
			times = append(times, time)
		}
	}
	return times
}

func checkRates(t *testing.T, table Table, want []float64) {
	t.Helper()
	for period, rate := range want {
		noise := 3.5 * math.Sqrt(rate/table.Exposures[period])
		if got := table.Rate(period); !(math.Abs(got-rate) <= noise) {
			t.Errorf("period %d has rate %v, want %v ± %.2g", period, got, rate, noise)
		}
	}
}

func checkExposures(t *testing.T, table Table, want ...float64) {
	t.Helper()
	if !slices.EqualFunc(table.Exposures, want, func(a, b float64) bool { return math.Abs(a-b) < 0.1 }) {
		t.Errorf("exposures are %v, want %v", table.Exposures, want)
	}
}

var profile = []float64{0, 80, 40, 5}

func everyDay(_, period int) float64 { return profile[period] }

func weekdays(day, period int) float64 {
	if day%7 >= 5 {
		return 0
	}
	return profile[period]
}

func TestWholeDays(t *testing.T) {
	table := Estimate(arrivals(-48, 28*24, everyDay), 0, daily)
	checkRates(t, table, profile)
	checkExposures(t, table, 180, 180, 180, 180)
	if table.MissingDays != 0 || table.Dispersion != 0 {
		t.Errorf("%d missing days and a dispersion of %v", table.MissingDays, table.Dispersion)
	}
}

func TestPartialFirstAndLastDays(t *testing.T) {
	table := Estimate(arrivals(16, 48+8, everyDay), 0, daily)
	checkRates(t, table, profile)
	checkExposures(t, table, 12, 8, 8, 12)
}

func TestClosedDaysAreLeftOutOfADailyCycle(t *testing.T) {
	table := Estimate(arrivals(0, 19*24, weekdays), 0, daily)
	checkRates(t, table, profile)
	if table.MissingDays != 4 {
		t.Errorf("%d missing days, want 4", table.MissingDays)
	}
}

func TestWeeklyCycleKeepsWeekendsAndLeavesOutAHoliday(t *testing.T) {
	table := Estimate(arrivals(48, 26*24, func(day, period int) float64 {
		if day == 10 {
			return 0
		}
		return weekdays(day, period)
	}), 0, weekly)
	checkRates(t, table, append(slices.Repeat(profile, 5), make([]float64, 8)...))
	if table.MissingDays != 1 {
		t.Errorf("%d missing days, want 1", table.MissingDays)
	}
}

func TestDaysThatAreEmptyByChanceCount(t *testing.T) {
	table := Estimate(arrivals(0, 1000*24, func(int, int) float64 { return 0.03 }), 0, daily)
	checkRates(t, table, []float64{0.03, 0.03, 0.03, 0.03})
}

func TestTimesInWholePeriods(t *testing.T) {
	times := append(slices.Repeat([]float64{6}, 60), slices.Repeat([]float64{12}, 30)...)
	if table := Estimate(times, 6, daily); table.Rate(1) != 10 || table.Rate(2) != 5 {
		t.Errorf("rates are %v and %v, want 10 and 5", table.Rate(1), table.Rate(2))
	}
}

func TestUnlikeDaysAreNoticed(t *testing.T) {
	times := arrivals(0, 28*24, func(day, _ int) float64 { return 10 + 10*float64(day%7/5) })
	if byDay, byWeek := Estimate(times, 0, daily).Dispersion, Estimate(times, 0, weekly).Dispersion; byDay < 10 || byWeek != 0 {
		t.Errorf("dispersion is %v by day and %v by week", byDay, byWeek)
	}
}
