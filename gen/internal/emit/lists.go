package emit

import (
	. "github.com/desgen/desgen/gen/internal/gotext"
	"github.com/desgen/desgen/gen/internal/names"
	"github.com/desgen/desgen/ir"
)

// RefType names the type by which a list refers to its entities.
func (g *Generator) RefType(list *ir.List) string { return g.Top("% ref", list.Of) }

// Snapshot is Go for a copy of a list's contents.
func (g *Generator) Snapshot(list *ir.List, index string) string {
	buffer := "make([]" + g.RefType(list) + ", 0, 16)"
	if g.Lists[list].IsRing {
		return Call("appendRing", buffer, "&"+g.Member("%", list))
	}
	return Call("appendChain", buffer, "&"+g.Member("% seats", list), "&"+g.MemberAt("%", list, index))
}

// eachInList writes a loop over a list that does not change meanwhile.
func (b *Body) eachInList(list *ir.List, index string, visit func(entity, slot string)) {
	name := b.G.MemberAt("%", list, index)
	if b.G.Lists[list].IsRing {
		i := b.Fresh("i")
		b.Loop(i+" := range "+name+".Len()", func() { visit(name+".At("+i+").Entity", "") })
		return
	}
	seats, slot := b.G.Member("% seats", list), b.Fresh("spot")
	b.Loop(slot+" := "+name+".First; "+slot+" != 0; "+slot+" = "+seats+".Next("+slot+")", func() { visit(seats+".At("+slot+").Entity", slot) })
}

// ofList translates the built-ins that a list answers at once.
func (b *Body) ofList(e *ir.Builtin, member ir.Expr) (value Code, done bool) {
	g, list := b.G, member.Type().Of.(*ir.List)
	switch e.Name {
	case "length":
		return Primary(g.MemberAt("%", list, b.IndexOf(member, b.Expr(member))) + ".Len()"), true
	case "first", "last":
		name := g.MemberAt("%", list, b.IndexOf(member, b.Expr(member)))
		if !g.Lists[list].IsRing {
			// Slot 0 is never used, so its entity is null.
			return Primary(g.Member("% seats", list) + ".At(" + name + "." + names.Title(e.Name) + ").Entity"), true
		}
		if e.Name == "first" {
			return Primary(Call("ringEntity", "&"+name, "0")), true
		}
		return Primary(Call("ringEntity", "&"+name, name+".Len()-1")), true
	case "contains":
		if !ChangesCrowds(e.Args[1]) {
			values := b.Operands(member, e.Args[1])
			return Primary(Call(g.Member("is in %", list), b.IndexOf(member, values[0]), values[1].Text, b.Place("contains", e.At))), true
		}
	}
	return Code{}, false
}

func (b *Body) listElement(member ir.Expr, e *ir.Element) Code {
	g, list := b.G, member.Type().Of.(*ir.List)
	name := g.MemberAt("%", list, b.IndexOf(member, b.Once("member", ir.IntType, b.Expr(member))))
	index := Call("inRange", b.Expr(e.Index).Text, "int("+name+".Len())", b.Place(list.Name, e.At))
	if g.Lists[list].IsRing {
		return Primary(name + ".At(" + index + ").Entity")
	}
	seats := g.Member("% seats", list)
	return Primary(seats + ".At(" + Call(seats+".Nth", "&"+name, index) + ").Entity")
}
