package gen

import (
	"cmp"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/desgen/desgen/ir"
)

// writeLoop writes the main loop, which follows the order of things in the manual.
func (g *generator) writeLoop() []jen.Code {
	g.declareFlags()
	code := append(g.noticeTypes(), g.fixedMethod("loop", "% runs events until the replication ends.", nil, "", func(b *body) {
		b.loop("", func() {
			b.settle()
			b.paragraph()
			b.findNext()
			if g.onlyNotices() {
				b.reach("next")
			} else {
				b.whenElse("next.Key > s.clock.Due", b.endInstant, func() { b.do("s.clock.Step(kindPlaces[" + g.nextKind() + "])") })
			}
			b.paragraph()
			b.dispatch()
		})
	}), g.advanceMethod())
	for _, part := range []struct {
		needed bool
		write  func() jen.Code
	}{
		{len(g.watchesOf("activity", "source")) > 0, g.beginActivityMethod},
		{len(g.watchesOf("invariant")) > 0, g.checkInvariantsMethod},
		{len(g.watchesOf("process")) > 0, g.resumeWatcherMethod},
		{g.canTimeOut(), g.expireTimeoutMethod},
		{g.canTimeOut(), func() jen.Code { return g.firstLiveMethod("nextTimeout", "s.timeouts") }},
		{g.canCancel(), func() jen.Code { return g.firstLiveMethod("nextNotice", "s.calendar") }},
		{g.canTimeOut() || g.canCancel(), g.isCancelledMethod},
	} {
		if part.needed {
			code = append(code, part.write())
		}
	}
	return append(code, g.writeStepping()...)
}

// settle lets one routine run that can go on, and then starts again from the top.
func (b *body) settle() {
	if b.g.usage.Stops {
		b.guard("s.clock.Ended()", "return")
	}
	b.markWatches(func(w *ir.Watch) bool { return w.Reads.Statistics })
	if b.g.hasReady() {
		b.note("A process that can go on comes before any notice.")
	}
	if b.g.hasTasks {
		b.when("next := s.tasks.Next(); next != 0", b.resumeNext)
	} else if b.g.hasReady() {
		b.when("s.ready.Any()", func() {
			b.do("next := s.ready.Pop()")
			b.resumeNext()
		})
	}
	for _, w := range b.g.watchesOf("delay") {
		b.settleDelay(w)
	}
	if len(b.g.watchesOf("process")) > 0 {
		b.guard("s.resumeWatcher()", "continue")
	}
}

func (b *body) resumeNext() {
	b.do("s.clock.Step(kindPlaces[next.Kind()])")
	b.do("s.takeStep(next)")
	b.goOn()
	b.guard("s.trace != nil", "s.traceStep(next)")
	b.do("continue")
}

// onlyNotices reports whether nothing happens at the end of an instant but that the clock moves to the next notice.
func (g *generator) onlyNotices() bool {
	return !g.canTimeOut() && !g.hasShifts() && g.model.TimeStep == nil && !slices.ContainsFunc(g.program.Watches, func(w *ir.Watch) bool {
		return w.Reads.Now || w.Origin.Keyword() != "delay" && w.Origin.Keyword() != "process"
	})
}

// reach brings the clock to a notice, in a model with only notices.
func (b *body) reach(notice string) {
	b.guard("!s.clock.Tick("+strings.TrimPrefix(notice, "&")+".Key) && !s.advance("+notice+")", "return")
}

func (g *generator) advanceMethod() jen.Code {
	comment := "% moves the clock where Tick cannot, as past the warm-up or to the end.\nIt reports whether the replication goes on."
	return g.fixedMethod("advance", comment, []string{cmp.Or(onlyIf(g.onlyNotices(), "next *notice"), "time float64")}, "bool", func(b *body) {
		if g.onlyNotices() {
			b.guard("next.Key <= s.clock.Due", "s.clock.Step(kindPlaces["+g.nextKind()+"])", "return true")
			b.do("time := noticeTime(next)")
		}
		b.loop("s.clock.Cuts(time)", func() { b.do("s.resetStatistics()") })
		b.do("return s.clock.Advance(time)")
	})
}

