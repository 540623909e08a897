package process

import "github.com/desgen/desgen/runtime/internal/kernel"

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
func (w *Scheduler) makeRoom(r *Resource, t *Task, amount int64, priority float64) roomOutcome {
	running := false
	for short, from := amount-(r.Capacity-r.Busy), r.Holders.Last(); short > 0; {
		victim := w.victimFrom(from, t, priority)
		if victim == nil {
			return roomNever
		}
		short, from = short-victim.Amount, victim.previous
		running = running || w.isInRoutine(victim.Task)
	}
	if running || w.workEndsNow(r) {
		w.contest(r)
		return roomSoon
	}
	for !r.Fits(amount) {
		w.evict(w.victimFrom(r.Holders.Last(), t, priority), r.Preempt)
	}
	return roomNow
}

// victimFrom is the first holder from here on that a request may evict, or nil. No process evicts itself.
func (w *Scheduler) victimFrom(c *Claim, t *Task, priority float64) *Claim {
	for ; c.Priority < priority; c = c.previous {
		if !w.isWithin(t, c.Task) {
			return c
		}
	}
	return nil
}

// shed evicts holders until a resource is within its capacity, if that is its rule.
func (w *Scheduler) shed(r *Resource) {
	if r.Busy > r.Capacity && r.WhenReduced != FinishWork {
		wait := w.workEndsNow(r)
		for r.Busy > r.Capacity {
			if wait || w.isInRoutine(r.Holders.Last().Task) {
				w.contest(r)
				break
			}
			w.evict(r.Holders.Last(), r.WhenReduced)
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
	for c := r.Holders.Last(); c.Task != nil; c = c.previous {
		if w.anyPart(c.Task, isEndingTask) {
			return true
		}
	}
	return false
}

func (w *Scheduler) isInRoutine(t *Task) bool { return w.anyPart(t, isRunningTask) }

func isRunningTask(t *Task, _ *kernel.Clock) bool { return t.state == taskRunning }

func isEndingTask(t *Task, c *kernel.Clock) bool {
	return t.state == taskSleeping && t.stopped == 0 && kernel.TimeKey(t.due) <= c.Due
}

// anyPart reports whether a task or any of its branches passes a test.
func (w *Scheduler) anyPart(t *Task, test func(*Task, *kernel.Clock) bool) bool {
	for branch := range w.branches(t) {
		if w.anyPart(branch, test) {
			return true
		}
	}
	return test(t, w.Clock)
}

func (w *Scheduler) evict(c *Claim, rule EvictionRule) {
	r := c.Resource
	r.Preempted++
	if w.Kinds[c.step].OnPreempt != 0 {
		w.giveUp(c)
		return
	}
	w.letGo(c)
	c.state = claimEvicted
	r.enqueueAhead(w.Clock.Now, c)
	w.serveLater(r)
	w.pause(c.Task, rule)
}

// giveUp takes a task out of a use, and out of all that it had begun inside it.
func (w *Scheduler) giveUp(lost *Claim) {
	t := lost.Task
	// A seize that was granted but has not gone on could not know to release.
	if (t.state == taskReady || t.state == taskStalled) && t.claims != lost && t.claims.step == t.Step {
		w.dropClaim(&t.claims)
	}
	w.cutShort(t, w.Kinds[lost.step].OnPreempt, false)
	w.unwind(t, lost)
	link := &t.claims
	for *link != lost {
		if (*link).isUse {
			w.dropClaim(link)
		} else {
			link = &(*link).other
		}
	}
	w.dropClaim(link)
}

// pause makes a task and its branches stand still.
func (w *Scheduler) pause(t *Task, rule EvictionRule) {
	t.stopped++
	if t.state == taskSleeping {
		if t.stopped == 1 {
			t.due, t.Notice = t.due-w.Clock.Now, 0
			w.Calendar.Tidy()
		}
		if rule == RestartWork {
			t.due = t.Span
		}
	}
	for branch := range w.branches(t) {
		w.pause(branch, rule)
	}
}

// Restore lets a task go on whose evicted claim has its units again.
func (w *Scheduler) Restore(c *Claim) {
	c.Granted()
	w.unpause(c.Task)
}

// unpause undoes one pause.
func (w *Scheduler) unpause(t *Task) {
	t.stopped--
	switch {
	case t.stopped > 0:
	case t.state == taskSleeping:
		w.Calendar.Add(t.SleepLightly(w.Calendar, t.Step, t.due+w.Clock.Now, t.Span))
	case t.state == taskStalled:
		w.makeReady(t, t.Step)
	case t.state == taskWatching:
		w.Restored()
	}
	for branch := range w.branches(t) {
		w.unpause(branch)
	}
}
