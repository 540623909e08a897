package gen

import (
	"strconv"
	"strings"

	"github.com/desgen/desgen/gen/internal/plan"
	"github.com/desgen/desgen/ir"
)

func (g *generator) describeNoticeMethod() string {
	return g.fixedMethod("describeNotice", "% spells a notice for the trace, with its arguments or its process.", []string{"n *notice"}, "string", func(b *body) {
		if g.HasProcesses() {
			b.guard(`kinds[n.Stamp.Kind()].Process != ""`, "return s.describeProcess(resumeAt(n.Stamp.Kind(), slotID(n.Word())))")
		}
		b.choose("n.Stamp.Kind()", func() {
			for _, e := range g.Calendar.Kinds {
				if e.Routine != nil && len(e.Routine.Args) > 0 {
					b.option(g.eventKind(e.Event), func() { b.describeArguments(e) })
				}
			}
			for _, list := range g.Calendar.TimedDelays {
				entity := call(g.member("% text", list.Of), g.member("% seats", list)+".At(slotID(n.Word())).Entity")
				b.option(g.timeoutKind(list), func() { b.do("return " + strconv.Quote(list.Name+"(") + " + " + entity + ` + ")"`) })
			}
		})
		b.do("return kinds[n.Stamp.Kind()].Name")
	})
}

func (b *body) describeArguments(e *plan.Event) {
	g := b.g
	if e.HasTicket {
		b.do("args := " + g.eventMember("% tickets", e.Event) + ".At(slotID(n.Word()))")
	}
	args := g.noticeArguments(e, "n.Word()")
	for i, arg := range e.Routine.Args {
		args[i] = g.spell(arg.Type, args[i], true)
	}
	b.do("return " + strconv.Quote(e.Label+"(") + " + " + strings.Join(args, ` + "," + `) + ` + ")"`)
}

// byProcess writes a switch on the process that the resumption next belongs to, with a case for those that pass a test.
func (b *body) byProcess(test func(*plan.Process) bool, write func(name, frame string)) {
	b.choose("kinds[next.Kind()].Process", func() {
		for _, p := range b.g.Program.Processes {
			if name := strconv.Quote(p.Routine.Name); test(b.g.Processes[p.Routine]) {
				b.option(name, func() { write(name, b.g.frameAt(p.Routine, "next.Frame()")) })
			}
		}
	})
}

func (g *generator) describeProcessMethod() string {
	return g.fixedMethod("describeProcess", "% names the process that a resumption belongs to, with its number.", []string{"next resumption"}, "string", func(b *body) {
		b.byProcess(func(*plan.Process) bool { return true }, func(name, frame string) { b.do("return " + call("entityText", name, frame+".id")) })
		b.do(`return ""`)
	})
}

func (g *generator) traceWaitMethod() string {
	comment := "% tells the trace what a process waits for, under the name of the one that called it."
	return g.fixedMethod("traceWait", comment, []string{"next resumption", "queue, held string"}, "", func(b *body) {
		b.guard(`unrecorded := kinds[next.Kind()].Holds; unrecorded != ""`, "held = unrecorded")
		b.byProcess(func(p *plan.Process) bool { return p.Called }, func(_, frame string) {
			b.guard("caller := "+frame+".caller; caller != 0", "s.traceWait(caller, queue, held)", "return")
		})
		b.do("s.trace.Waits(s.describeProcess(next), queue, held)")
	})
}

// traceWaiting writes the column that says who waits for what: the processes, or without
// any the entities. It looks for them at each row, so that the routines keep no note of it.
func (b *body) traceWaiting() {
	switch g := b.g; {
	case g.HasProcesses():
		b.guard("s.trace.Follows()", "s.tasks.EachWaiting(s.traceWait)")
	case len(ir.All[*ir.Entity](g.Model)) > 0:
		b.when("s.trace.Follows()", b.findEntities)
	default:
		return
	}
	b.do("s.trace.Changes()")
}

func (b *body) findEntities() {
	g := b.g
	for _, list := range ir.All[*ir.List](g.Model) {
		if !list.IsDelay {
			continue
		}
		b.eachMember(list, func() {
			b.loop("_, entity := range "+g.snapshot(list, "index"), func() {
				b.do(call("s.trace.Waits", call(g.member("% text", list.Of), "entity"), strconv.Quote(list.Name), `""`))
			})
		})
	}
	b.loop("_, n := range notices", func() { b.do("s.trace.Expects(s.describeNotice(&n))") })
}