func (b *body) findNext() {
	g := b.g
	slotted := g.slotted
	if g.allSlotted {
		b.do("next := &" + g.slot(slotted[0]))
		slotted = slotted[1:]
	} else {
		b.do("next := " + cmp.Or(onlyIf(g.canCancel(), "s.nextNotice()"), "s.calendar.First()"))
	}
	for _, event := range slotted {
		slot := g.slot(event)
		b.when(call("comesFirst", "&"+slot, "next"), func() {
			if !g.firesEarly(event) {
				b.do("next = &" + slot)
				return
			}
			b.reach("&" + slot)
			b.fire(event)
			b.do("continue")
		})
	}
}

// firesEarly reports whether an event is known to be next as soon as its slot has been compared.
func (g *generator) firesEarly(event *ir.Event) bool {
	isCompared := len(g.slotted) > 1 || len(g.slotted) == 1 && !g.allSlotted
	return isCompared && event == g.slotted[len(g.slotted)-1] && g.onlyNotices()
}

// endInstant is for when no notice is left at this instant.
func (b *body) endInstant() {
	g := b.g
	b.note("No notice is left at this instant: finish it, and move the clock on.")
	if len(g.watchesOf("activity", "source")) > 0 {
		b.guard("s.beginActivity()", "continue")
	}
	if g.canTimeOut() {
		b.guard("s.expireTimeout()", "continue")
	}
	if len(g.watchesOf("invariant")) > 0 {
		b.do("s.checkInvariants()")
	}
	readsNow := func(w *ir.Watch) bool { return w.Reads.Now }
	if !g.canTimeOut() && !g.hasShifts() && g.model.TimeStep == nil {
		b.guard("!s.clock.Tick(next.Key) && !s.advance(noticeTime(next))", "return")
		b.markWatches(readsNow)
		return
	}
	if g.canTimeOut() {
		b.do("time := min(noticeTime(next), noticeTime(s.nextTimeout()))")
	} else {
		b.do("time := noticeTime(next)")
	}
	if g.hasShifts() {
		b.do("time = " + call("s.tasks.NextTime", "time", g.anyWaiting(g.readsResources)))
	}
	if g.model.TimeStep != nil {
		scan := g.anyWaiting(readsNow)
		if scan != "true" && slices.ContainsFunc(g.watchesOf("invariant"), readsNow) {
			scan += " || min(time, s.clock.Plan.Until) < infinity"
		}
		b.do("time = " + call("s.grid.Next", "&s.clock", "time", scan))
	}
	b.guard("!s.clock.Tick(timeKey(time)) && !s.advance(time)", "return")
	if g.model.TimeStep != nil {
		b.do("s.grid.Land(&s.clock)")
	}
	b.markWatches(readsNow)
	b.note("Start again if the clock has stopped for something other than this notice.")
	b.guard(onlyIf(g.hasShifts(), "s.tasks.ChangeShifts() || ")+"next.Key > s.clock.Due", "s.clock.Unstep()", "continue")
}

// dispatch runs the routine of next.
func (b *body) dispatch() {
	g := b.g
	late := slices.DeleteFunc(slices.Clone(g.kinds), func(k kind) bool { return k.event == nil || !hasNotices(k.event) || g.firesEarly(k.event) })
	if g.allSlotted && len(late) == 1 {
		b.fire(late[0].event)
		return
	}
	b.choose("next.Stamp.Kind()", func() {
		if g.hasTasks && g.hasSteps() {
			b.option("taskKind", func() {
				b.do("s.calendar.Drop()")
				b.do("s.resume(s.tasks.Wake(slotID(next.Word())))")
			})
		}
		for _, k := range late {
			b.option(g.kindName(k), func() { b.fire(k.event) })
		}
	})
}

func (b *body) fire(event *ir.Event) {
	g := b.g
	word := "next.Word()"
	if slices.Contains(g.slotted, event) {
		b.do(g.slot(event) + ".Key = neverKey")
		word = g.slot(event) + ".Word()"
	} else {
		b.do("s.calendar.Drop()")
	}
	switch r := event.Routine; {
	case r == nil:
		b.do("slot := " + call("slotID", word))
		b.do(call(g.eventMethod(event), g.member("% frames", event.Origin)+".At(slot)"))
		b.goOn()
		b.guard("s.trace != nil", call("s.traceStep", call("resumeAt", g.eventKind(event), "slot")))
		return
	case g.hasTicket(r):
		b.do(onlyIf(len(r.Args) > 0, "args := ") + call(g.eventMember("withdraw %", event), call("slotID", word)))
	default:
		b.countPending(r, "--")
	}
	b.run(event.Routine, g.noticeArguments(event, word)...)
}
