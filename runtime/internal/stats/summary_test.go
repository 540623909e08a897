package stats

import (
	"math"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
)

var (
	nan, inf = math.NaN(), math.Inf(1)
	nearly   = cmp.Options{cmpopts.EquateNaNs(), cmpopts.EquateApprox(1e-15, 0)}
)

func TestTally(t *testing.T) {
	for _, c := range []struct {
		name   string
		values []float64
		want   [6]float64 // count, sum, mean, sd, min, max
	}{
		{"nothing", nil, [6]float64{0, 0, nan, nan, nan, nan}},
		{"one", []float64{-4}, [6]float64{1, -4, -4, nan, -4, -4}},
		{"several", []float64{4, 2, 6}, [6]float64{3, 12, 4, 2, 2, 6}},
		{"large and close", []float64{1e9 + 1, 1e9 + 2, 1e9 + 3}, [6]float64{3, 3e9 + 6, 1e9 + 2, 1, 1e9 + 1, 1e9 + 3}},
		{"infinity first", []float64{inf, 1, 2}, [6]float64{3, inf, inf, nan, 1, inf}},
		{"minus infinity first", []float64{-inf, 1, 2}, [6]float64{3, -inf, -inf, nan, -inf, 2}},
		{"both infinities", []float64{1, inf, -inf}, [6]float64{3, nan, nan, nan, -inf, inf}},
		{"overflowing sum", []float64{1e308, 1e308, 0}, [6]float64{3, inf, inf, nan, 0, 1e308}},
	} {
		var s Tally
		s.Reset()
		s.Record(99)
		s.Reset()
		for _, x := range c.values {
			s.Record(x)
		}
		got := [6]float64{float64(s.Count()), s.Sum(), s.Mean(), s.Deviation(), s.Min(), s.Max()}
		if !cmp.Equal(got, c.want, nearly) {
			t.Errorf("%s: got %v, want %v", c.name, got, c.want)
		}
	}
}

func TestEqualObservationsHaveThatMeanAndNoSpread(t *testing.T) {
	var s Tally
	s.Reset()
	for range 1000 {
		s.Record(0.1)
	}
	if s.Mean() != 0.1 || s.Deviation() != 0 {
		t.Errorf("mean %v, sd %v", s.Mean(), s.Deviation())
	}
}

func TestLevel(t *testing.T) {
	type stay struct{ value, lasts float64 }
	for _, c := range []struct {
		name  string
		stays []stay // the last is the present value
		want  LevelSummary
	}{
		{"no time", []stay{{7, 0}, {3, 0}}, LevelSummary{nan, nan, 3, 3, 0, 3}},
		{"constant", []stay{{0.1, 3}, {0.1, 7}}, LevelSummary{0.1, 0, 0.1, 0.1, 1, 0.1}},
		{"two values", []stay{{1, 2}, {3, 2}}, LevelSummary{2, 1, 1, 3, 8, 3}},
		{"passing through", []stay{{0, 2}, {1, 0}, {0, 2}}, LevelSummary{0, 0, 0, 0, 0, 0}},
		{"final value counts", []stay{{1, 2}, {5, 0}}, LevelSummary{1, 0, 1, 5, 2, 5}},
		{"large and close", []stay{{0, 0}, {1e9 + 1, 1}, {1e9 + 3, 1}}, LevelSummary{1e9 + 2, 1, 1e9 + 1, 1e9 + 3, 2e9 + 4, 1e9 + 3}},
		{"infinite first", []stay{{inf, 1}, {2, 1}}, LevelSummary{inf, nan, 2, inf, inf, 2}},
		{"minus infinite first", []stay{{-inf, 1}, {2, 1}}, LevelSummary{-inf, nan, -inf, 2, -inf, 2}},
		{"infinite later", []stay{{2, 1}, {-inf, 1}, {3, 1}}, LevelSummary{-inf, nan, -inf, 3, -inf, 3}},
		{"infinite for no time", []stay{{inf, 0}, {2, 1}}, LevelSummary{2, 0, 2, 2, 2, 2}},
	} {
		var l Level
		now := 10.0
		l.Reset(now)
		present := c.stays[len(c.stays)-1]
		for _, s := range c.stays[:len(c.stays)-1] {
			now += s.lasts
			l.Hold(now, s.value)
		}
		now += present.lasts
		if got := l.Summary(now, present.value); !cmp.Equal(got, c.want, nearly) {
			t.Errorf("%s: got %+v, want %+v", c.name, got, c.want)
		}
		if got := l.Elapsed(now); got != present.lasts {
			t.Errorf("%s: after Summary, Elapsed is %v, want %v", c.name, got, present.lasts)
		}
	}
}
