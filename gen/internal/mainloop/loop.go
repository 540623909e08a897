// Package mainloop writes what decides which routine runs next: the loop, timeouts and watched conditions.
package mainloop

import (
	"cmp"
	"slices"
	"strings"

	"github.com/desgen/desgen/gen/internal/emit"
	"github.com/desgen/desgen/gen/internal/flow"
	. "github.com/desgen/desgen/gen/internal/gotext"
	"github.com/desgen/desgen/gen/internal/objects"
	"github.com/desgen/desgen/gen/internal/plan"
)

// WriteLoop writes the main loop, which follows the order of things in the manual.
func WriteLoop(g *emit.Generator) []string {
	declareWatches(g)
	code := append(writeKinds(g), g.FixedMethod("loop", "% runs events until the replication ends.", nil, "", func(b *emit.Body) {
		b.Loop("", func() {
			settle(b)
			b.Paragraph()
			findNext(b)
			if onlyNotices(g) {
				reach(b, "next")
			} else {
				b.WhenElse("next.Key > s.clock.Due", func() { endInstant(b) }, func() { b.Do("s.clock.Step(kinds[next.Stamp.Kind()].At)") })
			}
			b.Paragraph()
			dispatch(b)
		})
	}), advanceMethod(g))
	for _, part := range []struct {
		needed bool
		write  func(*emit.Generator) string
	}{
		{len(g.WatchesOf("activity", "source")) > 0, beginActivityMethod},
		{len(g.WatchesOf("invariant")) > 0, checkInvariantsMethod},
		{len(g.WatchesOf("process")) > 0, resumeWatcherMethod},
		{g.Calendar.HasTimeouts(), expireTimeoutMethod},
		{g.Calendar.HasTimeouts() || g.Calendar.Cancels, isCancelledMethod},
	} {
		if part.needed {
			code = append(code, part.write(g))
		}
	}
	return append(code, writeStepping(g)...)
}

// settle lets one routine run that can go on, and then starts again from the top.
func settle(b *emit.Body) {
	g := b.G
	if g.Usage.Stops {
		b.Guard("s.clock.Ended()", "return")
	}
	objects.StirWatches(b, func(w *plan.Watch) bool { return w.Reads.Statistics })
	resume := func(task string) func() {
		return func() {
			resume(b, task+".Awaited()")
			b.Do("s.clock.Step(kinds[next.Kind()].At)")
			takeResumed(b)
			b.Do("continue")
		}
	}
	switch {
	case len(resumedSteps(g)) == 0:
	case g.Evicts:
		b.Note("A process that can go on comes before any notice.")
		b.When("t := s.tasks.Next(); t != nil", resume("t"))
	default:
		b.Note("A process that can go on comes before any notice.")
		b.When("s.tasks.Ready.Any()", resume("s.tasks.Ready.Pop()"))
	}
	for _, w := range g.WatchesOf("delay") {
		settleDelay(b, w)
	}
	var flags []string
	for _, w := range g.WatchesOf("process") {
		flags = append(flags, objects.Flag(g, w))
	}
	if len(flags) > 1 {
		b.Guard("("+strings.Join(flags, " ||\n")+") && s.resumeWatcher()", "continue")
	} else if len(flags) == 1 {
		b.Guard(flags[0]+" && s.resumeWatcher()", "continue")
	}
}

// onlyNotices reports whether nothing happens at the end of an instant but that the clock moves to the next notice.
func onlyNotices(g *emit.Generator) bool {
	return stopsOnlyForNotices(g) && !slices.ContainsFunc(g.Watches, func(w *plan.Watch) bool {
		return w.Reads.Now || w.Origin.Keyword() != "delay" && w.Origin.Keyword() != "process"
	})
}

// stopsOnlyForNotices reports whether each move of the clock is to the next notice.
func stopsOnlyForNotices(g *emit.Generator) bool {
	return !g.Calendar.HasTimeouts() && !g.Shifts && g.Model.TimeStep == nil
}

// reach brings the clock to a notice, in a model with only notices.
func reach(b *emit.Body, notice string) {
	b.Guard("!s.clock.Tick("+strings.TrimPrefix(notice, "&")+".Key) && !s.advance("+notice+")", "return")
}

func advanceMethod(g *emit.Generator) string {
	comment := "% moves the clock where Tick cannot, as past the warm-up or to the end.\nIt reports whether the replication goes on."
	return g.FixedMethod("advance", comment, []string{cmp.Or(OnlyIf(onlyNotices(g), "next *notice"), "time float64")}, "bool", func(b *emit.Body) {
		if onlyNotices(g) {
			b.Guard("next.Key <= s.clock.Due", "s.clock.Step(kinds[next.Stamp.Kind()].At)", "return true")
			b.Do("time := noticeTime(next)")
		}
		b.Loop("s.clock.Cuts(time)", func() { b.Do("s.resetStatistics()") })
		b.Do("return s.clock.Advance(time)")
	})
}

