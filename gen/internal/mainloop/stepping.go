package mainloop

import (
	"slices"
	"strings"

	"github.com/desgen/desgen/gen/internal/emit"
	"github.com/desgen/desgen/gen/internal/flow"
	. "github.com/desgen/desgen/gen/internal/gotext"
	"github.com/desgen/desgen/gen/internal/objects"
	"github.com/desgen/desgen/gen/internal/plan"
	"github.com/desgen/desgen/ir"
)

// kindsOf lists the kinds of some events for a case, each on a line of its own if there are several.
func kindsOf(g *emit.Generator, events []*plan.Event) string {
	var kinds []string
	for _, e := range events {
		kinds = append(kinds, g.EventKind(e.Event))
	}
	return strings.Join(kinds, ",\n")
}

// stepsWhere returns the steps that have a kind and pass a test.
func stepsWhere(g *emit.Generator, test func(*plan.Event) bool) []*plan.Event {
	return slices.DeleteFunc(slices.Clone(g.Calendar.Kinds), func(e *plan.Event) bool { return !e.IsStep() || !test(e) })
}

// byTask groups steps that the same field of a frame runs.
func byTask(steps []*plan.Event) [][]*plan.Event {
	return RunsOf(steps, func(a, b *plan.Event) bool { return a.Process == b.Process && a.Branch == b.Branch })
}

// resumedSteps are those that a task goes on with, other than when a notice is due.
func resumedSteps(g *emit.Generator) []*plan.Event {
	return stepsWhere(g, func(e *plan.Event) bool { return e.Resumed && !e.HasNotices })
}

// writeStepping writes how a resumption finds its step.
func writeStepping(g *emit.Generator) (code []string) {
	if steps := resumedSteps(g); len(steps) > 0 || g.Bounces {
		code = append(code, g.FixedMethod("takeStep", "% runs the step that a resumption names, in its frame.", []string{"next resumption"}, "", func(b *emit.Body) {
			b.Choose("next.Kind()", func() {
				for _, step := range steps {
					b.Option(g.EventKind(step.Event), func() { flow.TakeIn(b, flow.FrameAt(g, step.Origin, "next.Frame()"), step.Event) })
				}
			})
		}))
	}
	if g.Bounces {
		code = append(code, g.FixedMethod("goOn", "% takes the steps that were put off to keep the stack flat.", nil, "", func(b *emit.Body) {
			b.Loop("s.again != 0", func() { b.Do("next := s.again", "s.again = 0", "s.takeStep(next)") })
		}))
	}
	return code
}

// resume lets a task go on until it waits again.
func resume(b *emit.Body, resumption string) {
	b.Do("next := " + resumption)
	if b.G.Shifts {
		b.Do("s.shifts.QuietSince = s.clock.Now")
	}
}

func takeResumed(b *emit.Body) {
	b.Do("s.takeStep(next)")
	flow.GoOn(b)
	b.Guard("s.trace != nil", "s.traceStep(next)")
}

// ConnectScheduler gives the scheduler what it needs of the model.
func ConnectScheduler(g *emit.Generator, b *emit.Body) {
	b.Do("s.tasks.Kinds, s.tasks.Clock, s.tasks.Calendar = kinds, &s.clock, &s.calendar")
	if len(g.Calendar.TimedWaits) > 0 {
		b.Do("s.tasks.Timeouts = &s.timeouts")
	}
	if g.Records && g.HasProcesses() {
		b.Do("s.tasks.Describe = s.describeProcess")
	}
	closure := func(field, params string, write func()) {
		b.Do(Braces("s.tasks."+field+" = func("+params+")", b.Scoped(write)...))
	}
	if linked := stepsWhere(g, func(e *plan.Event) bool { return listWaitedIn(e) != nil }); len(linked) > 0 {
		closure("Unlink", "step eventKind, slot slotID, timedOut bool", func() {
			b.Choose("step", func() {
				for _, step := range linked {
					b.Option(g.EventKind(step.Event), func() { b.Do(objects.Unseat(g, listWaitedIn(step), "slot", "timedOut")) })
				}
			})
		})
	}
	if abandoned := stepsWhere(g, func(e *plan.Event) bool { return e.Event == e.Process.First }); len(abandoned) > 0 {
		closure("Discard", "first resumption", func() {
			b.Choose("first.Kind()", func() {
				for _, step := range abandoned {
					b.Option(g.EventKind(step.Event), func() { b.Do(Call(g.Member("free %", step.Origin), flow.FrameAt(g, step.Origin, "first.Frame()"))) })
				}
			})
		})
	}
	if watches := g.WatchesOf("process"); len(watches) > 0 && g.Evicts {
		closure("Restored", "", func() {
			for _, w := range watches {
				objects.Mark(b, w, "")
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
