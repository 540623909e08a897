// Package process keeps track of processes that wait: for time, conditions,
// resources or one another. The steps that they take are generated routines.
//
// A process that only waits for time and for simple resources needs no more
// than a Resumption. Any other has a task in the Scheduler.
package process

import (
	"strings"

	"github.com/desgen/desgen/runtime/internal/fault"
	"github.com/desgen/desgen/runtime/internal/kernel"
)

// Resumption names a step of a process, and the frame that holds its locals.
type Resumption uint64

// ResumeAt makes a Resumption.
func ResumeAt(step kernel.EventKind, frame kernel.SlotID) Resumption {
	return Resumption(frame)<<32 | Resumption(step)
}

// Kind is the step.
func (r Resumption) Kind() kernel.EventKind { return kernel.EventKind(r) }

// Frame is the frame's slot.
func (r Resumption) Frame() kernel.SlotID { return kernel.SlotID(r >> 32) }

// These kinds name a task in place of a frame. A model's own kinds follow them.
const (
	TaskKind kernel.EventKind = iota + 1
	TaskTimeoutKind
)

// SiteID is an index into the model's table of WaitSite.
type SiteID uint16

// WaitSite is a statement at which a task can wait. A step that it lacks is 0.
type WaitSite struct {
	At                                      fault.Place
	Next, OnTimeout, OnInterrupt, OnPreempt kernel.EventKind
	IsUse, HasOnFull, HasTogether           bool
}

func (s *WaitSite) step(exit waitExit) kernel.EventKind {
	switch exit {
	case exitTimeout:
		return s.OnTimeout
	case exitInterrupt:
		return s.OnInterrupt
	case exitPreempt:
		return s.OnPreempt
	default:
		return s.Next
	}
}

// Scheduler runs the tasks of one simulator. Fill in its exported fields, add
// the resources, and call Reset before each replication.
type Scheduler struct {
	Sites    []WaitSite
	Clock    *kernel.Clock
	Calendar *kernel.Calendar
	Timeouts *kernel.Calendar
	Ready    *ReadyLine
	// Ranked is set if any request has a priority.
	Ranked bool

	// Describe names the process that a step belongs to, such as customer#3.
	Describe func(Resumption) string
	// Unlink takes the entity of a sleeping process out of its list.
	Unlink func(site SiteID, seat kernel.SlotID, timedOut bool)
	// Discard ends a called process whose caller has given up.
	Discard func(Resumption)
	// Restored runs when an evicted task that waits for a condition may go on again.
	Restored func()

	tasks  kernel.Slab[taskRecord]
	nests  kernel.Slab[nestRecord]
	serial uint32 // of the latest notice

	resources           []*Resource
	claims              kernel.Links[claimRecord]
	ranking             kernel.Ranking
	unserved, contested []*Resource
	places              []int

	shifts kernel.Calendar
	// quietSince is the last time at which anything but a shift change happens, as far as is known.
	quietSince float64
	jointCycle float64 // after which all shifts repeat together, or 0 until it is needed

	waiters  kernel.Links[waiterRecord]
	watching []kernel.Chain    // by site
	parkings []*kernel.Parking // by site
	groups   kernel.Slab[groupRecord]
	turn     uint64
}

// Reset forgets every task.
func (w *Scheduler) Reset() {
	w.tasks.Reset("processes", fault.Nowhere)
	w.nests.Reset("calls and branches of processes", fault.Nowhere)
	w.claims.Reset("requests for resources", fault.Nowhere)
	w.waiters.Reset("processes waiting", fault.Nowhere)
	w.groups.Reset("groups gathering", fault.Nowhere)
	w.unserved, w.contested = w.unserved[:0], w.contested[:0]
	if clear(w.watching); w.watching == nil {
		w.watching, w.parkings = make([]kernel.Chain, len(w.Sites)), make([]*kernel.Parking, len(w.Sites))
	}
	w.shifts.Reset()
	w.quietSince = 0
	for _, r := range w.resources {
		r.Reset()
		if r.rota != nil {
			w.planShift(r)
		}
	}
}

// Next takes the first process that can go on. It returns 0 if there is none.
func (w *Scheduler) Next() Resumption {
	if len(w.contested) > 0 {
		w.retryEvictions()
	}
	for w.Ready.Any() {
		next := w.Ready.Pop()
		if next.Kind() != TaskKind {
			return next
		}
		switch t := w.tasks.At(next.Frame()); {
		case t.state == taskKilled:
			w.freeTask(next.Frame())
		case t.stopped > 0:
			t.state = taskStalled
		default:
			t.state, w.quietSince = taskRunning, w.Clock.Now
			return ResumeAt(w.Sites[t.site].step(t.exit), t.frame)
		}
	}
	return 0
}

// makeReady ends a task's wait. It goes on in its turn.
func (w *Scheduler) makeReady(task kernel.SlotID, exit waitExit) {
	t := w.tasks.At(task)
	if t.state != taskReady {
		w.Ready.Append(ResumeAt(TaskKind, task))
	}
	t.state, t.exit, t.notice = taskReady, exit, 0
}

// CountWaiting adds each waiting task to the count of the step that it waits to take.
// One that was evicted counts at the request whose units it needs again.
func (w *Scheduler) CountWaiting(counts []int64) {
	for task := kernel.SlotID(1); task <= w.tasks.Highest(); task++ {
		t := w.tasks.At(task)
		if t.state > taskReady && t.stopped == 0 {
			counts[w.Sites[t.site].Next]++
		}
		for claim := t.holds; claim != 0; claim = w.claims.At(claim).other {
			if c := w.claims.At(claim); c.state == claimEvicted {
				counts[w.Sites[c.site].Next]++
				break
			}
		}
	}
}

// WaitingText says where in the model some processes wait.
func WaitingText(name string, at fault.Position) string {
	return name + " waiting at " + at.File + ":" + fault.IntText(int64(at.Line)) + " (" + strings.Trim(strings.TrimSuffix(strings.TrimSpace(at.Text), "{}"), " {") + ")"
}
