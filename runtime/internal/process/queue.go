package process

import (
	"github.com/desgen/desgen/runtime/internal/fault"
	"github.com/desgen/desgen/runtime/internal/kernel"
)

type claimState uint8

const (
	claimWaiting claimState = iota
	claimHeld
	claimEvicted
	claimSpent // of a use whose units a release has given back already
)

// claimRecord is a request for units of a resource, and then the holding of them.
type claimRecord struct {
	amount   int64
	priority float64
	resource uint32
	task     kernel.SlotID
	// other is the task's previous claim, or while this one waits, its next choice.
	other kernel.SlotID
	site  SiteID
	state claimState
}

// Add makes a resource known to the scheduler.
func (w *Scheduler) Add(r *Resource) {
	r.id = uint32(len(w.resources))
	w.resources = append(w.resources, r)
}

func (w *Scheduler) isRanked(r *Resource) bool { return w.Ranked || r.Shuffle != nil }

// placeFor is how many would be ahead of a new request.
func (w *Scheduler) placeFor(r *Resource, priority float64) int {
	first, last := 0, int(r.Waiting)
	if w.Ranked && last > 0 {
		first, last = w.ranking.Ahead(&r.queue, -priority), w.ranking.AheadOrLevel(&r.queue, -priority)
	}
	switch {
	case r.LastFirst:
		return first
	case r.Shuffle != nil && last > first:
		return first + r.Shuffle.Below(last-first+1)
	}
	return last
}

// enqueue puts a claim in its resource's queue with so many ahead of it.
func (w *Scheduler) enqueue(r *Resource, claim kernel.SlotID, ahead int) {
	var next kernel.SlotID
	if w.isRanked(r) {
		next = w.ranking.Insert(&r.queue, claim, -w.claims.At(claim).priority, ahead)
	} else if ahead == 0 {
		next = r.queue.First
	}
	w.claims.Insert(&r.queue, claim, next)
	r.addWaiting(w.Clock.Now, 1)
}

func (w *Scheduler) dequeue(r *Resource, claim kernel.SlotID) {
	if w.isRanked(r) {
		w.ranking.Remove(&r.queue, claim)
	}
	w.claims.Remove(&r.queue, claim)
	r.addWaiting(w.Clock.Now, -1)
}

// withdrawRequests takes all of a task's requests but one out of their queues.
func (w *Scheduler) withdrawRequests(t *taskRecord, keep kernel.SlotID, timedOut bool) {
	for claim := t.seat; claim != 0; claim = w.claims.At(claim).other {
		if claim != keep {
			r := w.resources[w.claims.At(claim).resource]
			r.Timeouts += kernel.BoolInt(timedOut)
			w.dequeue(r, claim)
			w.claims.Free(claim)
			w.serveLater(r)
		}
	}
}

// serveLater notes that a queue may move. Serving waits until the change that
// moved it is whole, since a grant can evict, and an eviction can release.
func (w *Scheduler) serveLater(r *Resource) {
	if r.Waiting > 0 && !r.isUnserved {
		r.isUnserved = true
		w.unserved = append(w.unserved, r)
	}
}

func (w *Scheduler) serveAll() {
	for i := 0; i < len(w.unserved); i++ {
		r := w.unserved[i]
		for moved := true; moved && r.Waiting > 0; {
			moved = w.serveHead(r)
		}
		r.isUnserved = false
	}
	w.unserved = w.unserved[:0]
}

// serveHead grants the first request in a queue, if it can.
func (w *Scheduler) serveHead(r *Resource) bool {
	claim := r.queue.First
	c := w.claims.At(claim)
	if c.amount > r.Capacity-r.Busy {
		return w.makeRoom(r, c) == roomNow
	}
	if c.state == claimEvicted {
		w.dequeue(r, claim)
		w.hold(r, claim)
		w.unpause(c.task)
		return true
	}
	t := w.tasks.At(c.task)
	if t.seat != claim {
		r, claim = w.preferred(t)
	}
	w.dequeue(r, claim)
	w.withdrawRequests(t, claim, false)
	w.grant(r, claim, w.Clock.Now-t.span)
	w.makeReady(c.task, exitNext)
	return true
}

// preferred is the first of a task's choices that can be granted now. Several
// can come free together, as when their shifts begin. One must have.
func (w *Scheduler) preferred(t *taskRecord) (*Resource, kernel.SlotID) {
	for claim := t.seat; ; claim = w.claims.At(claim).other {
		c := w.claims.At(claim)
		if r := w.resources[c.resource]; r.queue.First == claim && c.amount <= r.Capacity-r.Busy {
			return r, claim
		}
	}
}

// Reprioritize changes the priority of what a task, or each of its branches, is waiting for.
// A request then stands as if it had just been made, but its wait and its timeout run on.
func (w *Scheduler) Reprioritize(task kernel.SlotID, priority float64) {
	for branch := range w.branches(task) {
		w.Reprioritize(branch, priority)
	}
	t := w.tasks.At(task)
	if t.state == taskQueued {
		w.requeue(t.seat, priority)
	}
	w.requeue(t.holds, priority)
	w.serveAll()
}

func (w *Scheduler) requeue(claim kernel.SlotID, priority float64) {
	for ; claim != 0; claim = w.claims.At(claim).other {
		if c := w.claims.At(claim); c.priority != priority && (c.state == claimWaiting || c.state == claimEvicted) {
			r := w.resources[c.resource]
			w.dequeue(r, claim)
			c.priority = priority
			w.enqueue(r, claim, w.placeFor(r, priority))
			w.serveLater(r)
		}
	}
}

// Jockey moves the last request in one queue to another. Its wait and its timeout run on.
func (w *Scheduler) Jockey(from, to *Resource, at fault.Place) {
	claim := from.queue.Last
	c := w.claims.At(claim)
	switch {
	case claim == 0:
		fault.Fail(at, "the queue of "+from.Name+" is empty, so nobody can jockey from it")
	case !to.canEverFit(c.amount):
		to.failNeverFits(c.amount, at)
	}
	w.dequeue(from, claim)
	ahead := w.placeFor(to, c.priority)
	if to.Waiting >= to.QueueLimit && (ahead > 0 || c.amount > to.FreeUnits()) {
		fault.Fail(at, "the queue of "+to.Name+" is at its limit, so nobody can jockey to it")
	}
	c.resource = to.id
	w.enqueue(to, claim, ahead)
	w.serveLater(to)
	w.serveLater(from)
	w.serveAll()
}
