package mainloop

import (
	"github.com/desgen/desgen/gen/internal/emit"
	"github.com/desgen/desgen/gen/internal/flow"
	. "github.com/desgen/desgen/gen/internal/gotext"
	"github.com/desgen/desgen/gen/internal/objects"
	"github.com/desgen/desgen/gen/internal/plan"
)

func expireTimeoutMethod(g *emit.Generator) string {
	return g.FixedMethod("expireTimeout", "% ends the oldest wait whose timeout is due, if there is one.", nil, "bool", func(b *emit.Body) {
		b.Do("next := s.timeouts.First()")
		b.Guard("next.Key > s.clock.Due", "return false")
		b.Choose("slot := slotID(next.Word()); next.Stamp.Kind()", func() {
			for _, steps := range byTask(g.Calendar.TimedWaits) {
				b.Option(kindsOf(g, steps), func() {
					b.Do(Call("s.tasks.Expire", flow.TaskPointer(g, flow.FrameAt(g, steps[0].Origin, "slot"), steps[0].Event)))
				})
			}
			for _, list := range g.Calendar.TimedDelays {
				b.Option(g.TimeoutKind(list), func() {
					b.Do(Call("s.clock.Step", b.Place(list.Name, list.Timeout.Position())))
					flow.Run(b, list.OnTimeout, objects.Unseat(g, list, "slot", "true"))
				})
			}
		})
		b.Do("return true")
	})
}

func isCancelledMethod(g *emit.Generator) string {
	return g.FixedMethod("isCancelled", "% reports whether a notice has ceased to count since it was added.", []string{"n *notice"}, "bool", func(b *emit.Body) {
		const slot = "slotID(n.Word())"
		option := func(kinds, stamp string) { b.Option(kinds, func() { b.Do("return " + stamp + " != n.Stamp") }) }
		b.Choose("n.Stamp.Kind()", func() {
			for _, steps := range byTask(stepsWhere(g, func(e *plan.Event) bool { return e.Cancelled || e.TimesOut() })) {
				option(kindsOf(g, steps), g.TaskIn(flow.FrameAt(g, steps[0].Origin, slot), steps[0].Event)+".Notice")
			}
			for _, e := range g.Calendar.Kinds {
				if e.Cancelled && !e.IsStep() {
					option(g.EventKind(e.Event), Call(g.EventMember("% tickets", e.Event)+".At", slot)+"."+flow.TicketStamp(g, e))
				}
			}
			for _, list := range g.Calendar.TimedDelays {
				option(g.TimeoutKind(list), Call(g.Member("% seats", list)+".At", slot)+".Timeout")
			}
		})
		b.Do("return false")
	})
}
