package flow

import (
	"strconv"
	"strings"

	"github.com/desgen/desgen/gen/internal/emit"
	. "github.com/desgen/desgen/gen/internal/gotext"
	"github.com/desgen/desgen/gen/internal/names"
	"github.com/desgen/desgen/gen/internal/plan"
)

func declareSlot(g *emit.Generator, e *plan.Event) {
	if e.HasSlot {
		g.Fields[e.Owner] = append(g.Fields[e.Owner], strings.TrimPrefix(Slot(g, e), "s.")+" notice // it never has more than one")
		g.Reset.Do(Slot(g, e) + " = noNotice()")
	}
}

// writeNotices writes what an event needs to be scheduled, if that is more than a notice.
func writeNotices(g *emit.Generator, e *plan.Event) {
	r := e.Routine
	if g.Usage.Counted[r] {
		g.Reset.Do(g.Field("% pending", &r.Named, "int64") + " = 0")
	}
	if e.HasTicket {
		writeTickets(g, e)
	}
	g.Offer(names.Sim, "schedule "+e.Pattern, e.Owner, func(name string) string {
		b := g.NewBody("schedule "+e.Pattern, e.Owner)
		params := append([]string{"time float64", OnlyIf(e.Prioritised, "priority float64")}, b.Params(r.Args)...)
		scheduleBody(b, e)
		comment := "% adds a notice of " + OnlyIf(e.Role != "", "the end of ") + emit.About(e.Origin) + "."
		if e.Origin.Keyword() == "source" {
			comment = "% sets the next arrival of " + emit.About(e.Origin) + "."
		}
		return b.Method(name, comment, params, "")
	})
}

func scheduleBody(b *emit.Body, e *plan.Event) {
	g, r := b.G, e.Routine
	var args []string
	for _, arg := range r.Args {
		args = append(args, b.Locals[arg].Name)
	}
	if e.HasTicket || g.Usage.Counted[r] {
		b.Guard("time == infinity", "return")
	}
	if e.HasTicket {
		tickets := g.EventMember("% tickets", e.Event)
		b.Do("slot := "+tickets+".Take()", "n := "+newNotice(b, e, "time", "uint64(slot)"))
		b.Do("*" + tickets + ".At(slot) = " + g.EventName(names.Package, "% ticket", e.Event) + "{" + Commas(OnlyIf(e.Cancelled, "n.Stamp"), Commas(args...)) + "}")
		index(b, "notices", r, g.Usage.Cancels[r], "slot")
		addNotice(b, e, "n")
	} else {
		addNotice(b, e, newNotice(b, e, "time", wordOf(e, args)))
	}
	CountPending(b, r, "++")
}

func writeTickets(g *emit.Generator, e *plan.Event) {
	r, ticket := e.Routine, g.EventName(names.Package, "% ticket", e.Event)
	var fields []string
	if e.Cancelled {
		fields = append(fields, TicketStamp(g, e)+" stamp // of its notice, or 0 once that is cancelled")
	}
	for _, arg := range r.Args {
		fields = append(fields, ticketField(g, e, arg)+" "+g.GoType(arg.Type))
	}
	g.Types = append(g.Types, Commented(ticket+" is what a notice of "+e.Label+" carries.")+Braces("type "+ticket+" struct", fields...))
	tickets := g.EventMember("% tickets", e.Event)
	g.Fields[e.Owner] = append(g.Fields[e.Owner], strings.TrimPrefix(tickets, "s.")+" slab["+ticket+"]")
	g.Reset.Do(Call(tickets+".Reset", strconv.Quote("notices of "+e.Label), g.Reset.Place(e.Label, e.At)))
	declareLookups(g, "notices", r, g.Usage.Cancels[r])

	g.Offer(names.Sim, "withdraw "+e.Pattern, e.Owner, func(name string) string {
		b := g.NewBody("withdraw", "")
		b.Do("args := " + tickets + ".At(slot)")
		if e.Cancelled {
			b.Do("args." + TicketStamp(g, e) + " = 0")
		}
		unindex(b, "notices", r, g.Usage.Cancels[r], "slot")
		b.Do(tickets + ".Free(slot)")
		CountPending(b, r, "--")
		b.Do("return args")
		return b.Method(name, "% ends a notice that is due or cancelled.", []string{"slot slotID"}, "*"+ticket)
	})
}
