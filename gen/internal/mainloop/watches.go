package mainloop

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/desgen/desgen/gen/internal/emit"
	"github.com/desgen/desgen/gen/internal/flow"
	. "github.com/desgen/desgen/gen/internal/gotext"
	"github.com/desgen/desgen/gen/internal/names"
	"github.com/desgen/desgen/gen/internal/objects"
	"github.com/desgen/desgen/gen/internal/plan"
	"github.com/desgen/desgen/ir"
)

// declareWatches gives each condition its fields.
func declareWatches(g *emit.Generator) {
	declare := func(field, goType string) { g.Flags = append(g.Flags, strings.TrimPrefix(field, "s.")+" "+goType) }
	for _, w := range g.Watches {
		switch {
		case plan.IsFamily(w.Origin):
			declare(objects.Flag(g, w), "marks")
			g.Reset.Do(objects.Flag(g, w) + ".Reset(int64(len(" + g.Member("%", w.Origin) + ")))")
		case w.HasFlag:
			declare(objects.Flag(g, w), "bool")
			g.Reset.Do(objects.Flag(g, w) + " = true")
		}
		isProcess := w.Origin.Keyword() == "process"
		if isProcess {
			declare(objects.Waiters(g, w.Then), "watchList")
			g.Reset.Do(objects.Waiters(g, w.Then) + ".Reset()")
		}
		if w.Parking != nil {
			declare(objects.Parking(g, w), "parking")
			g.Reset.Do(objects.Parking(g, w) + ".Reset()")
		}
		if w.Parking != nil && isProcess {
			g.Setup.Do(objects.Waiters(g, w.Then) + ".Parking = &" + objects.Parking(g, w))
		}
	}
}

// settleDelay lets the first entity leave a delay for which until holds, and starts the main loop again.
func settleDelay(b *emit.Body, w *plan.Watch) {
	g, list := b.G, w.Origin.(*ir.List)
	if w.HasFlag {
		writeRelease(g, w)
		b.Guard(objects.Flag(g, w)+OnlyIf(plan.IsFamily(list), ".Any()")+" && "+g.Member("release from %", list)+"()", "continue")
		return
	}
	at := b.Place(list.Name, list.Until.Position())
	b.When(b.Expr(w.Condition).Within(emit.AndBinding)+" && "+g.Member("%", list)+".Len() > 0", func() {
		b.Do(Call("s.clock.Step", at))
		flow.Run(b, list.Then, Call(g.Member("pop %", list), at))
		b.Do("continue")
	})
}

func writeRelease(g *emit.Generator, w *plan.Watch) {
	list := w.Origin.(*ir.List)
	g.Described[g.Name(names.Sim, "release from %", list.Name)] = emit.About(list)
	g.Helper("release from %", list, "% lets the first entity in "+emit.About(list)+" go on for which until holds, if there is one.", nil, "bool", func(b *emit.Body) {
		if plan.IsFamily(list) {
			b.Loop(objects.Flag(g, w)+".Any()", func() {
				b.Alias(list.Index, "index")
				b.Do("index := " + objects.Flag(g, w) + ".First()")
				releaseFirst(b, w, list)
				b.Do(objects.Flag(g, w) + ".Unmark(index)")
			})
		} else {
			releaseFirst(b, w, list)
			b.Do(objects.Flag(g, w) + " = false")
		}
		b.Do("return false")
	})
}

func releaseFirst(b *emit.Body, w *plan.Watch, list *ir.List) {
	g, at := b.G, b.Place("until", list.Until.Position())
	release := func(entity string) func() {
		return func() {
			b.Do(Call("s.clock.Step", at))
			flow.Run(b, list.Then, entity)
			b.Do("return true")
		}
	}
	if plan.ReadsSelf(list) {
		seats := g.Member("% seats", list)
		lookAtEach(b, waiterSearch{
			watch: w, first: g.MemberAt("%", list, "index") + ".First", next: seats + ".Next(slot)",
			bind:  func() { b.Declare(list.Self, emit.Primary(seats+".At(slot).Entity")) },
			found: release(objects.Unseat(g, list, "slot", "false")),
		})
		return
	}
	first := Call(g.Member("pop %", list), OnlyIf(plan.IsFamily(list), "index"), at)
	whenBoth(b, g.MemberAt("%", list, "index")+".Len() > 0", list.Until, release(first))
}

