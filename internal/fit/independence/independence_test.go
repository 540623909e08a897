package independence

import (
	"math"
	"math/rand/v2"
	"testing"
)

// alarms counts the findings in 300 series of 300 values. next is given a value's place and the series' own state.
func alarms(timeStep float64, next func(r *rand.Rand, place float64, state *float64) float64) (correlated, drifting int) {
	source := rand.New(rand.NewPCG(1, 2))
	for range 300 {
		values, state := make([]float64, 300), 0.0
		for i := range values {
			values[i] = next(source, float64(i)/300, &state)
		}
		found := Check(values, timeStep)
		if found.Correlated {
			correlated++
		}
		if found.PartMeans != nil {
			drifting++
		}
	}
	return correlated, drifting
}

func TestIndependentValuesRaiseFewAlarms(t *testing.T) {
	for name, one := range map[string]func(*rand.Rand) float64{
		"normal":     (*rand.Rand).NormFloat64,
		"heavy tail": func(r *rand.Rand) float64 { return math.Exp(3 * r.NormFloat64()) },
		"dice":       func(r *rand.Rand) float64 { return float64(r.IntN(6)) },
		"rare event": func(r *rand.Rand) float64 { return math.Floor(r.Float64() + 0.01) },
	} {
		correlated, drifting := alarms(0, func(r *rand.Rand, _ float64, _ *float64) float64 { return one(r) })
		if correlated > 3 || drifting > 3 {
			t.Errorf("%s: %d correlated and %d drifting", name, correlated, drifting)
		}
	}
}

func TestRoundingOfTimesIsNoCorrelation(t *testing.T) {
	correlated, _ := alarms(1, func(r *rand.Rand, _ float64, clock *float64) float64 {
		before := math.Floor(*clock)
		*clock += 2 + r.Float64()
		return math.Floor(*clock) - before
	})
	if correlated > 3 {
		t.Errorf("%d correlated", correlated)
	}
}

func TestFindsCorrelation(t *testing.T) {
	for _, memory := range []float64{0.35, -0.35} {
		correlated, _ := alarms(0, func(r *rand.Rand, _ float64, last *float64) float64 {
			*last = memory**last + r.NormFloat64()
			return math.Exp(*last)
		})
		if correlated < 285 {
			t.Errorf("found a correlation of %v only %d times", memory, correlated)
		}
	}
}

func TestFindsDrift(t *testing.T) {
	for name, level := range map[string]func(float64) float64{
		"slope": func(place float64) float64 { return 1.5 * place },
		"hump":  func(place float64) float64 { return 1.5 * math.Sin(math.Pi*place) },
	} {
		_, drifting := alarms(0, func(r *rand.Rand, place float64, _ *float64) float64 { return level(place) + r.NormFloat64() })
		if drifting < 285 {
			t.Errorf("found a %s only %d times", name, drifting)
		}
	}
}
