package gen

import (
	"cmp"
	"slices"
	"strings"

	"github.com/desgen/desgen/gen/internal/plan"
)

// writeLoop writes the main loop, which follows the order of things in the manual.
func (g *generator) writeLoop() []string {
	g.declareWatches()
	code := append(g.writeKinds(), g.fixedMethod("loop", "% runs events until the replication ends.", nil, "", func(b *body) {
		b.loop("", func() {
			b.settle()
			b.paragraph()
			b.findNext()
			if g.onlyNotices() {
				b.reach("next")
			} else {
				b.whenElse("next.Key > s.clock.Due", b.endInstant, func() { b.do("s.clock.Step(kinds[next.Stamp.Kind()].At)") })
			}
			b.paragraph()
			b.dispatch()
		})
	}), g.advanceMethod())
	for _, part := range []struct {
		needed bool
		write  func() string
	}{
		{len(g.WatchesOf("activity", "source")) > 0, g.beginActivityMethod},
		{len(g.WatchesOf("invariant")) > 0, g.checkInvariantsMethod},
		{len(g.WatchesOf("process")) > 0, g.resumeWatcherMethod},
		{g.Calendar.HasTimeouts(), g.expireTimeoutMethod},
		{g.Calendar.HasTimeouts() || g.Calendar.Cancels, g.isCancelledMethod},
	} {
		if part.needed {
			code = append(code, part.write())
		}
	}
	return append(code, g.writeStepping()...)
}

// settle lets one routine run that can go on, and then starts again from the top.
func (b *body) settle() {
	g := b.g
	if g.Usage.Stops {
		b.guard("s.clock.Ended()", "return")
	}
	b.stirWatches(func(w *plan.Watch) bool { return w.Reads.Statistics })
	resume := func(task string) func() {
		return func() {
			b.resume(task + ".Awaited()")
			b.do("s.clock.Step(kinds[next.Kind()].At)")
			b.takeResumed()
			b.do("continue")
		}
	}
	switch {
	case len(g.resumedSteps()) == 0:
	case g.Evicts:
		b.note("A process that can go on comes before any notice.")
		b.when("t := s.tasks.Next(); t != nil", resume("t"))
	default:
		b.note("A process that can go on comes before any notice.")
		b.when("s.tasks.Ready.Any()", resume("s.tasks.Ready.Pop()"))
	}
	for _, w := range g.WatchesOf("delay") {
		b.settleDelay(w)
	}
	var flags []string
	for _, w := range g.WatchesOf("process") {
		flags = append(flags, g.flag(w))
	}
	if len(flags) > 1 {
		b.guard("("+strings.Join(flags, " ||\n")+") && s.resumeWatcher()", "continue")
	} else if len(flags) == 1 {
		b.guard(flags[0]+" && s.resumeWatcher()", "continue")
	}
}

// onlyNotices reports whether nothing happens at the end of an instant but that the clock moves to the next notice.
func (g *generator) onlyNotices() bool {
	return g.stopsOnlyForNotices() && !slices.ContainsFunc(g.Watches, func(w *plan.Watch) bool {
		return w.Reads.Now || w.Origin.Keyword() != "delay" && w.Origin.Keyword() != "process"
	})
}

// stopsOnlyForNotices reports whether each move of the clock is to the next notice.
func (g *generator) stopsOnlyForNotices() bool {
	return !g.Calendar.HasTimeouts() && !g.Shifts && g.Model.TimeStep == nil
}

// reach brings the clock to a notice, in a model with only notices.
func (b *body) reach(notice string) {
	b.guard("!s.clock.Tick("+strings.TrimPrefix(notice, "&")+".Key) && !s.advance("+notice+")", "return")
}

func (g *generator) advanceMethod() string {
	comment := "% moves the clock where Tick cannot, as past the warm-up or to the end.\nIt reports whether the replication goes on."
	return g.fixedMethod("advance", comment, []string{cmp.Or(onlyIf(g.onlyNotices(), "next *notice"), "time float64")}, "bool", func(b *body) {
		if g.onlyNotices() {
			b.guard("next.Key <= s.clock.Due", "s.clock.Step(kinds[next.Stamp.Kind()].At)", "return true")
			b.do("time := noticeTime(next)")
		}
		b.loop("s.clock.Cuts(time)", func() { b.do("s.resetStatistics()") })
		b.do("return s.clock.Advance(time)")
	})
}

