package objects

import (
	"cmp"

	"github.com/desgen/desgen/gen/internal/emit"
	. "github.com/desgen/desgen/gen/internal/gotext"
	"github.com/desgen/desgen/ir"
)

// WriteRateTable works out a source's table of rates once.
func WriteRateTable(g *emit.Generator, source *ir.Source) {
	if source.Durations == nil {
		return
	}
	rates, durations := cycle(g.Setup, "rates", source.Rate, source.Durations)
	g.Setup.Do(g.Field("% rates", &source.Named, "rateTable") + " = " + Call("newRateTable", rates, durations, g.Setup.Place(source.Name+" rates", source.Rate.Position())))
}

// cycle translates values that repeat, with their durations as an array.
func cycle(b *emit.Body, word string, values, durations ir.Expr) (string, string) {
	both := emit.Texts(b.InOrder(func(e ir.Expr) emit.Code {
		return b.ArrayOf(cmp.Or(OnlyIf(e == values, word), "durations"), b.Expr, e)
	}, []ir.Expr{values, durations}))
	if durations.Type().Depth == 0 {
		return both[0], "[]float64{" + both[1] + "}"
	}
	return both[0], both[1]
}
