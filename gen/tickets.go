package gen

import (
	"strconv"
	"strings"

	"github.com/desgen/desgen/gen/internal/names"
	"github.com/desgen/desgen/gen/internal/plan"
)

func (g *generator) declareSlot(e *plan.Event) {
	if e.HasSlot {
		g.fields[e.Owner] = append(g.fields[e.Owner], strings.TrimPrefix(g.slot(e), "s.")+" notice // it never has more than one")
		g.reset.do(g.slot(e) + " = noNotice()")
	}
}

// writeNotices writes what an event needs to be scheduled, if that is more than a notice.
func (g *generator) writeNotices(e *plan.Event) {
	r := e.Routine
	if g.Usage.Counted[r] {
		g.reset.do(g.field("% pending", &r.Named, "int64") + " = 0")
	}
	if e.HasTicket {
		g.writeTickets(e)
	}
	g.offer(names.Sim, "schedule "+e.Pattern, e.Owner, func(name string) string {
		b := g.newBody("schedule "+e.Pattern, e.Owner)
		params := append([]string{"time float64", onlyIf(e.Prioritised, "priority float64")}, b.params(r.Args)...)
		b.scheduleBody(e)
		comment := "% adds a notice of " + onlyIf(e.Role != "", "the end of ") + about(e.Origin) + "."
		if e.Origin.Keyword() == "source" {
			comment = "% sets the next arrival of " + about(e.Origin) + "."
		}
		return b.method(name, comment, params, "")
	})
}

func (b *body) scheduleBody(e *plan.Event) {
	g, r := b.g, e.Routine
	var args []string
	for _, arg := range r.Args {
		args = append(args, b.locals[arg].name)
	}
	if e.HasTicket || g.Usage.Counted[r] {
		b.guard("time == infinity", "return")
	}
	if e.HasTicket {
		tickets := g.eventMember("% tickets", e.Event)
		b.do("slot := "+tickets+".Take()", "n := "+b.newNotice(e, "time", "uint64(slot)"))
		b.do("*" + tickets + ".At(slot) = " + g.eventName(names.Package, "% ticket", e.Event) + "{" + commas(onlyIf(e.Cancelled, "n.Stamp"), commas(args...)) + "}")
		b.index("notices", r, g.Usage.Cancels[r], "slot")
		b.addNotice(e, "n")
	} else {
		b.addNotice(e, b.newNotice(e, "time", wordOf(e, args)))
	}
	b.countPending(r, "++")
}

func (g *generator) writeTickets(e *plan.Event) {
	r, ticket := e.Routine, g.eventName(names.Package, "% ticket", e.Event)
	var fields []string
	if e.Cancelled {
		fields = append(fields, g.ticketStamp(e)+" stamp // of its notice, or 0 once that is cancelled")
	}
	for _, arg := range r.Args {
		fields = append(fields, g.ticketField(e, arg)+" "+g.goType(arg.Type))
	}
	g.types = append(g.types, commented(ticket+" is what a notice of "+e.Label+" carries.")+braces("type "+ticket+" struct", fields...))
	tickets := g.eventMember("% tickets", e.Event)
	g.fields[e.Owner] = append(g.fields[e.Owner], strings.TrimPrefix(tickets, "s.")+" slab["+ticket+"]")
	g.reset.do(call(tickets+".Reset", strconv.Quote("notices of "+e.Label), g.reset.place(e.Label, e.At)))
	g.declareLookups("notices", r, g.Usage.Cancels[r])

	g.offer(names.Sim, "withdraw "+e.Pattern, e.Owner, func(name string) string {
		b := g.newBody("withdraw", "")
		b.do("args := " + tickets + ".At(slot)")
		if e.Cancelled {
			b.do("args." + g.ticketStamp(e) + " = 0")
		}
		b.unindex("notices", r, g.Usage.Cancels[r], "slot")
		b.do(tickets + ".Free(slot)")
		b.countPending(r, "--")
		b.do("return args")
		return b.method(name, "% ends a notice that is due or cancelled.", []string{"slot slotID"}, "*"+ticket)
	})
}
