package harness

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/desgen/desgen/gen/internal/emit"
	. "github.com/desgen/desgen/gen/internal/gotext"
	"github.com/desgen/desgen/gen/internal/objects"
	"github.com/desgen/desgen/gen/internal/plan"
	"github.com/desgen/desgen/ir"
)

func writeTrace(g *emit.Generator) []string {
	code := []string{traceRowMethod(g), describeNoticeMethod(g)}
	if !g.HasProcesses() {
		return code
	}
	return append(code, traceWaitMethod(g), describeProcessMethod(g),
		g.FixedMethod("traceStep", "% writes the state after a step of a process.", []string{"next resumption"}, "", func(b *emit.Body) {
			b.Guard("s.trace.IsThinning()", `s.traceRow(kinds[next.Kind()].Name, "")`, "return")
			b.Do("s.traceRow(kinds[next.Kind()].Name, s.describeProcess(next))")
		}))
}

func traceRowMethod(g *emit.Generator) string {
	params := []string{cmp.Or(OnlyIf(g.HasProcesses(), "event, process string"), "event string")}
	return g.FixedMethod("traceRow", "% writes the state after a routine.", params, "", func(b *emit.Body) {
		for _, declaration := range g.Model.Declarations {
			traceLevels(b, declaration)
		}
		b.Guard("!s.trace.Row(s.clock.Now, event)", "return")
		b.Paragraph()
		if g.HasProcesses() {
			b.Do(`s.trace.Text("process", process)`)
		}
		for _, declaration := range g.Model.Declarations {
			traceState(b, declaration)
		}
		b.Paragraph()
		b.Do("notices := sortedNotices(s.pendingNotices)", "s.trace.Scanned(len(notices))")
		b.Do(`s.trace.Text("future_events", calendarText(notices, s.describeNotice))`)
		traceWaiting(b)
		if g.Calendar.HasTimeouts() {
			b.Do(`s.trace.Text("future_timeouts", calendarText(sortedNotices(s.timeouts.Notices), s.describeNotice))`)
		}
		b.Paragraph()
		for _, declaration := range g.Model.Declarations {
			traceStatistics(b, declaration)
		}
		b.Do("s.trace.EndRow()")
	})
}

// tracedMembers is how many members of a family get columns of their own.
const tracedMembers = "12"

func eachTraced(b *emit.Body, d ir.Declaration, write func()) {
	if plan.IsFamily(d) {
		b.Loop("index := range int64(min(len("+b.G.Member("%", d)+"), "+tracedMembers+"))", write)
	} else {
		write()
	}
}

// traceLevels runs for every row, since a thinned trace must not miss a peak.
func traceLevels(b *emit.Body, d ir.Declaration) {
	parts := slices.DeleteFunc(slices.Clone(objects.PartsOf(d)), func(part string) bool { return !ir.Measure{Of: d, Part: part}.IsLevel() })
	if len(parts) == 0 {
		return
	}
	name, member := strconv.Quote(d.Header().Name), cmp.Or(OnlyIf(plan.IsFamily(d), "index"), "-1")
	eachTraced(b, d, func() {
		if reporter := objects.Reporter(b.G, d); reporter != "" {
			b.Do(Call(reporter+".TraceLevels", "s.trace", name, member))
			return
		}
		for _, part := range parts {
			b.Do(Call("s.trace.Level", name, member, strconv.Quote(part), b.G.LevelValue(ir.Measure{Of: d, Part: part}, "index")))
		}
	})
}

func traceState(b *emit.Body, declaration ir.Declaration) {
	g := b.G
	column := func(part string) string {
		if plan.IsFamily(declaration) {
			return emit.LabelOf(declaration, "index") + OnlyIf(part != "", " + "+strconv.Quote(part))
		}
		return strconv.Quote(declaration.Header().Name + part)
	}
	each := func(write func()) { eachTraced(b, declaration, write) }
	switch d := declaration.(type) {
	case *ir.State:
		switch value := g.Member("%", d); {
		case plan.IsFamily(d):
			b.Do(Call("s.trace.Text", strconv.Quote(d.Name), Call("cellText", value, g.Speller(d.Type, true))))
		case d.Type.IsNumber():
			b.Do(Call("s.trace.Number", column(""), emit.AsFloat(d.Type, value)))
		default:
			b.Do(Call("s.trace.Text", column(""), g.Spell(d.Type, value, true)))
		}
	case *ir.List:
		each(func() {
			b.Do(Call("s.trace.Text", column(""), Call("cellText", g.Snapshot(d, "index"), g.Member("% text", d.Of))))
		})
	case *ir.Resource:
		each(func() { b.Do(objects.Reporter(g, d) + ".TraceState(s.trace)") })
	case *ir.Rendezvous:
		each(func() {
			for _, part := range objects.PartsOf(d) {
				if m := (ir.Measure{Of: d, Part: part}); m.IsLevel() {
					b.Do(Call("s.trace.Number", column("."+part), g.LevelValue(m, "index")))
				}
			}
		})
	}
}

// traceStatistics shows the running totals from which the textbook works out its means.
func traceStatistics(b *emit.Body, d ir.Declaration) {
	if plan.IsFamily(d) {
		return
	}
	if reporter := objects.Reporter(b.G, d); reporter != "" {
		b.Do(Call(reporter+".TraceTotals", "s.trace", strconv.Quote(d.Header().Name), "s.clock.Now"))
		return
	}
	for _, part := range objects.PartsOf(d) {
		m := ir.Measure{Of: d, Part: part}
		number := func(field, value string) {
			name := strings.Join(slices.DeleteFunc([]string{d.Header().Name, part, field}, func(s string) bool { return s == "" }), ".")
			b.Do(Call("s.trace.Number", strconv.Quote(name), value))
		}
		switch {
		case m.IsLevel():
			number("area", b.G.LevelSummary(m, "")+".Area")
			number("max", b.G.LevelSummary(m, "")+".Max")
		case m.IsObservations():
			number("count", "float64("+b.G.Statistic(m, "")+".Count())")
			number("sum", b.G.Statistic(m, "")+".Sum()")
		case d.Keyword() == "counter":
			number("", emit.AsFloat(countType(m), b.G.Statistic(m, "")))
		}
	}
}
