package objects

import (
	"strconv"

	"github.com/desgen/desgen/gen/internal/emit"
	. "github.com/desgen/desgen/gen/internal/gotext"
	"github.com/desgen/desgen/gen/internal/plan"
	"github.com/desgen/desgen/ir"
)

// membership is the entity's field that says whether, or where, it is in a list.
func membership(g *emit.Generator, list *ir.List) string {
	return g.StructField(list.Of, "in %", list.Name)
}

func listParams(g *emit.Generator, list *ir.List, more ...string) []string {
	return append([]string{OnlyIf(plan.IsFamily(list), "index int64")}, more...)
}

// ListCall is Go for a call of the method of a list that does verb with an entity.
func ListCall(b *emit.Body, verb string, list, entity ir.Expr, at ir.Pos) string {
	values := b.Operands(list, entity)
	return Call(b.G.Member(verb+" %", list.Type().Of), b.IndexOf(list, values[0]), values[1].Text, b.Place(verb, at))
}

// WriteList writes a list or a delay in the form that the plan gives it.
func WriteList(g *emit.Generator, list *ir.List) {
	if g.Lists[list].IsRing {
		writeRing(g, list)
	} else {
		writeChain(g, list)
	}
	if list.Capacity != nil {
		g.Setting("capacity", list, list.Capacity)
	}
	g.Helper("is in %", list, "% reports whether "+emit.About(list)+" contains an entity.", listParams(g, list, "self "+g.RefType(list), "at place"), "bool", func(b *emit.Body) {
		b.Do("return self != null && " + isIn(g, list, g.Member("% pool", list.Of)+".Get(self, at)"))
	})
}

func isIn(g *emit.Generator, list *ir.List, entity string) string {
	if g.Lists[list].IsRing {
		return entity + "." + membership(g, list)
	}
	return seatOf(g, list, entity) + " != 0"
}

func seatOf(g *emit.Generator, list *ir.List, entity string) string {
	if plan.IsFamily(list) {
		return Call("findSeat", "&"+g.Member("% seats", list), entity+"."+membership(g, list), "index")
	}
	return entity + "." + membership(g, list)
}

// listMessage is Go for a message that names a list between two texts.
func listMessage(before string, list *ir.List, after string) string {
	if plan.IsFamily(list) {
		return strconv.Quote(before) + " + " + emit.LabelOf(list, "index") + OnlyIf(after != "", " + "+strconv.Quote(after))
	}
	return strconv.Quote(before + list.Name + after)
}

func checkEntry(b *emit.Body, list *ir.List) {
	g := b.G
	if !g.Lists[list].IsSealed {
		b.Do("entity := " + g.Member("% pool", list.Of) + ".Get(self, at)")
		b.Guard(isIn(g, list, "entity"), Call("fail", "at", listMessage("the entity is already in ", list, "")))
	}
	if list.Capacity != nil {
		length, capacity := g.MemberAt("%", list, "index")+".Len()", g.ReadSetting("capacity", list, list.Capacity, "index")
		b.Guard(length+" >= "+capacity, Call("failCapacity", "\"the length of \" + "+emit.LabelOf(list, "index"), "float64("+length+"+1)", "float64("+capacity+")", "at"))
	}
}

func checkNotEmpty(b *emit.Body, list *ir.List) {
	b.Guard(b.G.MemberAt("%", list, "index")+".Len() == 0", Call("fail", "at", listMessage("cannot pop from ", list, ": it is empty")))
}

// listChanged marks the conditions that read a list, and after an entry its own.
func listChanged(b *emit.Body, list *ir.List, entered bool) {
	index := OnlyIf(plan.IsFamily(list), "index")
	Changed(b, &list.Named, index)
	if watch := b.G.Lists[list].Watch; entered && watch != nil {
		stir(b, watch, index)
	}
}

func writeRing(g *emit.Generator, list *ir.List) {
	ref := g.RefType(list)
	ring := g.Field("%", &list.Named, "ring[stay["+ref+"]]")
	g.Reset.Do(ring + ".Reset()")
	length := ir.Measure{Of: list, Part: "length"}
	g.Helper("enter %", list, emit.Described("% puts an entity in "+emit.About(list)+".", &list.Named), []string{"self " + ref, "at place"}, "", func(b *emit.Body) {
		checkEntry(b, list)
		if !g.Lists[list].IsSealed {
			b.Do("entity." + membership(g, list) + " = true")
		}
		holdLevel(b, length, "")
		b.Do(ring + map[ir.Order]string{ir.FIFO: ".Append", ir.LIFO: ".Prepend"}[list.Order] + "(stay[" + ref + "]{self, s.clock.Now})")
		listChanged(b, list, true)
	})
	g.Helper("pop %", list, "% takes the first entity out of "+emit.About(list)+".", []string{"at place"}, ref, func(b *emit.Body) {
		checkNotEmpty(b, list)
		holdLevel(b, length, "")
		b.Do("first := " + ring + ".Pop()")
		if !g.Lists[list].IsSealed {
			b.Do(g.Member("% pool", list.Of) + ".Live(first.Entity)." + membership(g, list) + " = false")
		}
		if list.IsDelay {
			observe(b, ir.Measure{Of: list, Part: "wait"}, "", "s.clock.Now - first.Since")
		}
		listChanged(b, list, false)
		b.Do("return first.Entity")
	})
}

// LengthInAll is Go for the length of a list, or of all of a family.
func LengthInAll(g *emit.Generator, list *ir.List) string {
	if plan.IsFamily(list) {
		return Call("chainedInAll", g.Member("%", list))
	}
	return g.Member("%", list) + ".Len()"
}
