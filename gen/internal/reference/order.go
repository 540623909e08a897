package reference

import (
	"math"
	"slices"

	"github.com/desgen/desgen/ir"
)

// notice is something that is to happen: an event, the end of a wait, a timeout or a change of shift.
type notice struct {
	time, priority float64
	run            func()
	// These are set if statements can cancel or count it.
	routine *ir.Routine
	args    scope
}

// plan adds a notice to a calendar, unless its time never comes.
func plan(calendar *[]*notice, n *notice) *notice {
	if !math.IsInf(n.time, 1) {
		*calendar = append(*calendar, n)
	}
	return n
}

func remove[T comparable](items *[]T, item T) {
	*items = slices.DeleteFunc(*items, func(other T) bool { return other == item })
}

// earliest is the next notice of a calendar, or one that never comes.
func earliest(calendar []*notice) *notice {
	first := &notice{time: math.Inf(1)}
	for _, n := range calendar {
		if n.time < first.time || n.time == first.time && n.priority > first.priority {
			first = n
		}
	}
	return first
}

func (w *world) runDue(calendar *[]*notice) bool {
	next := earliest(*calendar)
	if next.time > w.now {
		return false
	}
	remove(calendar, next)
	next.run()
	return true
}

// loop is the order of events in the manual.
func (w *world) loop() {
	for !w.stopped {
		w.countStatement()
		if w.resumeReady() || w.endDelay() || w.resumeWatcher() || w.runDue(&w.notices) || w.beginActivity() || w.runDue(&w.timeouts) {
			continue
		}
		w.checkInvariants()
		if !w.advance() {
			break
		}
		if !w.changeShifts() {
			w.runDue(&w.notices)
		}
	}
	w.checkInvariants()
}

func (w *world) advance() bool {
	next := min(earliest(w.notices).time, earliest(w.timeouts).time, earliest(w.shifts).time)
	if w.model.TimeStep != nil {
		step := w.number(w.model.TimeStep, nil)
		next = (math.Round(w.now/step) + 1) * step
	}
	until := math.Inf(1)
	if w.model.Until != nil {
		until = w.number(w.model.Until, nil)
	} else if len(w.notices)+len(w.timeouts) == 0 {
		return false
	}
	if warmup := w.number(w.model.Warmup, nil); w.now < warmup && warmup <= min(next, until) {
		w.now = warmup
		w.startStatistics()
	}
	w.letTimePass(min(next, until))
	return next <= until
}

func (w *world) checkInvariants() {
	for _, d := range ir.All[*ir.Invariant](w.model) {
		if !w.holds(d.Condition, scope{}) {
			fail(d.Condition, "the invariant does not hold")
		}
	}
}

// beginActivity also draws afresh for a source whose rate has changed, in its turn among the declarations.
func (w *world) beginActivity() bool {
	for _, declaration := range w.model.Declarations {
		switch d := declaration.(type) {
		case *ir.Source:
			if w.followRate(w.sources[d]) {
				return true
			}
		case *ir.Activity:
			if locals := (scope{}); w.holds(d.Condition, locals) {
				w.count(measure{d, 0, "count"}, 1)
				if w.execute(d.Begin, locals, nil) == onward && d.Duration != nil {
					plan(&w.notices, &notice{time: w.after(d.Duration, locals), run: func() { w.execute(d.End, locals, nil) }})
				}
				return true
			}
		}
	}
	return false
}

// after is the time at which a duration ends, or infinity if there is none.
func (w *world) after(duration ir.Expr, s scope) float64 {
	if duration == nil {
		return math.Inf(1)
	}
	return w.now + w.duration(duration, s)
}

func (w *world) duration(e ir.Expr, s scope) float64 {
	length := w.number(e, s)
	if !(length >= 0) {
		fail(e, "the duration is negative")
	}
	return length
}

// launch runs an event, or a process as far as its first wait.
func (w *world) launch(routine *ir.Routine, args scope) {
	if routine.IsProcess {
		w.resume(w.newTask(nil, func(t *task) { w.invoke(routine, args, t) }))
		return
	}
	w.count(measure{routine, 0, "count"}, 1)
	w.execute(routine.Body, args, nil)
}
