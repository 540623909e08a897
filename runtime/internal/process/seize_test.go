package process

import "testing"

func TestASmallRequestDoesNotPassALargeOne(t *testing.T) {
	pool := &Resource{Units: 3}
	g := newRig(t, pool)
	check(t, "the first outcome", g.seize(1, pool, 2), SeizeGranted)
	check(t, "the second outcome", g.seize(2, pool, 2), SeizeQueued)
	check(t, "the third outcome", g.seize(3, pool, 1), SeizeQueued)

	g.Release(pool, g.GiveBack(g.task(1), pool, 1, 0))
	g.wantReady(seized, 2)
	g.Release(pool, g.GiveBackAll(g.task(1), pool, 0))
	g.wantReady(seized, 3)
	check(t, "busy", pool.Busy, 3)
	g.CheckReleased(g.task(1))
}

func TestUtilizationIsTheShareOfUnitsBusy(t *testing.T) {
	pool := &Resource{Units: 2}
	g := newRig(t, pool)
	g.use(1, pool, 0)
	g.Clock.Advance(4)
	g.Vacate(g.task(1))
	check(t, "the utilization", pool.Utilization(8), 0.25)
}

func TestAFullQueueRefuses(t *testing.T) {
	desk := &Resource{Units: 1, QueueLimit: 1}
	g := newRig(t, desk)
	for id, want := range []SeizeOutcome{SeizeGranted, SeizeQueued, SeizeRefused} {
		check(t, "the outcome", g.use(id+1, desk, 0), want)
	}
	check(t, "the number refused", desk.Queue.Refused, 1)
	wantFault(t, 2, "the queue of r0 is full, and this request has no on_full block", func() { g.seize(4, desk, 1) })
}

func TestMistakesWithUnitsAreFaults(t *testing.T) {
	pool := &Resource{Units: 2}
	g := newRig(t, pool)
	wantFault(t, 2, "a request for 3 can never fit: the capacity of r0 is at most 2", func() { g.seize(1, pool, 3) })
	wantFault(t, 7, "the process does not hold r0, so it cannot release it", func() { g.GiveBackAll(g.task(1), pool, 7) })
	g.seize(1, pool, 1)
	wantFault(t, 2, "the process ended while still holding r0, seized here; release it on every path, or write a use block",
		func() { g.CheckReleased(g.task(1)) })
	wantFault(t, 7, "the process holds 1 of r0, so it cannot release 2", func() { g.GiveBack(g.task(1), pool, 2, 7) })
}

func TestATimeoutAtTheHeadLetsTheQueueMove(t *testing.T) {
	pool := &Resource{Units: 2}
	g := newRig(t, pool)
	g.seize(1, pool, 1)
	g.Seize(g.task(2), seized, pool, 2, 0, 5)
	g.Seize(g.task(3), seized, pool, 1, 0, 9)

	g.expireFirst()
	check(t, "the time", g.Clock.Now, 5)
	check(t, "the first to go on", g.Next().Awaited(), ResumeAt(timedOut, 2))
	g.wantReady(seized, 3)
	check(t, "the number of timeouts", pool.Queue.Timeouts, 1)
	check(t, "the stamp of a timeout after the grant", g.Timeouts.First().Stamp, 0)
}

func TestARequestForAnyLeavesTheOtherQueuesOnceGranted(t *testing.T) {
	able, baker := &Resource{Units: 1}, &Resource{Units: 1}
	g := newRig(t, able, baker)
	for id, want := range []SeizeOutcome{SeizeGranted, SeizeGranted, SeizeQueued} {
		check(t, "the outcome", g.SeizeAny(g.task(id+1), used, []*Resource{able, baker, able}, 1, 0, never), want)
	}
	check(t, "the first's grant", g.task(1).Granted(), able)
	check(t, "the queues", [2]int64{able.Queue.Waiting, baker.Queue.Waiting}, [2]int64{1, 1})

	g.Vacate(g.task(2))
	g.wantReady(used, 3)
	check(t, "the third's grant", g.task(3).Granted(), baker)
	check(t, "the other queue", able.Queue.Waiting, 0)
}

func TestTheLastInAQueueJockeys(t *testing.T) {
	slow, idle := &Resource{Units: 1}, &Resource{Units: 1}
	g := newRig(t, slow, idle)
	for id := 1; id <= 3; id++ {
		g.use(id, slow, 0)
	}
	g.Jockey(slow, idle, 0)
	g.wantReady(used, 3)
	check(t, "the grant", g.task(3).Granted(), idle)
	wantFault(t, 7, "the queue of r1 is empty, so nobody can jockey from it", func() { g.Jockey(idle, slow, 7) })
}
