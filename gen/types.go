package gen

import (
	"strconv"
	"strings"

	"github.com/desgen/desgen/gen/internal/names"
	"github.com/desgen/desgen/gen/internal/plan"
	"github.com/desgen/desgen/ir"
)

// goType is the Go type of a model's values. A member of a family, or a row, is its index.
func (g *generator) goType(t ir.Type) string {
	name := "int64"
	switch t.Kind {
	case ir.FloatKind:
		name = "float64"
	case ir.BoolKind:
		name = "bool"
	case ir.EnumKind:
		name = g.top("%", t.Of)
	case ir.EntityKind:
		name = g.top("% ref", t.Of)
	case ir.ResourceKind:
		name = "*resource"
	}
	return strings.Repeat("[]", t.Depth) + name
}

// typed spells a value so that Go infers its type.
func (g *generator) typed(t ir.Type, value code) string {
	switch {
	case !value.untyped:
		return value.text
	case t.Depth > 0 || t.Kind == ir.ResourceKind:
		return "(" + g.goType(t) + ")(" + value.text + ")"
	}
	return call(g.goType(t), value.text)
}

func zero(t ir.Type) code {
	text := "0"
	switch {
	case t.Depth > 0 || t.Kind == ir.ResourceKind:
		text = "nil"
	case t.Kind == ir.BoolKind:
		text = "false"
	case t.Kind == ir.EntityKind:
		text = "null"
	}
	return code{text: text, binds: primaryBinding, untyped: true}
}

// asFloat converts a number or a bool.
func asFloat(t ir.Type, value string) string {
	switch t.Kind {
	case ir.FloatKind:
		return value
	case ir.BoolKind:
		value = call("boolInt", value)
	}
	return call("float64", value)
}

func toWord(t ir.Type, value string) string {
	switch t.Kind {
	case ir.FloatKind:
		return call("floatWord", value)
	case ir.BoolKind:
		return call("uint64", call("boolInt", value))
	case ir.IntKind:
		return call("intWord", value) // Go refuses to convert a negative constant
	}
	return call("uint64", value)
}

func (g *generator) fromWord(t ir.Type, word string) string {
	switch t.Kind {
	case ir.FloatKind:
		return call("wordFloat", word)
	case ir.BoolKind:
		return word + " != 0"
	}
	return call(g.goType(t), word)
}

// speller is a Go function from a value to its text. A brief one rounds floats.
func (g *generator) speller(t ir.Type, brief bool) string {
	switch {
	case t.Depth > 0 || t.Kind == ir.MemberKind || t.Kind == ir.RowKind:
		return "func(value " + g.goType(t) + ") string { return " + g.spell(t, "value", brief) + " }"
	case t.Kind == ir.EnumKind:
		return g.top("% text", t.Of)
	case t.Kind == ir.EntityKind:
		return g.member("% text", t.Of)
	case t.Kind == ir.FloatKind && brief:
		return "shortText"
	}
	return t.String() + "Text"
}

// spell is Go for the text of a value.
func (g *generator) spell(t ir.Type, value string, brief bool) string {
	switch {
	case t.Depth > 0:
		return call("arrayText", value, g.speller(t.Element(), brief))
	case t.Kind == ir.RowKind:
		return call("memberName", strconv.Quote(t.Of.Header().Name), value)
	case t.Kind == ir.MemberKind && !plan.IsFamily(t.Of):
		return call("pick", value+" == 0", labelOf(t.Of, ""), `""`)
	case t.Kind == ir.MemberKind:
		return labelOf(t.Of, value)
	}
	return call(g.speller(t, brief), value)
}

func (g *generator) enumValue(enum *ir.Enum, ordinal int) string {
	return g.name(names.Package, "% · "+enum.Values[ordinal], enum.Name)
}

func (g *generator) writeEnum(enum *ir.Enum) {
	name := g.top("%", enum)
	var values []string
	for i := range enum.Values {
		values = append(values, g.enumValue(enum, i)+onlyIf(i == 0, " "+name+" = iota"))
	}
	g.types = append(g.types,
		commented(described(name+" is "+about(enum)+".", &enum.Named))+"type "+name+" int32",
		commented("The values of "+about(enum)+".")+constants(values...))
	g.offer(names.Package, "% text", enum.Name, func(text string) string {
		return commented(text+" spells a value of "+about(enum)+".") + braces("func "+text+"(value "+name+") string", "return "+stringsLiteral(enum.Values)+"[value]")
	}).isForText = true
}