func (b *body) findNext() {
	g := b.g
	slotted := g.Calendar.Slotted
	if g.Calendar.AllSlotted {
		b.do("next := &" + g.slot(slotted[0]))
		slotted = slotted[1:]
	} else {
		b.do("next := s.calendar.First()")
	}
	if g.Calendar.Cancels {
		// A slot that comes before a cancelled notice comes before all.
		isOpen := ""
		if len(slotted) == 1 && g.firesEarly(slotted[0]) {
			isOpen = "next.Key <= " + g.slot(slotted[0]) + ".Key && "
		}
		b.loop(isOpen+"s.isCancelled(next)", func() { b.do("s.calendar.Drop()", "next = s.calendar.First()") })
	}
	for _, e := range slotted {
		slot := g.slot(e)
		b.when(call("comesFirst", "&"+slot, "next"), func() {
			if !g.firesEarly(e) {
				b.do("next = &" + slot)
				return
			}
			b.reach("&" + slot)
			b.fire(e)
			b.do("continue")
		})
	}
}

// firesEarly reports whether an event is known to be next as soon as its slot has been compared.
func (g *generator) firesEarly(e *plan.Event) bool {
	slotted := g.Calendar.Slotted
	isCompared := len(slotted) > 1 || len(slotted) == 1 && !g.Calendar.AllSlotted
	return isCompared && e == slotted[len(slotted)-1] && g.onlyNotices()
}

// endInstant is for when no notice is left at this instant.
func (b *body) endInstant() {
	g := b.g
	b.note("No notice is left at this instant: finish it, and move the clock on.")
	if len(g.WatchesOf("activity", "source")) > 0 {
		b.guard("s.beginActivity()", "continue")
	}
	if g.Calendar.HasTimeouts() {
		b.guard("s.timeouts.Soonest <= s.clock.Due && s.expireTimeout()", "continue")
	}
	if len(g.WatchesOf("invariant")) > 0 {
		b.do("s.checkInvariants()")
	}
	if g.stopsOnlyForNotices() {
		b.guard("!s.clock.Tick(next.Key) && !s.advance(noticeTime(next))", "return")
		b.stirWatches(readsNow)
		return
	}
	b.do("key := " + g.nextStop())
	b.guard("!s.clock.Tick(key) && !s.advance(keyTime(key))", "return")
	if g.Model.TimeStep != nil {
		b.do("s.grid.Land(&s.clock)")
	}
	b.stirWatches(readsNow)
	b.note("Start again if the clock has stopped for something other than this notice.")
	if g.Shifts {
		b.guard("s.shifts.Next <= s.clock.Due", "s.shifts.Change()", "s.clock.Unstep()", "continue")
	}
	b.guard("next.Key > s.clock.Due", "s.clock.Unstep()", "continue")
}

func readsNow(w *plan.Watch) bool { return w.Reads.Now }

// nextStop is Go for the key of the next time at which anything is due.
func (g *generator) nextStop() string {
	key := "next.Key"
	if g.Calendar.HasTimeouts() {
		key = call("s.timeouts.Earlier", key)
	}
	if g.Shifts {
		key = call("s.shifts.Earlier", key, g.anyWaiting(g.readsShifts))
	}
	if g.Model.TimeStep == nil {
		return key
	}
	scan := g.anyWaiting(readsNow)
	if scan != "true" && slices.ContainsFunc(g.WatchesOf("invariant"), readsNow) {
		return call("timeKey", call("s.grid.NextWatched", "&s.clock", call("keyTime", key), scan))
	}
	return call("timeKey", call("s.grid.Next", "&s.clock", call("keyTime", key), scan))
}

// dispatch runs the routine of next.
func (b *body) dispatch() {
	g := b.g
	late := slices.DeleteFunc(slices.Clone(g.Calendar.Kinds), func(e *plan.Event) bool { return !e.HasNotices || g.firesEarly(e) })
	hasSteps := slices.ContainsFunc(late, (*plan.Event).IsStep)
	if hasSteps {
		b.do("step := resumeAt(next.Stamp.Kind(), slotID(next.Word()))")
	}
	if g.Calendar.AllSlotted && len(late) == 1 {
		b.fire(late[0])
	} else {
		b.choose("next.Stamp.Kind()", func() {
			for _, e := range late {
				b.option(g.eventKind(e.Event), func() {
					b.fire(e)
					if hasSteps && !e.IsStep() {
						b.do("continue")
					}
				})
			}
		})
	}
	if hasSteps {
		b.goOn()
		b.guard("s.trace != nil", "s.traceStep(step)")
	}
}

func (b *body) fire(e *plan.Event) {
	g := b.g
	word := "next.Word()"
	if e.HasSlot {
		b.do(g.slot(e) + ".Key = neverKey")
		word = g.slot(e) + ".Word()"
	} else {
		b.do("s.calendar.Drop()")
	}
	switch {
	case e.IsStep():
		b.takeIn(g.frameAt(e.Origin, "step.Frame()"), e.Event)
		return
	case e.HasTicket:
		b.do(onlyIf(len(e.Routine.Args) > 0, "args := ") + call(g.eventMember("withdraw %", e.Event), call("slotID", word)))
	default:
		b.countPending(e.Routine, "--")
	}
	b.run(e.Routine, g.noticeArguments(e, word)...)
}
