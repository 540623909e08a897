package gen

import (
	"strconv"

	"github.com/desgen/desgen/gen/internal/names"
	"github.com/desgen/desgen/gen/internal/plan"
	"github.com/desgen/desgen/ir"
)

// membership is the entity's field that says whether, or where, it is in a list.
func (g *generator) membership(list *ir.List) string {
	return g.structField(list.Of, "in %", list.Name)
}

func (g *generator) refType(list *ir.List) string { return g.top("% ref", list.Of) }

func (g *generator) listParams(list *ir.List, more ...string) []string {
	return append([]string{onlyIf(plan.IsFamily(list), "index int64")}, more...)
}

func (b *body) listCall(verb string, list, entity ir.Expr, at ir.Pos) string {
	values := b.operands(list, entity)
	return call(b.g.member(verb+" %", list.Type().Of), b.indexOf(list, values[0]), values[1].text, b.place(verb, at))
}

// snapshot is Go for a copy of a list's contents.
func (g *generator) snapshot(list *ir.List, index string) string {
	buffer := "make([]" + g.refType(list) + ", 0, 16)"
	if g.Lists[list].IsRing {
		return call("appendRing", buffer, "&"+g.member("%", list))
	}
	return call("appendChain", buffer, "&"+g.member("% seats", list), "&"+g.memberAt("%", list, index))
}

// eachInList writes a loop over a list that does not change meanwhile.
func (b *body) eachInList(list *ir.List, index string, visit func(entity, slot string)) {
	name := b.g.memberAt("%", list, index)
	if b.g.Lists[list].IsRing {
		i := b.fresh("i")
		b.loop(i+" := range "+name+".Len()", func() { visit(name+".At("+i+").Entity", "") })
		return
	}
	seats, slot := b.g.member("% seats", list), b.fresh("spot")
	b.loop(slot+" := "+name+".First; "+slot+" != 0; "+slot+" = "+seats+".Next("+slot+")", func() { visit(seats+".At("+slot+").Entity", slot) })
}

// ofList translates the built-ins that a list answers at once.
func (b *body) ofList(e *ir.Builtin, member ir.Expr) (value code, done bool) {
	g, list := b.g, member.Type().Of.(*ir.List)
	switch e.Name {
	case "length":
		return primary(g.memberAt("%", list, b.indexOf(member, b.expr(member))) + ".Len()"), true
	case "first", "last":
		name := g.memberAt("%", list, b.indexOf(member, b.expr(member)))
		if !g.Lists[list].IsRing {
			// Slot 0 is never used, so its entity is null.
			return primary(g.member("% seats", list) + ".At(" + name + "." + names.Title(e.Name) + ").Entity"), true
		}
		if e.Name == "first" {
			return primary(call("ringEntity", "&"+name, "0")), true
		}
		return primary(call("ringEntity", "&"+name, name+".Len()-1")), true
	case "contains":
		if !changesCrowds(e.Args[1]) {
			values := b.operands(member, e.Args[1])
			return primary(call(g.member("is in %", list), b.indexOf(member, values[0]), values[1].text, b.place("contains", e.At))), true
		}
	}
	return code{}, false
}

func (b *body) listElement(member ir.Expr, e *ir.Element) code {
	g, list := b.g, member.Type().Of.(*ir.List)
	name := g.memberAt("%", list, b.indexOf(member, b.once("member", ir.IntType, b.expr(member))))
	index := call("inRange", b.expr(e.Index).text, "int("+name+".Len())", b.place(list.Name, e.At))
	if g.Lists[list].IsRing {
		return primary(name + ".At(" + index + ").Entity")
	}
	seats := g.member("% seats", list)
	return primary(seats + ".At(" + call(seats+".Nth", "&"+name, index) + ").Entity")
}

func (g *generator) writeList(list *ir.List) {
	if g.Lists[list].IsRing {
		g.writeRing(list)
	} else {
		g.writeChain(list)
	}
	if list.Capacity != nil {
		g.setting("capacity", list, list.Capacity)
	}
	g.helper("is in %", list, "% reports whether "+about(list)+" contains an entity.", g.listParams(list, "self "+g.refType(list), "at place"), "bool", func(b *body) {
		b.do("return self != null && " + g.isIn(list, g.member("% pool", list.Of)+".Get(self, at)"))
	})
}

