package gen

import (
	"github.com/desgen/desgen/gen/internal/plan"
	"github.com/desgen/desgen/ir"
)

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
	e, priority := g.Routines[s.Routine], ""
	if e.Prioritised && s.Priority != nil {
		priority = b.number(s.Priority, values[1], "priority").text
	} else if e.Prioritised {
		priority = b.ownPriority(s.Routine)
	}
	// Arguments that must be held come after these two.
	if len(s.With) > 1 && !ir.IsPure(ir.Values(s.With)...) {
		time = b.hold("when", ir.FloatType, primary(time)).text
		if priority != "" {
			priority = b.hold("urgency", ir.FloatType, primary(priority)).text
		}
	}
	args := b.arguments(s.Routine, s.With, values[2:])
	if e.HasTicket || e.Prioritised || g.Usage.Counted[s.Routine] {
		b.do(call(g.eventMember("schedule %", e.Event), append([]string{time, priority}, args...)...))
	} else {
		b.addNotice(e, b.newNotice(e, time, wordOf(e, args)))
	}
}

func (b *body) ownPriority(r *ir.Routine) string {
	if r.Priority == nil {
		return "0.0"
	}
	return b.number(r.Priority, b.expr(r.Priority), "priority").text
}

func (b *body) cancel(s *ir.Cancel) {
	if !b.g.Usage.Scheduled[s.Routine] {
		for i, value := range b.operands(ir.Values(s.Match)...) {
			b.do("_ = " + b.g.typed(s.Match[i].Arg.Type, value))
		}
		return
	}
	lookup, key := b.matchKey("notices", s.Routine, s.Match)
	b.eachFound(lookup, key, func(slot string) { b.do(call(b.g.eventMember("withdraw %", b.g.Routines[s.Routine].Event), slot)) })
	b.do("s.calendar.Tidy()")
}

func (g *generator) ticketField(e *plan.Event, arg *ir.Local) string {
	g.ticketStamp(e) // that comes first
	return g.name("ticket "+e.Label, "%", distinctName(e.Routine.Args, arg))
}

func (g *generator) ticketStamp(e *plan.Event) string { return g.name("ticket "+e.Label, "stamp", "") }

// wordOf is Go for the word of a notice that has no ticket.
func wordOf(e *plan.Event, args []string) string {
	if len(args) == 0 {
		return "0"
	}
	return toWord(e.Routine.Args[0].Type, args[0])
}

func (b *body) newNotice(e *plan.Event, time, word string) string {
	n := call("s.calendar.Notice", time, b.g.eventKind(e.Event), word)
	switch {
	case e.Prioritised:
		return n + ".WithPriority(priority)"
	case b.g.Usage.NoticePriorities && e.Routine.Priority != nil:
		return n + ".WithPriority(" + b.ownPriority(e.Routine) + ")"
	}
	return n
}

func (b *body) addNotice(e *plan.Event, notice string) {
	if e.HasSlot {
		b.do(b.g.slot(e) + " = " + notice)
	} else {
		b.do(call("s.calendar.Add", notice))
	}
}

// slot is the field for an event's one notice.
func (g *generator) slot(e *plan.Event) string { return g.eventMember("% next", e.Event) }

func (b *body) countPending(r *ir.Routine, change string) {
	if b.g.Usage.Counted[r] {
		b.do(b.g.member("% pending", r) + change)
		b.changed(&r.Named, "")
	}
}

// noticeArguments is Go for the arguments in a notice's word, or in the ticket args.
func (g *generator) noticeArguments(e *plan.Event, word string) []string {
	var args []string
	for _, arg := range e.Routine.Args {
		if e.HasTicket {
			args = append(args, "args."+g.ticketField(e, arg))
		} else {
			args = append(args, g.fromWord(arg.Type, word))
		}
	}
	return args
}
