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

// Seize asks for units of a resource.
func (w *Scheduler) Seize(task kernel.SlotID, site SiteID, r *Resource, amount int64, priority, timeout float64) SeizeOutcome {
	if r.Waiting == 0 && amount > 0 && amount <= r.Capacity-r.Busy && timeout >= 0 {
		w.grant(r, w.claims.New(claimRecord{amount: amount, priority: priority, resource: r.id, task: task, site: site}), 0)
		return SeizeGranted
	}
	return w.SeizeAny(task, site, []*Resource{r}, amount, priority, timeout)
}

// SeizeAny asks for units of whichever resource has them first, preferring the earlier.
func (w *Scheduler) SeizeAny(task kernel.SlotID, site SiteID, choices []*Resource, amount int64, priority, timeout float64) SeizeOutcome {
	w.checkRequest(choices, amount, timeout, w.Sites[site].At)
	request := claimRecord{amount: amount, priority: priority, task: task, site: site}
	w.places = w.places[:0]
	for _, r := range choices {
		ahead := w.placeFor(r, priority)
		if ahead == 0 && amount <= r.Capacity-r.Busy {
			return w.grantNow(r, request)
		}
		w.places = append(w.places, ahead)
	}
	var promised *Resource
	for i, r := range choices {
		if w.places[i] == 0 && promised == nil {
			switch w.makeRoom(r, &request) {
			case roomNow:
				return w.grantNow(r, request)
			case roomSoon:
				promised = r
			}
		}
	}
	var first kernel.SlotID
	for i, r := range slices.Backward(choices) {
		if r.canEverFit(amount) && (r.Waiting < r.QueueLimit || r == promised) && !slices.Contains(choices[:i], r) {
			request.resource, request.other = r.id, first
			first = w.claims.New(request)
			w.enqueue(r, first, w.places[i])
		}
	}
	if first == 0 {
		return w.refuse(choices, site)
	}
	w.suspend(task, site, taskQueued, timeout).seat = first
	return SeizeQueued
}

func (w *Scheduler) checkRequest(choices []*Resource, amount int64, timeout float64, at fault.Place) {
	kernel.AtLeast(amount, 1, "amount", at)
	kernel.AsDuration(timeout, at)
	fits := false
	for _, r := range kernel.NotEmpty(choices, "any_of", at) {
		fits = SomeResource(r, at).canEverFit(amount) || fits
	}
	if !fits {
		choices[0].failNeverFits(amount, at)
	}
}

func (w *Scheduler) refuse(choices []*Resource, site SiteID) SeizeOutcome {
	for _, r := range choices {
		r.Refused++
	}
	if !w.Sites[site].HasOnFull {
		fault.Fail(w.Sites[site].At, "the queue of "+choices[0].Name+" is full, and this request has no on_full block")
	}
	return SeizeRefused
}

func (w *Scheduler) grantNow(r *Resource, request claimRecord) SeizeOutcome {
	request.resource = r.id
	w.grant(r, w.claims.New(request), 0)
	w.serveAll()
	return SeizeGranted
}

// grant gives a request its units for the first time.
func (w *Scheduler) grant(r *Resource, claim kernel.SlotID, waited float64) {
	c := w.claims.At(claim)
	t := w.tasks.At(c.task)
	c.other, t.holds = t.holds, claim
	if w.Sites[c.site].OnPreempt != 0 {
		w.pushNest(t, nestedGuard, claim)
	}
	w.hold(r, claim)
	r.recordWait(waited)
}

// Granted is the resource that a task was granted last.
func (w *Scheduler) Granted(task kernel.SlotID) *Resource {
	return w.resources[w.claims.At(w.tasks.At(task).holds).resource]
}

// hold makes a claim's units busy. Holders stand in the order in which they would be evicted.
func (w *Scheduler) hold(r *Resource, claim kernel.SlotID) {
	c := w.claims.At(claim)
	next := r.holders.First
	if w.ranksHolders(r) {
		next = w.ranking.Insert(&r.holders, claim, c.priority, w.ranking.Ahead(&r.holders, c.priority))
	}
	w.claims.Insert(&r.holders, claim, next)
	c.state = claimHeld
	r.addBusy(w.Clock.Now, c.amount)
}

func (w *Scheduler) ranksHolders(r *Resource) bool {
	return w.Ranked && r.Preempt|r.WhenReduced != FinishWork
}

// letGo takes a claim away from its resource, whether it holds units or waits to have them again.
func (w *Scheduler) letGo(claim kernel.SlotID) {
	c := w.claims.At(claim)
	r := w.resources[c.resource]
	switch c.state {
	case claimHeld:
		if w.ranksHolders(r) {
			w.ranking.Remove(&r.holders, claim)
		}
		w.claims.Remove(&r.holders, claim)
		r.addBusy(w.Clock.Now, -c.amount)
	case claimEvicted:
		w.dequeue(r, claim)
		w.unpause(c.task)
	}
	c.state = claimSpent
	w.serveLater(r)
}

// dropClaim ends the claim that a link in a task's holds leads to.
func (w *Scheduler) dropClaim(link *kernel.SlotID) {
	claim := *link
	w.letGo(claim)
	*link = w.claims.At(claim).other
	w.claims.Free(claim)
}

// Vacate ends a task's innermost use.
func (w *Scheduler) Vacate(task kernel.SlotID) {
	t := w.tasks.At(task)
	link := &t.holds
	for !w.Sites[w.claims.At(*link).site].IsUse {
		link = &w.claims.At(*link).other
	}
	if w.Sites[w.claims.At(*link).site].OnPreempt != 0 {
		w.popNest(t)
	}
	w.dropClaim(link)
	w.serveAll()
}

// ReleaseAll gives back all that a task holds of a resource.
func (w *Scheduler) ReleaseAll(task kernel.SlotID, r *Resource, at fault.Place) {
	if w.giveBack(task, r, NoLimit) == 0 {
		fault.Fail(at, "the process does not hold "+r.Name+", so it cannot release it")
	}
}

// Release gives back some of what a task holds of a resource.
func (w *Scheduler) Release(task kernel.SlotID, r *Resource, amount int64, at fault.Place) {
	if given := w.giveBack(task, r, kernel.AtLeast(amount, 1, "amount", at)); given < amount {
		fault.Fail(at, "the process holds "+fault.IntText(given)+" of "+r.Name+", so it cannot release "+fault.IntText(amount))
	}
}

// giveBack releases up to an amount, the latest granted first. A branch that
// holds none may release what its process held before it split.
func (w *Scheduler) giveBack(task kernel.SlotID, r *Resource, amount int64) (given int64) {
	for ; task != 0 && given == 0; task = w.tasks.At(task).parent {
		for link := &w.tasks.At(task).holds; *link != 0 && given < amount; {
			c := w.claims.At(*link)
			switch part := min(c.amount, amount-given); {
			case c.resource != r.id || c.state != claimHeld:
			case part < c.amount:
				given, c.amount = given+part, c.amount-part
				r.addBusy(w.Clock.Now, -part)
				w.serveLater(r)
			case w.Sites[c.site].IsUse:
				given += part
				w.letGo(*link)
			default:
				given += part
				w.dropClaim(link)
				continue
			}
			link = &c.other
		}
	}
	w.serveAll()
	return given
}
