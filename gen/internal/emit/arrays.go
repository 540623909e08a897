package emit

import (
	"cmp"
	"strconv"
	"strings"

	. "github.com/desgen/desgen/gen/internal/gotext"
	"github.com/desgen/desgen/gen/internal/names"
	"github.com/desgen/desgen/gen/internal/plan"
	"github.com/desgen/desgen/ir"
)

// Arrays are values. Most are never changed and so are shared freely. One whose
// elements are assigned is copied when it is given a value and when its value is kept.

// IsEdited reports whether an array may be changed in place, so that its readers need copies.
func (g *Generator) IsEdited(e ir.Expr) bool {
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

// IsCopied reports whether translating e gives an array that nothing else shares.
func (g *Generator) IsCopied(e ir.Expr) bool {
	switch e := e.(type) {
	case *ir.ArrayOf:
		return e.Result.Depth == 1 && !isLiteralArray(e)
	case *ir.Comprehension:
		return e.Result.Depth == 1
	}
	return g.IsEdited(e)
}

// Own copies a value for a variable that is edited.
func (g *Generator) Own(edited bool, t ir.Type, value Code) Code {
	if !edited || t.Depth == 0 {
		return value
	}
	return Primary(g.clone(t, value))
}

func (g *Generator) clone(t ir.Type, array Code) string {
	if t.Depth == 1 {
		return Call("cloneArray", g.Typed(t, array))
	}
	row := g.GoType(t.Element())
	return Call("mapArray", g.Typed(t, array), "func(value "+row+") "+row+" { return "+g.clone(t.Element(), Primary("value"))+" }")
}

func (g *Generator) toFloats(t ir.Type, ints Code) string {
	switch t.Depth {
	case 0:
		return Call("float64", ints.Text)
	case 1:
		return Call("floatArray", ints.Text)
	}
	floats := ir.Type{Kind: ir.FloatKind, Depth: t.Depth - 1}
	return Call("mapArray", g.Typed(t, ints),
		"func(value "+g.GoType(t.Element())+") "+g.GoType(floats)+" { return "+g.toFloats(t.Element(), Primary("value"))+" }")
}

func (g *Generator) equalArrays(t ir.Type, left, right string) string {
	if t.Depth == 1 {
		return Call("equalArrays", left, right)
	}
	return Call("equalRows", left, right, "func(first, next "+g.GoType(t.Element())+") bool { return "+g.equalArrays(t.Element(), "first", "next")+" }")
}

func isLiteralArray(e ir.Expr) bool {
	array, ok := e.(*ir.ArrayOf)
	for i := 0; ok && i < len(array.Elements); i++ {
		ok = plan.IsLiteral(array.Elements[i]) || isLiteralArray(array.Elements[i])
	}
	return ok
}

// LiteralArray is Go for an array that is written out.
func (b *Body) LiteralArray(array *ir.ArrayOf) string {
	var elements []string
	for _, element := range array.Elements {
		if row, ok := element.(*ir.ArrayOf); ok {
			elements = append(elements, b.LiteralArray(row))
		} else {
			elements = append(elements, b.literalElement(element))
		}
	}
	return "{" + strings.Join(elements, ", ") + "}"
}

// literalElement needs no point in a whole float, since the array gives the type.
func (b *Body) literalElement(element ir.Expr) string {
	return strings.TrimSuffix(b.Expr(element).Text, ".0")
}

// table declares an array of literals once, for every simulator to share.
func (b *Body) table(array *ir.ArrayOf) Code {
	word := cmp.Or(b.arrayWord, "values")
	what := "·" + b.qualified(word, array.At)
	b.places[what] = append(b.places[what], array.At)
	n := len(b.places[what])
	name := b.G.Name(names.Package, OnlyIf(b != b.G.Setup, b.pattern)+" "+what+OnlyIf(n > 1, " "+strconv.Itoa(n)), b.owner)
	owner := b.owner
	if owner == "" && !b.ModelCode {
		owner = b.G.ownerAt(array.At)
	}
	comment := name + " are " + word + " that the model writes out" + OnlyIf(owner != "", " in "+strconv.Quote(owner)) + "."
	b.G.Tables = append(b.G.Tables, Commented(comment)+"var "+name+" = "+b.G.GoType(array.Type())+b.LiteralArray(array))
	return Primary(name)
}

// ArrayOf translates an array whose purpose gives a better name to what holds it.
func (b *Body) ArrayOf(word string, translate func(ir.Expr) Code, e ir.Expr) Code {
	outer := b.arrayWord
	b.arrayWord = word
	defer func() { b.arrayWord = outer }()
	return translate(e)
}

// array builds an array.
func (b *Body) array(e ir.Expr) Code {
	goType := b.G.GoType(e.Type())
	switch e := e.(type) {
	case *ir.ArrayOf:
		if !isLiteralArray(e) {
			return Primary(goType + "{" + strings.Join(Texts(b.Operands(e.Elements...)), ", ") + "}")
		}
		return b.table(e)
	case *ir.Family:
		if _, isState := e.Of.(*ir.State); isState {
			return Primary(b.G.Member("%", e.Of))
		}
	case *ir.Contents:
		return b.Hold("entities", e.Result, Primary(b.G.Snapshot(e.List.Type().Of.(*ir.List), b.IndexOf(e.List, b.Expr(e.List)))))
	}
	// Unless it is kept, Go puts a small array on the stack.
	items := b.Hold(cmp.Or(b.arrayWord, "items"), e.Type(), Primary("make("+goType+", 0, 16)"))
	b.eachValue(e, func(value Code) { b.Do(items.Text + " = " + Call("append", items.Text, value.Text)) })
	return items
}

func (b *Body) element(e *ir.Element) Code {
	if contents, ok := e.Array.(*ir.Contents); ok && !ChangesCrowds(e.Index) {
		return b.listElement(contents.List, e)
	}
	values := b.InOrder(b.Borrow, []ir.Expr{e.Array, e.Index})
	return Primary(Call("elementAt", b.G.Typed(e.Array.Type(), values[0]), values[1].Text, b.Place("element", e.At)))
}

// OwnArgument copies an array that arrives in a local which is edited.
func (b *Body) OwnArgument(local *ir.Local) {
	if v := b.Locals[local]; b.G.Usage.EditedLocals[local] {
		v.Read = true
		b.Do(v.Name + " = " + b.G.clone(local.Type, Primary(v.Name)))
	}
}
