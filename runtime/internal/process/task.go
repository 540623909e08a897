package process

import (
	"github.com/desgen/desgen/runtime/internal/fault"
	"github.com/desgen/desgen/runtime/internal/kernel"
)

type taskState uint8

const (
	taskFree   taskState = iota
	taskKilled           // it has ended, but is still in Ready
	taskRunning
	taskSplit // it waits for its branches
	taskReady
	taskStalled // it was ready, but has been evicted
	taskSleeping
	taskWatching
	taskQueued
	taskLinked
	taskMeeting
	taskHeld // its group is whole, and waits for together to end
)

// waitExit says which of a site's steps a task goes on with.
type waitExit uint8

const (
	exitNext waitExit = iota
	exitTimeout
	exitInterrupt
	exitPreempt
)

// taskRecord is a process with all that it calls, or one branch of a parallel.
type taskRecord struct {
	// due is when its wait ends by itself. While it sleeps and is stopped, it is the time left.
	due float64
	// span is the whole length of a sleep, when a request began, or what an interrupt left.
	span float64
	// notice is the serial number of its one notice that counts, or 0.
	notice uint32

	frame, parent kernel.SlotID
	holds         kernel.SlotID // its latest claim
	seat          kernel.SlotID // its first request, waiter or seat in a list, as state says
	nest          kernel.SlotID // its innermost nestRecord
	stopped       int32         // how many claims it and its parents have been evicted from
	site          SiteID
	exit          waitExit
	state         taskState
}

// Start makes the task of a process that is about to run.
func (w *Scheduler) Start(frame kernel.SlotID) kernel.SlotID {
	task := w.tasks.Take()
	*w.tasks.At(task) = taskRecord{frame: frame, state: taskRunning}
	return task
}

// End ends a task.
func (w *Scheduler) End(task kernel.SlotID) {
	if holds := w.tasks.At(task).holds; holds != 0 {
		c := w.claims.At(holds)
		fault.Fail(w.Sites[c.site].At, "the process ended while still holding "+w.resources[c.resource].Name+
			", seized here; release it on every path, or write a use block")
	}
	w.freeTask(task)
}

func (w *Scheduler) freeTask(task kernel.SlotID) {
	w.tasks.At(task).state = taskFree
	w.tasks.Free(task)
}

// Stale reports whether a notice for a task was overtaken by something else that ended or paused the wait.
func (w *Scheduler) Stale(n *kernel.Notice) bool {
	// Serial numbers come round again, so the time must agree too.
	t := w.tasks.At(kernel.SlotID(n.Word()))
	return t.notice != uint32(n.Word()>>32) || kernel.TimeKey(t.due) != n.Key
}

// plan gives a task its notice, for the time in its due.
func (w *Scheduler) plan(task kernel.SlotID, t *taskRecord, in *kernel.Calendar, kind kernel.EventKind) {
	w.serial = max(w.serial+1, 1)
	t.notice = w.serial
	in.Add(in.Notice(t.due, kind, uint64(t.notice)<<32|uint64(task)))
}

// suspend starts a wait that may time out.
func (w *Scheduler) suspend(task kernel.SlotID, site SiteID, state taskState, timeout float64) *taskRecord {
	t := w.tasks.At(task)
	t.site, t.state, t.span = site, state, w.Clock.Now
	if t.due = w.Clock.After(timeout, w.Sites[site].At); t.due < kernel.Infinity {
		w.plan(task, t, w.Timeouts, TaskTimeoutKind)
	}
	return t
}

// Sleep lets time pass for a task.
func (w *Scheduler) Sleep(task kernel.SlotID, site SiteID, duration float64) {
	t := w.tasks.At(task)
	t.site, t.state, t.span = site, taskSleeping, duration
	t.due = w.Clock.After(duration, w.Sites[site].At)
	w.plan(task, t, w.Calendar, TaskKind)
}

// Awaited is the step that a task takes if its wait runs its course.
func (w *Scheduler) Awaited(task kernel.SlotID) Resumption {
	t := w.tasks.At(task)
	return ResumeAt(w.Sites[t.site].Next, t.frame)
}

// KindOf is the event or the step that a notice leads to.
func (w *Scheduler) KindOf(n *kernel.Notice) kernel.EventKind {
	if n.Stamp.Kind() == TaskKind {
		return w.Awaited(kernel.SlotID(n.Word())).Kind()
	}
	return n.Stamp.Kind()
}

// Wake ends the wait of a task that is to go on at once.
func (w *Scheduler) Wake(task kernel.SlotID) Resumption {
	t := w.tasks.At(task)
	t.state, t.notice = taskRunning, 0
	return ResumeAt(w.Sites[t.site].Next, t.frame)
}

// Link puts a task to sleep while its entity has a seat in a list.
func (w *Scheduler) Link(task kernel.SlotID, site SiteID, seat kernel.SlotID, timeout float64) {
	w.suspend(task, site, taskLinked, timeout).seat = seat
}

// Unlinked tells a task that its entity has left the list.
func (w *Scheduler) Unlinked(task kernel.SlotID) {
	if t := w.tasks.At(task); t.state == taskLinked {
		w.makeReady(task, exitNext)
	}
}

// Expire ends a wait whose timeout is due.
func (w *Scheduler) Expire(task kernel.SlotID) {
	w.cutShort(task, exitTimeout)
	w.serveAll()
}

// Interrupt ends the wait of a task, or of each of its branches, if that has an on_interrupt.
func (w *Scheduler) Interrupt(task kernel.SlotID) {
	t := w.tasks.At(task)
	for branch := range w.branches(task) {
		w.Interrupt(branch)
	}
	if t.state < taskSleeping || w.Sites[t.site].OnInterrupt == 0 {
		return
	}
	if t.span = t.due; t.state != taskSleeping || t.stopped == 0 {
		t.span = max(0, t.due-w.Clock.Now)
	}
	w.cutShort(task, exitInterrupt)
}

// Remaining is what was left of the wait that a task was interrupted in.
func (w *Scheduler) Remaining(task kernel.SlotID) float64 { return w.tasks.At(task).span }

// cutShort takes a task out of whatever it waits in, to go on with a handler.
func (w *Scheduler) cutShort(task kernel.SlotID, exit waitExit) {
	t := w.tasks.At(task)
	was := t.state
	w.makeReady(task, exit)
	w.withdraw(t, was, exit == exitTimeout)
}

func (w *Scheduler) withdraw(t *taskRecord, was taskState, timedOut bool) {
	switch was {
	case taskWatching:
		w.stopWatching(t)
	case taskQueued:
		w.withdrawRequests(t, 0, timedOut)
	case taskLinked:
		w.Unlink(t.site, t.seat, timedOut)
	case taskMeeting, taskHeld:
		w.leaveGroup(t.seat, timedOut)
	}
}
