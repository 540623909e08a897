package kernel

import (
	"slices"
	"testing"
)

// moveThrough moves a clock as a model's loop does, and returns when the statistics started afresh.
func moveThrough(c *Clock, times ...float64) (warmups []float64) {
	for _, time := range times {
		if c.Tick(TimeKey(time)) {
			continue
		}
		for c.Cuts(time) {
			warmups = append(warmups, c.Now)
		}
		if !c.Advance(time) {
			break
		}
	}
	return warmups
}

func TestClockEndings(t *testing.T) {
	var clock Clock
	for name, c := range map[string]struct {
		until, warmup  float64
		times, warmups []float64
		now            float64
		ending         Ending
	}{
		"until is included":       {5, 0, []float64{1, 5}, nil, 5, Running},
		"past until":              {5, 0, []float64{1, 6}, nil, 5, ReachedUntil},
		"nothing before until":    {5, 2, []float64{1, Infinity}, []float64{2}, 5, ReachedUntil},
		"dry":                     {Infinity, 0, []float64{1, Infinity}, nil, 1, RanDry},
		"dry before the warm-up":  {Infinity, 2, []float64{1, Infinity}, nil, 1, RanDry},
		"an event at the warm-up": {9, 2, []float64{1, 2, 3}, []float64{2}, 3, Running},
		"warm-up after until":     {1, 2, []float64{3}, nil, 1, ReachedUntil},
		"until is minus zero":     {MinusZero, 0, []float64{1}, nil, 0, ReachedUntil},
	} {
		clock.Begin(Plan{Until: c.until, Warmup: c.warmup})
		warmups := moveThrough(&clock, c.times...)
		if clock.Now != c.now || clock.Ending != c.ending || !slices.Equal(warmups, c.warmups) {
			t.Errorf("%s: ending %d at %v, with warm-ups at %v", name, clock.Ending, clock.Now, warmups)
		}
	}
}

func TestBatchesCutTheTimeAfterTheWarmup(t *testing.T) {
	var clock Clock
	var ends []float64
	clock.Begin(Plan{Until: 10, Warmup: 2, Batches: 4, BatchEnded: func() { ends = append(ends, clock.Now, clock.Elapsed()) }})
	cuts := moveThrough(&clock, 1, 4, 9, 11)
	if !slices.Equal(cuts, []float64{2, 4, 6, 8}) || !slices.Equal(ends, []float64{4, 2, 6, 2, 8, 2}) || clock.Elapsed() != 2 {
		t.Errorf("cuts at %v, batches %v, the last %v long", cuts, ends, clock.Elapsed())
	}
}

func TestEventLimitCountsRoutinesAndEndsWithTheInstant(t *testing.T) {
	var clock Clock
	clock.Begin(Plan{Until: Infinity, MaxSteps: 100, MaxEvents: 5})
	for time := 1.0; time < 10 && !clock.Ended(); time++ {
		moveThrough(&clock, time)
		clock.Step(0)
		clock.Turn(0)
	}
	if clock.Ending != ReachedEvents || clock.Now != 3 {
		t.Errorf("ending %d at %v, want the limit at 3, after two routines an instant", clock.Ending, clock.Now)
	}
}

func TestEachPokeBringsOneHeartbeat(t *testing.T) {
	var clock Clock
	var beats []float64
	clock.Begin(Plan{Until: Infinity, Heartbeat: func(now float64) bool {
		beats = append(beats, now)
		return len(beats) < 2
	}})
	for _, time := range []float64{1, 3, 5} {
		moveThrough(&clock, time, time+1)
		if clock.Ended() {
			break
		}
		clock.Poke()
	}
	if !slices.Equal(beats, []float64{2, 4}) || clock.Ending != Abandoned {
		t.Errorf("beats at %v, and ending %d", beats, clock.Ending)
	}
}

func TestStepsAreLimitedAtEachInstant(t *testing.T) {
	var clock Clock
	clock.Begin(Plan{Until: Infinity, MaxSteps: 3})
	for time := range 3 {
		moveThrough(&clock, float64(time+1))
		clock.Step(somewhere)
		clock.Step(somewhere)
	}
	wantFailure(t, "endless loop", func() { clock.Step(somewhere) })
}

func TestBadTimes(t *testing.T) {
	clock := &Clock{Now: 2}
	wantFailure(t, "negative", func() { clock.After(-1, somewhere) })
	wantFailure(t, "NaN", func() { clock.After(NotANumber, somewhere) })
	wantFailure(t, "past", func() { clock.At(1, somewhere) })
	wantFailure(t, "NaN", func() { clock.At(NotANumber, somewhere) })
	if key := TimeKey(new(Clock).At(MinusZero, somewhere)); key != 0 {
		t.Errorf("minus zero has the key %#x", key)
	}
}
