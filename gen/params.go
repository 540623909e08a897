package gen

import (
	"strconv"
	"strings"

	"github.com/desgen/desgen/gen/internal/names"
	"github.com/desgen/desgen/ir"
)

// writeParams sets the params and inputs, and works out the constants from them.
func (g *generator) writeParams() {
	params := ir.All[*ir.Param](g.Model)
	for i, param := range params {
		g.setup.do(g.field("%", &param.Named, g.goType(param.Type)) + " = " + g.paramValue(param.Type, "values["+strconv.Itoa(i)+"]"))
	}
	for i, input := range ir.All[*ir.Input](g.Model) {
		g.writeInput(input, "values["+strconv.Itoa(len(params)+i)+"].Table")
	}
	for _, constant := range g.Model.Constants {
		g.setup.do(g.field("%", &constant.Named, g.goType(constant.Value.Type())) + " = " + g.setup.expr(constant.Value).text)
	}
}

func (g *generator) paramValue(t ir.Type, value string) string {
	if t.Depth == 0 {
		return value + "." + names.Title(t.String())
	}
	return call("mapArray", value+".Items", "func(value paramValue) "+g.goType(t.Element())+" { return "+g.paramValue(t.Element(), "value")+" }")
}

// flagText spells a literal as it is written after -set.
func flagText(literal ir.Expr) string {
	switch e := literal.(type) {
	case *ir.Int:
		return strconv.FormatInt(e.Value, 10)
	case *ir.Float:
		return strings.TrimSuffix(strings.Replace(floatLiteral(e.Value).text, "minusZero", "-0", 1), ".0")
	case *ir.Bool:
		return strconv.FormatBool(e.Value)
	case *ir.ArrayOf:
		var elements []string
		for _, element := range e.Elements {
			elements = append(elements, flagText(element))
		}
		return "[" + strings.Join(elements, ",") + "]"
	}
	return ""
}
