package emit

import (
	"cmp"

	. "github.com/desgen/desgen/gen/internal/gotext"
	"github.com/desgen/desgen/gen/internal/names"
	"github.com/desgen/desgen/ir"
)

// KeepsOwnStatistics reports whether a declaration is a support type with its statistics inside.
func KeepsOwnStatistics(d ir.Declaration) bool {
	return d.Keyword() == "resource" || d.Keyword() == "rendezvous"
}

// HasCensus reports whether a declaration is a process or a type of entity, whose statistics are in a census.
func HasCensus(d ir.Declaration) bool { return d.Keyword() == "process" || d.Keyword() == "entity" }

// StatisticPattern is that of the name of the field that keeps a measure.
func StatisticPattern(m ir.Measure) string {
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

// Statistic is Go for the level, tally or number that keeps a measure.
func (g *Generator) Statistic(m ir.Measure, index string) string {
	switch {
	case HasCensus(m.Of):
		return g.Member("% census", m.Of) + "." + names.Title(m.Part)
	case !KeepsOwnStatistics(m.Of):
		return g.MemberAt(StatisticPattern(m), m.Of, index)
	case m.Of.Keyword() == "resource" && queueFields[m.Part] != "":
		return g.MemberAt("%", m.Of, index) + ".Queue." + queueFields[m.Part]
	case m.Part == "utilization":
		return g.MemberAt("%", m.Of, index) + ".Utilization(s.clock.Now)"
	}
	return g.MemberAt("%", m.Of, index) + "." + names.Title(m.Part) + OnlyIf(m.IsLevel(), "Level")
}

// IsFloatLevel reports whether a level is that of a float.
func IsFloatLevel(m ir.Measure) bool {
	state, ok := m.Of.(*ir.State)
	return ok && state.Type == ir.FloatType
}

// HeldValue is Go for the present value of a level, as that takes it.
func (g *Generator) HeldValue(m ir.Measure, index string) string {
	switch d := m.Of.(type) {
	case *ir.State:
		if d.Type == ir.BoolType {
			return Call("boolInt", g.MemberAt("%", d, index))
		}
		return g.MemberAt("%", d, index)
	case *ir.List:
		return g.MemberAt("%", d, index) + ".Len()"
	case *ir.Entity, *ir.Routine:
		return g.Present(d)
	}
	return g.MemberAt("%", m.Of, index) + "." + map[string]string{"busy": "Busy", "queue": "Queue.Waiting", "length": "Waiting"}[m.Part]
}

// LevelValue is HeldValue as a float.
func (g *Generator) LevelValue(m ir.Measure, index string) string {
	if IsFloatLevel(m) {
		return g.HeldValue(m, index)
	}
	return Call("float64", g.HeldValue(m, index))
}

// LevelSummary is Go for the statistics of a level up to now.
func (g *Generator) LevelSummary(m ir.Measure, index string) string {
	return Call(g.Statistic(m, index)+".Summary", "s.clock.Now", g.HeldValue(m, index))
}

// Occupancy is Go for a level's mean over its capacity, or nothing if it has none.
func (g *Generator) Occupancy(m ir.Measure, index string) string {
	var capacity ir.Expr
	switch d := m.Of.(type) {
	case *ir.State:
		capacity = d.Capacity
	case *ir.List:
		capacity = d.Capacity
	case *ir.Resource:
		return OnlyIf(m.Part == "busy", g.Statistic(ir.Measure{Of: d, Part: "utilization"}, index))
	}
	if capacity == nil {
		return ""
	}
	return g.LevelSummary(m, index) + ".Mean / " + AsFloat(capacity.Type(), g.ReadSetting("capacity", m.Of, capacity, index))
}

// Shapes is Go for the histograms and quantiles of a measure.
func (g *Generator) Shapes(m ir.Measure, index string) string {
	return g.MemberAt("% "+m.Part+" shapes", m.Of, index)
}

// MeasuredIndex evaluates and checks the member that a measure names, if it names one.
func (b *Body) MeasuredIndex(m ir.Measure, at ir.Pos) string {
	if m.Index == nil {
		return ""
	}
	return b.Hold("member", ir.IntType, Primary(b.CheckedIndex(m.Of, b.Expr(m.Index), at))).Text
}

func (b *Body) stat(e *ir.Stat) Code {
	g, m := b.G, e.Measure
	switch d := m.Of.(type) {
	case *ir.Output:
		return Primary(g.Member("%", d) + "()")
	case *ir.Histogram:
		cell := "." + names.Title(m.Part) + "()"
		if m.Index != nil {
			cell = ".Bin(int(" + Call("inRange", b.Expr(m.Index).Text, g.Member("%", d)+".Bins()", b.Place(d.Name, e.At)) + "))"
		}
		if e.Result == ir.IntType {
			return Primary("int64(" + b.Histogram(d) + cell + ")")
		}
		return Primary(b.Histogram(d) + cell)
	}
	index := b.MeasuredIndex(m, e.At)
	field := cmp.Or(OnlyIf(e.Field == "sd", "Deviation"), names.Title(e.Field))
	switch {
	case e.Field == "occupancy":
		return Code{Text: g.Occupancy(m, index), binds: productBinding}
	case e.Field == "final":
		return Primary(g.LevelValue(m, index))
	case m.IsLevel():
		return Primary(g.LevelSummary(m, index) + "." + field)
	case m.IsObservations():
		return Primary(g.Statistic(m, index) + "." + field + "()")
	}
	return Primary(g.Statistic(m, index))
}

func (b *Body) quantile(e *ir.Quantile) Code {
	g, m := b.G, e.Measure
	index := b.MeasuredIndex(m, e.At)
	sketch, share, at := g.Shapes(m, index)+".Sketch", b.Expr(e.Share).Text, b.Place("quantile", e.At)
	if m.IsLevel() {
		return Primary(Call(sketch+".QuantileWith", share, g.LevelValue(m, index), g.Statistic(m, index)+".Elapsed(s.clock.Now)", at))
	}
	return Primary(Call(sketch+".Quantile", share, at))
}

// Histogram is Go for a histogram as it stands now.
func (b *Body) Histogram(h *ir.Histogram) string {
	g, table := b.G, "&"+b.G.Member("%", h)
	if !h.Of.IsLevel() {
		return "(" + table + ")"
	}
	index := b.MeasuredIndex(h.Of, h.At)
	return Call("histogramWith", table, g.LevelValue(h.Of, index), g.Statistic(h.Of, index)+".Elapsed(s.clock.Now)")
}
