package gen

import (
	"cmp"
	"strconv"

	"github.com/desgen/desgen/gen/internal/plan"
	"github.com/desgen/desgen/ir"
)

// writeChain writes a list that can be left from any place.
func (g *generator) writeChain(list *ir.List) {
	ref := g.refType(list)
	g.fieldOfEach("%", list, "chain")
	chain, seats := g.memberAt("%", list, "index"), g.field("% seats", &list.Named, "links[seat["+ref+"]]")
	if g.Lists[list].IsRanked {
		g.field("% ranking", &list.Named, "ranking")
	}
	g.reset.eachMember(list, func() { g.reset.do(chain + " = chain{}") })
	g.reset.do(call(seats+".Reset", strconv.Quote("entities in "+list.Name), g.reset.place(list.Name, list.At)))
	index, entityParams := onlyIf(plan.IsFamily(list), "index"), g.listParams(list, "self "+ref, "at place")

	g.helper("enter %", list, described("% puts an entity in "+about(list)+".", &list.Named), entityParams, onlyIf(g.Usage.Linked[list], "slotID"), func(b *body) {
		b.enterChain(list)
	})
	g.helper("pop %", list, "% takes the first entity out of "+about(list)+".", g.listParams(list, "at place"), ref, func(b *body) {
		b.checkNotEmpty(list)
		b.do("return " + g.unseat(list, chain+".First", "false"))
	})
	g.helper("leave %", list, "% takes an entity out of "+about(list)+", from any place.", entityParams, "", func(b *body) {
		b.do(g.unseat(list, call(g.member("seat in %", list), index, "self", "at"), "false"))
	})
	g.helper("seat in %", list, "% finds an entity that must be in "+about(list)+".", entityParams, "slotID", func(b *body) {
		b.do("slot := " + g.seatOf(list, g.member("% pool", list.Of)+".Get(self, at)"))
		b.guard("slot == 0", call("fail", "at", listMessage("the entity is not in ", list, "")))
		b.do("return slot")
	})
	if list.Rank != nil {
		g.helper("rank in %", list, "% is the rank of an entity in "+about(list)+".", g.listParams(list, "self "+ref), "float64", func(b *body) {
			b.alias(list.Self, "self")
			b.alias(list.Index, "index")
			b.do("return " + b.number(list.Rank, b.expr(list.Rank), "rank").text)
		})
		g.helper("rerank %", list, "% moves an entity to the place in "+about(list)+" for a new rank.", g.listParams(list, "slot slotID", "rank float64"), "", func(b *body) {
			b.unlinkSeat(list)
			b.linkSeat(list)
			b.listChanged(list, true)
		})
	}
	params := []string{"slot slotID", onlyIf(g.Lists[list].TimesOut, "timedOut bool")}
	g.helper("unseat %", list, "% ends a stay in "+about(list)+", and returns its entity.", params, ref, func(b *body) { b.leaveChain(list) })
}

func (g *generator) unseat(list *ir.List, slot, timedOut string) string {
	return call(g.member("unseat %", list), slot, onlyIf(g.Lists[list].TimesOut, timedOut))
}

func (b *body) enterChain(list *ir.List) {
	g, seats, in := b.g, b.g.member("% seats", list), "entity."+b.g.membership(list)
	b.alias(list.Self, "self")
	b.alias(list.Index, "index")
	rank := func() {
		if list.Rank != nil {
			b.do("rank := " + call(g.member("rank in %", list), onlyIf(plan.IsFamily(list), "index"), "self"))
		}
	}
	timeout := func() {
		if list.Timeout != nil {
			b.do("due := " + b.after(list.Timeout, b.expr(list.Timeout), "timeout"))
		}
	}
	if list.Rank != nil && list.Timeout != nil && list.Timeout.Position().Line < list.Rank.Position().Line {
		rank, timeout = timeout, rank
	}
	rank()
	timeout()
	b.checkEntry(list)
	b.do("slot := " + seats + ".New(seat[" + g.refType(list) + "]{Entity: self, Since: s.clock.Now" + onlyIf(plan.IsFamily(list), ", Member: int32(index), Other: "+in) + "})")
	b.do(in + " = slot")
	b.holdLevel(ir.Measure{Of: list, Part: "length"}, "index")
	b.linkSeat(list)
	if list.Timeout != nil {
		b.do(seats + ".At(slot).Timeout = " + call("s.timeouts.Add", "due", g.timeoutKind(list), "uint64(slot)"))
	}
	b.listChanged(list, true)
	if g.Usage.Linked[list] {
		b.do("return slot")
	}
}

