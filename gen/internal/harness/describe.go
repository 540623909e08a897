package harness

import (
	"strconv"
	"strings"

	"github.com/desgen/desgen/gen/internal/emit"
	"github.com/desgen/desgen/gen/internal/flow"
	. "github.com/desgen/desgen/gen/internal/gotext"
	"github.com/desgen/desgen/gen/internal/plan"
	"github.com/desgen/desgen/ir"
)

func describeNoticeMethod(g *emit.Generator) string {
	return g.FixedMethod("describeNotice", "% spells a notice for the trace, with its arguments or its process.", []string{"n *notice"}, "string", func(b *emit.Body) {
		if g.HasProcesses() {
			b.Guard(`kinds[n.Stamp.Kind()].Process != ""`, "return s.describeProcess(resumeAt(n.Stamp.Kind(), slotID(n.Word())))")
		}
		b.Choose("n.Stamp.Kind()", func() {
			for _, e := range g.Calendar.Kinds {
				if e.Routine != nil && len(e.Routine.Args) > 0 {
					b.Option(g.EventKind(e.Event), func() { describeArguments(b, e) })
				}
			}
			for _, list := range g.Calendar.TimedDelays {
				entity := Call(g.Member("% text", list.Of), g.Member("% seats", list)+".At(slotID(n.Word())).Entity")
				b.Option(g.TimeoutKind(list), func() { b.Do("return " + strconv.Quote(list.Name+"(") + " + " + entity + ` + ")"`) })
			}
		})
		b.Do("return kinds[n.Stamp.Kind()].Name")
	})
}

func describeArguments(b *emit.Body, e *plan.Event) {
	g := b.G
	if e.HasTicket {
		b.Do("args := " + g.EventMember("% tickets", e.Event) + ".At(slotID(n.Word()))")
	}
	args := flow.NoticeArguments(g, e, "n.Word()")
	for i, arg := range e.Routine.Args {
		args[i] = g.Spell(arg.Type, args[i], true)
	}
	b.Do("return " + strconv.Quote(e.Label+"(") + " + " + strings.Join(args, ` + "," + `) + ` + ")"`)
}

// byProcess writes a switch on the process that the resumption next belongs to, with a case for those that pass a test.
func byProcess(b *emit.Body, test func(*plan.Process) bool, write func(name, frame string)) {
	b.Choose("kinds[next.Kind()].Process", func() {
		for _, p := range b.G.Program.Processes {
			if name := strconv.Quote(p.Routine.Name); test(b.G.Processes[p.Routine]) {
				b.Option(name, func() { write(name, flow.FrameAt(b.G, p.Routine, "next.Frame()")) })
			}
		}
	})
}

func describeProcessMethod(g *emit.Generator) string {
	return g.FixedMethod("describeProcess", "% names the process that a resumption belongs to, with its number.", []string{"next resumption"}, "string", func(b *emit.Body) {
		byProcess(b, func(*plan.Process) bool { return true }, func(name, frame string) { b.Do("return " + Call("entityText", name, frame+".id")) })
		b.Do(`return ""`)
	})
}

func traceWaitMethod(g *emit.Generator) string {
	comment := "% tells the trace what a process waits for, under the name of the one that called it."
	return g.FixedMethod("traceWait", comment, []string{"next resumption", "queue, held string"}, "", func(b *emit.Body) {
		b.Guard(`unrecorded := kinds[next.Kind()].Holds; unrecorded != ""`, "held = unrecorded")
		byProcess(b, func(p *plan.Process) bool { return p.Called }, func(_, frame string) {
			b.Guard("caller := "+frame+".caller; caller != 0", "s.traceWait(caller, queue, held)", "return")
		})
		b.Do("s.trace.Waits(s.describeProcess(next), queue, held)")
	})
}

// traceWaiting writes the column that says who waits for what: the processes, or without
// any the entities. It looks for them at each row, so that the routines keep no note of it.
func traceWaiting(b *emit.Body) {
	switch g := b.G; {
	case g.HasProcesses():
		b.Guard("s.trace.Follows()", "s.tasks.EachWaiting(s.traceWait)")
	case len(ir.All[*ir.Entity](g.Model)) > 0:
		b.When("s.trace.Follows()", func() { findEntities(b) })
	default:
		return
	}
	b.Do("s.trace.Changes()")
}

func findEntities(b *emit.Body) {
	g := b.G
	for _, list := range ir.All[*ir.List](g.Model) {
		if !list.IsDelay {
			continue
		}
		b.EachMember(list, func() {
			b.Loop("_, entity := range "+g.Snapshot(list, "index"), func() {
				b.Do(Call("s.trace.Waits", Call(g.Member("% text", list.Of), "entity"), strconv.Quote(list.Name), `""`))
			})
		})
	}
	b.Loop("_, n := range notices", func() { b.Do("s.trace.Expects(s.describeNotice(&n))") })
}
