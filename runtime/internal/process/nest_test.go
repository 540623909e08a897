package process

import "testing"

func TestATaskGoesOnWithItsLastBranch(t *testing.T) {
	g := newRig(t)
	first, second := g.Branch(g.task(1)), g.Branch(g.task(1))
	check(t, "whether it goes on at once", g.Await(g.task(1)), false)
	check(t, "whether it goes on after one", g.Join(second), false)
	check(t, "whether it goes on after both", g.Join(first), true)
}

func TestGivingUpUndoesCallsAndBranches(t *testing.T) {
	machine, tool := &Resource{Units: 1, Preempt: ResumeWork}, &Resource{Units: 1}
	g := newRig(t, machine, tool)
	var discarded Resumption
	g.Discard = func(callee Resumption) { discarded = callee }
	victim := g.task(1)
	g.Seize(victim, usedWarily, machine, 1, 0, never)
	g.Call(victim, met)
	victim.Frame = 9
	g.tasks[9] = g.Branch(victim)
	g.use(9, tool, 0)
	g.sleep(9, 10)
	g.Await(victim)

	check(t, "the urgent outcome", g.use(2, machine, 1), SeizeGranted)
	g.wantReady(preempted, 1)
	check(t, "the process discarded", discarded, ResumeAt(met, 9))
	check(t, "the tools busy", tool.Busy, 0)
	check(t, "the end of the branch's work", g.nextWaking(), never)
}
