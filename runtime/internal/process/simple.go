package process

import "github.com/desgen/desgen/runtime/internal/fault"

// A simple resource has a fixed capacity, and is only ever asked for one unit,
// first come first served, by processes that wait for nothing else meanwhile.
// It needs no record of who holds it.

type simpleRequest struct {
	next  Resumption
	since float64
}

// TakeUnit reports whether a unit was free. If not, the process queues for one.
func (r *Resource) TakeUnit(now float64, next Resumption, at fault.Place) bool {
	if r.Busy < r.Capacity {
		r.BusyLevel.Hold(now, r.Busy)
		r.Busy++
		r.Wait.Record(0)
		return true
	}
	if r.Capacity == 0 {
		r.failNeverFits(1, at)
	}
	r.QueueLevel.Hold(now, r.Waiting)
	r.Waiting++
	r.line.Append(simpleRequest{next, now})
	return false
}

// GiveUnit releases a unit, to the first in the queue if there is one.
func (r *Resource) GiveUnit(now float64, ready *ReadyLine) {
	r.BusyLevel.Hold(now, r.Busy)
	if r.Waiting == 0 {
		r.Busy--
		return
	}
	r.QueueLevel.Hold(now, r.Waiting)
	r.Waiting--
	first := r.line.Pop()
	r.Wait.Record(now - first.since)
	ready.Append(first.next)
}

// CountQueued adds each process in the queue to the count of the step that it waits to take.
func (r *Resource) CountQueued(counts []int64) {
	for i := range r.line.Len() {
		counts[r.line.At(i).next.Kind()]++
	}
}
