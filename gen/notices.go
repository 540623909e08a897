package gen

import (
	"slices"
	"strconv"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/desgen/desgen/ir"
)

// hasTicket reports whether a routine's notices keep their arguments beside the calendar.
func (g *generator) hasTicket(r *ir.Routine) bool {
	return g.isCancelled(r) || len(r.Args) > 1 || len(r.Args) == 1 && !fitsWord(r.Args[0].Type)
}

func (g *generator) isCancelled(r *ir.Routine) bool {
	return g.usage.Scheduled[r] && len(g.usage.Cancels[r]) > 0
}

// after is Go for the time at which a duration ends.
func (b *body) after(duration ir.Expr, value code, what string) string {
	if ir.NeverNegative(duration) {
		return infix(primary("s.clock.Now"), "+", value, sumBinding).text
	}
	return call("s.clock.After", value.text, b.place(what, duration.Position()))
}

func (b *body) schedule(s *ir.Schedule) {
	g := b.g
	values := b.operands(append([]ir.Expr{s.Time, s.Priority}, ir.Values(s.With)...)...)
	time := "s.clock.Now"
	if _, checksItself := s.Time.(*ir.RowTime); checksItself {
		time = values[0].text
	} else if s.Time != nil && s.Absolute {
		time = call("s.clock.At", values[0].text, b.place("time", s.Time.Position()))
	} else if s.Time != nil {
		time = b.after(s.Time, values[0], "delay")
	}
	priority := ""
	if g.prioritised[s.Routine] {
		if priority = b.ownPriority(s.Routine); s.Priority != nil {
			priority = b.number(s.Priority, values[1], "priority").text
		}
	}
	// Arguments that must be held come after these two.
	if len(s.With) > 1 && !ir.IsPure(ir.Values(s.With)...) {
		time = b.hold("when", ir.FloatType, primary(time)).text
		if priority != "" {
			priority = b.hold("urgency", ir.FloatType, primary(priority)).text
		}
	}
	b.do(call(g.eventMember("schedule %", g.events[s.Routine]), append([]string{time, priority}, b.arguments(s.Routine, s.With, values[2:])...)...))
}

func (b *body) ownPriority(r *ir.Routine) string {
	if r.Priority == nil {
		return "0.0"
	}
	return b.number(r.Priority, b.expr(r.Priority), "priority").text
}

func (b *body) cancel(s *ir.Cancel) {
	if !b.g.usage.Scheduled[s.Routine] {
		for i, value := range b.operands(ir.Values(s.Match)...) {
			b.do("_ = " + b.g.typed(s.Match[i].Arg.Type, value))
		}
		return
	}
	lookup, key := b.matchKey("notices", s.Routine, s.Match)
	b.eachFound(lookup, key, func(slot string) { b.do(call(b.g.eventMember("withdraw %", b.g.events[s.Routine]), slot)) })
}

func (g *generator) ticketField(event *ir.Event, arg *ir.Local) string {
	return g.names.use("ticket "+eventLabel(event), "%", distinctName(event.Routine.Args, arg))
}

// distinctName numbers a local that follows others of the same name.
func distinctName(locals []*ir.Local, local *ir.Local) string {
	count := 1
	for _, other := range locals[:slices.Index(locals, local)] {
		if other.Name == local.Name {
			count++
		}
	}
	return local.Name + onlyIf(count > 1, " "+strconv.Itoa(count))
}

func (g *generator) ticketStamp(event *ir.Event) string {
	return g.names.use("ticket "+eventLabel(event), "stamp", "")
}

// writeNotices writes how an event is scheduled.
func (g *generator) writeNotices(event *ir.Event) {
	r := event.Routine
	if g.usage.Counted[r] {
		g.reset.do(g.field("% pending", &r.Named, "int64") + " = 0")
	}
	if !g.usage.Scheduled[r] {
		return
	}
	if g.hasTicket(r) {
		g.writeTickets(event)
	}
	own, owner := eventClaim(event)
	b := g.newBody("schedule "+own, owner)
	params := append([]string{"time float64", onlyIf(g.prioritised[r], "priority float64")}, b.params(r.Args)...)
	if g.hasTicket(r) || g.usage.Counted[r] {
		b.guard("time == infinity", "return")
	}
	word := "0"
	if g.hasTicket(r) {
		b.do("slot := " + g.eventMember("% tickets", event) + ".Take()")
		word = "uint64(slot)"
	} else if len(r.Args) == 1 {
		word = toWord(r.Args[0].Type, b.locals[r.Args[0]].name)
	}
	n := call("s.calendar.Notice", "time", g.eventKind(event), word)
	if g.prioritised[r] {
		n += ".WithPriority(priority)"
	} else if g.usage.NoticePriorities && r.Priority != nil {
		n += ".WithPriority(" + b.ownPriority(r) + ")"
	}
	if g.hasTicket(r) {
		b.do("n := " + n)
		n = "n"
		values := []string{onlyIf(g.isCancelled(r), "n.Stamp")}
		for _, arg := range r.Args {
			values = append(values, b.locals[arg].name)
		}
		b.do("*" + g.eventMember("% tickets", event) + ".At(slot) = " + g.eventName(topScope, "% ticket", event) + "{" + strings.Trim(call("", values...), "()") + "}")
		b.index("notices", r, g.usage.Cancels[r], "slot")
	}
	b.addNotice(event, n)
	b.countPending(r, "++")
	comment := "% adds a notice of " + onlyIf(event.Role != "", "the end of ") + about(event.Origin) + "."
	if event.Origin.Keyword() == "source" {
		comment = "% sets the next arrival of " + about(event.Origin) + "."
	}
	g.helpers = append(g.helpers, b.method(g.eventName(memberScope, "schedule %", event), comment, params, ""))
}

