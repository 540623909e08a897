package kernel

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// delayShapes are the patterns of delay that trouble bucketed event lists.
var delayShapes = []struct {
	name  string
	delay func(*rand.Rand) float64
}{
	{"exponential", (*rand.Rand).ExpFloat64},
	{"constant", func(*rand.Rand) float64 { return 1 }},
	{"ties", func(r *rand.Rand) float64 { return float64(r.IntN(10)) }},
	{"two scales", func(r *rand.Rand) float64 { return r.ExpFloat64() * Pick(r.IntN(100) == 0, 1e6, 1e-3) }},
	{"heavy tail", func(r *rand.Rand) float64 { return math.Pow(1-r.Float64(), -1.5) - 1 }},
	{"all scales", func(r *rand.Rand) float64 { return math.Pow(2, float64(r.IntN(2000)-1070)) }},
}

// sortedOracle is too plain to be wrong.
type sortedOracle []Notice

func (o *sortedOracle) add(n Notice) {
	i, _ := slices.BinarySearchFunc(*o, n, func(a, b Notice) int { return int(a.Before(&b)) - int(b.Before(&a)) })
	*o = slices.Insert(*o, i, n)
}

func TestCalendarKeepsOrderAsItGrowsShrinksAndIsSwept(t *testing.T) {
	var c Calendar
	for _, shape := range delayShapes {
		c.Reset()
		r, now := rand.New(rand.NewPCG(1, 2)), 0.0
		var want sortedOracle
		for _, target := range []int{3, 6000, 40, 500, 0, 2000} {
			for range 15000 {
				for len(want) < target && r.IntN(3) > 0 {
					n := c.Notice(now+shape.delay(r), 1, r.Uint64())
					c.Add(n)
					want.add(n)
				}
				if len(want) == 0 {
					continue
				}
				first := want[len(want)-1]
				if got := *c.First(); got != first {
					t.Fatalf("%s: first is %+v, want %+v", shape.name, got, first)
				}
				c.Drop()
				want, now = want[:len(want)-1], NoticeTime(&first)
			}
			odd := func(n *Notice) bool { return n.Word()%2 == 1 }
			c.Cancelled = odd
			c.sweep()
			want = slices.DeleteFunc(want, func(n Notice) bool { return odd(&n) })
			if got := len(slices.Collect(c.Notices)); got != len(want) || c.swept != got {
				t.Fatalf("%s: %d notices, counted as %d, want %d", shape.name, got, c.swept, len(want))
			}
		}
	}
}

func TestCalendarIgnoresInfiniteTimes(t *testing.T) {
	var c Calendar
	c.Reset()
	c.Add(c.Notice(Infinity, 1, 0))
	if first := *c.First(); first != NoNotice() {
		t.Errorf("first is %+v, want none", first)
	}
}

func TestHigherPriorityComesFirstAtOneInstant(t *testing.T) {
	priorities := []float64{Infinity, 2, 0.5, 0, -0.5, -2, -Infinity}
	for i := 1; i < len(priorities); i++ {
		high := PriorityNotice{}.With(1, 9, 0).WithPriority(priorities[i-1])
		low := PriorityNotice{}.With(1, 8, 0).WithPriority(priorities[i])
		if high.Before(&low) != 1 || low.Before(&high) != 0 {
			t.Errorf("priority %v does not come before %v", priorities[i-1], priorities[i])
		}
	}
}

// hold replaces the first notice so many times.
func hold(c *Calendar, times int, delay func() float64) {
	for range times {
		now := NoticeTime(c.First())
		c.Drop()
		c.Add(c.Notice(now+delay(), 1, 0))
	}
}

func TestWarmCalendarDoesNotAllocate(t *testing.T) {
	var c Calendar
	r := rand.New(rand.NewPCG(1, 2))
	run := func() {
		c.Reset()
		for range 5000 {
			c.Add(c.Notice(r.ExpFloat64(), 1, 0))
		}
		hold(&c, 50000, r.ExpFloat64)
	}
	for range 5 {
		run()
	}
	if allocations := testing.AllocsPerRun(10, run); allocations > 0 {
		t.Errorf("%v allocations for each run", allocations)
	}
}
