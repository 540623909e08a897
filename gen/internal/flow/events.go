package flow

import (
	"strconv"

	"github.com/desgen/desgen/gen/internal/emit"
	. "github.com/desgen/desgen/gen/internal/gotext"
	"github.com/desgen/desgen/gen/internal/names"
	"github.com/desgen/desgen/gen/internal/objects"
	"github.com/desgen/desgen/gen/internal/plan"
	"github.com/desgen/desgen/ir"
)

// WriteEvent writes the method of a routine or a step, and what its notices need.
func WriteEvent(g *emit.Generator, e *plan.Event) {
	declareSlot(g, e)
	if e.Routine != nil {
		writeNotices(g, e)
	}
	if !hasMethod(g, e) {
		return
	}
	b := g.NewBody(e.Pattern, e.Owner)
	b.ModelCode = true
	var params []string
	switch {
	case e.IsStep():
		params = []string{"f *" + g.Top("% frame", e.Origin)}
		stepBody(b, e)
	case e.Process != nil:
		params = b.Params(e.Routine.Args)
		startProcess(b, g.Processes[e.Routine])
	case e.Routine != nil:
		params = b.Params(e.Routine.Args)
		for _, arg := range e.Routine.Args {
			b.OwnArgument(arg)
		}
		block(b, e.Body, true)
	default:
		block(b, e.Body, true)
	}
	name := g.EventName(names.Sim, "%", e.Event)
	g.Described[name] = "init"
	if e.Origin != nil {
		g.Described[name] = emit.About(e.Origin)
	}
	g.Methods = append(g.Methods, b.Method(name, eventComment(e), params, ""))
}

// hasMethod is false for a step that is written in place, and for a start that nothing makes.
func hasMethod(g *emit.Generator, e *plan.Event) bool {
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
	of, named := emit.About(e.Origin), e.Origin.Header()
	switch _, isSource := e.Origin.(*ir.Source); {
	case e.IsStep() && e.Event == e.Process.First:
		return "% is the first step of " + of + "."
	case e.IsStep():
		return "% continues " + of + " " + e.Occasion + "."
	case e.Process != nil:
		return emit.Described("% starts "+of+".", named)
	case isSource && e.Role == "":
		return emit.Described("% is an arrival of "+of+".", named)
	case isSource && e.Routine != nil:
		return "% draws the next arrival of " + of + " afresh, since its rate has changed."
	case isSource:
		return "% schedules the first arrival of " + of + "."
	case e.Role != "":
		return "% ends " + of + "."
	case e.Origin.Keyword() == "activity":
		return emit.Described("% begins "+of+".", named)
	}
	return emit.Described("% is the routine of "+of+".", named)
}

// Run writes a call of a routine that counts as a routine of its own, with its row in the trace.
func Run(b *emit.Body, routine *ir.Routine, args ...string) {
	g, e := b.G, b.G.Routines[routine]
	b.Do(Call(g.EventMethod(e.Event), args...))
	if _, isSource := e.Origin.(*ir.Source); isSource {
		return
	}
	process := `""`
	if e.Process != nil {
		GoOn(b)
		process = Call("entityText", strconv.Quote(routine.Name), objects.Made(g, routine))
	}
	TraceRow(b, strconv.Quote(e.Label), process)
}

// TraceRow writes the row that a trace has after a routine.
func TraceRow(b *emit.Body, event, process string) {
	b.Guard("s.trace != nil", Call("s.traceRow", event, OnlyIf(b.G.HasProcesses(), process)))
}

// WriteFunction writes the method of a function or an output.
func WriteFunction(g *emit.Generator, d ir.Declaration, args []*ir.Local, value ir.Expr, isDuration bool) {
	write := func(name string) string {
		b := g.NewBody("%", d.Header().Name)
		b.ModelCode = true
		if inGo, ok := value.(*ir.GoCall); ok {
			b.InScope = append(b.InScope, inGo.Name)
		}
		params := b.Params(args)
		result := b.Expr(value).Text
		if isDuration && !ir.NeverNegative(value) {
			result = Call("asDuration", result, b.Place("duration", value.Position()))
		}
		b.Do("return " + result)
		return b.Method(name, emit.Described("% is "+emit.About(d)+".", d.Header()), params, g.GoType(value.Type()))
	}
	if _, isOutput := d.(*ir.Output); !isOutput {
		g.Offer(names.Sim, "%", d.Header().Name, write)
		return
	}
	name := g.Name(names.Sim, "%", d.Header().Name)
	g.Described[name] = emit.About(d)
	g.Outputs = append(g.Outputs, write(name))
}
