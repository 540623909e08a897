package gen

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/desgen/desgen/ir"
)

// Each watched condition has a flag, which is set by whatever changes something
// that it reads, and cleared when the condition is found false.

func (g *generator) flag(w *ir.Watch) string {
	if w.Then != nil {
		return g.eventMember("% stirred", w.Then)
	}
	return g.member("% stirred", w.Origin)
}

// hasFlag is false for a delay whose condition costs no more to test than a flag.
func hasFlag(w *ir.Watch) bool {
	return w.Origin.Keyword() != "delay" || isFamily(w.Origin) || !ir.CannotFail(w.Condition)
}

// mark asks for a look at all who wait on a condition: in a family at one member, or without an index at all.
func (b *body) mark(w *ir.Watch, index string) {
	if b.stir(w, index); w.Rescan != nil {
		b.do(b.g.parking(w) + ".WakeAll()")
	}
}

// stir sets a condition's flag.
func (b *body) stir(w *ir.Watch, index string) {
	switch {
	case !hasFlag(w):
	case !isFamily(w.Origin):
		b.do(b.g.flag(w) + " = true")
	case index != "":
		b.do(call(b.g.flag(w)+".Mark", index))
	default:
		b.do(b.g.flag(w) + ".MarkAll()")
	}
}

// changed marks the conditions that read something, or the member of it at index.
func (b *body) changed(what *ir.Named, index string) {
	for _, w := range b.g.watchers[what] {
		if w.Rescan == nil {
			b.mark(w, onlyIf(w.Reads.Changing[what], index))
			continue
		}
		pen := b.g.pen(w, what, index)
		if _, rescan := w.Rescan.Changing[what]; rescan || pen != "" && index == "" {
			b.mark(w, "")
		} else if b.stir(w, ""); pen != "" {
			b.do(call(b.g.parking(w)+".Wake", pen))
		}
	}
}

// attributeChanged marks the conditions that read an attribute, but no delay that reads it only of entities that are in it.
func (b *body) attributeChanged(attribute *ir.Attribute, ref string) {
	for _, w := range b.g.watchers[&attribute.Named] {
		if list, ok := w.Origin.(*ir.List); ok && w.Reads.Changing[&attribute.Named] && ref != "" {
			b.when(b.g.member("% pool", list.Of)+".Live("+ref+")."+b.g.membership(list)+" != 0", func() { b.mark(w, "") })
		} else {
			b.mark(w, "")
		}
	}
}

func (b *body) markWatches(test func(*ir.Watch) bool) {
	for _, w := range b.g.program.Watches {
		if test(w) {
			b.mark(w, "")
		}
	}
}

func (g *generator) watchesOf(keywords ...string) []*ir.Watch {
	return slices.DeleteFunc(slices.Clone(g.program.Watches), func(w *ir.Watch) bool { return !slices.Contains(keywords, w.Origin.Keyword()) })
}

func (g *generator) declareFlags() {
	for _, w := range g.program.Watches {
		switch name := g.flag(w)[len("s."):]; {
		case isFamily(w.Origin):
			g.flags = append(g.flags, jen.Id(name).Id("marks"))
			g.reset.do(g.flag(w) + ".Reset(int64(len(" + g.member("%", w.Origin) + ")))")
		case hasFlag(w):
			g.flags = append(g.flags, jen.Id(name).Bool())
			g.reset.do(g.flag(w) + " = true")
		}
		if w.Rescan != nil {
			g.declareParking(w)
		}
	}
}

// settleDelay lets the first entity leave a delay for which until holds, and starts the main loop again.
func (b *body) settleDelay(w *ir.Watch) {
	g, list := b.g, w.Origin.(*ir.List)
	if hasFlag(w) {
		g.writeRelease(w)
		b.guard(g.flag(w)+onlyIf(isFamily(list), ".Any()")+" && "+g.member("release from %", list)+"()", "continue")
		return
	}
	at := b.place(list.Name, list.Until.Position())
	b.when(b.expr(w.Condition).within(andBinding)+" && "+g.member("%", list)+".Len() > 0", func() {
		b.do(call("s.clock.Step", at))
		b.run(list.Then, call(g.member("pop %", list), at))
		b.do("continue")
	})
}

