package process

import (
	"slices"

	"github.com/desgen/desgen/runtime/internal/kernel"
	"github.com/desgen/desgen/runtime/internal/stats"
)

// ResourceFamily is a family that any_of names as a whole. It spares a request a look at each member.
type ResourceFamily struct {
	members []*Resource
	// roomy marks each member that has a free unit, and perhaps some that no longer do.
	roomy kernel.Marks
	// isShared is set if the members' queues would all be alike, and so are one.
	isShared bool
	// summary is that of the shared queue, as it was when last asked for.
	summary   stats.LevelSummary
	summaryOf queueMoment
}

// queueMoment tells apart the states that a queue's level goes through, between two resets.
type queueMoment struct {
	isKnown      bool
	now, elapsed float64
	waiting      int64
}

// Include fills in a family whose members a Scheduler has been given. alike says that they
// are only ever asked for one unit of whichever is free, and evict nobody.
func (f *ResourceFamily) Include(members []Resource, alike bool) {
	f.roomy.Reset(int64(len(members)))
	for i := range members {
		members[i].family = f
		f.members = append(f.members, &members[i])
	}
	f.isShared = alike && len(members) > 0 && !slices.ContainsFunc(f.members, func(r *Resource) bool {
		return !r.canEverFit(1) || r.QueueLimit != members[0].QueueLimit
	})
	if f.isShared {
		for _, r := range f.members {
			r.Queue = members[0].Queue
		}
	}
}

// noteRoom goes with each change that may free a unit.
func (r *Resource) noteRoom() {
	if r.family != nil {
		r.family.roomy.Mark(r.Index)
	}
}

func (r *Resource) sharesQueue() bool { return r.family != nil && r.family.isShared }

// queueSummary describes the queue of a resource. One that a family shares is worked out once for all.
func (r *Resource) queueSummary(now float64) stats.LevelSummary {
	f, queue := r.family, r.Queue
	if !r.sharesQueue() {
		return queue.Level.Summary(now, queue.Waiting)
	}
	if moment := (queueMoment{true, now, queue.Level.Elapsed(now), queue.Waiting}); moment != f.summaryOf {
		f.summary, f.summaryOf = queue.Level.Summary(now, queue.Waiting), moment
	}
	return f.summary
}

// sharers are the resources that have the queue of r.
func (r *Resource) sharers() []*Resource {
	if r.sharesQueue() {
		return r.family.members
	}
	return []*Resource{r}
}

// roomyFrom is the first member from an index on that has a free unit, or nil.
func (f *ResourceFamily) roomyFrom(index int64) *Resource {
	for index = f.roomy.Next(index); index >= 0; index = f.roomy.Next(index) {
		if r := f.members[index]; r.Fits(1) {
			return r
		}
		f.roomy.Unmark(index)
	}
	return nil
}

// SeizeMember is SeizeAny for the members of a family whose order is not random.
func (w *Scheduler) SeizeMember(t *Task, step kernel.EventKind, f *ResourceFamily, amount int64, priority, timeout float64) SeizeOutcome {
	if amount > 0 && timeout >= 0 {
		for r := f.roomyFrom(0); r != nil; r = f.roomyFrom(r.Index + 1) {
			if _, isFirst := r.placeFor(priority); isFirst && r.Fits(amount) {
				w.grant(w.newClaim(t, step, r, amount, priority), 0)
				return SeizeGranted
			}
		}
	}
	if f.isShared {
		return w.SeizeAny(t, step, f.members[:1], amount, priority, timeout)
	}
	return w.SeizeAny(t, step, f.members, amount, priority, timeout)
}
