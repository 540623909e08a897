package objects

import (
	"github.com/desgen/desgen/gen/internal/emit"
	. "github.com/desgen/desgen/gen/internal/gotext"
	"github.com/desgen/desgen/ir"
	"strconv"
)

// PartsOf lists the levels, tallies and counts that are kept for a declaration.
func PartsOf(declaration ir.Declaration) []string {
	switch d := declaration.(type) {
	case *ir.State:
		if !d.Measured {
			return nil
		}
	case *ir.Output, *ir.Histogram:
		return nil
	}
	return ir.PartsOf(declaration)
}

// Reporter is Go for the support type that reports and traces the statistics of a declaration, or nothing.
func Reporter(g *emit.Generator, d ir.Declaration) string {
	switch {
	case emit.HasCensus(d):
		return g.Member("% census", d)
	case d.Keyword() == "resource":
		return g.MemberAt("%", d, "index")
	}
	return ""
}

// holdLevel goes just before a level changes.
func holdLevel(b *emit.Body, m ir.Measure, index string) {
	level, value := b.G.Statistic(m, index), b.G.LevelValue(m, index)
	if b.G.IsShaped(m) {
		b.Do(Call(b.G.Shapes(m, index)+".Add", value, level+".Elapsed(s.clock.Now)"))
	}
	b.Do(Call(level+".Hold", "s.clock.Now", b.G.HeldValue(m, index)))
}

// observe records a value, which may be written twice.
func observe(b *emit.Body, m ir.Measure, index, value string) {
	b.Do(Call(b.G.Statistic(m, index)+".Record", value))
	if b.G.IsShaped(m) {
		b.Do(Call(b.G.Shapes(m, index)+".Add", value, "1"))
	}
}

// Record writes a record statement.
func Record(b *emit.Body, s *ir.Record) {
	of := s.Target.Type().Of
	m := ir.Measure{Of: of}
	values := b.Operands(s.Target, s.Value)
	member, value := values[0], b.Number(s.Value, values[1], "record")
	counter, isCounter := of.(*ir.Counter)
	if isCounter || b.G.IsShaped(m) {
		member = b.Once("member", ir.IntType, member)
	}
	index := b.IndexOf(s.Target, member)
	total := b.G.MemberAt("%", of, index)
	switch {
	case !isCounter && b.G.IsShaped(m):
		observe(b, m, index, b.Once("observed", ir.FloatType, value).Text)
	case !isCounter:
		observe(b, m, index, value.Text)
	case !b.G.Usage.Summed[of]:
		b.Do(total + "++")
	case counter.Type == ir.IntType:
		b.Do(total + " = " + Call("addInts", total, value.Text, b.Place("record", s.At)))
	default:
		b.Do(total + " += " + value.Text)
	}
}

// Section begins the part of the report that belongs to a declaration.
func Section(b *emit.Body, d ir.Declaration) {
	b.Paragraph()
	b.Do(Call("sheet.Section", strconv.Quote(d.Keyword()), strconv.Quote(d.Header().Name), strconv.Quote(d.Header().Description)))
}
