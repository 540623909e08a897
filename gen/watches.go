package gen

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/desgen/desgen/gen/internal/names"
	"github.com/desgen/desgen/gen/internal/plan"
	"github.com/desgen/desgen/ir"
)

// declareWatches gives each condition its fields.
func (g *generator) declareWatches() {
	declare := func(field, goType string) { g.flags = append(g.flags, strings.TrimPrefix(field, "s.")+" "+goType) }
	for _, w := range g.Watches {
		switch {
		case plan.IsFamily(w.Origin):
			declare(g.flag(w), "marks")
			g.reset.do(g.flag(w) + ".Reset(int64(len(" + g.member("%", w.Origin) + ")))")
		case w.HasFlag:
			declare(g.flag(w), "bool")
			g.reset.do(g.flag(w) + " = true")
		}
		isProcess := w.Origin.Keyword() == "process"
		if isProcess {
			declare(g.waiters(w.Then), "watchList")
			g.reset.do(g.waiters(w.Then) + ".Reset()")
		}
		if w.Parking != nil {
			declare(g.parking(w), "parking")
			g.reset.do(g.parking(w) + ".Reset()")
		}
		if w.Parking != nil && isProcess {
			g.setup.do(g.waiters(w.Then) + ".Parking = &" + g.parking(w))
		}
	}
}

// settleDelay lets the first entity leave a delay for which until holds, and starts the main loop again.
func (b *body) settleDelay(w *plan.Watch) {
	g, list := b.g, w.Origin.(*ir.List)
	if w.HasFlag {
		g.writeRelease(w)
		b.guard(g.flag(w)+onlyIf(plan.IsFamily(list), ".Any()")+" && "+g.member("release from %", list)+"()", "continue")
		return
	}
	at := b.place(list.Name, list.Until.Position())
	b.when(b.expr(w.Condition).within(andBinding)+" && "+g.member("%", list)+".Len() > 0", func() {
		b.do(call("s.clock.Step", at))
		b.run(list.Then, call(g.member("pop %", list), at))
		b.do("continue")
	})
}

func (g *generator) writeRelease(w *plan.Watch) {
	list := w.Origin.(*ir.List)
	g.described[g.name(names.Sim, "release from %", list.Name)] = about(list)
	g.helper("release from %", list, "% lets the first entity in "+about(list)+" go on for which until holds, if there is one.", nil, "bool", func(b *body) {
		if plan.IsFamily(list) {
			b.loop(g.flag(w)+".Any()", func() {
				b.alias(list.Index, "index")
				b.do("index := " + g.flag(w) + ".First()")
				b.releaseFirst(w, list)
				b.do(g.flag(w) + ".Unmark(index)")
			})
		} else {
			b.releaseFirst(w, list)
			b.do(g.flag(w) + " = false")
		}
		b.do("return false")
	})
}

func (b *body) releaseFirst(w *plan.Watch, list *ir.List) {
	g, at := b.g, b.place("until", list.Until.Position())
	release := func(entity string) func() {
		return func() {
			b.do(call("s.clock.Step", at))
			b.run(list.Then, entity)
			b.do("return true")
		}
	}
	if plan.ReadsSelf(list) {
		seats := g.member("% seats", list)
		b.lookAtEach(waiterSearch{
			watch: w, first: g.memberAt("%", list, "index") + ".First", next: seats + ".Next(slot)",
			bind:  func() { b.declare(list.Self, primary(seats+".At(slot).Entity")) },
			found: release(g.unseat(list, "slot", "false")),
		})
		return
	}
	first := call(g.member("pop %", list), onlyIf(plan.IsFamily(list), "index"), at)
	b.whenBoth(g.memberAt("%", list, "index")+".Len() > 0", list.Until, release(first))
}

