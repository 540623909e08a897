// Package process keeps track of processes that wait: for time, conditions,
// resources or one another. The steps that they take are generated routines.
//
// Generated code has its own methods for the usual work on each resource, and calls the
// Scheduler for the rest. Both keep the same records, so they can take turns on one resource.
package process

import (
	"iter"

	"github.com/desgen/desgen/runtime/internal/fault"
	"github.com/desgen/desgen/runtime/internal/kernel"
)

// Scheduler runs the tasks of one simulator. Fill in the exported fields that the
// model needs, add the resources, and call Reset before each replication.
type Scheduler struct {
	Ready  ReadyLine
	Claims ClaimStore

	Kinds    []KindInfo
	Clock    *kernel.Clock
	Calendar *kernel.Calendar
	Timeouts *kernel.Timeouts

	// Describe names the process that a step belongs to, such as customer#3.
	Describe func(Resumption) string
	// Unlink takes the entity of a sleeping process out of its list.
	Unlink func(step kernel.EventKind, seat kernel.SlotID, timedOut bool)
	// Discard ends a called process whose caller has given up.
	Discard func(Resumption)
	// Restored runs when an evicted task that waits for a condition may go on again.
	Restored func()

	// Most tasks are part of a frame. Those of branches and of processes that can be called are loose.
	framed []iter.Seq[*Task]
	loose  kernel.Slab[Task]
	spare  []*Task
	nests  kernel.Slab[nestRecord]

	resources           []*Resource
	unserved, contested []*Resource
	options             []requestOption
	requests            uint64

	waiters  kernel.Links[waiterRecord]
	sleepers kernel.Slab[*Task]
	groups   kernel.Slab[groupRecord]
	byKey    kernel.Lookup[groupKey]
	turn     uint64
}

// Reset forgets every task, and empties the resources.
func (w *Scheduler) Reset() {
	w.Ready.reset()
	w.Claims.reset()
	w.loose.Reset("processes", fault.Nowhere)
	w.nests.Reset("calls and branches of processes", fault.Nowhere)
	w.waiters.Reset("processes waiting", fault.Nowhere)
	w.sleepers.Reset("processes waiting", fault.Nowhere)
	w.groups.Reset("groups gathering", fault.Nowhere)
	w.byKey.Reset(groupKey.hash)
	w.spare, w.unserved, w.contested = w.spare[:0], w.unserved[:0], w.contested[:0]
	for _, r := range w.resources {
		r.reset()
	}
}

// FollowTasks tells a scheduler where to find the tasks that are part of a process's frames.
//
//go:noinline
func FollowTasks[Frame any](w *Scheduler, frames *kernel.Slab[Frame], taskOf func(*Frame) *Task) {
	w.framed = append(w.framed, func(yield func(*Task) bool) {
		for slot := kernel.SlotID(1); slot <= frames.Highest(); slot++ {
			if !yield(taskOf(frames.At(slot))) {
				return
			}
		}
	})
}

// eachTask visits the tasks that have not ended.
func (w *Scheduler) eachTask(visit func(*Task)) {
	unlessEnded := func(t *Task) bool {
		if t.state > taskKilled {
			visit(t)
		}
		return true
	}
	for _, tasks := range w.framed {
		tasks(unlessEnded)
	}
	for slot := kernel.SlotID(1); slot <= w.loose.Highest(); slot++ {
		unlessEnded(w.loose.At(slot))
	}
}

// Next takes the first task that can go on, or returns nil. A model without
// eviction need only look in Ready.
func (w *Scheduler) Next() *Task {
	if w.Ready.first == nil && len(w.contested) == 0 {
		return nil
	}
	return w.next()
}

func (w *Scheduler) next() *Task {
	if len(w.contested) > 0 {
		w.retryEvictions()
	}
	for w.Ready.Any() {
		switch t := w.Ready.Pop(); {
		case t.state == taskKilled:
			w.End(t)
		case t.stopped > 0:
			t.state = taskStalled
		default:
			t.state = taskRunning
			return t
		}
	}
	return nil
}

// makeReady ends a task's wait. It takes a step in its turn.
func (w *Scheduler) makeReady(t *Task, step kernel.EventKind) {
	t.Step, t.Notice = step, 0
	if t.state != taskReady {
		w.Ready.Append(t)
	}
}
