package process

import "github.com/desgen/desgen/runtime/internal/kernel"

// waiterRecord is a task that waits for a condition or at a rendezvous.
type waiterRecord struct {
	turn        uint64 // lower for one that began to wait earlier
	task, group kernel.SlotID
	site        SiteID
}

func (w *Scheduler) addWaiter(chain *kernel.Chain, task, group kernel.SlotID, site SiteID) kernel.SlotID {
	w.turn++
	waiter := w.waiters.New(waiterRecord{w.turn, task, group, site})
	w.waiters.Insert(chain, waiter, 0)
	return waiter
}

// Watch makes a task wait for the condition of a site.
func (w *Scheduler) Watch(task kernel.SlotID, site SiteID, timeout float64) {
	t := w.suspend(task, site, taskWatching, timeout)
	t.seat = w.addWaiter(&w.watching[site], task, 0, site)
	if parking := w.parkings[site]; parking != nil {
		parking.Add(task, 0, false)
	}
}

// ParkAt has a parking told of each task that begins or ends a wait at a site.
func (w *Scheduler) ParkAt(site SiteID, parking *kernel.Parking) { w.parkings[site] = parking }

// IsStopped reports whether a task is evicted.
func (w *Scheduler) IsStopped(task kernel.SlotID) bool { return w.tasks.At(task).stopped > 0 }

func (w *Scheduler) stopWatching(t *taskRecord) {
	if parking := w.parkings[t.site]; parking != nil {
		parking.Remove(w.waiters.At(t.seat).task)
	}
	w.waiters.Remove(&w.watching[t.site], t.seat)
	w.waiters.Free(t.seat)
}

// FirstWatcher is the task that has waited longest at a site and is not evicted, or 0.
func (w *Scheduler) FirstWatcher(site SiteID) kernel.SlotID {
	return w.watcherFrom(w.watching[site].First)
}

// NextWatcher is the next such task, or 0.
func (w *Scheduler) NextWatcher(task kernel.SlotID) kernel.SlotID {
	return w.watcherFrom(w.waiters.Next(w.tasks.At(task).seat))
}

func (w *Scheduler) watcherFrom(waiter kernel.SlotID) kernel.SlotID {
	for ; waiter != 0; waiter = w.waiters.Next(waiter) {
		if task := w.waiters.At(waiter).task; w.tasks.At(task).stopped == 0 {
			return task
		}
	}
	return 0
}

// FrameOf is the frame that holds a task's locals.
func (w *Scheduler) FrameOf(task kernel.SlotID) kernel.SlotID { return w.tasks.At(task).frame }

// Longer is the one of two watching tasks that has waited longer. Either may be 0.
func (w *Scheduler) Longer(a, b kernel.SlotID) kernel.SlotID {
	if a == 0 || b != 0 && w.waiters.At(w.tasks.At(b).seat).turn < w.waiters.At(w.tasks.At(a).seat).turn {
		return b
	}
	return a
}

// Satisfy ends the wait of a task whose condition holds.
func (w *Scheduler) Satisfy(task kernel.SlotID) Resumption {
	w.stopWatching(w.tasks.At(task))
	w.quietSince = w.Clock.Now
	return w.Wake(task)
}
