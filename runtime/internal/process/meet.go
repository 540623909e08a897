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

	groups map[groupKey]kernel.SlotID
}

type groupKey struct {
	key  uint64
	side int
}

// groupRecord is those who wait with one key on one side, or with no place, a whole group.
type groupRecord struct {
	members kernel.Chain
	place   *Rendezvous
	key     groupKey
}

// Reset empties the rendezvous.
func (r *Rendezvous) Reset() {
	if clear(r.groups); r.groups == nil {
		r.groups = map[groupKey]kernel.SlotID{}
	}
	r.Waiting = 0
}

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

func (w *Scheduler) newGroup(place *Rendezvous, key groupKey) kernel.SlotID {
	group := w.groups.Take()
	*w.groups.At(group) = groupRecord{place: place, key: key}
	return group
}

// Meet brings a task to a rendezvous. It reports whether the task has made a
// group whole and is to run its together block, after which it calls Dismiss.
func (w *Scheduler) Meet(task kernel.SlotID, site SiteID, r *Rendezvous, side int, key uint64, timeout float64) bool {
	own := groupKey{key, side}
	if r.groups[own] == 0 {
		r.groups[own] = w.newGroup(r, own)
	}
	group := r.groups[own]
	t := w.suspend(task, site, taskMeeting, timeout)
	t.seat = w.addWaiter(&w.groups.At(group).members, task, group, site)
	r.addWaiting(w.Clock.Now, 1)
	for side := range r.Sides {
		if other := r.groups[groupKey{key, side}]; other == 0 || w.groups.At(other).members.Len() < r.Size {
			return false
		}
	}
	party := w.formParty(r, key)
	if !w.Sites[site].HasTogether {
		w.dismissGroup(party, 0)
		return false
	}
	t.state = taskRunning
	w.pushNest(t, nestedParty, party)
	return true
}

// formParty moves a whole group out of the rendezvous, in the order they came.
func (w *Scheduler) formParty(r *Rendezvous, key uint64) kernel.SlotID {
	party := w.newGroup(nil, groupKey{})
	members := &w.groups.At(party).members
	for side := range r.Sides {
		group := w.groups.At(r.groups[groupKey{key, side}])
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
			t := w.tasks.At(record.task)
			record.group, t.state, t.notice = party, taskHeld, 0
			if r.Wait.Record(w.Clock.Now - t.span); r.WaitShapes != nil {
				r.WaitShapes.Add(w.Clock.Now-t.span, 1)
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
	if r := group.place; r != nil {
		r.addWaiting(w.Clock.Now, -1)
		r.Timeouts += kernel.BoolInt(timedOut)
		if group.members.Len() == 0 {
			delete(r.groups, group.key)
			w.groups.Free(slot)
		}
	}
}

func (w *Scheduler) leaveGroup(waiter kernel.SlotID, timedOut bool) {
	w.detach(waiter, timedOut)
	w.waiters.Free(waiter)
}

// Dismiss lets a group go on when its together block has ended.
func (w *Scheduler) Dismiss(task kernel.SlotID) { w.dismissGroup(w.popNest(w.tasks.At(task)).link, 0) }

// dismissGroup makes all of a group ready, but for one that has given up.
func (w *Scheduler) dismissGroup(party, except kernel.SlotID) {
	for members := &w.groups.At(party).members; members.First != 0; {
		member := *w.waiters.At(members.First)
		w.leaveGroup(members.First, false)
		if member.task != except {
			w.tasks.At(member.task).site = member.site
			w.makeReady(member.task, exitNext)
		}
	}
	w.groups.Free(party)
}
