package process

import (
	"slices"

	"github.com/desgen/desgen/runtime/internal/fault"
	"github.com/desgen/desgen/runtime/internal/kernel"
)

// SeizeOutcome is what became of a request at once.
type SeizeOutcome uint8

// The outcomes of a request.
const (
	SeizeGranted SeizeOutcome = iota
	SeizeQueued
	SeizeRefused
)

// requestOption is where a request would stand in the queue of one of its choices.
type requestOption struct {
	equals              int
	isFirst, isRepeated bool
}

// Seize asks for units of a resource that is Recorded.
func (w *Scheduler) Seize(t *Task, step kernel.EventKind, r *Resource, amount int64, priority, timeout float64) SeizeOutcome {
	if r.Queue.Waiting == 0 && amount > 0 && r.Fits(amount) && timeout >= 0 {
		w.grant(w.newClaim(t, step, r, amount, priority), 0)
		return SeizeGranted
	}
	return w.SeizeAny(t, step, []*Resource{r}, amount, priority, timeout)
}

// SeizeByForce is for a request that does not fit, and may evict. It reports whether that was granted. If not, the caller queues it.
func (w *Scheduler) SeizeByForce(t *Task, step kernel.EventKind, r *Resource, amount int64, priority float64) bool {
	if _, isFirst := r.placeFor(priority); !isFirst || w.makeRoom(r, t, amount, priority) != roomNow {
		return false
	}
	w.grant(w.newClaim(t, step, r, amount, priority), 0)
	w.serveAll()
	return true
}

// SeizeAny asks for units of whichever resource has them first, preferring the earlier.
func (w *Scheduler) SeizeAny(t *Task, step kernel.EventKind, choices []*Resource, amount int64, priority, timeout float64) SeizeOutcome {
	checkRequest(choices, amount, timeout, w.Kinds[step].At)
	w.options = w.options[:0]
	w.requests++
	for _, r := range choices {
		equals, isFirst := r.placeFor(priority)
		if isFirst && r.Fits(amount) {
			w.grant(w.newClaim(t, step, r, amount, priority), 0)
			return SeizeGranted
		}
		w.options = append(w.options, requestOption{equals, isFirst, r.lastRequest == w.requests})
		r.lastRequest = w.requests
	}
	var promised *Resource
	for i, r := range choices {
		if r.Preempt == FinishWork || !w.options[i].isFirst || promised != nil {
			continue
		}
		switch w.makeRoom(r, t, amount, priority) {
		case roomNow:
			w.grant(w.newClaim(t, step, r, amount, priority), 0)
			w.serveAll()
			return SeizeGranted
		case roomSoon:
			promised = r
		}
	}
	held := t.claims
	for i, r := range slices.Backward(choices) {
		if r.canEverFit(amount) && (r.Queue.Waiting < r.QueueLimit || r == promised) && !w.options[i].isRepeated {
			r.enqueue(w.Clock.Now, w.newClaim(t, step, r, amount, priority), w.options[i].equals)
		}
	}
	if t.claims == held {
		return w.refuse(choices, step)
	}
	t.Queued(step, w.Clock.Now)
	w.SetTimeout(t, timeout)
	return SeizeQueued
}

func checkRequest(choices []*Resource, amount int64, timeout float64, at fault.Place) {
	kernel.AtLeast(amount, 1, "amount", at)
	kernel.AsDuration(timeout, at)
	fits := false
	for _, r := range kernel.NotEmpty(choices, "any_of", at) {
		fits = SomeResource(r, at).canEverFit(amount) || fits
	}
	if !fits {
		choices[0].FailNeverFits(amount, at)
	}
}

func (w *Scheduler) refuse(choices []*Resource, step kernel.EventKind) SeizeOutcome {
	for _, r := range choices {
		r.Queue.Refused++
	}
	if !w.Kinds[step].HasOnFull {
		fault.Fail(w.Kinds[step].At, "the queue of "+choices[0].Name+" is full, and this request has no on_full block")
	}
	return SeizeRefused
}

func (w *Scheduler) newClaim(t *Task, step kernel.EventKind, r *Resource, amount int64, priority float64) *Claim {
	if w.Claims.Full() {
		w.Claims.Grow()
	}
	return w.Claims.New(t, r, amount, priority, step, w.Kinds[step].IsUse)
}

// grant gives a task's latest claim its units for the first time.
func (w *Scheduler) grant(c *Claim, waited float64) {
	if w.Kinds[c.step].OnPreempt != 0 {
		w.pushNest(c.Task, nestRecord{kind: nestedGuard, guarded: c})
	}
	w.hold(c)
	c.Resource.recordWait(waited)
	if !c.Resource.Recorded {
		w.Claims.Forget(c.Task)
	}
}

// hold makes a claim's units busy.
func (w *Scheduler) hold(c *Claim) {
	r := c.Resource
	if r.canEvict() {
		r.Holders.Insert(c)
	}
	c.Granted()
	r.addBusy(w.Clock.Now, c.Amount)
}
