package kernel

import (
	"math"
	"sort"

	"github.com/desgen/desgen/runtime/internal/fault"
)

// RateTable is a cycle of arrival rates. An infinite duration makes its rate last for good.
type RateTable struct {
	rates []float64
	// Both have one more entry than rates, for the end of the cycle.
	starts   []float64
	expected []float64 // arrivals before each start
	// latest is the rate that was found last, from the time for which it was until its end.
	latest struct{ from, end, rate float64 }
}

// NewRateTable takes one duration, or one for each rate.
func NewRateTable(rates, durations []float64, at fault.Place) RateTable {
	if len(rates) == 0 || len(durations) != 1 && len(durations) != len(rates) {
		fault.Fail(at, "there are "+fault.IntText(int64(len(rates)))+" rates and "+
			fault.IntText(int64(len(durations)))+" durations; give at least one rate, and one duration or one for each rate")
	}
	t := RateTable{starts: []float64{0}, expected: []float64{0}}
	for i, rate := range rates {
		duration, where := durations[i%len(durations)], " at index "+fault.IntText(int64(i))
		switch {
		case !(rate >= 0 && rate <= math.MaxFloat64):
			fault.Fail(at, "the rate"+where+" must be finite, and 0 or more, but it is "+fault.FloatText(rate))
		case !(duration > 0):
			fault.Fail(at, "the rate"+where+" must last some time, not "+fault.FloatText(duration))
		case t.starts[len(t.rates)] < Infinity:
			t.rates = append(t.rates, math.Abs(rate))
			t.starts = append(t.starts, Pick(len(durations) == 1, float64(float64(i+1)*duration), t.starts[i]+duration))
			t.expected = append(t.expected, t.expected[i]+Pick(rate == 0, 0, float64(rate*duration)))
		}
	}
	return t
}

// NextArrival is when the rates, added up over time from previous, reach effort.
// With an exponential effort of mean 1 that is exact, however the rates differ.
func (t *RateTable) NextArrival(previous, effort float64) float64 {
	if l := &t.latest; previous >= l.from {
		if time := previous + effort/l.rate; time < l.end {
			return time
		}
	}
	n := len(t.rates)
	period, perCycle := t.starts[n], t.expected[n]
	if perCycle == 0 {
		return Infinity
	}
	cycle := math.Floor(previous / period)
	if previous < t.cycleStart(cycle) {
		cycle--
	} else if previous >= t.cycleStart(cycle+1) {
		cycle++
	}
	i := sort.Search(n-1, func(i int) bool { return t.end(cycle, i) > previous })
	t.latest.from, t.latest.end, t.latest.rate = previous, t.end(cycle, i), t.rates[i]
	if time := previous + effort/t.rates[i]; time < t.end(cycle, i) {
		return time
	}
	if t.end(cycle, i) == Infinity {
		return Infinity
	}
	reach := t.expected[i+1] + max(0, effort-float64(t.rates[i]*(t.end(cycle, i)-previous)))
	if reach >= perCycle {
		if period == Infinity {
			return Infinity
		}
		within := math.Mod(reach, perCycle)
		cycle, reach = cycle+math.Round((reach-within)/perCycle), within
	}
	i = sort.Search(n-1, func(i int) bool { return t.expected[i+1] > reach })
	time := t.cycleStart(cycle) + t.starts[i] + (reach-t.expected[i])/t.rates[i]
	if time == Infinity {
		return time
	}
	// Rounding must not carry an arrival into the next period, whose rate may be 0.
	return max(previous, min(time, math.Nextafter(t.end(cycle, i), 0)))
}

func (t *RateTable) cycleStart(cycle float64) float64 {
	return Pick(cycle == 0, 0, float64(cycle*t.starts[len(t.rates)]))
}

// end is when the rate at index i ends in a cycle.
func (t *RateTable) end(cycle float64, i int) float64 {
	if i == len(t.rates)-1 {
		return t.cycleStart(cycle + 1)
	}
	return t.cycleStart(cycle) + t.starts[i+1]
}
