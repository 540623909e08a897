package reference

import (
	"slices"

	"github.com/desgen/desgen/ir"
)

type room uint8

const (
	noRoom room = iota
	roomSoon
	roomNow
)

// makeRoom evicts holders for a request, if that is enough and none of them must first end a routine or its work.
func (w *world) makeRoom(request *claim) room {
	r := request.resource
	victims := func() []*claim {
		return slices.DeleteFunc(slices.Clone(r.holders), func(c *claim) bool {
			return r.Preempt == ir.Finish || c.priority >= request.priority || slices.Contains(c.task.parts(), request.task)
		})
	}
	short, mustWait := request.amount-(r.capacity-r.busy()), w.workEndsNow(r)
	for _, c := range victims() {
		if short > 0 {
			short, mustWait = short-c.amount, mustWait || c.isInRoutine()
		}
	}
	switch {
	case short > 0:
		return noRoom
	case mustWait:
		w.contest(r)
		return roomSoon
	}
	for !r.fits(request.amount) {
		w.evict(victims()[0], r.Preempt)
	}
	return roomNow
}

func (c *claim) isInRoutine() bool {
	return slices.ContainsFunc(c.task.parts(), func(t *task) bool { return t.state == running })
}

func (w *world) workEndsNow(r *resource) bool {
	return slices.ContainsFunc(r.holders, func(c *claim) bool {
		return slices.ContainsFunc(c.task.parts(), func(t *task) bool { return t.state == sleeping && !t.isEvicted() && t.alarm.time <= w.now })
	})
}

func (w *world) setCapacity(at ir.Node, r *resource, capacity int64) {
	if r.Durations != nil || capacity < 0 {
		fail(at, "the capacity cannot be set to that")
	}
	r.capacity = capacity
	w.shed(r)
	w.serveAll()
}

// shed evicts holders until a resource is within its capacity, if that is its rule.
func (w *world) shed(r *resource) {
	for mustWait := w.workEndsNow(r); r.WhenReduced != ir.Finish && r.busy() > r.capacity; {
		if mustWait || r.holders[0].isInRoutine() {
			w.contest(r)
			break
		}
		w.evict(r.holders[0], r.WhenReduced)
	}
	w.serveLater(r)
}

// contest has a resource looked at again after the routine.
func (w *world) contest(r *resource) {
	if !slices.Contains(w.contested, r) {
		w.contested = append(w.contested, r)
	}
}

func (w *world) retryEvictions() {
	contested := w.contested
	w.contested = nil
	for _, r := range contested {
		w.shed(r)
	}
	w.serveAll()
}

func (w *world) evict(c *claim, rule ir.Eviction) {
	r := c.resource
	w.count(r.measure("preempted"), 1)
	if c.request.OnPreempt != nil {
		w.giveUp(c)
		return
	}
	for _, t := range c.task.parts() {
		if t.state == sleeping && !t.isEvicted() {
			t.left = t.alarm.time - w.now
			w.silence(t)
		}
		if t.state == sleeping && rule == ir.Restart {
			t.left = t.length
		}
	}
	remove(&r.holders, c)
	higher, _ := r.ahead(c.priority)
	c.state = evicted
	r.enqueue(c, higher)
	w.serveLater(r)
}

// restore gives a claim a new state. If it was evicted, those who stood still for it alone go on.
func (w *world) restore(c *claim, state claimState) {
	wasEvicted := c.state == evicted
	c.state = state
	if wasEvicted {
		w.thaw(c.task)
	}
}

func (w *world) thaw(t *task) {
	switch {
	case t.isEvicted():
	case t.state == sleeping:
		w.planWaking(t, t.left)
	case t.state == stalled:
		w.makeReady(t, t.exit)
	}
	for _, branch := range t.branches {
		w.thaw(branch)
	}
}

// giveUp takes a task out of a use, and out of all that it had begun inside it.
func (w *world) giveUp(lost *claim) {
	t := lost.task
	if unseen := t.grantedAndIdle; unseen != nil && unseen != lost {
		w.drop(unseen)
	}
	w.cutShort(t, preempted)
	t.lost, t.grantedAndIdle = lost, nil
	if slices.ContainsFunc(t.undo, func(u *undoing) bool { return u.use == lost }) {
		w.unwind(t, lost)
	}
	for _, c := range slices.Backward(slices.Clone(t.holds[slices.Index(t.holds, lost):])) {
		if c.request.IsUse {
			w.drop(c)
		}
	}
}

// unwind ends a task's branches, and undoes what it is inside of as far as a use, or all if that is nil.
func (w *world) unwind(t *task, use *claim) {
	for _, branch := range slices.Backward(t.branches) {
		w.cutShort(branch, preempted)
		remove(&w.ready, branch)
		branch.state = ended
		w.unwind(branch, nil)
		for _, c := range slices.Backward(slices.Clone(branch.holds)) {
			w.drop(c)
		}
	}
	for t.branches = nil; len(t.undo) > 0; {
		innermost := t.undo[len(t.undo)-1]
		t.undo = t.undo[:len(t.undo)-1]
		innermost.run()
		if use != nil && innermost.use == use {
			return
		}
	}
}
