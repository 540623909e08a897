package gen

import (
	"slices"

	"github.com/desgen/desgen/ir"
)

// eachValue writes a loop over an array for a visitor that changes nothing that the model can see.
func (b *body) eachValue(array ir.Expr, visit func(value code)) {
	loop, ok := array.(*ir.Comprehension)
	if !ok {
		item := &ir.Local{Name: "item", Type: array.Type().Element()}
		b.each(array, item, true, func() { visit(b.expr(&ir.LocalRef{Term: ir.Term{Result: item.Type}, Local: item})) })
		return
	}
	var count code
	if loop.Key != nil {
		count = b.hold("count", ir.IntType, zero(ir.IntType))
	}
	b.each(loop.Over, loop.Item, ir.IsPure(loop.Filter, loop.Value), func() {
		if loop.Key != nil {
			b.declare(loop.Key, count)
			b.do(count.text + "++")
		}
		if loop.Filter == nil {
			visit(b.expr(loop.Value))
		} else {
			b.when(b.expr(loop.Filter).text, func() { visit(b.expr(loop.Value)) })
		}
	})
}

// each writes a loop that binds item to each element. Unless its turns change
// nothing, it runs over the array as that was at the start.
func (b *body) each(array ir.Expr, item *ir.Local, quiet bool, turn func()) {
	bind := func(value code) {
		b.declare(item, b.g.own(b.g.Usage.EditedLocals[item], item.Type, value))
		turn()
	}
	switch a := array.(type) {
	case *ir.Builtin:
		if a.Name == "range" {
			b.eachInRange(a, item, bind, turn)
			return
		}
	case *ir.Rows:
		b.rangeLoop("", b.g.rowCount(a.Input), item, turn)
		return
	case *ir.Family:
		if _, isResource := a.Of.(*ir.Resource); isResource {
			index := b.fresh("member")
			b.loop(index+" := range "+b.g.member("%", a.Of), func() { bind(code{text: "&" + b.g.memberAt("%", a.Of, index), binds: unaryBinding}) })
			return
		}
		if a.Result.Kind == ir.MemberKind {
			b.rangeLoop("", "int64(len("+b.g.member("%", a.Of)+"))", item, turn)
			return
		}
	case *ir.Contents:
		if quiet {
			list := a.List.Type().Of.(*ir.List)
			b.eachInList(list, b.indexOf(a.List, b.once("member", ir.IntType, b.expr(a.List))), func(entity, _ string) { bind(primary(entity)) })
			return
		}
	case *ir.Comprehension:
		if quiet && ir.IsPure(a) {
			b.eachValue(a, bind)
			return
		}
	}
	values := b.expr
	if quiet && item.Type.Depth == 0 {
		values = b.borrow
	}
	b.rangeLoop("_, ", b.g.typed(array.Type(), values(array)), item, func() {
		b.ownArgument(item)
		turn()
	})
}

func (b *body) rangeLoop(skip, over string, item *ir.Local, turn func()) {
	var v *variable
	turns := b.scoped(func() {
		v = b.alias(item, b.fresh(item.Name))
		turn()
	})
	if !v.read && b.g.Assigned[item] {
		turns, v.read = slices.Insert(turns, 0, "_ = "+v.name), true
	}
	b.do(braces("for "+onlyIf(v.read, skip+v.name+" := ")+"range "+over, turns...))
}

func (b *body) eachInRange(r *ir.Builtin, item *ir.Local, bind func(code), turn func()) {
	bounds := b.operands(r.Args...)
	if low, ok := r.Args[0].(*ir.Int); ok && low.Value == 0 {
		b.rangeLoop("", b.g.typed(ir.IntType, bounds[1]), item, turn)
		return
	}
	n, end := b.fresh("n"), b.fresh("end")
	start := n + ", " + end + " := " + b.g.typed(ir.IntType, bounds[0]) + ", " + b.g.typed(ir.IntType, bounds[1])
	b.loop(start+"; "+n+" < "+end+"; "+n+"++", func() { bind(primary(n)) })
}
