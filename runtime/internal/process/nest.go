package process

import (
	"iter"

	"github.com/desgen/desgen/runtime/internal/kernel"
)

type nestKind uint8

const (
	nestedCall   nestKind = iota // link is the caller's frame
	nestedBranch                 // link is the branch's task, or 0 once that has ended
	nestedGuard                  // link is the claim of a use with an on_preempt
	nestedParty                  // link is the group that waits for together to end
)

// nestRecord is something that a task is inside of, and must undo if it gives up.
type nestRecord struct {
	outer, link kernel.SlotID
	callee      kernel.EventKind
	kind        nestKind
}

func (w *Scheduler) pushNest(t *taskRecord, kind nestKind, link kernel.SlotID) *nestRecord {
	slot := w.nests.Take()
	nest := w.nests.At(slot)
	*nest = nestRecord{outer: t.nest, link: link, kind: kind}
	t.nest = slot
	return nest
}

func (w *Scheduler) popNest(t *taskRecord) nestRecord {
	nest := *w.nests.At(t.nest)
	w.nests.Free(t.nest)
	t.nest = nest.outer
	return nest
}

// Call notes that a task runs another process, whose first step is given.
func (w *Scheduler) Call(task kernel.SlotID, callee Resumption) {
	t := w.tasks.At(task)
	w.pushNest(t, nestedCall, t.frame).callee = callee.Kind()
	t.frame = callee.Frame()
}

// Return undoes Call.
func (w *Scheduler) Return(task kernel.SlotID) {
	t := w.tasks.At(task)
	t.frame = w.popNest(t).link
}

// Branch makes a task for one branch of a parallel.
func (w *Scheduler) Branch(task kernel.SlotID) kernel.SlotID {
	t := w.tasks.At(task)
	branch := w.Start(t.frame)
	w.tasks.At(branch).parent = task
	w.pushNest(t, nestedBranch, branch)
	return branch
}

// branches yields the branches of a task that have not ended, first to last.
func (w *Scheduler) branches(task kernel.SlotID) iter.Seq[kernel.SlotID] {
	return func(yield func(kernel.SlotID) bool) { w.yieldBranches(w.tasks.At(task).nest, yield) }
}

func (w *Scheduler) yieldBranches(slot kernel.SlotID, yield func(kernel.SlotID) bool) bool {
	nest := w.nests.At(slot)
	if slot == 0 || nest.kind != nestedBranch {
		return true
	}
	return w.yieldBranches(nest.outer, yield) && (nest.link == 0 || yield(nest.link))
}

// Await follows the start of the last branch. It reports whether all have ended already.
func (w *Scheduler) Await(task kernel.SlotID) bool {
	t := w.tasks.At(task)
	t.state = taskSplit
	for range w.branches(task) {
		return false
	}
	for t.nest != 0 && w.nests.At(t.nest).kind == nestedBranch {
		w.popNest(t)
	}
	t.state = taskRunning
	return true
}

// Join ends a branch, and reports whether the task that split now goes on.
func (w *Scheduler) Join(branch kernel.SlotID) bool {
	parent := w.tasks.At(branch).parent
	w.End(branch)
	nest := w.nests.At(w.tasks.At(parent).nest)
	for nest.link != branch {
		nest = w.nests.At(nest.outer)
	}
	nest.link = 0
	return w.tasks.At(parent).state == taskSplit && w.Await(parent)
}

// isWithin reports whether a task is another, or one of its branches at any depth.
func (w *Scheduler) isWithin(task, other kernel.SlotID) bool {
	for task != 0 && task != other {
		task = w.tasks.At(task).parent
	}
	return task != 0
}

// unwind undoes all that a task is inside of, as far as the guard of a claim, or all if that is 0.
func (w *Scheduler) unwind(task, claim kernel.SlotID) {
	for t := w.tasks.At(task); t.nest != 0; {
		switch nest := w.popNest(t); {
		case nest.kind == nestedCall:
			w.Discard(ResumeAt(nest.callee, t.frame))
			t.frame = nest.link
		case nest.kind == nestedBranch && nest.link != 0:
			w.kill(nest.link)
		case nest.kind == nestedParty:
			w.dismissGroup(nest.link, task)
		case nest.kind == nestedGuard && nest.link == claim:
			return
		}
	}
}

// kill ends a branch whose process has given up. All that it holds is released.
func (w *Scheduler) kill(branch kernel.SlotID) {
	t := w.tasks.At(branch)
	was := t.state
	t.state, t.notice = taskKilled, 0
	w.withdraw(t, was, false)
	w.unwind(branch, 0)
	for t.holds != 0 {
		w.dropClaim(&t.holds)
	}
	if was != taskReady {
		w.freeTask(branch)
	}
}
