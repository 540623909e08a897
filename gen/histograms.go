package gen

import (
	"strconv"
	"strings"

	"github.com/desgen/desgen/ir"
)

// histogram is Go for a histogram as it stands now.
func (b *body) histogram(h *ir.Histogram) string {
	g, table := b.g, "&"+b.g.member("%", h)
	if !h.Of.IsLevel() {
		return "(" + table + ")"
	}
	index := b.measuredIndex(h.Of, h.At)
	return call("histogramWith", table, g.levelValue(h.Of, index), g.statistic(h.Of, index)+".Elapsed(s.clock.Now)")
}

func (g *generator) writeHistogram(h *ir.Histogram) {
	table, b := g.field("%", &h.Named, "histogram"), g.resetStatistics
	values := b.operands(h.Lower, h.Width, h.Bins)
	b.do(call(table+".Reset",
		call("finiteAbove", values[0].text, "-infinity", `"lower"`, b.place(h.Name, h.Lower.Position())),
		call("finiteAbove", values[1].text, "0", `"width"`, b.place(h.Name, h.Width.Position())),
		call("int", call("asCount", values[2].text, "1", `"bins"`, b.place(h.Name, h.Bins.Position())))))

	b = g.report
	b.section(h)
	of := strconv.Quote(strings.TrimSuffix(h.Of.Of.Header().Name+"."+h.Of.Part, "."))
	if h.Of.Index != nil {
		of = labelOf(h.Of.Of, b.expr(h.Of.Index).text) + onlyIf(h.Of.Part != "", " + "+strconv.Quote("."+h.Of.Part))
	}
	b.do(call("sheet.Histogram", of, strconv.FormatBool(h.Of.IsLevel()), b.histogram(h)))
}

// attachHistograms runs when all that they may describe has been made.
func (g *generator) attachHistograms(b *body) {
	for _, h := range ir.All[*ir.Histogram](g.Model) {
		tables := g.shapes(h.Of, b.measuredIndex(h.Of, h.At)) + ".Histograms"
		b.do(tables + " = " + call("append", tables, "&"+g.member("%", h)))
	}
}
