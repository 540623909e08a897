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

// mostSlots is how many notices are still quicker to compare one by one than to keep in the calendar.
const mostSlots = 4

func (g *generator) listKinds() {
	for _, event := range g.program.Events {
		// The first step of a process stands for it when its caller gives up.
		called := event.Process != nil && event == event.Process.First && event.Process.HasTask && g.usage.Called[event.Process.Routine]
		if g.usage.Scheduled[event.Routine] || event.Resumed || called {
			g.kinds = append(g.kinds, kind{event: event})
		}
		if wait := event.After; wait != nil && event.Process.HasTask && hasSite(wait) {
			g.sites = append(g.sites, wait)
		}
	}
	g.chooseSlots()
	for _, list := range ir.All[*ir.List](g.model) {
		if list.Timeout != nil {
			g.kinds = append(g.kinds, kind{delay: list})
		}
	}
}

// chooseSlots gives fields of their own to the sources, and to all else if that leaves the calendar empty.
func (g *generator) chooseSlots() {
	var sources, others []*ir.Event
	for _, k := range g.kinds {
		switch {
		case k.event.Origin.Keyword() == "source" && !g.isCancelled(k.event.Routine):
			sources = append(sources, k.event)
		case hasNotices(k.event):
			others = append(others, k.event)
		}
	}
	count := len(sources) + len(others)
	if g.allSlotted = 0 < count && count <= mostSlots && !g.hasTasks && g.program.LoneNotices(); g.allSlotted {
		g.slotted = slices.Concat(others, sources)
	} else if len(sources) <= mostSlots {
		g.slotted = sources
	}
}

// hasNotices reports whether an event that has a kind is named by notices, and not only by resumptions.
func hasNotices(event *ir.Event) bool { return event.Routine != nil || isTimedStep(event) }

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
