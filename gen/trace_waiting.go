package gen

import (
	"slices"
	"strconv"

	"github.com/dave/jennifer/jen"

	"github.com/desgen/desgen/ir"
)

// traceWaiting writes the column that says who waits for what: the processes, or without
// any the entities. It looks for them at each row, so that the routines keep no note of it.
func (b *body) traceWaiting() {
	switch g := b.g; {
	case g.hasSteps():
		b.when("s.trace.Follows()", b.findProcesses)
	case len(ir.All[*ir.Entity](g.model)) > 0:
		b.when("s.trace.Follows()", b.findEntities)
	default:
		return
	}
	b.do("s.trace.Changes()")
}

func (b *body) findProcesses() {
	g := b.g
	if kinds := g.stepKinds(isTimedStep); kinds != "" {
		b.loop("_, n := range notices", func() {
			b.choose("n.Stamp.Kind()", func() {
				b.option(kinds, func() { b.do(`s.traceWait(resumeAt(n.Stamp.Kind(), slotID(n.Word())), "", "")`) })
			})
		})
	}
	for _, r := range ir.All[*ir.Resource](g.model) {
		if g.usage.Simple[r] {
			b.eachMember(r, func() { b.do(g.memberAt("%", r, "index") + ".EachQueued(s.traceWait)") })
		}
	}
	if g.hasTasks {
		b.do("s.tasks.EachWaiting(s.traceWait)")
	}
}

func (b *body) findEntities() {
	g := b.g
	for _, list := range ir.All[*ir.List](g.model) {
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

func (g *generator) traceWaitMethod() jen.Code {
	comment := "% tells the trace what a process waits for, under the name of the one that called it."
	return g.fixedMethod("traceWait", comment, []string{"next resumption", "queue, held string"}, "", func(b *body) {
		b.supplyHeld()
		called := slices.DeleteFunc(slices.Clone(g.program.Processes), func(p *ir.Process) bool { return !g.usage.Called[p.Routine] })
		for _, p := range called {
			if kinds := g.stepKinds(func(step *ir.Event) bool { return step.Process == p }); kinds != "" {
				b.choose("next.Kind()", func() {
					b.option(kinds, func() {
						b.guard("caller := "+g.member("% frames", p.Routine)+".At(next.Frame()).caller; caller != 0", "s.traceWait(caller, queue, held)", "return")
					})
				})
			}
		}
		b.do("s.trace.Waits(s.describeProcess(next), queue, held)")
	})
}

// supplyHeld names the simple resource that a process holds, which only its place in the model shows.
func (b *body) supplyHeld() {
	g := b.g
	held := simpleUses(g.program)
	holds := func(step *ir.Event) *ir.Resource {
		if step.After == nil {
			return nil
		}
		return held[step.After.Wait.Position()]
	}
	if g.stepKinds(func(step *ir.Event) bool { return holds(step) != nil }) == "" {
		return
	}
	b.when(`held == ""`, func() {
		b.choose("next.Kind()", func() {
			for _, r := range ir.All[*ir.Resource](g.model) {
				if kinds := g.stepKinds(func(step *ir.Event) bool { return holds(step) == r }); kinds != "" {
					b.option(kinds, func() { b.do("held = " + strconv.Quote(r.Name)) })
				}
			}
		})
	})
}

// simpleUses finds the innermost use of a simple resource around each statement.
func simpleUses(program *ir.Program) map[ir.Pos]*ir.Resource {
	held := map[ir.Pos]*ir.Resource{}
	program.Model.Inspect(func(node ir.Node) bool {
		use, ok := node.(*ir.Request)
		if !ok {
			return true
		}
		if member, ok := use.Resource.(*ir.Member); ok && program.Usage.Simple[member.Of.(*ir.Resource)] {
			ir.InspectAll(use.Body, func(inner ir.Node) bool {
				held[inner.Position()] = member.Of.(*ir.Resource)
				return true
			})
		}
		return true
	})
	return held
}