func (g *generator) isIn(list *ir.List, entity string) string {
	if g.Lists[list].IsRing {
		return entity + "." + g.membership(list)
	}
	return g.seatOf(list, entity) + " != 0"
}

func (g *generator) seatOf(list *ir.List, entity string) string {
	if plan.IsFamily(list) {
		return call("findSeat", "&"+g.member("% seats", list), entity+"."+g.membership(list), "index")
	}
	return entity + "." + g.membership(list)
}

// listMessage is Go for a message that names a list between two texts.
func listMessage(before string, list *ir.List, after string) string {
	if plan.IsFamily(list) {
		return strconv.Quote(before) + " + " + labelOf(list, "index") + onlyIf(after != "", " + "+strconv.Quote(after))
	}
	return strconv.Quote(before + list.Name + after)
}

func (b *body) checkEntry(list *ir.List) {
	g := b.g
	if !g.Lists[list].IsSealed {
		b.do("entity := " + g.member("% pool", list.Of) + ".Get(self, at)")
		b.guard(g.isIn(list, "entity"), call("fail", "at", listMessage("the entity is already in ", list, "")))
	}
	if list.Capacity != nil {
		length, capacity := g.memberAt("%", list, "index")+".Len()", g.readSetting("capacity", list, list.Capacity, "index")
		b.guard(length+" >= "+capacity, call("failCapacity", "\"the length of \" + "+labelOf(list, "index"), "float64("+length+"+1)", "float64("+capacity+")", "at"))
	}
}

func (b *body) checkNotEmpty(list *ir.List) {
	b.guard(b.g.memberAt("%", list, "index")+".Len() == 0", call("fail", "at", listMessage("cannot pop from ", list, ": it is empty")))
}

// listChanged marks the conditions that read a list, and after an entry its own.
func (b *body) listChanged(list *ir.List, entered bool) {
	index := onlyIf(plan.IsFamily(list), "index")
	b.changed(&list.Named, index)
	if watch := b.g.Lists[list].Watch; entered && watch != nil {
		b.stir(watch, index)
	}
}

func (g *generator) writeRing(list *ir.List) {
	ref := g.refType(list)
	ring := g.field("%", &list.Named, "ring[stay["+ref+"]]")
	g.reset.do(ring + ".Reset()")
	length := ir.Measure{Of: list, Part: "length"}
	g.helper("enter %", list, described("% puts an entity in "+about(list)+".", &list.Named), []string{"self " + ref, "at place"}, "", func(b *body) {
		b.checkEntry(list)
		if !g.Lists[list].IsSealed {
			b.do("entity." + g.membership(list) + " = true")
		}
		b.holdLevel(length, "")
		b.do(ring + map[ir.Order]string{ir.FIFO: ".Append", ir.LIFO: ".Prepend"}[list.Order] + "(stay[" + ref + "]{self, s.clock.Now})")
		b.listChanged(list, true)
	})
	g.helper("pop %", list, "% takes the first entity out of "+about(list)+".", []string{"at place"}, ref, func(b *body) {
		b.checkNotEmpty(list)
		b.holdLevel(length, "")
		b.do("first := " + ring + ".Pop()")
		if !g.Lists[list].IsSealed {
			b.do(g.member("% pool", list.Of) + ".Live(first.Entity)." + g.membership(list) + " = false")
		}
		if list.IsDelay {
			b.observe(ir.Measure{Of: list, Part: "wait"}, "", "s.clock.Now - first.Since")
		}
		b.listChanged(list, false)
		b.do("return first.Entity")
	})
}

// lengthInAll is Go for the length of a list, or of all of a family.
func (g *generator) lengthInAll(list *ir.List) string {
	if plan.IsFamily(list) {
		return call("chainedInAll", g.member("%", list))
	}
	return g.member("%", list) + ".Len()"
}
