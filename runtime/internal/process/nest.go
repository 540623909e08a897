package process

import (
	"iter"

	"github.com/desgen/desgen/runtime/internal/kernel"
)

type nestKind uint8

const (
	nestedCall   nestKind = iota // link is the caller's frame
	nestedBranch                 // branch is nil once that has ended
	nestedGuard                  // guarded is the claim of a use with an on_preempt
	nestedParty                  // link is the group that waits for together to end
)

// nestRecord is something that a task is inside of, and must undo if it gives up.
type nestRecord struct {
	owner, branch *Task
	guarded       *Claim
	outer, link   kernel.SlotID
	callee        kernel.EventKind
	kind          nestKind
}

func (w *Scheduler) pushNest(t *Task, nest nestRecord) {
	nest.owner, nest.outer = t, t.nest
	t.nest = w.nests.Take()
	*w.nests.At(t.nest) = nest
}

func (w *Scheduler) popNest(t *Task) nestRecord {
	nest := *w.nests.At(t.nest)
	w.nests.Free(t.nest)
	t.nest = nest.outer
	return nest
}

// Call notes that a task which may give up is about to enter the frame of a process with this first step.
func (w *Scheduler) Call(t *Task, callee kernel.EventKind) {
	w.pushNest(t, nestRecord{kind: nestedCall, link: t.Frame, callee: callee})
}

// Return undoes Call.
func (w *Scheduler) Return(t *Task) { t.Frame = w.popNest(t).link }

// Branch makes a task for one branch of a parallel.
func (w *Scheduler) Branch(t *Task) *Task {
	branch := w.Start()
	w.pushNest(t, nestRecord{kind: nestedBranch, branch: branch})
	branch.Frame, branch.fork = t.Frame, t.nest
	return branch
}

// parentOf is the task that a branch has split from, and nil for any other.
func (w *Scheduler) parentOf(t *Task) *Task {
	if t.fork == 0 {
		return nil
	}
	return w.nests.At(t.fork).owner
}

// branches yields the branches of a task that have not ended, first to last.
func (w *Scheduler) branches(t *Task) iter.Seq[*Task] {
	return func(yield func(*Task) bool) {
		if t.nest != 0 {
			w.yieldBranches(t.nest, yield)
		}
	}
}

func (w *Scheduler) yieldBranches(slot kernel.SlotID, yield func(*Task) bool) bool {
	nest := w.nests.At(slot)
	if slot == 0 || nest.kind != nestedBranch {
		return true
	}
	return w.yieldBranches(nest.outer, yield) && (nest.branch == nil || yield(nest.branch))
}

// Await follows the start of the last branch. It reports whether all have ended already.
func (w *Scheduler) Await(t *Task) bool {
	t.state = taskSplit
	for range w.branches(t) {
		return false
	}
	for t.nest != 0 && w.nests.At(t.nest).kind == nestedBranch {
		w.popNest(t)
	}
	t.state = taskRunning
	return true
}

// Join ends a branch, and reports whether the task that split now goes on.
func (w *Scheduler) Join(branch *Task) bool {
	w.CheckReleased(branch)
	w.End(branch)
	fork := w.nests.At(branch.fork)
	fork.branch = nil
	return fork.owner.state == taskSplit && w.Await(fork.owner)
}

// isWithin reports whether a task is another, or one of its branches at any depth.
func (w *Scheduler) isWithin(t, other *Task) bool {
	for t != nil && t != other {
		t = w.parentOf(t)
	}
	return t != nil
}

// unwind undoes all that a task is inside of, as far as the guard of a claim, or all if that is nil.
func (w *Scheduler) unwind(t *Task, guarded *Claim) {
	for t.nest != 0 {
		switch nest := w.popNest(t); {
		case nest.kind == nestedCall:
			w.Discard(ResumeAt(nest.callee, t.Frame))
			t.Frame = nest.link
		case nest.kind == nestedBranch && nest.branch != nil:
			w.kill(nest.branch)
		case nest.kind == nestedParty:
			w.dismissGroup(nest.link, t)
		case nest.kind == nestedGuard && nest.guarded == guarded:
			return
		}
	}
}

// kill ends a branch whose process has given up. All that it holds is released.
func (w *Scheduler) kill(branch *Task) {
	was := branch.state
	branch.state, branch.Notice = taskKilled, 0
	w.withdraw(branch, was, branch.Step, false)
	w.unwind(branch, nil)
	for branch.claims != nil {
		w.dropClaim(&branch.claims)
	}
	if was != taskReady {
		w.End(branch)
	}
}
