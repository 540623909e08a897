package gen

import (
	"strconv"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/desgen/desgen/ir"
)

// Arrays are values. Most are never changed and so are shared freely. One whose
// elements are assigned is copied when it is given a value and when its value is kept.

func (g *generator) isEdited(e ir.Expr) bool {
	switch root := ir.ArrayRoot(e).(type) {
	case *ir.LocalRef:
		return g.usage.EditedLocals[root.Local]
	case *ir.StateRef:
		return g.usage.Edited[&root.State.Named]
	case *ir.Field:
		return g.usage.Edited[&root.Attribute.Named]
	case *ir.Family:
		_, isState := root.Of.(*ir.State)
		return isState
	}
	return false
}

// isCopied reports whether translating e gives an array that nothing else shares.
func (g *generator) isCopied(e ir.Expr) bool {
	switch e := e.(type) {
	case *ir.ArrayOf:
		return e.Result.Depth == 1 && !isLiteralArray(e)
	case *ir.Comprehension:
		return e.Result.Depth == 1
	}
	return g.isEdited(e)
}

// own copies a value for a variable that is edited.
func (g *generator) own(edited bool, t ir.Type, value code) code {
	if !edited || t.Depth == 0 {
		return value
	}
	return primary(g.clone(t, value))
}

func (g *generator) clone(t ir.Type, array code) string {
	if t.Depth == 1 {
		return call("cloneArray", g.typed(t, array))
	}
	row := g.goType(t.Element())
	return call("mapArray", g.typed(t, array), "func(value "+row+") "+row+" { return "+g.clone(t.Element(), primary("value"))+" }")
}

func (g *generator) toFloats(t ir.Type, ints code) string {
	switch t.Depth {
	case 0:
		return call("float64", ints.text)
	case 1:
		return call("floatArray", ints.text)
	}
	floats := ir.Type{Kind: ir.FloatKind, Depth: t.Depth - 1}
	return call("mapArray", g.typed(t, ints),
		"func(value "+g.goType(t.Element())+") "+g.goType(floats)+" { return "+g.toFloats(t.Element(), primary("value"))+" }")
}

func (g *generator) equalArrays(t ir.Type, left, right string) string {
	if t.Depth == 1 {
		return call("equalArrays", left, right)
	}
	return call("equalRows", left, right, "func(first, next "+g.goType(t.Element())+") bool { return "+g.equalArrays(t.Element(), "first", "next")+" }")
}

func isLiteralArray(e ir.Expr) bool {
	array, ok := e.(*ir.ArrayOf)
	for i := 0; ok && i < len(array.Elements); i++ {
		ok = isLiteral(array.Elements[i]) || isLiteralArray(array.Elements[i])
	}
	return ok
}

func (b *body) literalArray(array *ir.ArrayOf) string {
	var elements []string
	for _, element := range array.Elements {
		if row, ok := element.(*ir.ArrayOf); ok {
			elements = append(elements, b.literalArray(row))
		} else {
			elements = append(elements, b.expr(element).text)
		}
	}
	return "{" + strings.Join(elements, ", ") + "}"
}

// array builds an array.
func (b *body) array(e ir.Expr) code {
	goType := b.g.goType(e.Type())
	switch e := e.(type) {
	case *ir.ArrayOf:
		if !isLiteralArray(e) {
			return primary(goType + "{" + strings.Join(texts(b.operands(e.Elements...)), ", ") + "}")
		}
		what := "·" + b.qualified("values", e.At)
		b.places[what] = append(b.places[what], e.At)
		n := len(b.places[what])
		name := b.g.names.use(topScope, b.pattern+" "+what+onlyIf(n > 1, " "+strconv.Itoa(n)), b.owner)
		b.g.tables = append(b.g.tables, jen.Var().Id(name).Op("=").Id(goType+b.literalArray(e)))
		return primary(name)
	case *ir.Family:
		if _, isState := e.Of.(*ir.State); isState {
			return primary(b.g.member("%", e.Of))
		}
	case *ir.Contents:
		return b.hold("entities", e.Result, primary(b.g.snapshot(e.List.Type().Of.(*ir.List), b.indexOf(e.List, b.expr(e.List)))))
	}
	// Unless it is kept, Go puts a small array on the stack.
	items := b.hold("items", e.Type(), primary("make("+goType+", 0, 16)"))
	b.eachValue(e, func(value code) { b.do(items.text + " = " + call("append", items.text, value.text)) })
	return items
}

func (b *body) element(e *ir.Element) code {
	if contents, ok := e.Array.(*ir.Contents); ok && !changesCrowds(e.Index) {
		return b.listElement(contents.List, e)
	}
	values := b.inOrder(b.borrow, []ir.Expr{e.Array, e.Index})
	return primary(call("elementAt", b.g.typed(e.Array.Type(), values[0]), values[1].text, b.place("element", e.At)))
}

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
	b.each(loop.Over, loop.Item, ir.IsPure(loop.Filter) && ir.IsPure(loop.Value), func() {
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
		b.declare(item, b.g.own(b.g.usage.EditedLocals[item], item.Type, value))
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

// ownArgument copies an array that arrives in a local which is edited.
func (b *body) ownArgument(local *ir.Local) {
	if v := b.locals[local]; b.g.usage.EditedLocals[local] {
		v.read = true
		b.do(v.name + " = " + b.g.clone(local.Type, primary(v.name)))
	}
}

func (b *body) rangeLoop(skip, over string, item *ir.Local, turn func()) {
	var v *variable
	turns := b.scoped(func() {
		v = b.alias(item, b.fresh(item.Name))
		turn()
	})
	if !v.read && b.g.assigned[item] {
		turns, v.read = append(turns[:0:0], append([]jen.Code{jen.Id("_ = " + v.name)}, turns...)...), true
	}
	b.add(jen.For(jen.Id(onlyIf(v.read, skip+v.name+" := ") + "range " + over)).Block(turns...))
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
