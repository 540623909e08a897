package process

import (
	"github.com/desgen/desgen/runtime/internal/kernel"
	"github.com/desgen/desgen/runtime/internal/stats"
)

// Rendezvous is where processes wait for one another. Call Reset before each replication.
type Rendezvous struct {
	Waiting, Timeouts, Count int64
	LengthLevel              stats.IntLevel
	Wait                     stats.Tally

	// Settings. A group is Size processes from each of Sides.
	Size                     int64
	Sides                    int
	LengthShapes, WaitShapes *stats.Shapes // or nil

	// latest is the group that was joined last, if that is still gathering. The next to come mostly joins it too.
	latest kernel.SlotID
	id     uint64 // from its first meeting
}

type groupKey struct {
	place *Rendezvous
	key   uint64
	side  int
}

func (k groupKey) hash() uint64 { return kernel.MixWords(k.key, k.place.id<<8+uint64(k.side)) }

// groupRecord is those who wait with one key on one side, or with no place, a whole group.
type groupRecord struct {
	members kernel.Chain
	key     groupKey
}

// Reset empties the rendezvous.
func (r *Rendezvous) Reset() { r.Waiting, r.latest = 0, 0 }

// ResetStatistics starts them afresh.
func (r *Rendezvous) ResetStatistics(now float64) {
	r.LengthLevel.Reset(now)
	r.Wait.Reset()
	r.Timeouts, r.Count = 0, 0
}

func (r *Rendezvous) addWaiting(now float64, processes int64) {
	if r.LengthShapes != nil {
		r.LengthShapes.Add(float64(r.Waiting), r.LengthLevel.Elapsed(now))
	}
	r.LengthLevel.Hold(now, r.Waiting)
	r.Waiting += processes
}

func (w *Scheduler) newGroup(key groupKey) kernel.SlotID {
	group := w.groups.Take()
	*w.groups.At(group) = groupRecord{key: key}
	return group
}

// findGroup returns the group that gathers with a key, or 0.
func (w *Scheduler) findGroup(key groupKey) kernel.SlotID {
	if latest := key.place.latest; latest != 0 && w.groups.At(latest).key == key {
		return latest
	}
	return kernel.FirstOr(w.byKey.All(key), 0)
}

// Meet brings a task to a rendezvous. It reports whether the task has made a
// group whole and is to run its together block, after which it calls Dismiss.
func (w *Scheduler) Meet(t *Task, step kernel.EventKind, r *Rendezvous, side int, key uint64, timeout float64) bool {
	if r.id == 0 {
		w.turn++
		r.id = w.turn
	}
	own := groupKey{r, key, side}
	r.latest = w.findGroup(own)
	if r.latest == 0 {
		r.latest = w.newGroup(own)
		w.byKey.Add(r.latest, own)
	}
	w.suspend(t, step, taskMeeting, timeout)
	w.addWaiter(&w.groups.At(r.latest).members, t, nil, r.latest)
	r.addWaiting(w.Clock.Now, 1)
	for side := range r.Sides {
		if other := w.findGroup(groupKey{r, key, side}); other == 0 || w.groups.At(other).members.Len() < r.Size {
			return false
		}
	}
	party := w.formParty(r, key)
	if !w.Kinds[step].HasTogether {
		w.dismissGroup(party, nil)
		return false
	}
	t.state = taskRunning
	w.pushNest(t, nestRecord{kind: nestedParty, link: party})
	return true
}

// formParty moves a whole group out of the rendezvous, in the order they came.
func (w *Scheduler) formParty(r *Rendezvous, key uint64) kernel.SlotID {
	party := w.newGroup(groupKey{})
	members := &w.groups.At(party).members
	for side := range r.Sides {
		group := w.groups.At(w.findGroup(groupKey{r, key, side}))
		for range r.Size {
			waiter := group.members.First
			w.detach(waiter, false)
			record := w.waiters.At(waiter)
			var next kernel.SlotID
			if side > 0 {
				for next = members.First; next != 0 && w.waiters.At(next).turn < record.turn; {
					next = w.waiters.Next(next)
				}
			}
			w.waiters.Insert(members, waiter, next)
			t := record.task
			record.group, t.state, t.Notice = party, taskHeld, 0
			r.Wait.Record(w.Clock.Now - t.Span)
			if r.WaitShapes != nil {
				r.WaitShapes.Add(w.Clock.Now-t.Span, 1)
			}
		}
	}
	r.Count++
	return party
}

func (w *Scheduler) detach(waiter kernel.SlotID, timedOut bool) {
	slot := w.waiters.At(waiter).group
	group := w.groups.At(slot)
	w.waiters.Remove(&group.members, waiter)
	r := group.key.place
	if r == nil {
		return
	}
	r.addWaiting(w.Clock.Now, -1)
	r.Timeouts += kernel.BoolInt(timedOut)
	if group.members.Len() == 0 {
		r.latest = kernel.Pick(r.latest == slot, 0, r.latest)
		w.byKey.Remove(slot)
		w.groups.Free(slot)
	}
}

func (w *Scheduler) leaveGroup(waiter kernel.SlotID, timedOut bool) {
	w.detach(waiter, timedOut)
	w.waiters.Free(waiter)
}

// Dismiss lets a group go on when its together block has ended.
func (w *Scheduler) Dismiss(t *Task) {
	t.state = taskRunning // or after a wait in the block it might pass for being in the ready line
	w.dismissGroup(w.popNest(t).link, nil)
}

// dismissGroup makes all of a group ready, but for one that has given up.
func (w *Scheduler) dismissGroup(party kernel.SlotID, except *Task) {
	for members := &w.groups.At(party).members; members.First != 0; {
		member := *w.waiters.At(members.First)
		w.leaveGroup(members.First, false)
		if member.task != except {
			w.makeReady(member.task, member.step)
		}
	}
	w.groups.Free(party)
}
