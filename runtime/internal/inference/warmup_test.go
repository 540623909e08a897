package inference

import (
	"math"
	"math/rand/v2"
	"testing"
)

var rules = map[string]CuttingRule{
	"MSER-5": CutByMSER5, "Conway": CutByConway, "Emshoff and Sisson": CutByEmshoffSisson,
}

// judgeInRounds doubles the pilot runs while they are in doubt, as a simulator does.
func judgeInRounds(rule CuttingRule, run func() []float64) (cut int, steady bool, pilots int) {
	var sums, rises []float64
	for pilots = FewestPilots; ; pilots *= 2 {
		for len(rises) < pilots {
			series := run()
			rises = append(rises, LateRise(series))
			if sums == nil {
				sums = make([]float64, len(series))
			}
			for i, value := range series {
				sums[i] += value // no rule depends on the scale
			}
		}
		if cut, verdict := JudgePilots(rule, sums, rises); verdict != PilotsInDoubt {
			return cut, verdict == PilotsSettle, pilots
		}
	}
}

// judgeCopies judges pilot runs that are all alike.
func judgeCopies(rule CuttingRule, series []float64) (cut int, steady bool) {
	cut, steady, _ = judgeInRounds(rule, func() []float64 { return series })
	return cut, steady
}

func seriesOf(value func(i int) float64) []float64 {
	series := make([]float64, PilotIntervals)
	for i := range series {
		series[i] = value(i)
	}
	return series
}

// queueWaits is a pilot run of an M/M/1 queue that starts empty, by Lindley's recursion.
func queueWaits(random *rand.Rand, load float64, customers int) []float64 {
	series, wait := make([]float64, PilotIntervals), 0.0
	for i := range customers {
		series[i*PilotIntervals/customers] += wait
		wait = max(0, wait+load*random.ExpFloat64()-random.ExpFloat64())
	}
	return series
}

func TestRulesTellStableQueuesFromOverloadedOnes(t *testing.T) {
	const trials = 100
	for _, c := range []struct {
		load                    float64
		customers               int
		leastSteady, mostSteady int
	}{
		{0.5, 2000, trials, trials},
		{0.8, 1000, trials - 1, trials},
		{0.9, 1000, trials - 3, trials},
		{1.02, 1000, 0, 5}, // so slight a growth can stall in ten short runs
		{1.02, 5000, 0, 0},
		{1.1, 1000, 0, 0},
	} {
		for name, rule := range rules {
			random, count := rand.New(rand.NewPCG(1, 2)), 0
			for range trials {
				if _, steady, _ := judgeInRounds(rule, func() []float64 { return queueWaits(random, c.load, c.customers) }); steady {
					count++
				}
			}
			t.Logf("%+v: %s finds %d steady", c, name, count)
			if count < c.leastSteady || count > c.mostSteady {
				t.Fail()
			}
		}
	}
}

func TestOneSurgeGetsASecondLook(t *testing.T) {
	random, runs := rand.New(rand.NewPCG(9, 10)), 0
	cut, steady, pilots := judgeInRounds(CutByMSER5, func() []float64 {
		runs++
		return seriesOf(func(i int) float64 {
			if runs == 1 && i/50 == 7 {
				return 10
			}
			return random.NormFloat64()
		})
	})
	if !steady || cut > 100 || pilots == FewestPilots {
		t.Errorf("cut %d, steady %v, after %d pilots", cut, steady, pilots)
	}
}

func TestPlainOverloadNeedsNoMorePilots(t *testing.T) {
	random := rand.New(rand.NewPCG(11, 12))
	if _, steady, pilots := judgeInRounds(CutByMSER5, func() []float64 { return queueWaits(random, 2, 1000) }); steady || pilots != FewestPilots {
		t.Errorf("steady %v after %d pilots", steady, pilots)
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
			if cut, steady := judgeCopies(rule, series); !steady || cut < c.least || cut > c.most {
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
			if cut, steady := judgeCopies(rule, series); steady || cut != 0 {
				t.Errorf("%s, %s: cut %d, steady %v", label, name, cut, steady)
			}
		}
	}
}

func TestChanceAgreementAtTheEndDoesNotMisleadMSER(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	series := seriesOf(func(int) float64 { return random.NormFloat64() })
	clear(series[PilotIntervals-30:])
	if cut, steady := judgeCopies(CutByMSER5, series); !steady || cut > 100 {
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