// linkSeat puts slot in its place in the chain.
func (b *body) linkSeat(list *ir.List) {
	g, chain := b.g, b.g.memberAt("%", list, "index")
	next := map[ir.Order]string{ir.FIFO: "0", ir.LIFO: chain + ".First"}[list.Order]
	if g.Lists[list].IsRanked {
		ranking, rank := g.member("% ranking", list), cmp.Or(onlyIf(list.Rank != nil, "rank"), "0")
		last := call(ranking+".AheadOrLevel", "&"+chain+".Tree", rank)
		if list.Order == ir.FIFO {
			b.do("ahead := " + last)
		} else {
			b.do("ahead := " + call(ranking+".Ahead", "&"+chain+".Tree", rank))
		}
		if list.Order == ir.Random {
			b.do("ahead += " + call(g.stream(plan.OrderSite(list))+".Below", last+"-ahead+1"))
		}
		next = call(ranking+".Insert", "&"+chain+".Tree", "slot", rank, "ahead")
	}
	b.do(call(g.member("% seats", list)+".Insert", "&"+chain, "slot", next))
	if parking := g.parkingOf(list); parking != "" {
		b.do(call(parking+".Add", "slot", cmp.Or(onlyIf(list.Rank != nil, "rank"), "0"), strconv.FormatBool(list.Order == ir.LIFO)))
	}
}

func (b *body) unlinkSeat(list *ir.List) {
	chain := "&" + b.g.memberAt("%", list, "index")
	if b.g.Lists[list].IsRanked {
		b.do(call(b.g.member("% ranking", list)+".Remove", chain+".Tree", "slot"))
	}
	b.do(call(b.g.member("% seats", list)+".Remove", chain, "slot"))
	if parking := b.g.parkingOf(list); parking != "" {
		b.do(parking + ".Remove(slot)")
	}
}

func (b *body) leaveChain(list *ir.List) {
	g, seats := b.g, b.g.member("% seats", list)
	b.do("left := " + seats + ".At(slot)")
	if plan.IsFamily(list) {
		b.do("index := int64(left.Member)")
	}
	b.holdLevel(ir.Measure{Of: list, Part: "length"}, "index")
	b.unlinkSeat(list)
	b.do(call("forgetSeat", "&"+seats, "&"+g.member("% pool", list.Of)+".Live(left.Entity)."+g.membership(list), "slot"))
	waited := func() { b.observe(ir.Measure{Of: list, Part: "wait"}, "index", "s.clock.Now - left.Since") }
	if g.Lists[list].TimesOut {
		b.whenElse("timedOut", func() { b.do(g.memberAt("% timeouts", list, "index") + "++") }, waited)
	} else if list.IsDelay {
		waited()
	}
	if g.Usage.Linked[list] {
		b.guard("left.Sleeper != 0", "s.tasks.Unlinked(left.Sleeper)")
	}
	b.listChanged(list, false)
	b.do("return left.Entity")
}

func (b *body) rerank(s *ir.Rerank) {
	g, list := b.g, s.List.Type().Of.(*ir.List)
	index := b.indexOf(s.List, b.once("member", ir.IntType, b.expr(s.List)))
	entity := b.once("moved", s.Entity.Type(), b.expr(s.Entity)).text
	rank := call(g.member("rank in %", list), index, entity)
	if s.Rank != nil {
		rank = b.number(s.Rank, b.expr(s.Rank), "rank").text
	}
	// Working out the rank may take the entity out, so its seat is looked for afterwards.
	if changesCrowds(s.Rank) || s.Rank == nil && changesCrowds(list.Rank) {
		rank = b.hold("rank", ir.FloatType, primary(rank)).text
	}
	b.do(call(g.member("rerank %", list), index, call(g.member("seat in %", list), index, entity, b.place("rerank", s.At)), rank))
}
