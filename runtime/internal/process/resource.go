package process

import (
	"math"

	"github.com/desgen/desgen/runtime/internal/fault"
	"github.com/desgen/desgen/runtime/internal/kernel"
	"github.com/desgen/desgen/runtime/internal/random"
	"github.com/desgen/desgen/runtime/internal/stats"
)

// NoLimit is the capacity or queue limit of a resource that has none.
const NoLimit = math.MaxInt64

// EvictionRule says what happens to work that must give up its units.
type EvictionRule uint8

// The rules of eviction.
const (
	FinishWork EvictionRule = iota
	ResumeWork
	RestartWork
)

// Resource is servers with their queue. Fill in its settings, and add it to a Scheduler.
type Resource struct {
	Capacity, Busy int64
	Queue          *RequestQueue // its own, or that of its whole family
	BusyLevel      stats.IntLevel
	Wait           stats.Tally
	own            RequestQueue
	Preempted      int64
	// Holders are only kept if they can be evicted, which begins at the back.
	Holders ClaimLine

	// Settings.
	Name                 string
	Index                int64
	Units, QueueLimit    int64
	Recorded             bool           // its holders keep their claims
	Assigned             bool           // a statement may set its capacity
	LastFirst            bool           // its order is lifo
	Shuffle              *random.Stream // if its order is random
	Preempt, WhenReduced EvictionRule
	// Each of these may be nil.
	BusyShapes, QueueShapes, WaitShapes *stats.Shapes
	Changed                             func(index int64)

	// offered is the level of the larger of capacity and busy.
	offered stats.Level

	id                      int
	family                  *ResourceFamily // if any_of names it
	rota                    *shiftRota
	lastRequest             uint64
	isUnserved, isContested bool
}

// RequestQueue is those who wait for a resource.
type RequestQueue struct {
	Waiting int64
	// They are in Line, or in Tasks if they need no claims.
	Tasks             kernel.Ring[*Task]
	Line              ClaimLine
	Level             stats.IntLevel
	Timeouts, Refused int64
}

// Add makes a resource known to the scheduler.
//
//go:noinline
func (w *Scheduler) Add(r *Resource) {
	r.id, r.Queue = len(w.resources), &r.own
	w.resources = append(w.resources, r)
}

func (r *Resource) reset() {
	r.Capacity, r.Busy, r.own.Waiting = r.Units, 0, 0
	r.isUnserved, r.isContested = false, false
	r.own.Tasks.Reset()
	r.own.Line.reset()
	r.Holders.reset()
	if r.rota != nil {
		r.rota.turn, r.Capacity = 0, r.rota.capacities[0]
	}
	r.noteRoom()
}

// ResetStatistics starts them afresh.
//
//go:noinline
func (r *Resource) ResetStatistics(now float64) {
	r.BusyLevel.Reset(now)
	r.own.Level.Reset(now)
	r.offered.Reset(now)
	r.Wait.Reset()
	r.own.Timeouts, r.own.Refused, r.Preempted = 0, 0, 0
	if r.family != nil {
		r.family.summaryOf.isKnown = false
	}
}

// FreeUnits is how many units could be granted now.
func (r *Resource) FreeUnits() int64 { return max(0, r.Capacity-r.Busy) }

// Fits reports whether so many units are free.
func (r *Resource) Fits(amount int64) bool { return amount <= r.Capacity-r.Busy }

// Utilization is the share of the units on offer that were busy. It is NaN without a limit.
//
//go:noinline
func (r *Resource) Utilization(now float64) float64 {
	if r.Capacity == NoLimit {
		return math.NaN()
	}
	return min(1, r.BusyLevel.Summary(now, r.Busy).Area/r.offered.Summary(now, float64(max(r.Capacity, r.Busy))).Area)
}

// HoldOvertime goes just before units are released, if the capacity can have fallen below those that are busy.
func (r *Resource) HoldOvertime(now float64) {
	if r.Busy > r.Capacity {
		r.holdOffered(now)
	}
}

//go:noinline
func (r *Resource) holdOffered(now float64) { r.offered.Hold(now, float64(max(r.Capacity, r.Busy))) }

