package process

import (
	"strings"

	"github.com/desgen/desgen/runtime/internal/kernel"
)

// EachQueued gives a trace the processes in the queue of a simple resource.
func (r *Resource) EachQueued(note func(next Resumption, queue, held string)) {
	for i := range r.line.Len() {
		note(r.line.At(i).next, r.familyName(), "")
	}
}

// EachWaiting gives a trace the tasks that wait, with the resource that each queues for and the last that it took.
func (w *Scheduler) EachWaiting(note func(next Resumption, queue, held string)) {
	for task := kernel.SlotID(1); task <= w.tasks.Highest(); task++ {
		t := w.tasks.At(task)
		if t.state < taskStalled {
			continue
		}
		queue := w.lastClaimed(task, claimEvicted)
		if t.state == taskQueued && t.seat != 0 {
			queue = w.resources[w.claims.At(t.seat).resource].familyName()
		}
		note(w.Awaited(task), queue, w.lastClaimed(task, claimHeld))
	}
}

// lastClaimed names the resource of the latest claim in a state, of a task or those that it is a branch of.
func (w *Scheduler) lastClaimed(task kernel.SlotID, state claimState) string {
	for ; task != 0; task = w.tasks.At(task).parent {
		for claim := w.tasks.At(task).holds; claim != 0; claim = w.claims.At(claim).other {
			if c := w.claims.At(claim); c.state == state {
				return w.resources[c.resource].familyName()
			}
		}
	}
	return ""
}

func (r *Resource) familyName() string {
	name, _, _ := strings.Cut(r.Name, "[")
	return name
}
