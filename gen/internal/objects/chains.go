package objects

import (
	"cmp"
	"strconv"

	"github.com/desgen/desgen/gen/internal/emit"
	. "github.com/desgen/desgen/gen/internal/gotext"
	"github.com/desgen/desgen/gen/internal/plan"
	"github.com/desgen/desgen/ir"
)

// writeChain writes a list that can be left from any place.
func writeChain(g *emit.Generator, list *ir.List) {
	ref := g.RefType(list)
	g.FieldOfEach("%", list, "chain")
	chain, seats := g.MemberAt("%", list, "index"), g.Field("% seats", &list.Named, "links[seat["+ref+"]]")
	if g.Lists[list].IsRanked {
		g.Field("% ranking", &list.Named, "ranking")
	}
	g.Reset.EachMember(list, func() { g.Reset.Do(chain + " = chain{}") })
	g.Reset.Do(Call(seats+".Reset", strconv.Quote("entities in "+list.Name), g.Reset.Place(list.Name, list.At)))
	index, entityParams := OnlyIf(plan.IsFamily(list), "index"), listParams(g, list, "self "+ref, "at place")

	g.Helper("enter %", list, emit.Described("% puts an entity in "+emit.About(list)+".", &list.Named), entityParams, OnlyIf(g.Usage.Linked[list], "slotID"), func(b *emit.Body) {
		enterChain(b, list)
	})
	g.Helper("pop %", list, "% takes the first entity out of "+emit.About(list)+".", listParams(g, list, "at place"), ref, func(b *emit.Body) {
		checkNotEmpty(b, list)
		b.Do("return " + Unseat(g, list, chain+".First", "false"))
	})
	g.Helper("leave %", list, "% takes an entity out of "+emit.About(list)+", from any place.", entityParams, "", func(b *emit.Body) {
		b.Do(Unseat(g, list, Call(g.Member("seat in %", list), index, "self", "at"), "false"))
	})
	g.Helper("seat in %", list, "% finds an entity that must be in "+emit.About(list)+".", entityParams, "slotID", func(b *emit.Body) {
		b.Do("slot := " + seatOf(g, list, g.Member("% pool", list.Of)+".Get(self, at)"))
		b.Guard("slot == 0", Call("fail", "at", listMessage("the entity is not in ", list, "")))
		b.Do("return slot")
	})
	if list.Rank != nil {
		g.Helper("rank in %", list, "% is the rank of an entity in "+emit.About(list)+".", listParams(g, list, "self "+ref), "float64", func(b *emit.Body) {
			b.Alias(list.Self, "self")
			b.Alias(list.Index, "index")
			b.Do("return " + b.Number(list.Rank, b.Expr(list.Rank), "rank").Text)
		})
		g.Helper("rerank %", list, "% moves an entity to the place in "+emit.About(list)+" for a new rank.", listParams(g, list, "slot slotID", "rank float64"), "", func(b *emit.Body) {
			unlinkSeat(b, list)
			linkSeat(b, list)
			listChanged(b, list, true)
		})
	}
	params := []string{"slot slotID", OnlyIf(g.Lists[list].TimesOut, "timedOut bool")}
	g.Helper("unseat %", list, "% ends a stay in "+emit.About(list)+", and returns its entity.", params, ref, func(b *emit.Body) { leaveChain(b, list) })
}

// Unseat is Go that takes the entity in a slot out of a list.
func Unseat(g *emit.Generator, list *ir.List, slot, timedOut string) string {
	return Call(g.Member("unseat %", list), slot, OnlyIf(g.Lists[list].TimesOut, timedOut))
}

func enterChain(b *emit.Body, list *ir.List) {
	g, seats, in := b.G, b.G.Member("% seats", list), "entity."+membership(b.G, list)
	b.Alias(list.Self, "self")
	b.Alias(list.Index, "index")
	rank := func() {
		if list.Rank != nil {
			b.Do("rank := " + Call(g.Member("rank in %", list), OnlyIf(plan.IsFamily(list), "index"), "self"))
		}
	}
	timeout := func() {
		if list.Timeout != nil {
			b.Do("due := " + After(b, list.Timeout, b.Expr(list.Timeout), "timeout"))
		}
	}
	if list.Rank != nil && list.Timeout != nil && list.Timeout.Position().Line < list.Rank.Position().Line {
		rank, timeout = timeout, rank
	}
	rank()
	timeout()
	checkEntry(b, list)
	b.Do("slot := " + seats + ".New(seat[" + g.RefType(list) + "]{Entity: self, Since: s.clock.Now" + OnlyIf(plan.IsFamily(list), ", Member: int32(index), Other: "+in) + "})")
	b.Do(in + " = slot")
	holdLevel(b, ir.Measure{Of: list, Part: "length"}, "index")
	linkSeat(b, list)
	if list.Timeout != nil {
		b.Do(seats + ".At(slot).Timeout = " + Call("s.timeouts.Add", "due", g.TimeoutKind(list), "uint64(slot)"))
	}
	listChanged(b, list, true)
	if g.Usage.Linked[list] {
		b.Do("return slot")
	}
}