// Yields reports whether a holder has a lower priority than a request, and so may have to make room.
func (r *Resource) Yields(priority float64) bool { return r.Holders.Last().Priority < priority }

// SomeResource checks that a resource is not null.
func SomeResource(r *Resource, at fault.Place) *Resource {
	if r == nil {
		panic(nullResource(at))
	}
	return r
}

type nullResource fault.Place

func (f nullResource) Where() fault.Place { return fault.Place(f) }
func (f nullResource) Error() string {
	return "the resource is null; a seize that was refused or timed out has none"
}

// ResourceWord numbers a resource, or null, for a hash.
func ResourceWord(r *Resource) uint64 {
	if r == nil {
		return 0
	}
	return uint64(r.id) + 1
}

// ResourceText spells a resource.
func ResourceText(r *Resource) string {
	if r == nil {
		return "null"
	}
	return r.Name
}

func (r *Resource) addBusy(now float64, units int64) {
	if r.BusyShapes != nil {
		r.BusyShapes.Add(float64(r.Busy), r.BusyLevel.Elapsed(now))
	}
	r.BusyLevel.Hold(now, r.Busy)
	if units < 0 {
		r.HoldOvertime(now)
		r.noteRoom()
	}
	r.Busy += units
	r.noteChange()
}

func (r *Resource) addWaiting(now float64, requests int64) {
	q := r.Queue
	if r.QueueShapes != nil {
		r.QueueShapes.Add(float64(q.Waiting), q.Level.Elapsed(now))
	}
	q.Level.Hold(now, q.Waiting)
	q.Waiting += requests
	if r.Changed != nil {
		for _, sharer := range r.sharers() {
			sharer.noteChange()
		}
	}
}

func (r *Resource) setCapacity(now float64, capacity int64) {
	r.holdOffered(now)
	r.Capacity = capacity
	r.noteRoom()
	r.noteChange()
}

func (r *Resource) noteChange() {
	if r.Changed != nil {
		r.Changed(r.Index)
	}
}

func (r *Resource) recordWait(wait float64) {
	r.Wait.Record(wait)
	if r.WaitShapes != nil {
		r.WaitShapes.Add(wait, 1)
	}
}

func (r *Resource) canEvict() bool { return r.Preempt|r.WhenReduced != FinishWork }

func (r *Resource) canEverFit(amount int64) bool { return r.Assigned || amount <= r.Units }

// FailNeverFits reports a request for more than a resource ever has.
func (r *Resource) FailNeverFits(amount int64, at fault.Place) {
	fault.Fail(at, "a request for "+fault.IntText(amount)+" can never fit: the capacity of "+r.Name+
		" is at most "+fault.IntText(r.Units))
}

// placeFor is how many of its own priority would be ahead of a new request in a random
// order, and whether it would be the first of all.
func (r *Resource) placeFor(priority float64) (equals int, isFirst bool) {
	if r.Queue.Waiting == 0 {
		return 0, true
	}
	line := &r.Queue.Line
	if r.Shuffle != nil {
		if count := line.countEquals(priority); count > 0 {
			equals = r.Shuffle.Below(count + 1)
		}
	}
	best := line.First().Priority
	return equals, priority > best || priority == best && (r.LastFirst || r.Shuffle != nil && equals == 0)
}

// enqueue puts a claim in the queue, at a place that placeFor has given.
func (r *Resource) enqueue(now float64, c *Claim, equals int) {
	switch line := &r.Queue.Line; {
	case r.Shuffle != nil:
		line.insertAmong(c, equals)
	case r.LastFirst:
		line.InsertAhead(c)
	default:
		line.Insert(c)
	}
	r.addWaiting(now, 1)
}

// enqueueAhead puts a claim ahead of its equals, whatever the order.
func (r *Resource) enqueueAhead(now float64, c *Claim) {
	if r.Shuffle != nil {
		r.Queue.Line.insertAmong(c, 0)
	} else {
		r.Queue.Line.InsertAhead(c)
	}
	r.addWaiting(now, 1)
}

func (r *Resource) dequeue(now float64, c *Claim) {
	r.Queue.Line.Remove(c)
	r.addWaiting(now, -1)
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
