package gen

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/desgen/desgen/ir"
)

func (g *generator) writeTrace() []jen.Code {
	var names []jen.Code
	for _, k := range g.kinds {
		if k.event != nil {
			names = append(names, jen.Id(g.kindName(k)+": "+strconv.Quote(eventLabel(k.event))))
		}
	}
	params := []string{cmp.Or(onlyIf(g.hasSteps(), "event, process string"), "event string")}
	code := []jen.Code{
		g.fixedMethod("traceRow", "% writes the state after a routine.", params, "", func(b *body) {
			for _, declaration := range g.model.Declarations {
				b.traceLevels(declaration)
			}
			b.guard("!s.trace.Row(s.clock.Now, event)", "return")
			b.paragraph()
			if g.hasSteps() {
				b.do(`s.trace.Text("process", process)`)
			}
			for _, declaration := range g.model.Declarations {
				b.traceState(declaration)
			}
			b.paragraph()
			b.do("var notices []notice")
			b.eachNotice("notices = append(notices, n)")
			b.do("s.trace.Scanned(len(notices))")
			b.do(`s.trace.Text("future_events", calendarText(notices, s.describeNotice))`)
			b.traceWaiting()
			if g.canTimeOut() {
				b.do("notices = nil")
				b.loop("n := range s.timeouts.Notices", func() { b.guard("!s.isCancelled(&n)", "notices = append(notices, n)") })
				b.do(`s.trace.Text("future_timeouts", calendarText(notices, s.describeNotice))`)
			}
			b.paragraph()
			for _, declaration := range g.model.Declarations {
				b.traceStatistics(declaration)
			}
			b.do("s.trace.EndRow()")
		}),
		commented("kindNames is what a trace calls each kind of event.").Var().Id("kindNames").Op("=").Id("[kindCount]string").Custom(rows, names...),
		g.fixedMethod("describeNotice", "% spells a notice for the trace, with its arguments or its process.", []string{"n *notice"}, "string", func(b *body) {
			b.choose("n.Stamp.Kind()", b.describeKinds)
			b.do("return kindNames[n.Stamp.Kind()]")
		}),
	}
	if !g.hasSteps() && !g.hasTasks {
		return code
	}
	if g.hasSteps() {
		code = append(code, g.traceWaitMethod())
	}
	return append(code,
		g.fixedMethod("traceStep", "% writes the state after a step of a process.", []string{"next resumption"}, "", func(b *body) {
			if g.hasSteps() {
				b.guard("s.trace.IsThinning()", `s.traceRow(kindNames[next.Kind()], "")`, "return")
			}
			b.do(call("s.traceRow", "kindNames[next.Kind()]", onlyIf(g.hasSteps(), "s.describeProcess(next)")))
		}),
		g.fixedMethod("describeProcess", "% names the process that a resumption belongs to, with its number.", []string{"next resumption"}, "string", func(b *body) {
			b.choose("next.Kind()", func() {
				for _, p := range g.program.Processes {
					if kinds := g.stepKinds(func(step *ir.Event) bool { return step.Process == p }); kinds != "" {
						b.option(kinds, func() {
							b.do("return " + call("entityText", strconv.Quote(p.Routine.Name), g.member("% frames", p.Routine)+".At(next.Frame()).id"))
						})
					}
				}
			})
			b.do(`return ""`)
		}))
}

func (g *generator) stepKinds(test func(*ir.Event) bool) string {
	var kinds []string
	for _, step := range g.steps() {
		if test(step) {
			kinds = append(kinds, g.eventKind(step))
		}
	}
	return strings.Join(kinds, ", ")
}

func (b *body) describeKinds() {
	g := b.g
	if g.hasTasks {
		b.option("taskKind, taskTimeoutKind", func() { b.do("return s.describeProcess(s.tasks.Awaited(slotID(n.Word())))") })
	}
	if kinds := g.stepKinds(isTimedStep); kinds != "" {
		b.option(kinds, func() { b.do("return s.describeProcess(resumeAt(n.Stamp.Kind(), slotID(n.Word())))") })
	}
	for _, k := range g.kinds {
		if list := k.delay; list != nil {
			entity := call(g.member("% text", list.Of), g.member("% seats", list)+".At(slotID(n.Word())).Entity")
			b.option(g.kindName(k), func() { b.do("return " + strconv.Quote(list.Name+"(") + " + " + entity + ` + ")"`) })
		}
		if k.event == nil || k.event.Routine == nil || len(k.event.Routine.Args) == 0 {
			continue
		}
		b.option(g.kindName(k), func() {
			if g.hasTicket(k.event.Routine) {
				b.do("args := " + g.eventMember("% tickets", k.event) + ".At(slotID(n.Word()))")
			}
			args := g.noticeArguments(k.event, "n.Word()")
			for i, arg := range k.event.Routine.Args {
				args[i] = g.spell(arg.Type, args[i], true)
			}
			b.do("return " + strconv.Quote(eventLabel(k.event)+"(") + " + " + strings.Join(args, ` + "," + `) + ` + ")"`)
		})
	}
}

// tracedMembers is how many members of a family get columns of their own.
const tracedMembers = "12"

func (b *body) eachTraced(d ir.Declaration, write func()) {
	if isFamily(d) {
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
	b.eachTraced(d, func() {
		for _, part := range parts {
			b.do(call("s.trace.Level", strconv.Quote(d.Header().Name), cmp.Or(onlyIf(isFamily(d), "index"), "-1"),
				strconv.Quote(part), b.g.levelValue(ir.Measure{Of: d, Part: part}, "index")))
		}
	})
}

func (b *body) traceState(declaration ir.Declaration) {
	g := b.g
	column := func(part string) string {
		if isFamily(declaration) {
			return labelOf(declaration, "index") + onlyIf(part != "", " + "+strconv.Quote(part))
		}
		return strconv.Quote(declaration.Header().Name + part)
	}
	each := func(write func()) { b.eachTraced(declaration, write) }
	switch d := declaration.(type) {
	case *ir.State:
		switch value := g.member("%", d); {
		case isFamily(d):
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
	case *ir.Resource, *ir.Rendezvous:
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
	if isFamily(d) {
		return
	}
	for _, part := range partsOf(d) {
		m := ir.Measure{Of: d, Part: part}
		number := func(field, value string) {
			name := strings.Join(slices.DeleteFunc([]string{d.Header().Name, part, field}, func(s string) bool { return s == "" }), ".")
			b.do(call("s.trace.Number", strconv.Quote(name), value))
		}
		switch {
		case part == "population":
			number("", b.g.levelValue(m, ""))
		case m.IsLevel():
			number("area", b.g.levelSummary(m, "")+".Area")
			if part != "busy" {
				number("max", b.g.levelSummary(m, "")+".Max")
			}
		case m.IsObservations():
			number("count", "float64("+b.g.statistic(m, "")+".Count())")
			number("sum", b.g.statistic(m, "")+".Sum()")
		case d.Keyword() == "counter":
			number("", asFloat(countType(m), b.g.statistic(m, "")))
		}
	}
}
