package objects

import (
	"strconv"
	"strings"

	"github.com/desgen/desgen/gen/internal/emit"
	. "github.com/desgen/desgen/gen/internal/gotext"
	"github.com/desgen/desgen/ir"
)

// WriteHistogram writes the setup and the report of a histogram.
func WriteHistogram(g *emit.Generator, h *ir.Histogram) {
	table, b := g.Field("%", &h.Named, "histogram"), g.ResetStatistics
	values := b.Operands(h.Lower, h.Width, h.Bins)
	b.Do(Call(table+".Reset",
		Call("finiteAbove", values[0].Text, "-infinity", `"lower"`, b.Place(h.Name, h.Lower.Position())),
		Call("finiteAbove", values[1].Text, "0", `"width"`, b.Place(h.Name, h.Width.Position())),
		Call("int", Call("asCount", values[2].Text, "1", `"bins"`, b.Place(h.Name, h.Bins.Position())))))

	b = g.Report
	Section(b, h)
	of := strconv.Quote(strings.TrimSuffix(h.Of.Of.Header().Name+"."+h.Of.Part, "."))
	if h.Of.Index != nil {
		of = emit.LabelOf(h.Of.Of, b.Expr(h.Of.Index).Text) + OnlyIf(h.Of.Part != "", " + "+strconv.Quote("."+h.Of.Part))
	}
	b.Do(Call("sheet.Histogram", of, strconv.FormatBool(h.Of.IsLevel()), b.Histogram(h)))
}

// AttachHistograms runs when all that they may describe has been made.
func AttachHistograms(g *emit.Generator, b *emit.Body) {
	for _, h := range ir.All[*ir.Histogram](g.Model) {
		tables := g.Shapes(h.Of, b.MeasuredIndex(h.Of, h.At)) + ".Histograms"
		b.Do(tables + " = " + Call("append", tables, "&"+g.Member("%", h)))
	}
}
