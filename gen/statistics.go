package gen

import (
	"cmp"

	"github.com/desgen/desgen/gen/internal/names"
	"github.com/desgen/desgen/ir"
)

// partsOf lists the levels, tallies and counts that are kept for a declaration.
func partsOf(declaration ir.Declaration) []string {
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

// keepsOwnStatistics reports whether a declaration is a support type with its statistics inside.
func keepsOwnStatistics(d ir.Declaration) bool {
	return d.Keyword() == "resource" || d.Keyword() == "rendezvous"
}

// hasCensus reports whether a declaration is a process or a type of entity, whose statistics are in a census.
func hasCensus(d ir.Declaration) bool { return d.Keyword() == "process" || d.Keyword() == "entity" }

// reporter is Go for the support type that reports and traces the statistics of a declaration, or nothing.
func (g *generator) reporter(d ir.Declaration) string {
	switch {
	case hasCensus(d):
		return g.member("% census", d)
	case d.Keyword() == "resource":
		return g.memberAt("%", d, "index")
	}
	return ""
}

func statisticPattern(m ir.Measure) string {
	switch m.Of.(type) {
	case *ir.State:
		return "% level"
	case *ir.Tally, *ir.Counter:
		return "%"
	}
	return "% " + m.Part
}

// queueFields has the measures of a resource that its queue keeps.
var queueFields = map[string]string{"queue": "Level", "timeouts": "Timeouts", "refused": "Refused"}

// statistic is Go for the level, tally or number that keeps a measure.
func (g *generator) statistic(m ir.Measure, index string) string {
	switch {
	case hasCensus(m.Of):
		return g.member("% census", m.Of) + "." + names.Title(m.Part)
	case !keepsOwnStatistics(m.Of):
		return g.memberAt(statisticPattern(m), m.Of, index)
	case m.Of.Keyword() == "resource" && queueFields[m.Part] != "":
		return g.memberAt("%", m.Of, index) + ".Queue." + queueFields[m.Part]
	case m.Part == "utilization":
		return g.memberAt("%", m.Of, index) + ".Utilization(s.clock.Now)"
	}
	return g.memberAt("%", m.Of, index) + "." + names.Title(m.Part) + onlyIf(m.IsLevel(), "Level")
}

func isFloatLevel(m ir.Measure) bool {
	state, ok := m.Of.(*ir.State)
	return ok && state.Type == ir.FloatType
}

// heldValue is Go for the present value of a level, as that takes it.
func (g *generator) heldValue(m ir.Measure, index string) string {
	switch d := m.Of.(type) {
	case *ir.State:
		if d.Type == ir.BoolType {
			return call("boolInt", g.memberAt("%", d, index))
		}
		return g.memberAt("%", d, index)
	case *ir.List:
		return g.memberAt("%", d, index) + ".Len()"
	case *ir.Entity, *ir.Routine:
		return g.present(d)
	}
	return g.memberAt("%", m.Of, index) + "." + map[string]string{"busy": "Busy", "queue": "Queue.Waiting", "length": "Waiting"}[m.Part]
}

// levelValue is heldValue as a float.
func (g *generator) levelValue(m ir.Measure, index string) string {
	if isFloatLevel(m) {
		return g.heldValue(m, index)
	}
	return call("float64", g.heldValue(m, index))
}

func (g *generator) levelSummary(m ir.Measure, index string) string {
	return call(g.statistic(m, index)+".Summary", "s.clock.Now", g.heldValue(m, index))
}

// occupancy is Go for a level's mean over its capacity, or nothing if it has none.
func (g *generator) occupancy(m ir.Measure, index string) string {
	var capacity ir.Expr
	switch d := m.Of.(type) {
	case *ir.State:
		capacity = d.Capacity
	case *ir.List:
		capacity = d.Capacity
	case *ir.Resource:
		return onlyIf(m.Part == "busy", g.statistic(ir.Measure{Of: d, Part: "utilization"}, index))
	}
	if capacity == nil {
		return ""
	}
	return g.levelSummary(m, index) + ".Mean / " + asFloat(capacity.Type(), g.readSetting("capacity", m.Of, capacity, index))
}

func (g *generator) shapes(m ir.Measure, index string) string {
	return g.memberAt("% "+m.Part+" shapes", m.Of, index)
}

// holdLevel goes just before a level changes.
func (b *body) holdLevel(m ir.Measure, index string) {
	level, value := b.g.statistic(m, index), b.g.levelValue(m, index)
	if b.g.IsShaped(m) {
		b.do(call(b.g.shapes(m, index)+".Add", value, level+".Elapsed(s.clock.Now)"))
	}
	b.do(call(level+".Hold", "s.clock.Now", b.g.heldValue(m, index)))
}

// observe records a value, which may be written twice.
func (b *body) observe(m ir.Measure, index, value string) {
	b.do(call(b.g.statistic(m, index)+".Record", value))
	if b.g.IsShaped(m) {
		b.do(call(b.g.shapes(m, index)+".Add", value, "1"))
	}
}

func (b *body) record(s *ir.Record) {
	of := s.Target.Type().Of
	m := ir.Measure{Of: of}
	values := b.operands(s.Target, s.Value)
	member, value := values[0], b.number(s.Value, values[1], "record")
	counter, isCounter := of.(*ir.Counter)
	if isCounter || b.g.IsShaped(m) {
		member = b.once("member", ir.IntType, member)
	}
	index := b.indexOf(s.Target, member)
	total := b.g.memberAt("%", of, index)
	switch {
	case !isCounter && b.g.IsShaped(m):
		b.observe(m, index, b.once("observed", ir.FloatType, value).text)
	case !isCounter:
		b.observe(m, index, value.text)
	case !b.g.Usage.Summed[of]:
		b.do(total + "++")
	case counter.Type == ir.IntType:
		b.do(total + " = " + call("addInts", total, value.text, b.place("record", s.At)))
	default:
		b.do(total + " += " + value.text)
	}
}

func (b *body) measuredIndex(m ir.Measure, at ir.Pos) string {
	if m.Index == nil {
		return ""
	}
	return b.hold("member", ir.IntType, primary(b.checkedIndex(m.Of, b.expr(m.Index), at))).text
}

func (b *body) stat(e *ir.Stat) code {
	g, m := b.g, e.Measure
	switch d := m.Of.(type) {
	case *ir.Output:
		return primary(g.member("%", d) + "()")
	case *ir.Histogram:
		cell := "." + names.Title(m.Part) + "()"
		if m.Index != nil {
			cell = ".Bin(int(" + call("inRange", b.expr(m.Index).text, g.member("%", d)+".Bins()", b.place(d.Name, e.At)) + "))"
		}
		if e.Result == ir.IntType {
			return primary("int64(" + b.histogram(d) + cell + ")")
		}
		return primary(b.histogram(d) + cell)
	}
	index := b.measuredIndex(m, e.At)
	field := cmp.Or(onlyIf(e.Field == "sd", "Deviation"), names.Title(e.Field))
	switch {
	case e.Field == "occupancy":
		return code{text: g.occupancy(m, index), binds: productBinding}
	case e.Field == "final":
		return primary(g.levelValue(m, index))
	case m.IsLevel():
		return primary(g.levelSummary(m, index) + "." + field)
	case m.IsObservations():
		return primary(g.statistic(m, index) + "." + field + "()")
	}
	return primary(g.statistic(m, index))
}

func (b *body) quantile(e *ir.Quantile) code {
	g, m := b.g, e.Measure
	index := b.measuredIndex(m, e.At)
	sketch, share, at := g.shapes(m, index)+".Sketch", b.expr(e.Share).text, b.place("quantile", e.At)
	if m.IsLevel() {
		return primary(call(sketch+".QuantileWith", share, g.levelValue(m, index), g.statistic(m, index)+".Elapsed(s.clock.Now)", at))
	}
	return primary(call(sketch+".Quantile", share, at))
}
