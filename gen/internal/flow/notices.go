package flow

import (
	"github.com/desgen/desgen/gen/internal/emit"
	. "github.com/desgen/desgen/gen/internal/gotext"
	"github.com/desgen/desgen/gen/internal/objects"
	"github.com/desgen/desgen/gen/internal/plan"
	"github.com/desgen/desgen/ir"
)

func schedule(b *emit.Body, s *ir.Schedule) {
	g := b.G
	values := b.Operands(append([]ir.Expr{s.Time, s.Priority}, ir.Values(s.With)...)...)
	time := "s.clock.Now"
	if _, checksItself := s.Time.(*ir.RowTime); checksItself {
		time = values[0].Text
	} else if s.Time != nil && s.Absolute {
		time = Call("s.clock.At", values[0].Text, b.Place("time", s.Time.Position()))
	} else if s.Time != nil {
		time = objects.After(b, s.Time, values[0], "delay")
	}
	e, priority := g.Routines[s.Routine], ""
	if e.Prioritised && s.Priority != nil {
		priority = b.Number(s.Priority, values[1], "priority").Text
	} else if e.Prioritised {
		priority = ownPriority(b, s.Routine)
	}
	// Arguments that must be held come after these two.
	if len(s.With) > 1 && !ir.IsPure(ir.Values(s.With)...) {
		time = b.Hold("when", ir.FloatType, emit.Primary(time)).Text
		if priority != "" {
			priority = b.Hold("urgency", ir.FloatType, emit.Primary(priority)).Text
		}
	}
	args := arguments(b, s.Routine, s.With, values[2:])
	if e.HasTicket || e.Prioritised || g.Usage.Counted[s.Routine] {
		b.Do(Call(g.EventMember("schedule %", e.Event), append([]string{time, priority}, args...)...))
	} else {
		addNotice(b, e, newNotice(b, e, time, wordOf(e, args)))
	}
}

func ownPriority(b *emit.Body, r *ir.Routine) string {
	if r.Priority == nil {
		return "0.0"
	}
	return b.Number(r.Priority, b.Expr(r.Priority), "priority").Text
}

func cancel(b *emit.Body, s *ir.Cancel) {
	if !b.G.Usage.Scheduled[s.Routine] {
		for i, value := range b.Operands(ir.Values(s.Match)...) {
			b.Do("_ = " + b.G.Typed(s.Match[i].Arg.Type, value))
		}
		return
	}
	lookup, key := matchKey(b, "notices", s.Routine, s.Match)
	eachFound(b, lookup, key, func(slot string) { b.Do(Call(b.G.EventMember("withdraw %", b.G.Routines[s.Routine].Event), slot)) })
	b.Do("s.calendar.Tidy()")
}

func ticketField(g *emit.Generator, e *plan.Event, arg *ir.Local) string {
	TicketStamp(g, e) // that comes first
	return g.Name("ticket "+e.Label, "%", distinctName(e.Routine.Args, arg))
}

// TicketStamp names the field in which a ticket has the stamp of its notice.
func TicketStamp(g *emit.Generator, e *plan.Event) string {
	return g.Name("ticket "+e.Label, "stamp", "")
}

// wordOf is Go for the word of a notice that has no ticket.
func wordOf(e *plan.Event, args []string) string {
	if len(args) == 0 {
		return "0"
	}
	return emit.ToWord(e.Routine.Args[0].Type, args[0])
}

func newNotice(b *emit.Body, e *plan.Event, time, word string) string {
	n := Call("s.calendar.Notice", time, b.G.EventKind(e.Event), word)
	switch {
	case e.Prioritised:
		return n + ".WithPriority(priority)"
	case b.G.Usage.NoticePriorities && e.Routine.Priority != nil:
		return n + ".WithPriority(" + ownPriority(b, e.Routine) + ")"
	}
	return n
}

func addNotice(b *emit.Body, e *plan.Event, notice string) {
	if e.HasSlot {
		b.Do(Slot(b.G, e) + " = " + notice)
	} else {
		b.Do(Call("s.calendar.Add", notice))
	}
}

// Slot is the field for an event's one notice.
func Slot(g *emit.Generator, e *plan.Event) string { return g.EventMember("% next", e.Event) }

// CountPending changes the count of a routine's notices, if the model reads that.
func CountPending(b *emit.Body, r *ir.Routine, change string) {
	if b.G.Usage.Counted[r] {
		b.Do(b.G.Member("% pending", r) + change)
		objects.Changed(b, &r.Named, "")
	}
}

// NoticeArguments is Go for the arguments in a notice's word, or in the ticket args.
func NoticeArguments(g *emit.Generator, e *plan.Event, word string) []string {
	var args []string
	for _, arg := range e.Routine.Args {
		if e.HasTicket {
			args = append(args, "args."+ticketField(g, e, arg))
		} else {
			args = append(args, g.FromWord(arg.Type, word))
		}
	}
	return args
}
