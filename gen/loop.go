package gen

import (
	"cmp"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/desgen/desgen/ir"
)

func anyOf(tests []string) string { return cmp.Or(strings.Join(tests, " || "), "false") }

func (g *generator) hasTimeouts() bool {
	return g.hasTasks || slices.ContainsFunc(g.kinds, func(k kind) bool { return k.delay != nil })
}

// canTimeOut reports whether the calendar of timeouts is ever used.
func (g *generator) canTimeOut() bool {
	return slices.ContainsFunc(g.kinds, func(k kind) bool { return k.delay != nil }) ||
		slices.ContainsFunc(g.sites, func(s *ir.Suspend) bool { return s.OnTimeout != nil })
}

// canCancel reports whether a notice in the calendar can cease to count.
func (g *generator) canCancel() bool {
	return g.canCutSleep() || slices.ContainsFunc(g.kinds, func(k kind) bool { return k.event != nil && g.isCancelled(k.event.Routine) })
}

// writeLoop writes the main loop, which follows the order of things in the manual.
func (g *generator) writeLoop() []jen.Code {
	g.declareFlags()
	code := append(g.noticeTypes(), g.fixedMethod("loop", "% runs events until the replication ends.", nil, "", func(b *body) {
		b.loop("", func() {
			b.settle()
			b.findNext()
			if g.onlyNotices() {
				b.reach("next")
			} else {
				b.whenElse("next.Key > s.clock.Due", b.endInstant, func() { b.do("s.clock.Step(kindPlaces[" + g.nextKind() + "])") })
			}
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
	if b.g.hasTasks {
		b.when("next := s.tasks.Next(); next != 0", b.resumeNext)
	} else if b.g.hasReady() {
		b.when("s.ready.Len() > 0", func() {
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
	comment := "% does what Tick cannot, and reports whether the replication goes on."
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
	b.do("next := " + cmp.Or(onlyIf(g.canCancel(), "s.nextNotice()"), "s.calendar.First()"))
	for _, event := range g.slotted {
		slot := g.eventMember("% next", event)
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
	return len(g.slotted) > 0 && event == g.slotted[len(g.slotted)-1] && g.onlyNotices()
}

// endInstant is for when no notice is left at this instant.
func (b *body) endInstant() {
	g := b.g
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
	b.do("time := noticeTime(next)")
	if g.canTimeOut() {
		b.do("time = min(time, noticeTime(s.nextTimeout()))")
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
	b.guard(onlyIf(g.hasShifts(), "s.tasks.ChangeShifts() || ")+"next.Key > s.clock.Due", "s.clock.Unstep()", "continue")
}

// dispatch runs the routine of next.
func (b *body) dispatch() {
	g := b.g
	b.choose("next.Stamp.Kind()", func() {
		if g.hasTasks && g.hasSteps() {
			b.option("taskKind", func() {
				b.do("s.calendar.Drop()")
				b.do("s.resume(s.tasks.Wake(slotID(next.Word())))")
			})
		}
		for _, k := range g.kinds {
			if k.event != nil && (k.event.Routine != nil || isTimedStep(k.event)) && !g.firesEarly(k.event) {
				b.option(g.kindName(k), func() { b.fire(k.event) })
			}
		}
	})
}

func (b *body) fire(event *ir.Event) {
	g := b.g
	if slices.Contains(g.slotted, event) {
		b.do(g.eventMember("% next", event) + ".Key = neverKey")
	} else {
		b.do("s.calendar.Drop()")
	}
	switch r := event.Routine; {
	case r == nil:
		b.do("slot := slotID(next.Word())")
		b.do(call(g.eventMethod(event), g.member("% frames", event.Origin)+".At(slot)"))
		b.goOn()
		b.guard("s.trace != nil", call("s.traceStep", call("resumeAt", g.eventKind(event), "slot")))
		return
	case g.hasTicket(r):
		b.do(onlyIf(len(r.Args) > 0, "args := ") + call(g.eventMember("withdraw %", event), "slotID(next.Word())"))
	default:
		b.countPending(r, "--")
	}
	b.run(event.Routine, g.noticeArguments(event, "next.Word()")...)
}

func (g *generator) expireTimeoutMethod() jen.Code {
	return g.fixedMethod("expireTimeout", "% ends the oldest wait whose timeout is due, if there is one.", nil, "bool", func(b *body) {
		b.do("next := s.nextTimeout()")
		b.guard("next.Key > s.clock.Due", "return false")
		b.do("s.timeouts.Drop()")
		b.choose("slot := slotID(next.Word()); next.Stamp.Kind()", func() {
			if g.hasTasks {
				b.option("taskTimeoutKind", func() { b.do("s.tasks.Expire(slot)") })
			}
			for _, k := range g.kinds {
				if list := k.delay; list != nil {
					b.option(g.kindName(k), func() {
						b.do(call("s.clock.Step", b.place(list.Name, list.Timeout.Position())))
						b.run(list.OnTimeout, g.unseat(list, "slot", "true"))
					})
				}
			}
		})
		b.do("return true")
	})
}

func (g *generator) firstLiveMethod(name, calendar string) jen.Code {
	return g.fixedMethod(name, "% is the first that is not cancelled.", nil, "*notice", func(b *body) {
		b.guard(calendar+".Crowded()", calendar+".Sweep(s.isCancelled)")
		b.loop("", func() {
			b.guard("next := "+calendar+".First(); !s.isCancelled(next)", "return next")
			b.do(calendar + ".Drop()")
		})
	})
}

func (g *generator) isCancelledMethod() jen.Code {
	return g.fixedMethod("isCancelled", "", []string{"n *notice"}, "bool", func(b *body) {
		b.choose("n.Stamp.Kind()", func() {
			if g.hasTasks {
				b.option("taskKind, taskTimeoutKind", func() { b.do("return s.tasks.Stale(n)") })
			}
			for _, k := range g.kinds {
				if k.delay != nil {
					b.option(g.kindName(k), func() { b.do("return " + g.member("% seats", k.delay) + ".At(slotID(n.Word())).Timeout != n.Stamp") })
				} else if g.isCancelled(k.event.Routine) {
					b.option(g.kindName(k), func() {
						b.do("return " + g.eventMember("% tickets", k.event) + ".At(slotID(n.Word()))." + g.ticketStamp(k.event) + " != n.Stamp")
					})
				}
			}
		})
		b.do("return false")
	})
}
