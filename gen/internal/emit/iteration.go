package emit

import (
	"slices"

	. "github.com/desgen/desgen/gen/internal/gotext"
	"github.com/desgen/desgen/ir"
)

// eachValue writes a loop over an array for a visitor that changes nothing that the model can see.
func (b *Body) eachValue(array ir.Expr, visit func(value Code)) {
	loop, ok := array.(*ir.Comprehension)
	if !ok {
		item := &ir.Local{Name: "item", Type: array.Type().Element()}
		b.Each(array, item, true, func() { visit(b.Expr(&ir.LocalRef{Term: ir.Term{Result: item.Type}, Local: item})) })
		return
	}
	var count Code
	if loop.Key != nil {
		count = b.Hold("count", ir.IntType, Zero(ir.IntType))
	}
	b.Each(loop.Over, loop.Item, ir.IsPure(loop.Filter, loop.Value), func() {
		if loop.Key != nil {
			b.Declare(loop.Key, count)
			b.Do(count.Text + "++")
		}
		if loop.Filter == nil {
			visit(b.Expr(loop.Value))
		} else {
			b.When(b.Expr(loop.Filter).Text, func() { visit(b.Expr(loop.Value)) })
		}
	})
}

// Each writes a loop that binds item to each element. Unless its turns change
// nothing, it runs over the array as that was at the start.
func (b *Body) Each(array ir.Expr, item *ir.Local, quiet bool, turn func()) {
	bind := func(value Code) {
		b.Declare(item, b.G.Own(b.G.Usage.EditedLocals[item], item.Type, value))
		turn()
	}
	switch a := array.(type) {
	case *ir.Builtin:
		if a.Name == "range" {
			b.eachInRange(a, item, bind, turn)
			return
		}
	case *ir.Rows:
		b.rangeLoop("", b.G.rowCount(a.Input), item, turn)
		return
	case *ir.Family:
		if _, isResource := a.Of.(*ir.Resource); isResource {
			index := b.Fresh("member")
			b.Loop(index+" := range "+b.G.Member("%", a.Of), func() { bind(Code{Text: "&" + b.G.MemberAt("%", a.Of, index), binds: unaryBinding}) })
			return
		}
		if a.Result.Kind == ir.MemberKind {
			b.rangeLoop("", "int64(len("+b.G.Member("%", a.Of)+"))", item, turn)
			return
		}
	case *ir.Contents:
		if quiet {
			list := a.List.Type().Of.(*ir.List)
			b.eachInList(list, b.IndexOf(a.List, b.Once("member", ir.IntType, b.Expr(a.List))), func(entity, _ string) { bind(Primary(entity)) })
			return
		}
	case *ir.Comprehension:
		if quiet && ir.IsPure(a) {
			b.eachValue(a, bind)
			return
		}
	}
	values := b.Expr
	if quiet && item.Type.Depth == 0 {
		values = b.Borrow
	}
	b.rangeLoop("_, ", b.G.Typed(array.Type(), values(array)), item, func() {
		b.OwnArgument(item)
		turn()
	})
}

func (b *Body) rangeLoop(skip, over string, item *ir.Local, turn func()) {
	var v *variable
	turns := b.Scoped(func() {
		v = b.Alias(item, b.Fresh(item.Name))
		turn()
	})
	if !v.Read && b.G.Assigned[item] {
		turns, v.Read = slices.Insert(turns, 0, "_ = "+v.Name), true
	}
	b.Do(Braces("for "+OnlyIf(v.Read, skip+v.Name+" := ")+"range "+over, turns...))
}

func (b *Body) eachInRange(r *ir.Builtin, item *ir.Local, bind func(Code), turn func()) {
	bounds := b.Operands(r.Args...)
	if low, ok := r.Args[0].(*ir.Int); ok && low.Value == 0 {
		b.rangeLoop("", b.G.Typed(ir.IntType, bounds[1]), item, turn)
		return
	}
	n, end := b.Fresh("n"), b.Fresh("end")
	start := n + ", " + end + " := " + b.G.Typed(ir.IntType, bounds[0]) + ", " + b.G.Typed(ir.IntType, bounds[1])
	b.Loop(start+"; "+n+" < "+end+"; "+n+"++", func() { bind(Primary(n)) })
}
