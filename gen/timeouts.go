package gen

import (
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/desgen/desgen/ir"
)

func (g *generator) hasDelayTimeouts() bool {
	return slices.ContainsFunc(g.kinds, func(k kind) bool { return k.delay != nil })
}

func (g *generator) hasTimeouts() bool {
	return g.hasTasks || g.hasDelayTimeouts()
}

// canTimeOut reports whether the calendar of timeouts is ever used.
func (g *generator) canTimeOut() bool {
	return g.hasDelayTimeouts() ||
		slices.ContainsFunc(g.sites, func(s *ir.Suspend) bool { return s.OnTimeout != nil })
}

// canCancel reports whether a notice in the calendar can cease to count.
func (g *generator) canCancel() bool {
	return g.canCutSleep() || slices.ContainsFunc(g.kinds, func(k kind) bool { return k.event != nil && g.isCancelled(k.event.Routine) })
}

func (g *generator) expireTimeoutMethod() jen.Code {
	return g.fixedMethod("expireTimeout", "% ends the oldest wait whose timeout is due, if there is one.", nil, "bool", func(b *body) {
		b.do("next := s.nextTimeout()")
		b.guard("next.Key > s.clock.Due", "return false")
		b.do("s.timeouts.Drop()")
		if !g.hasDelayTimeouts() {
			b.do("s.tasks.Expire(slotID(next.Word()))")
			b.do("return true")
			return
		}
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
	return g.fixedMethod(name, "% is the first notice in "+calendar+" that is not cancelled.", nil, "*notice", func(b *body) {
		b.guard(calendar+".Crowded()", calendar+".Sweep(s.isCancelled)")
		b.loop("", func() {
			b.guard("next := "+calendar+".First(); !s.isCancelled(next)", "return next")
			b.do(calendar + ".Drop()")
		})
	})
}

func (g *generator) isCancelledMethod() jen.Code {
	return g.fixedMethod("isCancelled", "% reports whether a notice has ceased to count since it was added.", []string{"n *notice"}, "bool", func(b *body) {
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
