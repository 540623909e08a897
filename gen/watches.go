package gen

import (
	"slices"
	"strconv"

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

// mark sets a condition's flag: in a family for one member, or without an index for all.
func (b *body) mark(w *ir.Watch, index string) {
	switch flag := b.g.flag(w); {
	case !isFamily(w.Origin):
		b.do(flag + " = true")
	case index != "":
		b.do(call(flag+".Mark", index))
	default:
		b.do(flag + ".MarkAll()")
	}
}

// changed marks the conditions that read something, or the member of it at index.
func (b *body) changed(what *ir.Named, index string) {
	for _, w := range b.g.watchers[what] {
		b.mark(w, onlyIf(w.Reads.Changing[what], index))
	}
}

func (b *body) markWatches(test func(*ir.Watch) bool) {
	for _, w := range b.g.program.Watches {
		if test(w) {
			b.mark(w, "")
		}
	}
}

func (g *generator) watchesOf(keyword string) []*ir.Watch {
	return slices.DeleteFunc(slices.Clone(g.program.Watches), func(w *ir.Watch) bool { return w.Origin.Keyword() != keyword })
}

func (g *generator) declareFlags() {
	if len(g.program.Watches) > 0 {
		g.fields = append(g.fields, jen.Line().Comment("A condition is stirred when something that it reads has changed."))
	}
	for _, w := range g.program.Watches {
		name := g.flag(w)[len("s."):]
		if isFamily(w.Origin) {
			g.fields = append(g.fields, jen.Id(name).Id("marks"))
			g.reset.do(g.flag(w) + ".Reset(int64(len(" + g.member("%", w.Origin) + ")))")
		} else {
			g.fields = append(g.fields, jen.Id(name).Bool())
			g.reset.do(g.flag(w) + " = true")
		}
	}
}

// settleOptions lists, in order, the tests that let one routine run if any can.
func (g *generator) settleOptions() []string {
	var options []string
	if g.hasReady() {
		options = append(options, onlyIf(!g.hasTasks, "s.ready.Len() > 0 && ")+"s.resumeReady()")
	}
	for _, w := range g.watchesOf("delay") {
		options = append(options, g.flag(w)+onlyIf(isFamily(w.Origin), ".Any()")+" && "+g.member("release from %", w.Origin)+"()")
	}
	if len(g.watchesOf("process")) > 0 {
		options = append(options, "s.resumeWatcher()")
	}
	return options
}

func (g *generator) writeRelease(w *ir.Watch) {
	list := w.Origin.(*ir.List)
	g.described[g.names.declare(memberScope, "release from %", list.Name)] = about(list)
	g.helper("release from %", list, "% lets the first entity go on for which until holds, if there is one.", nil, "bool", func(b *body) {
		if isFamily(list) {
			b.loop(g.flag(w)+".Any()", func() {
				b.alias(list.Index, "index")
				b.do("index := " + g.flag(w) + ".First()")
				b.releaseFirst(list)
				b.do(g.flag(w) + ".Unmark(index)")
			})
		} else {
			b.releaseFirst(list)
			b.do(g.flag(w) + " = false")
		}
		b.do("return false")
	})
}

func (b *body) releaseFirst(list *ir.List) {
	g, at := b.g, b.place("until", list.Until.Position())
	release := func(entity string) func() {
		return func() {
			b.do(call("s.clock.Step", at))
			b.run(list.Then, entity)
			b.do("return true")
		}
	}
	if readsSelf(list) {
		b.eachInList(list, "index", func(entity, slot string) {
			b.declare(list.Self, primary(entity))
			b.when(b.expr(list.Until).text, release(g.unseat(list, slot, "false")))
		})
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
		for _, w := range g.watchesOf("activity") {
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
	return g.fixedMethod("checkInvariants", "", nil, "", func(b *body) {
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
	first := "task := " + call("s.tasks.FirstWatcher", g.site(w.Then.After)) + "; task != 0"
	test := func() { b.guard(b.expr(w.Condition).text, "return task") }
	if len(w.Reads.Locals) == 0 {
		b.when(first, test)
	} else {
		b.loop(first+"; task = s.tasks.NextWatcher(task)", func() {
			b.do("f := " + g.member("% frames", w.Origin) + ".At(s.tasks.FrameOf(task))")
			b.enterFrame(w.Then.Process)
			test()
		})
	}
	b.do(g.flag(w) + " = false")
	b.do("return 0")
	name := g.eventName(memberScope, "first for %", w.Then)
	g.described[name] = about(w.Origin)
	g.helpers = append(g.helpers, b.method(name, "% is the first task at this wait whose condition holds, or 0.", nil, "slotID"))
}

// anyWaiting is Go for whether anything waits on a condition that passes a test.
func (g *generator) anyWaiting(test func(*ir.Watch) bool) string {
	var tests []string
	for _, w := range g.program.Watches {
		if !test(w) {
			continue
		}
		switch w.Origin.Keyword() {
		case "activity":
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
