package gen

import (
	"cmp"

	"github.com/desgen/desgen/ir"
)

// writeRateTable works out a source's table of rates once.
func (g *generator) writeRateTable(source *ir.Source) {
	if source.Durations == nil {
		return
	}
	rates, durations := g.setup.cycle("rates", source.Rate, source.Durations)
	g.setup.do(g.field("% rates", &source.Named, "rateTable") + " = " + call("newRateTable", rates, durations, g.setup.place(source.Name+" rates", source.Rate.Position())))
}

// cycle translates values that repeat, with their durations as an array.
func (b *body) cycle(word string, values, durations ir.Expr) (string, string) {
	both := texts(b.inOrder(func(e ir.Expr) code {
		return b.arrayOf(cmp.Or(onlyIf(e == values, word), "durations"), b.expr, e)
	}, []ir.Expr{values, durations}))
	if durations.Type().Depth == 0 {
		return both[0], "[]float64{" + both[1] + "}"
	}
	return both[0], both[1]
}
