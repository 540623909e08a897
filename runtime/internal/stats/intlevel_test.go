package stats

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestIntLevelAgreesWithLevel(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	var ints IntLevel
	for _, centre := range []int64{0, 3, smallLevels, -100, 1e9, 2} {
		var floats Level
		now, value := 10.0, centre
		ints.Reset(now)
		floats.Reset(now)
		for range 1000 {
			now += float64(r.IntN(3)) * r.Float64()
			ints.Hold(now, value)
			floats.Hold(now, float64(value))
			value = centre + r.Int64N(7) - 3
		}
		got, want := ints.Summary(now+1, value), floats.Summary(now+1, float64(value))
		near := func(a, b float64) bool { return math.Abs(a-b) <= 1e-11*max(1, math.Abs(b)) }
		if got.Min != want.Min || got.Max != want.Max || got.Final != want.Final ||
			!near(got.Mean, want.Mean) || !near(got.Deviation, want.Deviation) || !near(got.Area, want.Area) {
			t.Errorf("around %d: got %+v, want %+v", centre, got, want)
		}
	}
}