func (b *body) addNotice(event *ir.Event, notice string) {
	if slices.Contains(b.g.slotted, event) {
		b.do(b.g.slot(event) + " = " + notice)
	} else {
		b.do(call("s.calendar.Add", notice))
	}
}

// slot is the field for an event's one notice.
func (g *generator) slot(event *ir.Event) string { return g.eventMember("% next", event) }

func (g *generator) declareSlot(event *ir.Event) {
	if slices.Contains(g.slotted, event) {
		owner := event.Origin.Header().Name
		g.fields[owner] = append(g.fields[owner], jen.Id(strings.TrimPrefix(g.slot(event), "s.")).Id("notice").Comment("it never has more than one"))
		g.reset.do(g.slot(event) + " = noNotice()")
	}
}

func (b *body) countPending(r *ir.Routine, change string) {
	if b.g.usage.Counted[r] {
		b.do(b.g.member("% pending", r) + change)
		b.changed(&r.Named, "")
	}
}

func (g *generator) writeTickets(event *ir.Event) {
	r, ticket := event.Routine, g.eventName(topScope, "% ticket", event)
	var fields []jen.Code
	if g.isCancelled(r) {
		fields = append(fields, jen.Id(g.ticketStamp(event)).Id("stamp").Comment("of its notice, or 0 once that is cancelled"))
	}
	for _, arg := range r.Args {
		fields = append(fields, jen.Id(g.ticketField(event, arg)).Id(g.goType(arg.Type)))
	}
	g.types = append(g.types, commented(ticket+" is what a notice of "+eventLabel(event)+" carries.").Type().Id(ticket).Struct(fields...))
	tickets := g.eventMember("% tickets", event)
	owner := event.Origin.Header().Name
	g.fields[owner] = append(g.fields[owner], jen.Id(strings.TrimPrefix(tickets, "s.")).Id("slab["+ticket+"]"))
	g.reset.do(call(tickets+".Reset", strconv.Quote("notices of "+eventLabel(event)), g.reset.place(eventLabel(event), event.At)))
	g.declareLookups("notices", r, g.usage.Cancels[r])

	b := g.newBody("withdraw", "")
	b.do("args := " + tickets + ".At(slot)")
	if g.isCancelled(r) {
		b.do("args." + g.ticketStamp(event) + " = 0")
	}
	b.unindex("notices", r, g.usage.Cancels[r], "slot")
	b.do(tickets + ".Free(slot)")
	b.countPending(r, "--")
	b.do("return args")
	g.helpers = append(g.helpers, b.method(g.eventName(memberScope, "withdraw %", event),
		"% ends a notice that is due or cancelled.", []string{"slot slotID"}, "*"+ticket))
}

// noticeArguments is Go for the arguments in a notice's word, or in the ticket args.
func (g *generator) noticeArguments(event *ir.Event, word string) []string {
	var args []string
	for _, arg := range event.Routine.Args {
		if g.hasTicket(event.Routine) {
			args = append(args, "args."+g.ticketField(event, arg))
		} else {
			args = append(args, g.fromWord(arg.Type, word))
		}
	}
	return args
}

// eachNotice writes a loop over the notices that count, as n.
func (b *body) eachNotice(visit string) {
	b.loop("n := range s.calendar.Notices", func() {
		if b.g.canCancel() {
			b.guard("!s.isCancelled(&n)", visit)
		} else {
			b.do(visit)
		}
	})
	for _, event := range b.g.slotted {
		b.guard("n := "+b.g.slot(event)+"; n.Key != neverKey", visit)
	}
}