func findNext(b *emit.Body) {
	g := b.G
	slotted := g.Calendar.Slotted
	if g.Calendar.AllSlotted {
		b.Do("next := &" + flow.Slot(g, slotted[0]))
		slotted = slotted[1:]
	} else {
		b.Do("next := s.calendar.First()")
	}
	if g.Calendar.Cancels {
		// A slot that comes before a cancelled notice comes before all.
		isOpen := ""
		if len(slotted) == 1 && firesEarly(g, slotted[0]) {
			isOpen = "next.Key <= " + flow.Slot(g, slotted[0]) + ".Key && "
		}
		b.Loop(isOpen+"s.isCancelled(next)", func() { b.Do("s.calendar.Drop()", "next = s.calendar.First()") })
	}
	for _, e := range slotted {
		slot := flow.Slot(g, e)
		b.When(Call("comesFirst", "&"+slot, "next"), func() {
			if !firesEarly(g, e) {
				b.Do("next = &" + slot)
				return
			}
			reach(b, "&"+slot)
			fire(b, e)
			b.Do("continue")
		})
	}
}

// firesEarly reports whether an event is known to be next as soon as its slot has been compared.
func firesEarly(g *emit.Generator, e *plan.Event) bool {
	slotted := g.Calendar.Slotted
	isCompared := len(slotted) > 1 || len(slotted) == 1 && !g.Calendar.AllSlotted
	return isCompared && e == slotted[len(slotted)-1] && onlyNotices(g)
}

// endInstant is for when no notice is left at this instant.
func endInstant(b *emit.Body) {
	g := b.G
	b.Note("No notice is left at this instant: finish it, and move the clock on.")
	if len(g.WatchesOf("activity", "source")) > 0 {
		b.Guard("s.beginActivity()", "continue")
	}
	if g.Calendar.HasTimeouts() {
		b.Guard("s.timeouts.Soonest <= s.clock.Due && s.expireTimeout()", "continue")
	}
	if len(g.WatchesOf("invariant")) > 0 {
		b.Do("s.checkInvariants()")
	}
	if stopsOnlyForNotices(g) {
		b.Guard("!s.clock.Tick(next.Key) && !s.advance(noticeTime(next))", "return")
		objects.StirWatches(b, ReadsNow)
		return
	}
	b.Do("key := " + nextStop(g))
	b.Guard("!s.clock.Tick(key) && !s.advance(keyTime(key))", "return")
	if g.Model.TimeStep != nil {
		b.Do("s.grid.Land(&s.clock)")
	}
	objects.StirWatches(b, ReadsNow)
	b.Note("Start again if the clock has stopped for something other than this notice.")
	if g.Shifts {
		b.Guard("s.shifts.Next <= s.clock.Due", "s.shifts.Change()", "s.clock.Unstep()", "continue")
	}
	b.Guard("next.Key > s.clock.Due", "s.clock.Unstep()", "continue")
}

// ReadsNow reports whether a condition changes with the clock.
func ReadsNow(w *plan.Watch) bool { return w.Reads.Now }

// nextStop is Go for the key of the next time at which anything is due.
func nextStop(g *emit.Generator) string {
	key := "next.Key"
	if g.Calendar.HasTimeouts() {
		key = Call("s.timeouts.Earlier", key)
	}
	if g.Shifts {
		key = Call("s.shifts.Earlier", key, AnyWaitingForShifts(g))
	}
	if g.Model.TimeStep == nil {
		return key
	}
	scan := AnyWaiting(g, ReadsNow)
	if scan != "true" && slices.ContainsFunc(g.WatchesOf("invariant"), ReadsNow) {
		return Call("timeKey", Call("s.grid.NextWatched", "&s.clock", Call("keyTime", key), scan))
	}
	return Call("timeKey", Call("s.grid.Next", "&s.clock", Call("keyTime", key), scan))
}

// dispatch runs the routine of next.
func dispatch(b *emit.Body) {
	g := b.G
	late := slices.DeleteFunc(slices.Clone(g.Calendar.Kinds), func(e *plan.Event) bool { return !e.HasNotices || firesEarly(g, e) })
	hasSteps := slices.ContainsFunc(late, (*plan.Event).IsStep)
	if hasSteps {
		b.Do("step := resumeAt(next.Stamp.Kind(), slotID(next.Word()))")
	}
	if g.Calendar.AllSlotted && len(late) == 1 {
		fire(b, late[0])
	} else {
		b.Choose("next.Stamp.Kind()", func() {
			for _, e := range late {
				b.Option(g.EventKind(e.Event), func() {
					fire(b, e)
					if hasSteps && !e.IsStep() {
						b.Do("continue")
					}
				})
			}
		})
	}
	if hasSteps {
		flow.GoOn(b)
		b.Guard("s.trace != nil", "s.traceStep(step)")
	}
}

func fire(b *emit.Body, e *plan.Event) {
	g := b.G
	word := "next.Word()"
	if e.HasSlot {
		b.Do(flow.Slot(g, e) + ".Key = neverKey")
		word = flow.Slot(g, e) + ".Word()"
	} else {
		b.Do("s.calendar.Drop()")
	}
	switch {
	case e.IsStep():
		flow.TakeIn(b, flow.FrameAt(g, e.Origin, "step.Frame()"), e.Event)
		return
	case e.HasTicket:
		b.Do(OnlyIf(len(e.Routine.Args) > 0, "args := ") + Call(g.EventMember("withdraw %", e.Event), Call("slotID", word)))
	default:
		flow.CountPending(b, e.Routine, "--")
	}
	flow.Run(b, e.Routine, flow.NoticeArguments(g, e, word)...)
}
