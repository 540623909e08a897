package process

import (
	"github.com/desgen/desgen/runtime/internal/fault"
	"github.com/desgen/desgen/runtime/internal/kernel"
)

// letGo takes a claim away from its resource, whether it holds units or waits to have them again.
func (w *Scheduler) letGo(c *Claim) {
	r := c.Resource
	switch {
	case c.state == claimEvicted:
		r.dequeue(w.Clock.Now, c)
		w.unpause(c.Task)
	case c.Amount > 0:
		if r.canEvict() {
			r.Holders.Remove(c)
		}
		r.addBusy(w.Clock.Now, -c.Amount)
	}
	w.serveLater(r)
}

// dropClaim ends the hold that a link in a task's claims leads to.
func (w *Scheduler) dropClaim(link **Claim) {
	w.letGo(*link)
	w.Claims.drop(link)
}

// Vacate ends a task's innermost use of a resource that is Recorded.
func (w *Scheduler) Vacate(t *Task) {
	link := t.innermostUse()
	if w.Kinds[(*link).step].OnPreempt != 0 {
		w.popNest(t)
	}
	w.dropClaim(link)
	w.serveAll()
}

// Release frees units that GiveBack or GiveBackAll has taken from a task.
func (w *Scheduler) Release(r *Resource, units int64) {
	r.addBusy(w.Clock.Now, -units)
	w.Serve(r)
}

// GiveBackAll takes all that a task holds of a resource off its record, and returns the units.
func (w *Scheduler) GiveBackAll(t *Task, r *Resource, at fault.Place) int64 {
	given := w.giveBack(t, r, NoLimit)
	if given == 0 {
		fault.Fail(at, "the process does not hold "+r.Name+", so it cannot release it")
	}
	return given
}

// GiveBack takes some of what a task holds of a resource off its record, and returns that amount.
func (w *Scheduler) GiveBack(t *Task, r *Resource, amount int64, at fault.Place) int64 {
	if given := w.giveBack(t, r, kernel.AtLeast(amount, 1, "amount", at)); given < amount {
		fault.Fail(at, "the process holds "+fault.IntText(given)+" of "+r.Name+", so it cannot release "+fault.IntText(amount))
	}
	return amount
}

// giveBack takes up to an amount, the latest granted first. A branch that
// holds none may release what its process held before it split.
func (w *Scheduler) giveBack(t *Task, r *Resource, amount int64) (given int64) {
	for ; t != nil && given == 0; t = w.parentOf(t) {
		for link := &t.claims; *link != nil && given < amount; {
			c := *link
			if c.Resource == r && c.state == claimHeld && c.Amount > 0 {
				part := min(c.Amount, amount-given)
				given, c.Amount = given+part, c.Amount-part
				if c.Amount == 0 && r.canEvict() {
					r.Holders.Remove(c)
				}
			}
			if c.Amount == 0 && !c.isUse {
				w.Claims.drop(link)
			} else {
				link = &c.other
			}
		}
	}
	return given
}
