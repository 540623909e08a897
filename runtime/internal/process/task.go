package process

import (
	"github.com/desgen/desgen/runtime/internal/fault"
	"github.com/desgen/desgen/runtime/internal/kernel"
)

type taskState uint8

const (
	taskEnded  taskState = iota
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

// Task is a process with all that it calls, or one branch of a parallel.
// One that has ended holds nothing, so the next process can use it as it is.
type Task struct {
	Step  kernel.EventKind // that it waits to take
	state taskState        // may be out of date while it runs, unless it can be evicted or interrupted
	Frame kernel.SlotID    // of the process that it is in now

	// claims are its requests in order of preference, and then what it holds, the latest first.
	claims *Claim
	// Span is when a request or a meeting began, the whole length of a sleep, or what an interrupt left.
	Span float64
	// Notice is the stamp of its one notice that counts, or 0.
	Notice kernel.Stamp
	// due is when its wait ends by itself. While it sleeps and is stopped, it is the time left.
	due float64

	seat    kernel.SlotID // its waiter, or its entity's seat in a list
	nest    kernel.SlotID // its innermost nestRecord
	fork    kernel.SlotID // of a branch, its nestRecord in the task that split
	stopped int32         // how many claims it and its parents have been evicted from
}

// Begin starts a task in a frame.
func (t *Task) Begin(frame kernel.SlotID) { t.state, t.Frame = taskRunning, frame }

// End ends a task that is part of a frame.
func (t *Task) End() { t.state = taskEnded }

// Awaited is the step that a task waits to take.
func (t *Task) Awaited() Resumption { return ResumeAt(t.Step, t.Frame) }

// Sleep begins a wait for time that nothing can cut short, and returns its notice.
func (t *Task) Sleep(c *kernel.Calendar, step kernel.EventKind, due float64) kernel.Notice {
	t.Step, t.state = step, taskSleeping
	return c.Notice(due, step, uint64(t.Frame))
}

// SleepLightly is Sleep for a wait that an interrupt or an eviction may cut short.
func (t *Task) SleepLightly(c *kernel.Calendar, step kernel.EventKind, due, duration float64) kernel.Notice {
	n := c.Notice(due, step, uint64(t.Frame))
	t.Step, t.state, t.Notice, t.due, t.Span = step, taskSleeping, n.Stamp, due, duration
	return n
}

// Wake notes that a wait has run its course.
func (t *Task) Wake() { t.state, t.Notice = taskRunning, 0 }

// Start begins a task that is part of no frame.
func (w *Scheduler) Start() (t *Task) {
	if last := len(w.spare) - 1; last >= 0 {
		t, w.spare = w.spare[last], w.spare[:last]
	} else {
		t = w.loose.At(w.loose.Take())
	}
	*t = Task{state: taskRunning}
	return t
}

// End undoes Start.
func (w *Scheduler) End(t *Task) {
	t.End()
	w.spare = append(w.spare, t)
}

// CheckReleased fails if a task that is about to end holds anything.
func (w *Scheduler) CheckReleased(t *Task) {
	if t.claims != nil {
		w.failHolding(t.claims)
	}
}

func (w *Scheduler) failHolding(c *Claim) {
	fault.Fail(w.Kinds[c.step].At, "the process ended while still holding "+c.Resource.Name+
		", seized here; release it on every path, or write a use block")
}

// SetTimeout limits the wait that a task has just begun.
func (w *Scheduler) SetTimeout(t *Task, timeout float64) {
	t.due = w.Clock.Now + timeout
	if t.due < kernel.Infinity {
		t.Notice = w.Timeouts.Add(t.due, t.Step, uint64(t.Frame))
	}
}

// suspend begins a wait that may time out.
func (w *Scheduler) suspend(t *Task, step kernel.EventKind, state taskState, timeout float64) {
	t.Step, t.state, t.Span = step, state, w.Clock.Now
	w.SetTimeout(t, kernel.AsDuration(timeout, w.Kinds[step].At))
}

// Link puts a task to sleep while its entity has a seat in a list. It returns the sleeper, for the seat to keep.
func (w *Scheduler) Link(t *Task, step kernel.EventKind, seat kernel.SlotID, timeout float64) (sleeper kernel.SlotID) {
	w.suspend(t, step, taskLinked, timeout)
	t.seat = seat
	sleeper = w.sleepers.Take()
	*w.sleepers.At(sleeper) = t
	return sleeper
}

// Unlinked tells a sleeper that its entity has left the list.
func (w *Scheduler) Unlinked(sleeper kernel.SlotID) {
	t := *w.sleepers.At(sleeper)
	w.sleepers.Free(sleeper)
	if t.state == taskLinked {
		w.makeReady(t, t.Step)
	}
}

// Expire ends a wait whose timeout is due.
func (w *Scheduler) Expire(t *Task) {
	w.cutShort(t, w.Kinds[t.Step].OnTimeout, true)
	w.serveAll()
}

// Interrupt ends the wait of a task, or of each of its branches, if that has an on_interrupt.
func (w *Scheduler) Interrupt(t *Task) {
	for branch := range w.branches(t) {
		w.Interrupt(branch)
	}
	handler := w.Kinds[t.Step].OnInterrupt
	if t.state < taskSleeping || handler == 0 {
		return
	}
	t.Span = t.due
	if t.state != taskSleeping || t.stopped == 0 {
		t.Span = max(0, t.due-w.Clock.Now)
	}
	w.cutShort(t, handler, false)
	w.Calendar.Tidy()
}

// cutShort takes a task out of whatever it waits in, to go on with a handler.
func (w *Scheduler) cutShort(t *Task, handler kernel.EventKind, timedOut bool) {
	was, step := t.state, t.Step
	w.makeReady(t, handler)
	w.withdraw(t, was, step, timedOut)
}

func (w *Scheduler) withdraw(t *Task, was taskState, step kernel.EventKind, timedOut bool) {
	switch was {
	case taskWatching:
		w.stopWatching(t.seat)
	case taskQueued:
		w.withdrawRequests(t, nil, timedOut)
	case taskLinked:
		w.Unlink(step, t.seat, timedOut)
	case taskMeeting, taskHeld:
		w.leaveGroup(t.seat, timedOut)
	}
}
