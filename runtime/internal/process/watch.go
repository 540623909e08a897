package process

import "github.com/desgen/desgen/runtime/internal/kernel"

// WatchList is the tasks that wait at one statement for its condition. Call Reset before using it.
type WatchList struct {
	waiters kernel.Chain
	Parking *kernel.Parking // told of each that comes or goes, unless it is nil
}

// Reset empties the list.
func (l *WatchList) Reset() { l.waiters = kernel.Chain{} }

// waiterRecord is a task that waits for a condition or at a rendezvous.
type waiterRecord struct {
	turn  uint64 // lower for one that began to wait earlier
	task  *Task
	list  *WatchList
	group kernel.SlotID
	step  kernel.EventKind
}

func (w *Scheduler) addWaiter(chain *kernel.Chain, t *Task, list *WatchList, group kernel.SlotID) {
	w.turn++
	t.seat = w.waiters.New(waiterRecord{w.turn, t, list, group, t.Step})
	w.waiters.Insert(chain, t.seat, 0)
}

// Watch makes a task wait for a condition.
func (w *Scheduler) Watch(t *Task, step kernel.EventKind, list *WatchList, timeout float64) {
	w.suspend(t, step, taskWatching, timeout)
	w.addWaiter(&list.waiters, t, list, 0)
	if list.Parking != nil {
		list.Parking.Add(t.seat, 0, false)
	}
}

func (w *Scheduler) stopWatching(waiter kernel.SlotID) {
	list := w.waiters.At(waiter).list
	if list.Parking != nil {
		list.Parking.Remove(waiter)
	}
	w.waiters.Remove(&list.waiters, waiter)
	w.waiters.Free(waiter)
}

// FirstWatcher is the waiter that has waited longest in a list and is not evicted, or 0.
func (w *Scheduler) FirstWatcher(list *WatchList) kernel.SlotID {
	return w.watcherFrom(list.waiters.First)
}

// NextWatcher is the next such waiter, or 0.
func (w *Scheduler) NextWatcher(waiter kernel.SlotID) kernel.SlotID {
	return w.watcherFrom(w.waiters.Next(waiter))
}

func (w *Scheduler) watcherFrom(waiter kernel.SlotID) kernel.SlotID {
	for waiter != 0 && w.IsStopped(waiter) {
		waiter = w.waiters.Next(waiter)
	}
	return waiter
}

// IsStopped reports whether a waiter is evicted.
func (w *Scheduler) IsStopped(waiter kernel.SlotID) bool {
	return w.waiters.At(waiter).task.stopped > 0
}

// FrameOf is the frame that holds a waiter's locals.
func (w *Scheduler) FrameOf(waiter kernel.SlotID) kernel.SlotID {
	return w.waiters.At(waiter).task.Frame
}

// Longer is the one of two waiters that has waited longer. Either may be 0.
func (w *Scheduler) Longer(a, b kernel.SlotID) kernel.SlotID {
	if a == 0 || b != 0 && w.waiters.At(b).turn < w.waiters.At(a).turn {
		return b
	}
	return a
}

// Satisfy ends the wait of a waiter whose condition holds, and returns its next step.
func (w *Scheduler) Satisfy(waiter kernel.SlotID) Resumption {
	t := w.waiters.At(waiter).task
	w.stopWatching(waiter)
	t.Wake()
	return t.Awaited()
}
