package gen

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/desgen/desgen/gen/internal/names"
	"github.com/desgen/desgen/gen/internal/plan"
	"github.com/desgen/desgen/ir"
)

// Arrays are values. Most are never changed and so are shared freely. One whose
// elements are assigned is copied when it is given a value and when its value is kept.

func (g *generator) isEdited(e ir.Expr) bool {
	switch root := ir.ArrayRoot(e).(type) {
	case *ir.LocalRef:
		return g.Usage.EditedLocals[root.Local]
	case *ir.StateRef:
		return g.Usage.Edited[&root.State.Named]
	case *ir.Field:
		return g.Usage.Edited[&root.Attribute.Named]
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
		ok = plan.IsLiteral(array.Elements[i]) || isLiteralArray(array.Elements[i])
	}
	return ok
}

func (b *body) literalArray(array *ir.ArrayOf) string {
	var elements []string
	for _, element := range array.Elements {
		if row, ok := element.(*ir.ArrayOf); ok {
			elements = append(elements, b.literalArray(row))
		} else {
			elements = append(elements, b.literalElement(element))
		}
	}
	return "{" + strings.Join(elements, ", ") + "}"
}

// literalElement needs no point in a whole float, since the array gives the type.
func (b *body) literalElement(element ir.Expr) string {
	return strings.TrimSuffix(b.expr(element).text, ".0")
}

// table declares an array of literals once, for every simulator to share.
func (b *body) table(array *ir.ArrayOf) code {
	word := cmp.Or(b.arrayWord, "values")
	what := "·" + b.qualified(word, array.At)
	b.places[what] = append(b.places[what], array.At)
	n := len(b.places[what])
	name := b.g.name(names.Package, onlyIf(b != b.g.setup, b.pattern)+" "+what+onlyIf(n > 1, " "+strconv.Itoa(n)), b.owner)
	owner := b.owner
	if owner == "" && !b.modelCode {
		owner = b.g.ownerAt(array.At)
	}
	comment := name + " are " + word + " that the model writes out" + onlyIf(owner != "", " in "+strconv.Quote(owner)) + "."
	b.g.tables = append(b.g.tables, commented(comment)+"var "+name+" = "+b.g.goType(array.Type())+b.literalArray(array))
	return primary(name)
}

// arrayOf translates an array whose purpose gives a better name to what holds it.
func (b *body) arrayOf(word string, translate func(ir.Expr) code, e ir.Expr) code {
	outer := b.arrayWord
	b.arrayWord = word
	defer func() { b.arrayWord = outer }()
	return translate(e)
}

// array builds an array.
func (b *body) array(e ir.Expr) code {
	goType := b.g.goType(e.Type())
	switch e := e.(type) {
	case *ir.ArrayOf:
		if !isLiteralArray(e) {
			return primary(goType + "{" + strings.Join(texts(b.operands(e.Elements...)), ", ") + "}")
		}
		return b.table(e)
	case *ir.Family:
		if _, isState := e.Of.(*ir.State); isState {
			return primary(b.g.member("%", e.Of))
		}
	case *ir.Contents:
		return b.hold("entities", e.Result, primary(b.g.snapshot(e.List.Type().Of.(*ir.List), b.indexOf(e.List, b.expr(e.List)))))
	}
	// Unless it is kept, Go puts a small array on the stack.
	items := b.hold(cmp.Or(b.arrayWord, "items"), e.Type(), primary("make("+goType+", 0, 16)"))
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

// ownArgument copies an array that arrives in a local which is edited.
func (b *body) ownArgument(local *ir.Local) {
	if v := b.locals[local]; b.g.Usage.EditedLocals[local] {
		v.read = true
		b.do(v.name + " = " + b.g.clone(local.Type, primary(v.name)))
	}
}
