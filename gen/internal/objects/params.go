package objects

import (
	"strconv"
	"strings"

	"github.com/desgen/desgen/gen/internal/emit"
	. "github.com/desgen/desgen/gen/internal/gotext"
	"github.com/desgen/desgen/gen/internal/names"
	"github.com/desgen/desgen/ir"
)

// WriteParams sets the params and inputs, and works out the constants from them.
func WriteParams(g *emit.Generator) {
	params := ir.All[*ir.Param](g.Model)
	for i, param := range params {
		g.Setup.Do(g.Field("%", &param.Named, g.GoType(param.Type)) + " = " + paramValue(g, param.Type, "values["+strconv.Itoa(i)+"]"))
	}
	for i, input := range ir.All[*ir.Input](g.Model) {
		writeInput(g, input, "values["+strconv.Itoa(len(params)+i)+"].Table")
	}
	for _, constant := range g.Model.Constants {
		g.Setup.Do(g.Field("%", &constant.Named, g.GoType(constant.Value.Type())) + " = " + g.Setup.Expr(constant.Value).Text)
	}
}

func paramValue(g *emit.Generator, t ir.Type, value string) string {
	if t.Depth == 0 {
		return value + "." + names.Title(t.String())
	}
	return Call("mapArray", value+".Items", "func(value paramValue) "+g.GoType(t.Element())+" { return "+paramValue(g, t.Element(), "value")+" }")
}

// FlagText spells a literal as it is written after -set.
func FlagText(literal ir.Expr) string {
	switch e := literal.(type) {
	case *ir.Int:
		return strconv.FormatInt(e.Value, 10)
	case *ir.Float:
		return strings.TrimSuffix(strings.Replace(emit.FloatLiteral(e.Value).Text, "minusZero", "-0", 1), ".0")
	case *ir.Bool:
		return strconv.FormatBool(e.Value)
	case *ir.ArrayOf:
		var elements []string
		for _, element := range e.Elements {
			elements = append(elements, FlagText(element))
		}
		return "[" + strings.Join(elements, ",") + "]"
	}
	return ""
}