// linkSeat puts slot in its place in the chain.
func linkSeat(b *emit.Body, list *ir.List) {
	g, chain := b.G, b.G.MemberAt("%", list, "index")
	next := map[ir.Order]string{ir.FIFO: "0", ir.LIFO: chain + ".First"}[list.Order]
	if g.Lists[list].IsRanked {
		ranking, rank := g.Member("% ranking", list), cmp.Or(OnlyIf(list.Rank != nil, "rank"), "0")
		last := Call(ranking+".AheadOrLevel", "&"+chain+".Tree", rank)
		if list.Order == ir.FIFO {
			b.Do("ahead := " + last)
		} else {
			b.Do("ahead := " + Call(ranking+".Ahead", "&"+chain+".Tree", rank))
		}
		if list.Order == ir.Random {
			b.Do("ahead += " + Call(g.Stream(plan.OrderSite(list))+".Below", last+"-ahead+1"))
		}
		next = Call(ranking+".Insert", "&"+chain+".Tree", "slot", rank, "ahead")
	}
	b.Do(Call(g.Member("% seats", list)+".Insert", "&"+chain, "slot", next))
	if parking := parkingOf(g, list); parking != "" {
		b.Do(Call(parking+".Add", "slot", cmp.Or(OnlyIf(list.Rank != nil, "rank"), "0"), strconv.FormatBool(list.Order == ir.LIFO)))
	}
}

func unlinkSeat(b *emit.Body, list *ir.List) {
	chain := "&" + b.G.MemberAt("%", list, "index")
	if b.G.Lists[list].IsRanked {
		b.Do(Call(b.G.Member("% ranking", list)+".Remove", chain+".Tree", "slot"))
	}
	b.Do(Call(b.G.Member("% seats", list)+".Remove", chain, "slot"))
	if parking := parkingOf(b.G, list); parking != "" {
		b.Do(parking + ".Remove(slot)")
	}
}

func leaveChain(b *emit.Body, list *ir.List) {
	g, seats := b.G, b.G.Member("% seats", list)
	b.Do("left := " + seats + ".At(slot)")
	if plan.IsFamily(list) {
		b.Do("index := int64(left.Member)")
	}
	holdLevel(b, ir.Measure{Of: list, Part: "length"}, "index")
	unlinkSeat(b, list)
	b.Do(Call("forgetSeat", "&"+seats, "&"+g.Member("% pool", list.Of)+".Live(left.Entity)."+membership(g, list), "slot"))
	waited := func() { observe(b, ir.Measure{Of: list, Part: "wait"}, "index", "s.clock.Now - left.Since") }
	if g.Lists[list].TimesOut {
		b.WhenElse("timedOut", func() { b.Do(g.MemberAt("% timeouts", list, "index") + "++") }, waited)
	} else if list.IsDelay {
		waited()
	}
	if g.Usage.Linked[list] {
		b.Guard("left.Sleeper != 0", "s.tasks.Unlinked(left.Sleeper)")
	}
	listChanged(b, list, false)
	b.Do("return left.Entity")
}

// Rerank writes the move of an entity to the place of its new rank.
func Rerank(b *emit.Body, s *ir.Rerank) {
	g, list := b.G, s.List.Type().Of.(*ir.List)
	index := b.IndexOf(s.List, b.Once("member", ir.IntType, b.Expr(s.List)))
	entity := b.Once("moved", s.Entity.Type(), b.Expr(s.Entity)).Text
	rank := Call(g.Member("rank in %", list), index, entity)
	if s.Rank != nil {
		rank = b.Number(s.Rank, b.Expr(s.Rank), "rank").Text
	}
	// Working out the rank may take the entity out, so its seat is looked for afterwards.
	if emit.ChangesCrowds(s.Rank) || s.Rank == nil && emit.ChangesCrowds(list.Rank) {
		rank = b.Hold("rank", ir.FloatType, emit.Primary(rank)).Text
	}
	b.Do(Call(g.Member("rerank %", list), index, Call(g.Member("seat in %", list), index, entity, b.Place("rerank", s.At)), rank))
}

// After is Go for the time at which a duration ends.
func After(b *emit.Body, duration ir.Expr, value emit.Code, what string) string {
	if ir.NeverNegative(duration) {
		return emit.Infix(emit.Primary("s.clock.Now"), "+", value, emit.SumBinding).Text
	}
	return Call("s.clock.After", value.Text, b.Place(what, duration.Position()))
}
