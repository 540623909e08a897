package emit

import (
	"strconv"
	"strings"

	. "github.com/desgen/desgen/gen/internal/gotext"
	"github.com/desgen/desgen/gen/internal/names"
	"github.com/desgen/desgen/gen/internal/plan"
	"github.com/desgen/desgen/ir"
)

// GoType is the Go type of a model's values. A member of a family, or a row, is its index.
func (g *Generator) GoType(t ir.Type) string {
	name := "int64"
	switch t.Kind {
	case ir.FloatKind:
		name = "float64"
	case ir.BoolKind:
		name = "bool"
	case ir.EnumKind:
		name = g.Top("%", t.Of)
	case ir.EntityKind:
		name = g.Top("% ref", t.Of)
	case ir.ResourceKind:
		name = "*resource"
	}
	return strings.Repeat("[]", t.Depth) + name
}

// Typed spells a value so that Go infers its type.
func (g *Generator) Typed(t ir.Type, value Code) string {
	switch {
	case !value.untyped:
		return value.Text
	case t.Depth > 0 || t.Kind == ir.ResourceKind:
		return "(" + g.GoType(t) + ")(" + value.Text + ")"
	}
	return Call(g.GoType(t), value.Text)
}

// Zero is the value of a type before anything sets it.
func Zero(t ir.Type) Code {
	text := "0"
	switch {
	case t.Depth > 0 || t.Kind == ir.ResourceKind:
		text = "nil"
	case t.Kind == ir.BoolKind:
		text = "false"
	case t.Kind == ir.EntityKind:
		text = "null"
	}
	return Code{Text: text, binds: PrimaryBinding, untyped: true}
}

// AsFloat converts a number or a bool.
func AsFloat(t ir.Type, value string) string {
	switch t.Kind {
	case ir.FloatKind:
		return value
	case ir.BoolKind:
		value = Call("boolInt", value)
	}
	return Call("float64", value)
}

// ToWord is Go for a value as the word of a notice.
func ToWord(t ir.Type, value string) string {
	switch t.Kind {
	case ir.FloatKind:
		return Call("floatWord", value)
	case ir.BoolKind:
		return Call("uint64", Call("boolInt", value))
	case ir.IntKind:
		return Call("intWord", value) // Go refuses to convert a negative constant
	}
	return Call("uint64", value)
}

// FromWord undoes ToWord.
func (g *Generator) FromWord(t ir.Type, word string) string {
	switch t.Kind {
	case ir.FloatKind:
		return Call("wordFloat", word)
	case ir.BoolKind:
		return word + " != 0"
	}
	return Call(g.GoType(t), word)
}

// Speller is a Go function from a value to its text. A brief one rounds floats.
func (g *Generator) Speller(t ir.Type, brief bool) string {
	switch {
	case t.Depth > 0 || t.Kind == ir.MemberKind || t.Kind == ir.RowKind:
		return "func(value " + g.GoType(t) + ") string { return " + g.Spell(t, "value", brief) + " }"
	case t.Kind == ir.EnumKind:
		return g.Top("% text", t.Of)
	case t.Kind == ir.EntityKind:
		return g.Member("% text", t.Of)
	case t.Kind == ir.FloatKind && brief:
		return "shortText"
	}
	return t.String() + "Text"
}

// Spell is Go for the text of a value.
func (g *Generator) Spell(t ir.Type, value string, brief bool) string {
	switch {
	case t.Depth > 0:
		return Call("arrayText", value, g.Speller(t.Element(), brief))
	case t.Kind == ir.RowKind:
		return Call("memberName", strconv.Quote(t.Of.Header().Name), value)
	case t.Kind == ir.MemberKind && !plan.IsFamily(t.Of):
		return Call("pick", value+" == 0", LabelOf(t.Of, ""), `""`)
	case t.Kind == ir.MemberKind:
		return LabelOf(t.Of, value)
	}
	return Call(g.Speller(t, brief), value)
}

func (g *Generator) enumValue(enum *ir.Enum, ordinal int) string {
	return g.Name(names.Package, "% · "+enum.Values[ordinal], enum.Name)
}

// WriteEnum writes the type of an enum, with its values.
func (g *Generator) WriteEnum(enum *ir.Enum) {
	name := g.Top("%", enum)
	var values []string
	for i := range enum.Values {
		values = append(values, g.enumValue(enum, i)+OnlyIf(i == 0, " "+name+" = iota"))
	}
	g.Types = append(g.Types,
		Commented(Described(name+" is "+About(enum)+".", &enum.Named))+"type "+name+" int32",
		Commented("The values of "+About(enum)+".")+Constants(values...))
	g.Offer(names.Package, "% text", enum.Name, func(text string) string {
		return Commented(text+" spells a value of "+About(enum)+".") + Braces("func "+text+"(value "+name+") string", "return "+StringsLiteral(enum.Values)+"[value]")
	}).IsForText = true
}
