package gen

import (
	"cmp"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/desgen/desgen/ir"
)

// kind is something that a notice or a resumption can name: an event, or the timeout of a delay.
type kind struct {
	event *ir.Event
	delay *ir.List
}

// mostSlots is how many sources are still quicker to compare one by one than to keep in the calendar.
const mostSlots = 4

func (g *generator) listKinds() {
	for _, event := range g.program.Events {
		// The first step of a process stands for it when its caller gives up.
		called := event.Process != nil && event == event.Process.First && event.Process.HasTask && g.usage.Called[event.Process.Routine]
		if g.usage.Scheduled[event.Routine] || event.Resumed || called {
			g.kinds = append(g.kinds, kind{event: event})
		}
		if _, isSource := event.Origin.(*ir.Source); isSource && g.usage.Scheduled[event.Routine] && !g.isCancelled(event.Routine) {
			g.slotted = append(g.slotted, event)
		}
		if wait := event.After; wait != nil && event.Process.HasTask && hasSite(wait) {
			g.sites = append(g.sites, wait)
		}
	}
	if len(g.slotted) > mostSlots {
		g.slotted = nil
	}
	for _, list := range ir.All[*ir.List](g.model) {
		if list.Timeout != nil {
			g.kinds = append(g.kinds, kind{delay: list})
		}
	}
}

func (g *generator) eventKind(event *ir.Event) string { return g.eventName(topScope, "kind %", event) }

func (g *generator) timeoutKind(list *ir.List) string { return g.top("kind % timeout", list) }

func (g *generator) kindName(k kind) string {
	if k.delay != nil {
		return g.timeoutKind(k.delay)
	}
	return g.eventKind(k.event)
}

func (g *generator) noticeTypes() []jen.Code {
	form := "bareNotice"
	if g.usage.NoticePriorities {
		form = "priorityNotice"
	} else if g.hasTasks || slices.ContainsFunc(g.kinds, func(k kind) bool {
		return k.delay != nil || k.event.Routine == nil || len(k.event.Routine.Args) > 0 || g.hasTicket(k.event.Routine)
	}) {
		form = "wordNotice"
	}
	var kinds []jen.Code
	first := " eventKind = iota + " + cmp.Or(onlyIf(g.hasTasks, "taskTimeoutKind + 1"), "1")
	for _, k := range g.kinds {
		kinds, first = append(kinds, jen.Id(g.kindName(k)+first)), ""
	}
	return []jen.Code{
		commented("notice is an entry in the future-event list.").Type().Id("notice").Op("=").Id(form),
		commented("The kinds of notice" + onlyIf(g.hasSteps(), ", and of step at which a process can resume") + ".").Const().Defs(append(kinds, jen.Id("kindCount"+first))...),
	}
}
