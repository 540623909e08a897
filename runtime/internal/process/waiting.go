package process

import (
	"cmp"
	"strings"
)

// CountWaiting sets the count of each step to that of the tasks that wait to take it.
// One that was evicted counts at the request whose units it needs again.
func (w *Scheduler) CountWaiting(counts []int64) {
	for kind := range w.Kinds {
		if w.Kinds[kind].Process != "" {
			counts[kind] = 0
		}
	}
	w.eachTask(func(t *Task) {
		if t.state > taskReady && t.stopped == 0 {
			counts[t.Step]++
		}
		if c := t.latestClaim(claimEvicted); c != nil {
			counts[c.step]++
		}
	})
}

// EachWaiting gives a trace the tasks that wait, with the resource that each queues for and the last that it has a record of.
func (w *Scheduler) EachWaiting(note func(next Resumption, queue, held string)) {
	w.eachTask(func(t *Task) {
		switch {
		case t.state == taskQueued:
			note(t.Awaited(), cmp.Or(w.Kinds[t.Step].Queue, w.lastClaimed(t, claimWaiting)), w.lastClaimed(t, claimHeld))
		case t.state >= taskStalled:
			note(t.Awaited(), w.lastClaimed(t, claimEvicted), w.lastClaimed(t, claimHeld))
		}
	})
}

// lastClaimed names the resource of the latest claim in a state, of a task or those that it is a branch of.
func (w *Scheduler) lastClaimed(t *Task, state claimState) string {
	for ; t != nil; t = w.parentOf(t) {
		if c := t.latestClaim(state); c != nil {
			return c.Resource.familyName()
		}
	}
	return ""
}

func (t *Task) latestClaim(state claimState) *Claim {
	c := t.claims
	for c != nil && (c.state != state || c.Amount == 0) {
		c = c.other
	}
	return c
}

func (r *Resource) familyName() string {
	name, _, _ := strings.Cut(r.Name, "[")
	return name
}
