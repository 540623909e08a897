package process

import (
	"github.com/desgen/desgen/runtime/internal/fault"
	"github.com/desgen/desgen/runtime/internal/kernel"
)

// withdrawRequests takes all of a task's requests out of their queues, but for one that may be nil.
func (w *Scheduler) withdrawRequests(t *Task, keep *Claim, timedOut bool) {
	for link := &t.claims; *link != nil && (*link).state == claimWaiting; {
		c := *link
		if c == keep {
			link = &c.other
			continue
		}
		c.Resource.Queue.Timeouts += kernel.BoolInt(timedOut)
		c.Resource.dequeue(w.Clock.Now, c)
		w.serveLater(c.Resource)
		w.Claims.drop(link)
	}
}

// serveLater notes that a queue may move. Serving waits until the change that
// moved it is whole, since a grant can evict, and an eviction can release.
func (w *Scheduler) serveLater(r *Resource) {
	if r.Queue.Waiting > 0 && !r.isUnserved {
		r.isUnserved = true
		w.unserved = append(w.unserved, r)
	}
}

// Serve lets a queue move as far as it can.
func (w *Scheduler) Serve(r *Resource) {
	w.serveLater(r)
	w.serveAll()
}

func (w *Scheduler) serveAll() {
	for i := 0; i < len(w.unserved); i++ {
		r := w.unserved[i]
		for moved := true; moved && r.Queue.Waiting > 0; {
			moved = w.serveHead(r)
		}
		r.isUnserved = false
	}
	w.unserved = w.unserved[:0]
}

// serveHead grants the first request in a queue, if it can.
func (w *Scheduler) serveHead(r *Resource) bool {
	c := r.Queue.Line.First()
	t := c.Task
	switch {
	case !r.Fits(c.Amount):
		return r.Preempt != FinishWork && r.Yields(c.Priority) && w.makeRoom(r, t, c.Amount, c.Priority) == roomNow
	case c.state == claimEvicted:
		r.dequeue(w.Clock.Now, c)
		w.hold(c)
		w.unpause(t)
		return true
	case r.sharesQueue():
		c.Resource = r.family.roomyFrom(0)
	case t.claims != c:
		c = t.preferred()
	}
	c.Resource.dequeue(w.Clock.Now, c)
	w.withdrawRequests(t, c, false)
	w.grant(c, w.Clock.Now-t.Span)
	w.makeReady(t, t.Step)
	return true
}

// preferred is the first of a task's choices that can be granted now. Several
// can come free together, as when their shifts begin. One must have.
func (t *Task) preferred() *Claim {
	c := t.claims
	for c.Resource.Queue.Line.First() != c || !c.Resource.Fits(c.Amount) {
		c = c.other
	}
	return c
}

// Reprioritize changes the priority of what a task, or each of its branches, is waiting for.
// A request then stands as if it had just been made, but its wait and its timeout run on.
func (w *Scheduler) Reprioritize(t *Task, priority float64) {
	for branch := range w.branches(t) {
		w.Reprioritize(branch, priority)
	}
	for c := t.claims; c != nil; c = c.other {
		if r := c.Resource; c.Priority != priority && c.state != claimHeld {
			r.dequeue(w.Clock.Now, c)
			c.Priority = priority
			equals, _ := r.placeFor(priority)
			r.enqueue(w.Clock.Now, c, equals)
			w.serveLater(r)
		}
	}
	w.serveAll()
}

// Jockey moves the last request in one queue to another. Its wait and its timeout run on.
func (w *Scheduler) Jockey(from, to *Resource, at fault.Place) {
	c := from.Queue.Line.Last()
	switch {
	case from.Queue.Waiting == 0:
		fault.Fail(at, "the queue of "+from.Name+" is empty, so nobody can jockey from it")
	case !to.canEverFit(c.Amount):
		to.FailNeverFits(c.Amount, at)
	}
	from.dequeue(w.Clock.Now, c)
	equals, isFirst := to.placeFor(c.Priority)
	if to.Queue.Waiting >= to.QueueLimit && (!isFirst || !to.Fits(c.Amount)) {
		fault.Fail(at, "the queue of "+to.Name+" is at its limit, so nobody can jockey to it")
	}
	c.Resource = to
	to.enqueue(w.Clock.Now, c, equals)
	w.serveLater(to)
	w.serveLater(from)
	w.serveAll()
}
