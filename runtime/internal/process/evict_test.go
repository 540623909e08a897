package process

import "testing"

func TestEvictedWorkResumesOrRestarts(t *testing.T) {
	for rule, end := range map[EvictionRule]float64{ResumeWork: 13, RestartWork: 17} {
		machine := &Resource{Units: 1, Preempt: rule}
		g := newRig(t, machine)
		g.use(1, machine, 0)
		g.sleep(1, 10)
		g.use(2, machine, 0)

		g.Clock.Advance(4)
		check(t, "the urgent outcome", g.use(3, machine, 1), SeizeGranted)
		check(t, "the end of evicted work", g.nextWaking(), never)

		g.Clock.Advance(7)
		g.Vacate(g.task(3))
		g.wantReady(used) // the evicted task is ahead of its equal
		check(t, "the end of the work", g.nextWaking(), end)
		check(t, "the number pre-empted", machine.Preempted, 1)
	}
}

func TestTheLowestAndLatestHolderIsEvicted(t *testing.T) {
	pool := &Resource{Units: 3, Preempt: ResumeWork}
	g := newRig(t, pool)
	for i, priority := range []float64{1, 1, 2} {
		g.Seize(g.task(i+1), usedWarily, pool, 1, priority, never)
		g.sleep(i+1, 10)
	}
	for i, victim := range []int{2, 1} {
		check(t, "the outcome", g.SeizeByForce(g.task(4+i), used, pool, 1, 2), true)
		g.sleep(4+i, 10)
		g.wantReady(preempted, victim)
	}
	check(t, "the outcome among equals", g.SeizeByForce(g.task(6), used, pool, 1, 2), false)
	check(t, "the queue, which those that gave up do not join", pool.Queue.Waiting, 0)
}

func TestNobodyIsEvictedUnlessThatMakesEnoughRoom(t *testing.T) {
	pool := &Resource{Units: 2, Preempt: ResumeWork}
	g := newRig(t, pool)
	for i, priority := range []float64{0, 5} {
		g.use(i+1, pool, priority)
		g.sleep(i+1, 10)
	}
	check(t, "the outcome", g.Seize(g.task(3), used, pool, 2, 3, never), SeizeQueued)
	check(t, "the number pre-empted", pool.Preempted, 0)
}

func TestWorkThatEndsNowIsNotEvicted(t *testing.T) {
	machine := &Resource{Units: 1, Preempt: RestartWork}
	g := newRig(t, machine)
	g.use(1, machine, 0)
	g.sleep(1, 4)
	g.Clock.Advance(4)
	check(t, "the outcome", g.use(2, machine, 1), SeizeQueued)

	g.task(1).Wake()
	g.Vacate(g.task(1))
	g.wantReady(used, 2)
	check(t, "the number pre-empted", machine.Preempted, 0)
}

func TestAHolderIsOnlyEvictedOnceItsRoutineHasEnded(t *testing.T) {
	machine := &Resource{Units: 1, Preempt: ResumeWork}
	g := newRig(t, machine)
	g.use(1, machine, 0)
	check(t, "the outcome", g.use(2, machine, 1), SeizeQueued)
	g.sleep(1, 4)
	g.wantReady(used, 2)
}

func TestABreakdownStopsWorkOnlyIfThatIsTheRule(t *testing.T) {
	for rule, end := range map[EvictionRule]float64{FinishWork: 10, ResumeWork: 12, RestartWork: 15} {
		machine := &Resource{Units: 1, Assigned: true, WhenReduced: rule}
		g := newRig(t, machine)
		g.use(1, machine, 0)
		g.sleep(1, 10)
		g.Clock.Advance(3)
		g.SetCapacity(machine, 0, 0)
		g.Clock.Advance(5)
		g.SetCapacity(machine, 1, 0)
		check(t, "the end of the work", g.nextWaking(), end)
	}
}

func TestAnInterruptTellsTheTimeLeft(t *testing.T) {
	g := newRig(t)
	g.sleep(1, 10)
	g.Clock.Advance(3)
	g.Interrupt(g.task(1))
	g.wantReady(interrupted, 1)
	check(t, "the time left", g.task(1).Span, 7)
	check(t, "the end of the sleep", g.nextWaking(), never)
}
