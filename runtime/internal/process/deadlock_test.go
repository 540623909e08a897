package process

import (
	"strings"
	"testing"
)

// newCircle has each of so many tasks hold a unit of one resource and wait for all of the next.
func newCircle(t *testing.T, size int, units int64) (*rig, []*Resource) {
	var forks []*Resource
	for range size {
		forks = append(forks, &Resource{Units: units})
	}
	g := newRig(t, forks...)
	for i, fork := range forks {
		g.use(i+1, fork, 0)
	}
	for i := range forks {
		g.seize(i+1, forks[(i+1)%size], units)
	}
	return g, forks
}

func TestADeadlockSaysWhoHoldsWhat(t *testing.T) {
	g, _ := newCircle(t, 2, 1)
	wantFault(t, 2, "deadlock: p#1 holds r0 and waits for r1; p#2 holds r1 and waits for r0", g.CheckDeadlock)
}

func TestALongCircleIsCutShort(t *testing.T) {
	g, _ := newCircle(t, 13, 1)
	if _, text := g.Deadlock(false); !strings.HasSuffix(text, "; p#10 holds r9 and waits for r10; and 3 more") {
		t.Error(text)
	}
}

func TestACircleThatAnotherHolderMayFreeOnlyCountsWhenAllIsIdle(t *testing.T) {
	g, forks := newCircle(t, 2, 2)
	check(t, "the outsider's outcome", g.use(3, forks[0], 1), SeizeGranted)
	g.sleep(3, 10)
	for _, idle := range []bool{false, true} {
		_, text := g.Deadlock(idle)
		check(t, "whether there is a deadlock", text != "", idle)
	}
}

func TestAPlainQueueIsNoDeadlock(t *testing.T) {
	desk := &Resource{Units: 1}
	g := newRig(t, desk)
	g.use(1, desk, 0)
	g.use(2, desk, 0)
	_, text := g.Deadlock(true)
	check(t, "the deadlock", text, "")
}
