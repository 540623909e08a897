package process

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
)

type plainRequest struct {
	id       int
	priority float64
}

// plainLine is a queue as a sorted slice.
type plainLine struct {
	requests  []plainRequest
	lastFirst bool
}

func (l *plainLine) add(r plainRequest) {
	place := 0
	for _, other := range l.requests {
		if other.priority > r.priority || other.priority == r.priority && !l.lastFirst {
			place++
		}
	}
	l.requests = slices.Insert(l.requests, place, r)
}

func (l *plainLine) take(i int) plainRequest {
	r := l.requests[i]
	l.requests = slices.Delete(l.requests, i, i+1)
	return r
}

func TestAQueueIsServedAsASortedSliceWouldBe(t *testing.T) {
	for _, priorities := range []int{1, 3, 40, 100_000} {
		for _, lastFirst := range []bool{false, true} {
			t.Run(fmt.Sprint(priorities, " priorities, lifo ", lastFirst), func(t *testing.T) { compareWithPlainLine(t, priorities, lastFirst) })
		}
	}
}

// compareWithPlainLine lets the queue grow long and run empty by turns, so that its index comes and goes.
func compareWithPlainLine(t *testing.T, priorities int, lastFirst bool) {
	random := rand.New(rand.NewPCG(1, uint64(priorities)))
	desk, line := &Resource{Units: 1, LastFirst: lastFirst}, plainLine{lastFirst: lastFirst}
	g, holder, longest, emptied := newRig(t, desk), 1, 0, 0
	g.use(holder, desk, 0)
	for id := 2; id < 6000; id++ {
		priority, someone := float64(random.IntN(priorities)-priorities/2), random.IntN(max(1, len(line.requests)))
		switch choice := random.IntN(10); {
		case len(line.requests) == 0 || choice < 7 && id%1000 < 300:
			check(t, "the outcome", g.use(id, desk, priority), SeizeQueued)
			line.add(plainRequest{id, priority})
		case choice == 7:
			quitter := line.take(someone).id
			g.Expire(g.task(quitter))
			g.wantReady(timedOut, quitter)
		case choice == 8 && line.requests[someone].priority != priority:
			mover := line.take(someone).id
			line.add(plainRequest{mover, priority})
			g.Reprioritize(g.task(mover), priority)
		default:
			g.Vacate(g.task(holder))
			holder = line.take(0).id
			g.wantReady(used, holder)
		}
		check(t, "the queue's length", desk.Queue.Waiting, int64(len(line.requests)))
		longest = max(longest, len(line.requests))
		if len(line.requests) == 0 {
			emptied++
		}
	}
	if longest < 100 || emptied < 5 {
		t.Errorf("the queue reached only %d, and ran empty %d times", longest, emptied)
	}
}

func TestALineWithoutPrioritiesIsJoinedAtEitherEnd(t *testing.T) {
	desk := &Resource{Units: 1}
	newRig(t, desk)
	line, claims := &desk.Queue.Line, make([]Claim, 4)
	line.Append(&claims[1])
	line.Append(&claims[2])
	line.Prepend(&claims[0])
	line.Append(&claims[3])
	line.Unlink(&claims[2])
	for _, i := range []int{0, 1, 3} {
		check(t, "the first claim", line.First(), &claims[i])
		check(t, "the last claim", line.Last(), &claims[3])
		line.Unlink(line.First())
	}
}