func (g *generator) beginActivityMethod() string {
	return g.fixedMethod("beginActivity", "% begins the first conditional activity whose condition holds, if there is one.", nil, "bool", func(b *body) {
		for _, w := range g.WatchesOf("activity", "source") {
			b.whenBoth(g.flag(w), w.Condition, func() {
				b.do(call("s.clock.Step", b.place(w.Origin.Header().Name, w.Condition.Position())))
				b.run(w.Then.Routine)
				b.do("return true")
			})
			b.do(g.flag(w) + " = false")
		}
		b.do("return false")
	})
}

func (g *generator) checkInvariantsMethod() string {
	return g.fixedMethod("checkInvariants", "% fails the run unless every invariant holds.", nil, "", func(b *body) {
		for _, w := range g.WatchesOf("invariant") {
			named := w.Origin.Header()
			b.when(g.flag(w), func() {
				message := about(w.Origin) + " does not hold" + onlyIf(named.Description != "", ": "+named.Description)
				b.guard(not(b.expr(w.Condition)), call("fail", b.place(named.Name, w.Condition.Position()), strconv.Quote(message)))
				b.do(g.flag(w) + " = false")
			})
		}
	})
}

func (g *generator) resumeWatcherMethod() string {
	comment := "% lets the process go on that has waited longest for a condition that holds, if there is one."
	return g.fixedMethod("resumeWatcher", comment, nil, "bool", func(b *body) {
		b.do("var longest slotID")
		for _, w := range g.WatchesOf("process") {
			b.guard(g.flag(w), "longest = s.tasks.Longer(longest, "+g.eventMember("first for %", w.Then)+"())")
			g.writeFirstWatcher(w)
		}
		b.guard("longest == 0", "return false")
		b.resume("s.tasks.Satisfy(longest)")
		b.takeResumed()
		b.do("return true")
	})
}

func (g *generator) writeFirstWatcher(w *plan.Watch) {
	step := g.Events[w.Then]
	g.offer(names.Sim, "first for "+step.Pattern, step.Owner, func(name string) string {
		b := g.newBody("first for "+step.Pattern, step.Owner)
		b.do("first := " + call("s.tasks.FirstWatcher", "&"+g.waiters(w.Then)))
		if len(w.Reads.Locals) == 0 {
			b.whenBoth("first != 0", w.Condition, func() { b.do("return first") })
		} else {
			b.lookAtEach(waiterSearch{watch: w, first: "first", next: "s.tasks.NextWatcher(slot)", bind: func() { b.bindWatcher(w) }, found: func() { b.do("return slot") }})
		}
		b.do(g.flag(w)+" = false", "return 0")
		g.described[name] = about(w.Origin)
		return b.method(name, "% is the first of those that wait to run "+g.eventName(names.Sim, "%", w.Then)+" whose condition holds, or 0.", nil, "slotID")
	})
}

func (b *body) bindWatcher(w *plan.Watch) {
	g := b.g
	if w.Parking != nil && g.Evicts {
		b.guard("s.tasks.IsStopped(slot)", "slot = "+call(g.parking(w)+".Park", "slot", "pen{}", "0"), "continue")
	}
	b.do("f := " + g.frameAt(w.Origin, "s.tasks.FrameOf(slot)"))
	b.enterFrame(w.Then.Process)
}

func (g *generator) readsShifts(w *plan.Watch) bool {
	for _, r := range g.Resources {
		if _, reads := w.Reads.Changing[&r.Named]; reads && r.Durations != nil {
			return true
		}
	}
	return false
}

// anyWaiting is Go for whether anything waits on a condition that passes a test.
func (g *generator) anyWaiting(test func(*plan.Watch) bool) string {
	var tests []string
	for _, w := range g.Watches {
		if !test(w) {
			continue
		}
		switch w.Origin.Keyword() {
		case "activity", "source":
			return "true"
		case "process":
			tests = append(tests, call("s.tasks.FirstWatcher", "&"+g.waiters(w.Then))+" != 0")
		case "delay":
			tests = append(tests, g.lengthInAll(w.Origin.(*ir.List))+" > 0")
		}
	}
	return cmp.Or(strings.Join(tests, " || "), "false")
}
