package process

import "testing"

func TestWatchersStandInTheOrderTheyCameButForTheEvicted(t *testing.T) {
	hall, list, restored := &Resource{Units: 1, Assigned: true, WhenReduced: ResumeWork}, &WatchList{}, 0
	g := newRig(t, hall)
	g.Restored = func() { restored++ }
	g.use(1, hall, 0)
	for i, timeout := range []float64{never, 5, never} {
		g.Watch(g.task(i+1), satisfied, list, timeout)
	}
	g.expireFirst()
	g.wantReady(timedOut, 2)

	g.SetCapacity(hall, 0, 0)
	check(t, "the first that is not evicted", g.FrameOf(g.FirstWatcher(list)), 3)
	g.SetCapacity(hall, 1, 0)
	check(t, "the number restored", restored, 1)

	first := g.FirstWatcher(list)
	check(t, "the longer waiting", g.Longer(g.NextWatcher(first), first), first)
	check(t, "the first to go on", g.Satisfy(first), ResumeAt(satisfied, 1))
	check(t, "the next to go on", g.Satisfy(g.FirstWatcher(list)), ResumeAt(satisfied, 3))
	check(t, "the one left", g.FirstWatcher(list), 0)
}
