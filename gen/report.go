package gen

import (
	"cmp"
	"strconv"

	"github.com/desgen/desgen/gen/internal/names"
	"github.com/desgen/desgen/gen/internal/plan"
	"github.com/desgen/desgen/ir"
)

// writeStatistics declares, resets and reports what is measured of a declaration.
func (g *generator) writeStatistics(d ir.Declaration) {
	if output, ok := d.(*ir.Output); ok {
		g.report.section(d)
		g.report.do(call("sheet.Value", `""`, asFloat(output.Value.Type(), g.member("%", d)+"()")))
		if at, found := ir.RateOverNow(output.Value); found {
			g.report.guard("s.clock.Elapsed() < s.clock.Now", call("sheet.Warn", g.report.place("now", at),
				`"this divides a total by now, but the total leaves out the warm-up and earlier batches; divide by elapsed()"`))
		}
	}
	parts := partsOf(d)
	if len(parts) == 0 {
		return
	}
	for _, part := range parts {
		g.declareStatistic(ir.Measure{Of: d, Part: part})
	}
	b := g.resetStatistics
	b.eachMember(d, func() {
		if hasCensus(d) {
			b.do(g.reporter(d) + ".ResetStatistics(s.clock.Now)")
		} else if keepsOwnStatistics(d) {
			b.do(g.memberAt("%", d, "index") + ".ResetStatistics(s.clock.Now)")
		}
		for _, part := range parts {
			b.resetStatistic(ir.Measure{Of: d, Part: part})
		}
	})
	g.report.section(d)
	g.report.eachMember(d, func() {
		if plan.IsFamily(d) {
			g.report.do("sheet.Member(int(index))")
		}
		if reporter := g.reporter(d); reporter != "" {
			g.report.do(reporter + ".Report(sheet, s.clock.Now)")
			return
		}
		for _, part := range parts {
			g.report.reportStatistic(ir.Measure{Of: d, Part: part})
		}
	})
}

func (g *generator) declareStatistic(m ir.Measure) {
	if !keepsOwnStatistics(m.Of) && !hasCensus(m.Of) {
		g.fieldOfEach(statisticPattern(m), m.Of, cmp.Or(onlyIf(isFloatLevel(m), "level"), onlyIf(m.IsLevel(), "intLevel"), onlyIf(m.IsObservations(), "tally"), g.goType(countType(m))))
	}
	if !g.IsShaped(m) {
		return
	}
	g.fieldOfEach("% "+m.Part+" shapes", m.Of, "shapes")
	if g.Usage.Sketched[m] || keepsOwnStatistics(m.Of) {
		g.setup.eachMember(m.Of, func() {
			if g.Usage.Sketched[m] {
				g.setup.do(g.shapes(m, "index") + ".Sketch = new(quantileSketch)")
			}
			if keepsOwnStatistics(m.Of) {
				g.setup.do(g.memberAt("%", m.Of, "index") + "." + names.Title(m.Part) + "Shapes = &" + g.shapes(m, "index"))
			}
		})
	}
}

func (b *body) resetStatistic(m ir.Measure) {
	if b.g.Usage.Sketched[m] {
		b.do(b.g.shapes(m, "index") + ".Reset()")
	}
	switch statistic := b.g.statistic(m, "index"); {
	case keepsOwnStatistics(m.Of) || hasCensus(m.Of):
	case m.IsLevel():
		b.do(statistic + ".Reset(s.clock.Now)")
	case m.IsObservations():
		b.do(statistic + ".Reset()")
	default:
		b.do(statistic + " = 0")
	}
}

func (b *body) reportStatistic(m ir.Measure) {
	switch g, part := b.g, strconv.Quote(m.Part); {
	case m.IsLevel():
		b.do(call("sheet.Level", part, g.levelSummary(m, "index")))
		if share := g.occupancy(m, "index"); share != "" {
			b.do(call("sheet.Occupancy", part, share))
		}
	case m.IsObservations():
		b.do(call("sheet.Observations", part, "&"+g.statistic(m, "index")))
	default:
		b.do(call("sheet.Value", part, asFloat(countType(m), g.statistic(m, "index"))))
	}
}

func (b *body) section(d ir.Declaration) {
	b.paragraph()
	b.do(call("sheet.Section", strconv.Quote(d.Keyword()), strconv.Quote(d.Header().Name), strconv.Quote(d.Header().Description)))
}

func countType(m ir.Measure) ir.Type {
	if counter, ok := m.Of.(*ir.Counter); ok {
		return counter.Type
	}
	if m.Part == "utilization" {
		return ir.FloatType
	}
	return ir.IntType
}

func (g *generator) reportLeftMethod() string {
	return g.fixedMethod("reportLeft", "% writes down what was still in the system at the end.", []string{"sheet *sheet"}, "", func(b *body) {
		left := func(what, count string) { b.do(call("sheet.Left", strconv.Quote(what), count)) }
		for _, declaration := range g.Model.Declarations {
			switch d := declaration.(type) {
			case *ir.Entity:
				left(d.Name+" entities", g.present(d))
			case *ir.List:
				left("in "+d.Name, g.lengthInAll(d))
			}
		}
		b.do("var counts [kindCount]int64")
		b.loop("n := range s.pendingNotices", func() { b.do("counts[n.Stamp.Kind()]++") })
		if g.HasProcesses() {
			b.do("s.tasks.CountWaiting(counts[:])")
		}
		b.do("eachLeft(kinds, counts[:], positions, sheet.Left)")
		if g.Records && g.HasProcesses() {
			b.when("s.clock.Ending == reachedUntil", func() { b.guard(`at, warning := s.tasks.Deadlock(false); warning != ""`, "sheet.Warn(at, warning)") })
		}
	})
}

func (g *generator) pendingNoticesMethod() string {
	return g.fixedMethod("pendingNotices", "% yields the notices that count, in no order.", []string{"yield func(notice) bool"}, "", func(b *body) {
		for _, e := range g.Calendar.Slotted {
			b.guard(g.slot(e)+".Key != neverKey && !yield("+g.slot(e)+")", "return")
		}
		if g.Calendar.Cancels {
			b.do("s.calendar.Notices(func(n notice) bool { return s.isCancelled(&n) || yield(n) })")
		} else if !g.Calendar.AllSlotted {
			b.do("s.calendar.Notices(yield)")
		}
	})
}
