package process

import (
	"github.com/desgen/desgen/runtime/internal/fault"
	"github.com/desgen/desgen/runtime/internal/kernel"
)

// An eviction waits, within its instant, for work that ends at that instant and
// for a victim that is in the middle of a routine. The resource is contested
// meanwhile, and is looked at again after each routine.

type roomOutcome uint8

const (
	roomNever roomOutcome = iota
	roomSoon
	roomNow
)

// makeRoom evicts holders of lower priority for a request, if that is enough.
func (w *Scheduler) makeRoom(r *Resource, request *claimRecord) roomOutcome {
	if r.Preempt == FinishWork {
		return roomNever
	}
	task, amount, priority := request.task, request.amount, request.priority
	short, running := amount-(r.Capacity-r.Busy), false
	for claim := w.victimFrom(r.holders.First, task, priority); short > 0; claim = w.victimFrom(w.claims.Next(claim), task, priority) {
		if claim == 0 {
			return roomNever
		}
		short -= w.claims.At(claim).amount
		running = running || w.anyPart(w.claims.At(claim).task, isRunningTask)
	}
	if running || w.workEndsNow(r) {
		w.contest(r)
		return roomSoon
	}
	for amount > r.Capacity-r.Busy {
		w.evict(r, w.victimFrom(r.holders.First, task, priority), r.Preempt)
	}
	return roomNow
}

// victimFrom is the first holder from here on that a request may evict, or 0. No process evicts itself.
func (w *Scheduler) victimFrom(claim, task kernel.SlotID, priority float64) kernel.SlotID {
	for ; claim != 0 && w.claims.At(claim).priority < priority; claim = w.claims.Next(claim) {
		if !w.isWithin(task, w.claims.At(claim).task) {
			return claim
		}
	}
	return 0
}

// SetCapacity changes the capacity of a resource.
func (w *Scheduler) SetCapacity(r *Resource, capacity int64, at fault.Place) {
	if r.rota != nil {
		fault.Fail(at, r.Name+" works in shifts, so its capacity cannot be set")
	}
	r.setCapacity(w.Clock.Now, kernel.AtLeast(capacity, 0, "capacity", at))
	w.shed(r)
	w.serveAll()
}

// shed evicts holders until a resource is within its capacity, if that is its rule.
func (w *Scheduler) shed(r *Resource) {
	if r.Busy > r.Capacity && r.WhenReduced != FinishWork {
		wait := w.workEndsNow(r)
		for r.Busy > r.Capacity {
			if wait || w.anyPart(w.claims.At(r.holders.First).task, isRunningTask) {
				w.contest(r)
				break
			}
			w.evict(r, r.holders.First, r.WhenReduced)
		}
	}
	w.serveLater(r)
}

func (w *Scheduler) contest(r *Resource) {
	if !r.isContested {
		r.isContested = true
		w.contested = append(w.contested, r)
	}
}

func (w *Scheduler) retryEvictions() {
	old := len(w.contested)
	for _, r := range w.contested {
		r.isContested = false
		w.shed(r)
	}
	w.contested = append(w.contested[:0], w.contested[old:]...)
	w.serveAll()
}

func (w *Scheduler) workEndsNow(r *Resource) bool {
	if w.Calendar.First().Key > w.Clock.Due {
		return false
	}
	for claim := r.holders.First; claim != 0; claim = w.claims.Next(claim) {
		if w.anyPart(w.claims.At(claim).task, isEndingTask) {
			return true
		}
	}
	return false
}

func isRunningTask(t *taskRecord, _ *kernel.Clock) bool { return t.state == taskRunning }

func isEndingTask(t *taskRecord, c *kernel.Clock) bool {
	return t.state == taskSleeping && t.stopped == 0 && kernel.TimeKey(t.due) <= c.Due
}

// anyPart reports whether a task or any of its branches passes a test.
func (w *Scheduler) anyPart(task kernel.SlotID, test func(*taskRecord, *kernel.Clock) bool) bool {
	for branch := range w.branches(task) {
		if w.anyPart(branch, test) {
			return true
		}
	}
	return test(w.tasks.At(task), w.Clock)
}

func (w *Scheduler) evict(r *Resource, claim kernel.SlotID, rule EvictionRule) {
	c := w.claims.At(claim)
	r.Preempted++
	if w.Sites[c.site].OnPreempt != 0 {
		w.giveUp(c.task, claim)
		return
	}
	w.letGo(claim)
	c.state = claimEvicted
	ahead := 0
	if w.isRanked(r) {
		ahead = w.ranking.Ahead(&r.queue, -c.priority)
	}
	w.enqueue(r, claim, ahead)
	w.serveLater(r)
	w.pause(c.task, rule)
}

// giveUp takes a task out of a use, and out of all that it had begun inside it.
func (w *Scheduler) giveUp(task, claim kernel.SlotID) {
	t := w.tasks.At(task)
	// A seize that was granted but has not gone on could not know to release.
	if (t.state == taskReady || t.state == taskStalled) && t.exit == exitNext && t.holds != claim && w.claims.At(t.holds).site == t.site {
		w.dropClaim(&t.holds)
	}
	w.cutShort(task, exitPreempt)
	t.site = w.claims.At(claim).site
	w.unwind(task, claim)
	link := &t.holds
	for *link != claim {
		if c := w.claims.At(*link); w.Sites[c.site].IsUse {
			w.dropClaim(link)
		} else {
			link = &c.other
		}
	}
	w.dropClaim(link)
}

// pause makes a task and its branches stand still.
func (w *Scheduler) pause(task kernel.SlotID, rule EvictionRule) {
	t := w.tasks.At(task)
	if t.stopped++; t.state == taskSleeping {
		if t.stopped == 1 {
			t.due, t.notice = t.due-w.Clock.Now, 0
		}
		if rule == RestartWork {
			t.due = t.span
		}
	}
	for branch := range w.branches(task) {
		w.pause(branch, rule)
	}
}

// unpause undoes one pause.
func (w *Scheduler) unpause(task kernel.SlotID) {
	t := w.tasks.At(task)
	if t.stopped--; t.stopped == 0 {
		switch t.state {
		case taskSleeping:
			t.due += w.Clock.Now
			w.plan(task, t, w.Calendar, TaskKind)
		case taskStalled:
			w.makeReady(task, t.exit)
		case taskWatching:
			w.Restored()
		}
	}
	for branch := range w.branches(task) {
		w.unpause(branch)
	}
}
