package gen

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/desgen/desgen/gen/internal/plan"
	"github.com/desgen/desgen/ir"
)

func (g *generator) writeTrace() []string {
	code := []string{g.traceRowMethod(), g.describeNoticeMethod()}
	if !g.HasProcesses() {
		return code
	}
	return append(code, g.traceWaitMethod(), g.describeProcessMethod(),
		g.fixedMethod("traceStep", "% writes the state after a step of a process.", []string{"next resumption"}, "", func(b *body) {
			b.guard("s.trace.IsThinning()", `s.traceRow(kinds[next.Kind()].Name, "")`, "return")
			b.do("s.traceRow(kinds[next.Kind()].Name, s.describeProcess(next))")
		}))
}

func (g *generator) traceRowMethod() string {
	params := []string{cmp.Or(onlyIf(g.HasProcesses(), "event, process string"), "event string")}
	return g.fixedMethod("traceRow", "% writes the state after a routine.", params, "", func(b *body) {
		for _, declaration := range g.Model.Declarations {
			b.traceLevels(declaration)
		}
		b.guard("!s.trace.Row(s.clock.Now, event)", "return")
		b.paragraph()
		if g.HasProcesses() {
			b.do(`s.trace.Text("process", process)`)
		}
		for _, declaration := range g.Model.Declarations {
			b.traceState(declaration)
		}
		b.paragraph()
		b.do("notices := sortedNotices(s.pendingNotices)", "s.trace.Scanned(len(notices))")
		b.do(`s.trace.Text("future_events", calendarText(notices, s.describeNotice))`)
		b.traceWaiting()
		if g.Calendar.HasTimeouts() {
			b.do(`s.trace.Text("future_timeouts", calendarText(sortedNotices(s.timeouts.Notices), s.describeNotice))`)
		}
		b.paragraph()
		for _, declaration := range g.Model.Declarations {
			b.traceStatistics(declaration)
		}
		b.do("s.trace.EndRow()")
	})
}

// tracedMembers is how many members of a family get columns of their own.
const tracedMembers = "12"

func (b *body) eachTraced(d ir.Declaration, write func()) {
	if plan.IsFamily(d) {
		b.loop("index := range int64(min(len("+b.g.member("%", d)+"), "+tracedMembers+"))", write)
	} else {
		write()
	}
}

// traceLevels runs for every row, since a thinned trace must not miss a peak.
func (b *body) traceLevels(d ir.Declaration) {
	parts := slices.DeleteFunc(slices.Clone(partsOf(d)), func(part string) bool { return !ir.Measure{Of: d, Part: part}.IsLevel() })
	if len(parts) == 0 {
		return
	}
	name, member := strconv.Quote(d.Header().Name), cmp.Or(onlyIf(plan.IsFamily(d), "index"), "-1")
	b.eachTraced(d, func() {
		if reporter := b.g.reporter(d); reporter != "" {
			b.do(call(reporter+".TraceLevels", "s.trace", name, member))
			return
		}
		for _, part := range parts {
			b.do(call("s.trace.Level", name, member, strconv.Quote(part), b.g.levelValue(ir.Measure{Of: d, Part: part}, "index")))
		}
	})
}

func (b *body) traceState(declaration ir.Declaration) {
	g := b.g
	column := func(part string) string {
		if plan.IsFamily(declaration) {
			return labelOf(declaration, "index") + onlyIf(part != "", " + "+strconv.Quote(part))
		}
		return strconv.Quote(declaration.Header().Name + part)
	}
	each := func(write func()) { b.eachTraced(declaration, write) }
	switch d := declaration.(type) {
	case *ir.State:
		switch value := g.member("%", d); {
		case plan.IsFamily(d):
			b.do(call("s.trace.Text", strconv.Quote(d.Name), call("cellText", value, g.speller(d.Type, true))))
		case d.Type.IsNumber():
			b.do(call("s.trace.Number", column(""), asFloat(d.Type, value)))
		default:
			b.do(call("s.trace.Text", column(""), g.spell(d.Type, value, true)))
		}
	case *ir.List:
		each(func() {
			b.do(call("s.trace.Text", column(""), call("cellText", g.snapshot(d, "index"), g.member("% text", d.Of))))
		})
	case *ir.Resource:
		each(func() { b.do(g.reporter(d) + ".TraceState(s.trace)") })
	case *ir.Rendezvous:
		each(func() {
			for _, part := range partsOf(d) {
				if m := (ir.Measure{Of: d, Part: part}); m.IsLevel() {
					b.do(call("s.trace.Number", column("."+part), g.levelValue(m, "index")))
				}
			}
		})
	}
}

// traceStatistics shows the running totals from which the textbook works out its means.
func (b *body) traceStatistics(d ir.Declaration) {
	if plan.IsFamily(d) {
		return
	}
	if reporter := b.g.reporter(d); reporter != "" {
		b.do(call(reporter+".TraceTotals", "s.trace", strconv.Quote(d.Header().Name), "s.clock.Now"))
		return
	}
	for _, part := range partsOf(d) {
		m := ir.Measure{Of: d, Part: part}
		number := func(field, value string) {
			name := strings.Join(slices.DeleteFunc([]string{d.Header().Name, part, field}, func(s string) bool { return s == "" }), ".")
			b.do(call("s.trace.Number", strconv.Quote(name), value))
		}
		switch {
		case m.IsLevel():
			number("area", b.g.levelSummary(m, "")+".Area")
			number("max", b.g.levelSummary(m, "")+".Max")
		case m.IsObservations():
			number("count", "float64("+b.g.statistic(m, "")+".Count())")
			number("sum", b.g.statistic(m, "")+".Sum()")
		case d.Keyword() == "counter":
			number("", asFloat(countType(m), b.g.statistic(m, "")))
		}
	}
}
