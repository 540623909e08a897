package gen

import (
	"strconv"

	"github.com/desgen/desgen/gen/internal/names"
	"github.com/desgen/desgen/gen/internal/plan"
	"github.com/desgen/desgen/ir"
)

func (g *generator) writeEvent(e *plan.Event) {
	g.declareSlot(e)
	if e.Routine != nil {
		g.writeNotices(e)
	}
	if !g.hasMethod(e) {
		return
	}
	b := g.newBody(e.Pattern, e.Owner)
	b.modelCode = true
	var params []string
	switch {
	case e.IsStep():
		params = []string{"f *" + g.top("% frame", e.Origin)}
		b.stepBody(e)
	case e.Process != nil:
		params = b.params(e.Routine.Args)
		b.startProcess(g.Processes[e.Routine])
	case e.Routine != nil:
		params = b.params(e.Routine.Args)
		for _, arg := range e.Routine.Args {
			b.ownArgument(arg)
		}
		b.block(e.Body, true)
	default:
		b.block(e.Body, true)
	}
	name := g.eventName(names.Sim, "%", e.Event)
	g.described[name] = "init"
	if e.Origin != nil {
		g.described[name] = about(e.Origin)
	}
	g.routines = append(g.routines, b.method(name, eventComment(e), params, ""))
}

// hasMethod is false for a step that is written in place, and for a start that nothing makes.
func (g *generator) hasMethod(e *plan.Event) bool {
	if e.Process == nil {
		return true
	}
	process := g.Processes[e.Process.Routine]
	if !e.IsStep() {
		return process.Started
	}
	return !e.Forwards && (process.Called || e.Event != process.First)
}

// eventComment speaks in the model's terms, and holds nothing that changes when lines move.
func eventComment(e *plan.Event) string {
	if e.Origin == nil {
		return "% runs at time 0."
	}
	of, named := about(e.Origin), e.Origin.Header()
	switch _, isSource := e.Origin.(*ir.Source); {
	case e.IsStep() && e.Event == e.Process.First:
		return "% is the first step of " + of + "."
	case e.IsStep():
		return "% continues " + of + " " + e.Occasion + "."
	case e.Process != nil:
		return described("% starts "+of+".", named)
	case isSource && e.Role == "":
		return described("% is an arrival of "+of+".", named)
	case isSource && e.Routine != nil:
		return "% draws the next arrival of " + of + " afresh, since its rate has changed."
	case isSource:
		return "% schedules the first arrival of " + of + "."
	case e.Role != "":
		return "% ends " + of + "."
	case e.Origin.Keyword() == "activity":
		return described("% begins "+of+".", named)
	}
	return described("% is the routine of "+of+".", named)
}

// run writes a call of a routine that counts as a routine of its own, with its row in the trace.
func (b *body) run(routine *ir.Routine, args ...string) {
	g, e := b.g, b.g.Routines[routine]
	b.do(call(g.eventMethod(e.Event), args...))
	if _, isSource := e.Origin.(*ir.Source); isSource {
		return
	}
	process := `""`
	if e.Process != nil {
		b.goOn()
		process = call("entityText", strconv.Quote(routine.Name), g.made(routine))
	}
	b.traceRow(strconv.Quote(e.Label), process)
}

func (b *body) traceRow(event, process string) {
	b.guard("s.trace != nil", call("s.traceRow", event, onlyIf(b.g.HasProcesses(), process)))
}

func (g *generator) writeFunction(d ir.Declaration, args []*ir.Local, value ir.Expr, isDuration bool) {
	write := func(name string) string {
		b := g.newBody("%", d.Header().Name)
		b.modelCode = true
		if inGo, ok := value.(*ir.GoCall); ok {
			b.inScope = append(b.inScope, inGo.Name)
		}
		params := b.params(args)
		result := b.expr(value).text
		if isDuration && !ir.NeverNegative(value) {
			result = call("asDuration", result, b.place("duration", value.Position()))
		}
		b.do("return " + result)
		return b.method(name, described("% is "+about(d)+".", d.Header()), params, g.goType(value.Type()))
	}
	if _, isOutput := d.(*ir.Output); !isOutput {
		g.offer(names.Sim, "%", d.Header().Name, write)
		return
	}
	name := g.name(names.Sim, "%", d.Header().Name)
	g.described[name] = about(d)
	g.outputs = append(g.outputs, write(name))
}
