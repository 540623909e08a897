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

// Resource is servers with their queue. Fill in its settings, and call Reset before each replication.
type Resource struct {
	Capacity, Busy, Waiting      int64
	BusyLevel, QueueLevel        stats.IntLevel
	Wait                         stats.Tally
	Timeouts, Refused, Preempted int64

	// Settings.
	Name                 string
	Index                int64
	Units, QueueLimit    int64
	Assigned             bool           // a statement may set its capacity
	LastFirst            bool           // its order is lifo
	Shuffle              *random.Stream // if its order is random
	Preempt, WhenReduced EvictionRule
	// Each of these may be nil.
	BusyShapes, QueueShapes, WaitShapes *stats.Shapes
	Changed                             func(index int64)

	// offered is the level of the larger of capacity and busy.
	offered stats.Level
	line    kernel.Ring[simpleRequest]

	id                      uint32
	queue, holders          kernel.Chain
	rota                    *shiftRota
	isUnserved, isContested bool
}

// Reset empties the resource.
func (r *Resource) Reset() {
	r.Capacity, r.Busy, r.Waiting = r.Units, 0, 0
	r.queue, r.holders, r.isUnserved, r.isContested = kernel.Chain{}, kernel.Chain{}, false, false
	r.line.Reset()
	if r.rota != nil {
		r.rota.turn, r.Capacity = 0, r.rota.capacities[0]
	}
}

// ResetStatistics starts them afresh.
func (r *Resource) ResetStatistics(now float64) {
	r.BusyLevel.Reset(now)
	r.QueueLevel.Reset(now)
	r.offered.Reset(now)
	r.Wait.Reset()
	r.Timeouts, r.Refused, r.Preempted = 0, 0, 0
}

// FreeUnits is how many units could be granted now.
func (r *Resource) FreeUnits() int64 { return max(0, r.Capacity-r.Busy) }

// Utilization is the share of the units on offer that were busy. It is NaN without a limit.
func (r *Resource) Utilization(now float64) float64 {
	if r.Capacity == NoLimit {
		return math.NaN()
	}
	return min(1, r.BusyLevel.Summary(now, r.Busy).Area/r.offered.Summary(now, float64(max(r.Capacity, r.Busy))).Area)
}

// SomeResource checks that a resource is not null.
func SomeResource(r *Resource, at fault.Place) *Resource {
	if r == nil {
		fault.Fail(at, "the resource is null; a seize that was refused or timed out has none")
	}
	return r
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
	if r.Busy > r.Capacity {
		r.offered.Hold(now, float64(r.Busy))
	}
	if r.Busy += units; r.Changed != nil {
		r.Changed(r.Index)
	}
}

func (r *Resource) addWaiting(now float64, requests int64) {
	if r.QueueShapes != nil {
		r.QueueShapes.Add(float64(r.Waiting), r.QueueLevel.Elapsed(now))
	}
	r.QueueLevel.Hold(now, r.Waiting)
	if r.Waiting += requests; r.Changed != nil {
		r.Changed(r.Index)
	}
}

func (r *Resource) setCapacity(now float64, capacity int64) {
	r.offered.Hold(now, float64(max(r.Capacity, r.Busy)))
	if r.Capacity = capacity; r.Changed != nil {
		r.Changed(r.Index)
	}
}

func (r *Resource) recordWait(wait float64) {
	if r.Wait.Record(wait); r.WaitShapes != nil {
		r.WaitShapes.Add(wait, 1)
	}
}

func (r *Resource) canEverFit(amount int64) bool { return r.Assigned || amount <= r.Units }

func (r *Resource) failNeverFits(amount int64, at fault.Place) {
	fault.Fail(at, "a request for "+fault.IntText(amount)+" can never fit: the capacity of "+r.Name+
		" is at most "+fault.IntText(r.Units))
}
