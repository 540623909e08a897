package gen

import (
	"slices"
	"strings"

	"github.com/desgen/desgen/gen/internal/plan"
	"github.com/desgen/desgen/ir"
)

// kindsOf lists the kinds of some events for a case, each on a line of its own if there are several.
func (g *generator) kindsOf(events []*plan.Event) string {
	var kinds []string
	for _, e := range events {
		kinds = append(kinds, g.eventKind(e.Event))
	}
	return strings.Join(kinds, ",\n")
}

// stepsWhere returns the steps that have a kind and pass a test.
func (g *generator) stepsWhere(test func(*plan.Event) bool) []*plan.Event {
	return slices.DeleteFunc(slices.Clone(g.Calendar.Kinds), func(e *plan.Event) bool { return !e.IsStep() || !test(e) })
}

// byTask groups steps that the same field of a frame runs.
func byTask(steps []*plan.Event) [][]*plan.Event {
	return runsOf(steps, func(a, b *plan.Event) bool { return a.Process == b.Process && a.Branch == b.Branch })
}

// resumedSteps are those that a task goes on with, other than when a notice is due.
func (g *generator) resumedSteps() []*plan.Event {
	return g.stepsWhere(func(e *plan.Event) bool { return e.Resumed && !e.HasNotices })
}

// writeStepping writes how a resumption finds its step.
func (g *generator) writeStepping() (code []string) {
	if steps := g.resumedSteps(); len(steps) > 0 || g.Bounces {
		code = append(code, g.fixedMethod("takeStep", "% runs the step that a resumption names, in its frame.", []string{"next resumption"}, "", func(b *body) {
			b.choose("next.Kind()", func() {
				for _, step := range steps {
					b.option(g.eventKind(step.Event), func() { b.takeIn(g.frameAt(step.Origin, "next.Frame()"), step.Event) })
				}
			})
		}))
	}
	if g.Bounces {
		code = append(code, g.fixedMethod("goOn", "% takes the steps that were put off to keep the stack flat.", nil, "", func(b *body) {
			b.loop("s.again != 0", func() { b.do("next := s.again", "s.again = 0", "s.takeStep(next)") })
		}))
	}
	return code
}

// resume lets a task go on until it waits again.
func (b *body) resume(resumption string) {
	b.do("next := " + resumption)
	if b.g.Shifts {
		b.do("s.shifts.QuietSince = s.clock.Now")
	}
}

func (b *body) takeResumed() {
	b.do("s.takeStep(next)")
	b.goOn()
	b.guard("s.trace != nil", "s.traceStep(next)")
}

// connectScheduler gives the scheduler what it needs of the model.
func (g *generator) connectScheduler(b *body) {
	b.do("s.tasks.Kinds, s.tasks.Clock, s.tasks.Calendar = kinds, &s.clock, &s.calendar")
	if len(g.Calendar.TimedWaits) > 0 {
		b.do("s.tasks.Timeouts = &s.timeouts")
	}
	if g.Records && g.HasProcesses() {
		b.do("s.tasks.Describe = s.describeProcess")
	}
	closure := func(field, params string, write func()) {
		b.do(braces("s.tasks."+field+" = func("+params+")", b.scoped(write)...))
	}
	if linked := g.stepsWhere(func(e *plan.Event) bool { return listWaitedIn(e) != nil }); len(linked) > 0 {
		closure("Unlink", "step eventKind, slot slotID, timedOut bool", func() {
			b.choose("step", func() {
				for _, step := range linked {
					b.option(g.eventKind(step.Event), func() { b.do(g.unseat(listWaitedIn(step), "slot", "timedOut")) })
				}
			})
		})
	}
	if abandoned := g.stepsWhere(func(e *plan.Event) bool { return e.Event == e.Process.First }); len(abandoned) > 0 {
		closure("Discard", "first resumption", func() {
			b.choose("first.Kind()", func() {
				for _, step := range abandoned {
					b.option(g.eventKind(step.Event), func() { b.do(call(g.member("free %", step.Origin), g.frameAt(step.Origin, "first.Frame()"))) })
				}
			})
		})
	}
	if watches := g.WatchesOf("process"); len(watches) > 0 && g.Evicts {
		closure("Restored", "", func() {
			for _, w := range watches {
				b.mark(w, "")
			}
		})
	}
}

// listWaitedIn is the list that a process sleeps in before a step, or nil.
func listWaitedIn(step *plan.Event) *ir.List {
	if step.After == nil {
		return nil
	}
	if wait, ok := step.After.Wait.(*ir.Wait); ok && wait.In != nil {
		return wait.In.Type().Of.(*ir.List)
	}
	return nil
}
