package gen

import (
	"github.com/desgen/desgen/gen/internal/plan"
)

func (g *generator) expireTimeoutMethod() string {
	return g.fixedMethod("expireTimeout", "% ends the oldest wait whose timeout is due, if there is one.", nil, "bool", func(b *body) {
		b.do("next := s.timeouts.First()")
		b.guard("next.Key > s.clock.Due", "return false")
		b.choose("slot := slotID(next.Word()); next.Stamp.Kind()", func() {
			for _, steps := range byTask(g.Calendar.TimedWaits) {
				b.option(g.kindsOf(steps), func() {
					b.do(call("s.tasks.Expire", g.taskPointer(g.frameAt(steps[0].Origin, "slot"), steps[0].Event)))
				})
			}
			for _, list := range g.Calendar.TimedDelays {
				b.option(g.timeoutKind(list), func() {
					b.do(call("s.clock.Step", b.place(list.Name, list.Timeout.Position())))
					b.run(list.OnTimeout, g.unseat(list, "slot", "true"))
				})
			}
		})
		b.do("return true")
	})
}

func (g *generator) isCancelledMethod() string {
	return g.fixedMethod("isCancelled", "% reports whether a notice has ceased to count since it was added.", []string{"n *notice"}, "bool", func(b *body) {
		const slot = "slotID(n.Word())"
		option := func(kinds, stamp string) { b.option(kinds, func() { b.do("return " + stamp + " != n.Stamp") }) }
		b.choose("n.Stamp.Kind()", func() {
			for _, steps := range byTask(g.stepsWhere(func(e *plan.Event) bool { return e.Cancelled || e.TimesOut() })) {
				option(g.kindsOf(steps), g.taskIn(g.frameAt(steps[0].Origin, slot), steps[0].Event)+".Notice")
			}
			for _, e := range g.Calendar.Kinds {
				if e.Cancelled && !e.IsStep() {
					option(g.eventKind(e.Event), call(g.eventMember("% tickets", e.Event)+".At", slot)+"."+g.ticketStamp(e))
				}
			}
			for _, list := range g.Calendar.TimedDelays {
				option(g.timeoutKind(list), call(g.member("% seats", list)+".At", slot)+".Timeout")
			}
		})
		b.do("return false")
	})
}
