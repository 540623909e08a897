package emit

import (
	"slices"
	"strconv"
	"strings"

	. "github.com/desgen/desgen/gen/internal/gotext"
	"github.com/desgen/desgen/ir"
)

func (g *Generator) rowCount(input *ir.Input) string { return g.Member("%", input) + ".Rows" }

func (b *Body) row(e *ir.Row) Code {
	return Primary(Call(b.G.Member("%", e.Input)+".RowAt", b.Expr(e.Index).Text, b.Place(e.Input.Name, e.At)))
}

// endRow is the first or last row.
func (b *Body) endRow(e *ir.Builtin, input *ir.Input) Code {
	index := "0"
	if e.Name == "last" {
		index = "max(0, " + b.G.rowCount(input) + "-1)"
	}
	return Primary(Call(b.G.Member("%", input)+".RowAt", index, b.Place(input.Name, e.At)))
}

func sourceRows(model *ir.Model) map[*ir.Local]string {
	names := map[*ir.Local]string{}
	for _, source := range ir.All[*ir.Source](model) {
		if source.From != nil {
			names[source.Self], names[source.Coming] = "arriving", "coming"
		}
	}
	return names
}

func (b *Body) cell(e *ir.Cell) Code {
	column, row := b.G.Member("% · "+e.Column.Name, e.Row.Type().Of), b.Expr(e.Row).Text
	value := column + "[" + row + "]"
	if ref, ok := e.Row.(*ir.LocalRef); !ok || b.G.sourceRows[ref.Local] == "" {
		value = Call("elementAt", column, row, b.Place(e.Column.Name, e.At))
	}
	if e.Result.Kind == ir.EnumKind {
		value = Call(b.G.GoType(e.Result), value)
	}
	return Primary(value)
}

func (g *Generator) cells(e *ir.Cells) Code {
	values := g.Member("% · "+e.Column.Name, e.Input)
	if enum := g.GoType(e.Column.Type); e.Column.Type.Kind == ir.EnumKind {
		values = Call("mapArray", values, "func(value int32) "+enum+" { return "+Call(enum, "value")+" }")
	}
	return Primary(values)
}

func (b *Body) rowTime(e *ir.RowTime) Code {
	input := e.Row.Type().Of.(*ir.Input)
	var columns []string
	ir.Evaluates(e.Time, func(inner ir.Expr) {
		if cell, ok := inner.(*ir.Cell); ok && cell.Row.Type().Of == input && !slices.Contains(columns, cell.Column.Name) {
			columns = append(columns, cell.Column.Name)
		}
	})
	named := strconv.Quote(OnlyIf(columns != nil, ", column "+strings.Join(columns, " and ")))
	return Primary(Call(b.G.Member("%", input)+".ArrivalTime", append(Texts(b.Operands(e.Row, e.Previous, e.Time)), named, b.Place("time", e.At))...))
}
