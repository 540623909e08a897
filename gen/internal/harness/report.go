package harness

import (
	"cmp"
	"strconv"

	"github.com/desgen/desgen/gen/internal/emit"
	"github.com/desgen/desgen/gen/internal/flow"
	. "github.com/desgen/desgen/gen/internal/gotext"
	"github.com/desgen/desgen/gen/internal/names"
	"github.com/desgen/desgen/gen/internal/objects"
	"github.com/desgen/desgen/gen/internal/plan"
	"github.com/desgen/desgen/ir"
)

// WriteStatistics declares, resets and reports what is measured of a declaration.
func WriteStatistics(g *emit.Generator, d ir.Declaration) {
	if output, ok := d.(*ir.Output); ok {
		objects.Section(g.Report, d)
		g.Report.Do(Call("sheet.Value", `""`, emit.AsFloat(output.Value.Type(), g.Member("%", d)+"()")))
		if at, found := ir.RateOverNow(output.Value); found {
			g.Report.Guard("s.clock.Elapsed() < s.clock.Now", Call("sheet.Warn", g.Report.Place("now", at),
				`"this divides a total by now, but the total leaves out the warm-up and earlier batches; divide by elapsed()"`))
		}
	}
	parts := objects.PartsOf(d)
	if len(parts) == 0 {
		return
	}
	for _, part := range parts {
		declareStatistic(g, ir.Measure{Of: d, Part: part})
	}
	b := g.ResetStatistics
	b.EachMember(d, func() {
		if emit.HasCensus(d) {
			b.Do(objects.Reporter(g, d) + ".ResetStatistics(s.clock.Now)")
		} else if emit.KeepsOwnStatistics(d) {
			b.Do(g.MemberAt("%", d, "index") + ".ResetStatistics(s.clock.Now)")
		}
		for _, part := range parts {
			resetStatistic(b, ir.Measure{Of: d, Part: part})
		}
	})
	objects.Section(g.Report, d)
	g.Report.EachMember(d, func() {
		if plan.IsFamily(d) {
			g.Report.Do("sheet.Member(int(index))")
		}
		if reporter := objects.Reporter(g, d); reporter != "" {
			g.Report.Do(reporter + ".Report(sheet, s.clock.Now)")
			return
		}
		for _, part := range parts {
			reportStatistic(g.Report, ir.Measure{Of: d, Part: part})
		}
	})
}

func declareStatistic(g *emit.Generator, m ir.Measure) {
	if !emit.KeepsOwnStatistics(m.Of) && !emit.HasCensus(m.Of) {
		g.FieldOfEach(emit.StatisticPattern(m), m.Of, cmp.Or(OnlyIf(emit.IsFloatLevel(m), "level"), OnlyIf(m.IsLevel(), "intLevel"), OnlyIf(m.IsObservations(), "tally"), g.GoType(countType(m))))
	}
	if !g.IsShaped(m) {
		return
	}
	g.FieldOfEach("% "+m.Part+" shapes", m.Of, "shapes")
	if g.Usage.Sketched[m] || emit.KeepsOwnStatistics(m.Of) {
		g.Setup.EachMember(m.Of, func() {
			if g.Usage.Sketched[m] {
				g.Setup.Do(g.Shapes(m, "index") + ".Sketch = new(quantileSketch)")
			}
			if emit.KeepsOwnStatistics(m.Of) {
				g.Setup.Do(g.MemberAt("%", m.Of, "index") + "." + names.Title(m.Part) + "Shapes = &" + g.Shapes(m, "index"))
			}
		})
	}
}

func resetStatistic(b *emit.Body, m ir.Measure) {
	if b.G.Usage.Sketched[m] {
		b.Do(b.G.Shapes(m, "index") + ".Reset()")
	}
	switch statistic := b.G.Statistic(m, "index"); {
	case emit.KeepsOwnStatistics(m.Of) || emit.HasCensus(m.Of):
	case m.IsLevel():
		b.Do(statistic + ".Reset(s.clock.Now)")
	case m.IsObservations():
		b.Do(statistic + ".Reset()")
	default:
		b.Do(statistic + " = 0")
	}
}

func reportStatistic(b *emit.Body, m ir.Measure) {
	switch g, part := b.G, strconv.Quote(m.Part); {
	case m.IsLevel():
		b.Do(Call("sheet.Level", part, g.LevelSummary(m, "index")))
		if share := g.Occupancy(m, "index"); share != "" {
			b.Do(Call("sheet.Occupancy", part, share))
		}
	case m.IsObservations():
		b.Do(Call("sheet.Observations", part, "&"+g.Statistic(m, "index")))
	default:
		b.Do(Call("sheet.Value", part, emit.AsFloat(countType(m), g.Statistic(m, "index"))))
	}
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

func reportLeftMethod(g *emit.Generator) string {
	return g.FixedMethod("reportLeft", "% writes down what was still in the system at the end.", []string{"sheet *sheet"}, "", func(b *emit.Body) {
		left := func(what, count string) { b.Do(Call("sheet.Left", strconv.Quote(what), count)) }
		for _, declaration := range g.Model.Declarations {
			switch d := declaration.(type) {
			case *ir.Entity:
				left(d.Name+" entities", g.Present(d))
			case *ir.List:
				left("in "+d.Name, objects.LengthInAll(g, d))
			}
		}
		b.Do("var counts [kindCount]int64")
		b.Loop("n := range s.pendingNotices", func() { b.Do("counts[n.Stamp.Kind()]++") })
		if g.HasProcesses() {
			b.Do("s.tasks.CountWaiting(counts[:])")
		}
		b.Do("eachLeft(kinds, counts[:], positions, sheet.Left)")
		if g.Records && g.HasProcesses() {
			b.When("s.clock.Ending == reachedUntil", func() { b.Guard(`at, warning := s.tasks.Deadlock(false); warning != ""`, "sheet.Warn(at, warning)") })
		}
	})
}

func pendingNoticesMethod(g *emit.Generator) string {
	return g.FixedMethod("pendingNotices", "% yields the notices that count, in no order.", []string{"yield func(notice) bool"}, "", func(b *emit.Body) {
		for _, e := range g.Calendar.Slotted {
			b.Guard(flow.Slot(g, e)+".Key != neverKey && !yield("+flow.Slot(g, e)+")", "return")
		}
		if g.Calendar.Cancels {
			b.Do("s.calendar.Notices(func(n notice) bool { return s.isCancelled(&n) || yield(n) })")
		} else if !g.Calendar.AllSlotted {
			b.Do("s.calendar.Notices(yield)")
		}
	})
}