func (g *generator) writeRelease(w *ir.Watch) {
	list := w.Origin.(*ir.List)
	g.described[g.names.declare(memberScope, "release from %", list.Name)] = about(list)
	g.helper("release from %", list, "% lets the first entity in "+about(list)+" go on for which until holds, if there is one.", nil, "bool", func(b *body) {
		if isFamily(list) {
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

func (b *body) releaseFirst(w *ir.Watch, list *ir.List) {
	g, at := b.g, b.place("until", list.Until.Position())
	release := func(entity string) func() {
		return func() {
			b.do(call("s.clock.Step", at))
			b.run(list.Then, entity)
			b.do("return true")
		}
	}
	if readsSelf(list) {
		seats := g.member("% seats", list)
		b.lookAtEach(w, g.memberAt("%", list, "index")+".First", seats+".Next(slot)", func() {
			b.declare(list.Self, primary(seats+".At(slot).Entity"))
		}, release(g.unseat(list, "slot", "false")))
		return
	}
	first := call(g.member("pop %", list), onlyIf(isFamily(list), "index"), at)
	b.whenBoth(g.memberAt("%", list, "index")+".Len() > 0", list.Until, release(first))
}

// whenBoth writes an if that evaluates a condition only if a test passes.
func (b *body) whenBoth(test string, condition ir.Expr, then func()) {
	var holds code
	if before := b.divert(func() { holds = b.expr(condition) }); len(before) > 0 {
		b.when(test, func() {
			b.add(before...)
			b.when(holds.text, then)
		})
	} else {
		b.when(test+" && "+holds.within(andBinding), then)
	}
}

func (g *generator) beginActivityMethod() jen.Code {
	return g.fixedMethod("beginActivity", "% begins the first conditional activity whose condition holds, if there is one.", nil, "bool", func(b *body) {
		for _, w := range g.watchesOf("activity", "source") {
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

func (g *generator) checkInvariantsMethod() jen.Code {
	return g.fixedMethod("checkInvariants", "% fails the run unless every invariant holds.", nil, "", func(b *body) {
		for _, w := range g.watchesOf("invariant") {
			named := w.Origin.Header()
			b.when(g.flag(w), func() {
				message := about(w.Origin) + " does not hold" + onlyIf(named.Description != "", ": "+named.Description)
				b.guard(not(b.expr(w.Condition)), call("fail", b.place(named.Name, w.Condition.Position()), strconv.Quote(message)))
				b.do(g.flag(w) + " = false")
			})
		}
	})
}

func (g *generator) resumeWatcherMethod() jen.Code {
	comment := "% lets the process go on that has waited longest for a condition that holds, if there is one."
	return g.fixedMethod("resumeWatcher", comment, nil, "bool", func(b *body) {
		b.do("var longest slotID")
		for _, w := range g.watchesOf("process") {
			b.guard(g.flag(w), "longest = s.tasks.Longer(longest, "+g.eventMember("first for %", w.Then)+"())")
			g.writeFirstWatcher(w)
		}
		b.guard("longest != 0", "s.resume(s.tasks.Satisfy(longest))")
		b.do("return longest != 0")
	})
}

func (g *generator) writeFirstWatcher(w *ir.Watch) {
	own, owner := eventClaim(w.Then)
	b := g.newBody("first for "+own, owner)
	first := call("s.tasks.FirstWatcher", g.site(w.Then.After))
	if len(w.Reads.Locals) == 0 {
		b.when("slot := "+first+"; slot != 0", func() { b.guard(b.expr(w.Condition).text, "return slot") })
	} else {
		b.lookAtEach(w, first, "s.tasks.NextWatcher(slot)", func() {
			if w.Rescan != nil && g.canCutSleep() {
				b.guard("s.tasks.IsStopped(slot)", "slot = "+call(g.parking(w)+".Park", "slot", "0", "0"), "continue")
			}
			b.do("f := " + g.member("% frames", w.Origin) + ".At(s.tasks.FrameOf(slot))")
			b.enterFrame(w.Then.Process)
		}, func() { b.do("return slot") })
	}
	b.do(g.flag(w) + " = false")
	b.do("return 0")
	name := g.eventName(memberScope, "first for %", w.Then)
	g.described[name] = about(w.Origin)
	g.helpers = append(g.helpers, b.method(name, "% is the first task whose condition holds of those that wait to run "+g.eventName(memberScope, "%", w.Then)+", or 0.", nil, "slotID"))
}

// anyWaiting is Go for whether anything waits on a condition that passes a test.
func (g *generator) anyWaiting(test func(*ir.Watch) bool) string {
	var tests []string
	for _, w := range g.program.Watches {
		if !test(w) {
			continue
		}
		switch w.Origin.Keyword() {
		case "activity", "source":
			return "true"
		case "process":
			tests = append(tests, call("s.tasks.FirstWatcher", g.site(w.Then.After))+" != 0")
		case "delay":
			if isFamily(w.Origin) {
				tests = append(tests, call("chainedInAll", g.member("%", w.Origin))+" > 0")
			} else {
				tests = append(tests, g.member("%", w.Origin)+".Len() > 0")
			}
		}
	}
	return anyOf(tests)
}

func anyOf(tests []string) string { return cmp.Or(strings.Join(tests, " || "), "false") }