func beginActivityMethod(g *emit.Generator) string {
	return g.FixedMethod("beginActivity", "% begins the first conditional activity whose condition holds, if there is one.", nil, "bool", func(b *emit.Body) {
		for _, w := range g.WatchesOf("activity", "source") {
			whenBoth(b, objects.Flag(g, w), w.Condition, func() {
				b.Do(Call("s.clock.Step", b.Place(w.Origin.Header().Name, w.Condition.Position())))
				flow.Run(b, w.Then.Routine)
				b.Do("return true")
			})
			b.Do(objects.Flag(g, w) + " = false")
		}
		b.Do("return false")
	})
}

func checkInvariantsMethod(g *emit.Generator) string {
	return g.FixedMethod("checkInvariants", "% fails the run unless every invariant holds.", nil, "", func(b *emit.Body) {
		for _, w := range g.WatchesOf("invariant") {
			named := w.Origin.Header()
			b.When(objects.Flag(g, w), func() {
				message := emit.About(w.Origin) + " does not hold" + OnlyIf(named.Description != "", ": "+named.Description)
				b.Guard(emit.Not(b.Expr(w.Condition)), Call("fail", b.Place(named.Name, w.Condition.Position()), strconv.Quote(message)))
				b.Do(objects.Flag(g, w) + " = false")
			})
		}
	})
}

func resumeWatcherMethod(g *emit.Generator) string {
	comment := "% lets the process go on that has waited longest for a condition that holds, if there is one."
	return g.FixedMethod("resumeWatcher", comment, nil, "bool", func(b *emit.Body) {
		b.Do("var longest slotID")
		for _, w := range g.WatchesOf("process") {
			b.Guard(objects.Flag(g, w), "longest = s.tasks.Longer(longest, "+g.EventMember("first for %", w.Then)+"())")
			writeFirstWatcher(g, w)
		}
		b.Guard("longest == 0", "return false")
		resume(b, "s.tasks.Satisfy(longest)")
		takeResumed(b)
		b.Do("return true")
	})
}

func writeFirstWatcher(g *emit.Generator, w *plan.Watch) {
	step := g.Events[w.Then]
	g.Offer(names.Sim, "first for "+step.Pattern, step.Owner, func(name string) string {
		b := g.NewBody("first for "+step.Pattern, step.Owner)
		b.Do("first := " + Call("s.tasks.FirstWatcher", "&"+objects.Waiters(g, w.Then)))
		if len(w.Reads.Locals) == 0 {
			whenBoth(b, "first != 0", w.Condition, func() { b.Do("return first") })
		} else {
			lookAtEach(b, waiterSearch{watch: w, first: "first", next: "s.tasks.NextWatcher(slot)", bind: func() { bindWatcher(b, w) }, found: func() { b.Do("return slot") }})
		}
		b.Do(objects.Flag(g, w)+" = false", "return 0")
		g.Described[name] = emit.About(w.Origin)
		return b.Method(name, "% is the first of those that wait to run "+g.EventName(names.Sim, "%", w.Then)+" whose condition holds, or 0.", nil, "slotID")
	})
}

func bindWatcher(b *emit.Body, w *plan.Watch) {
	g := b.G
	if w.Parking != nil && g.Evicts {
		b.Guard("s.tasks.IsStopped(slot)", "slot = "+Call(objects.Parking(g, w)+".Park", "slot", "pen{}", "0"), "continue")
	}
	b.Do("f := " + flow.FrameAt(g, w.Origin, "s.tasks.FrameOf(slot)"))
	flow.EnterFrame(b, w.Then.Process)
}

func readsShifts(g *emit.Generator, w *plan.Watch) bool {
	for _, r := range g.Resources {
		if _, reads := w.Reads.Changing[&r.Named]; reads && r.Durations != nil {
			return true
		}
	}
	return false
}

// AnyWaiting is Go for whether anything waits on a condition that passes a test.
func AnyWaiting(g *emit.Generator, test func(*plan.Watch) bool) string {
	var tests []string
	for _, w := range g.Watches {
		if !test(w) {
			continue
		}
		switch w.Origin.Keyword() {
		case "activity", "source":
			return "true"
		case "process":
			tests = append(tests, Call("s.tasks.FirstWatcher", "&"+objects.Waiters(g, w.Then))+" != 0")
		case "delay":
			tests = append(tests, objects.LengthInAll(g, w.Origin.(*ir.List))+" > 0")
		}
	}
	return cmp.Or(strings.Join(tests, " || "), "false")
}

// AnyWaitingForShifts is Go for whether anything waits on a condition that a change of shift may fulfil.
func AnyWaitingForShifts(g *emit.Generator) string {
	return AnyWaiting(g, func(w *plan.Watch) bool { return readsShifts(g, w) })
}
