package inference

import (
	"math"
	"math/rand/v2"
	"testing"
)

var rules = map[string]func([]float64) (int, bool){
	"MSER-5": CutByMSER5, "Conway": CutByConway, "Emshoff and Sisson": CutByEmshoffSisson,
}

func seriesOf(value func(i int) float64) []float64 {
	series := make([]float64, PilotIntervals)
	for i := range series {
		series[i] = value(i)
	}
	return series
}

// queueWaits is the pilot series of an M/M/1 queue that starts empty, by Lindley's recursion.
func queueWaits(random *rand.Rand, load float64, replications, customers int) []float64 {
	series := make([]float64, PilotIntervals)
	for range replications {
		wait := 0.0
		for i := range customers {
			series[i*PilotIntervals/customers] += wait * PilotIntervals / float64(customers*replications)
			wait = max(0, wait+load*random.ExpFloat64()-random.ExpFloat64())
		}
	}
	return series
}

func TestRulesTellStableQueuesFromOverloadedOnes(t *testing.T) {
	const trials = 200
	for _, c := range []struct {
		load                    float64
		replications, customers int
		leastSteady, mostSteady int
	}{
		{0.5, 5, 2000, trials, trials},
		{0.9, 5, 20000, trials - 1, trials},
		{0.9, 1, 50000, trials - 2, trials},
		{1.02, 5, 20000, 0, 2}, // so slight a growth can stall for half a run
		{1.05, 5, 10000, 0, 0},
		{1.1, 1, 10000, 0, 0},
		{1.2, 5, 1000, 0, 0},
	} {
		random := rand.New(rand.NewPCG(1, 2))
		steadyCounts := map[string]int{}
		for range trials {
			series := queueWaits(random, c.load, c.replications, c.customers)
			for name, rule := range rules {
				if _, steady := rule(series); steady {
					steadyCounts[name]++
				}
			}
		}
		t.Logf("%+v: steady in %v of %d", c, steadyCounts, trials)
		for name := range rules {
			if count := steadyCounts[name]; count < c.leastSteady || count > c.mostSteady {
				t.Errorf("%+v: %s finds %d of %d steady", c, name, count, trials)
			}
		}
	}
}

func TestRulesCutWhereTheSeriesSettles(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	ramp := func(i int) float64 { return float64(min(i, 200))/4 + random.NormFloat64() }
	for label, c := range map[string]struct {
		value       func(i int) float64
		least, most int
	}{
		"constant":            {func(int) float64 { return 0.1 }, 0, 0},
		"zero":                {func(int) float64 { return 0 }, 0, 0},
		"rounding that grows": {func(i int) float64 { return 1 + float64(i)*1e-15 }, 0, 0},
		"rising":              {ramp, 180, 260},
		"falling":             {func(i int) float64 { return 1e6 - ramp(i) }, 180, 260},
		"step to a constant":  {func(i int) float64 { return float64(min(i/100, 1)) }, 100, 100},
		"gaps": {func(i int) float64 {
			if i < 20 || i%3 == 0 {
				return math.NaN()
			}
			return ramp(i)
		}, 180, 260},
		"rare bursts": {func(i int) float64 {
			if i == 310 || i == 610 {
				return 1
			}
			return 0
		}, 0, 0},
	} {
		series := seriesOf(c.value)
		for name, rule := range rules {
			if cut, steady := rule(series); !steady || cut < c.least || cut > c.most {
				t.Errorf("%s, %s: cut %d, steady %v; want %d to %d", label, name, cut, steady, c.least, c.most)
			}
		}
	}
}

func TestRulesGiveNoCutWithoutASteadyState(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for label, series := range map[string][]float64{
		"empty":        nil,
		"short":        {1, 2, 1, 2},
		"no values":    seriesOf(func(int) float64 { return math.NaN() }),
		"line":         seriesOf(func(i int) float64 { return float64(i) }),
		"settles late": seriesOf(func(i int) float64 { return float64(min(i, 650))/10 + random.NormFloat64() }),
	} {
		for name, rule := range rules {
			if cut, steady := rule(series); steady || cut != 0 {
				t.Errorf("%s, %s: cut %d, steady %v", label, name, cut, steady)
			}
		}
	}
}

func TestChanceAgreementAtTheEndDoesNotMisleadMSER(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	series := seriesOf(func(int) float64 { return random.NormFloat64() })
	clear(series[PilotIntervals-30:])
	if cut, steady := CutByMSER5(series); !steady || cut > 100 {
		t.Errorf("cut %d, steady %v", cut, steady)
	}
}

func TestEmshoffSissonGoesOnPastADipThatStopsConway(t *testing.T) {
	series := seriesOf(func(i int) float64 {
		return []float64{3, 1, 4, 7, 9}[min(i/20, 4)] + float64(i%2)
	})
	conway, _ := CutByConway(series)
	emshoff, _ := CutByEmshoffSisson(series)
	if conway != 0 || emshoff != 80 {
		t.Errorf("cuts %d and %d, want 0 and 80", conway, emshoff)
	}
}
