package gen

import (
	"strconv"
	"strings"

	"github.com/desgen/desgen/ir"
)

// eventClaim is the pattern and owner from which all of an event's names are made.
func eventClaim(event *ir.Event) (pattern, owner string) {
	if event.Origin == nil {
		return strings.TrimSpace("init " + event.Role), ""
	}
	if event.Role == "" {
		return "%", event.Origin.Header().Name
	}
	return "% · " + event.Role, event.Origin.Header().Name
}

// eventName names something that belongs to an event. In the pattern, % is the event.
func (g *generator) eventName(scope, pattern string, event *ir.Event) string {
	own, owner := eventClaim(event)
	return g.names.use(scope, strings.Replace(pattern, "%", own, 1), owner)
}

func (g *generator) eventMember(pattern string, event *ir.Event) string {
	return "s." + g.eventName(memberScope, pattern, event)
}

func (g *generator) eventMethod(event *ir.Event) string { return g.eventMember("%", event) }

// eventLabel is an event's name in a trace.
func eventLabel(event *ir.Event) string {
	if event.Origin == nil {
		return "init"
	}
	return event.Origin.Header().Name + onlyIf(event.Role != "", "."+strings.ReplaceAll(event.Role, " ", "_"))
}

func (g *generator) writeEvent(event *ir.Event) {
	b := g.newBody(eventClaim(event))
	b.modelCode = true
	var params []string
	switch {
	case event.Routine != nil && event.Process != nil:
		params = b.params(event.Routine.Args)
		b.startProcess(event.Process)
	case event.Process != nil:
		params = []string{"f *" + g.top("% frame", event.Origin)}
		b.enterFrame(event.Process)
		b.step = event
	case event.Routine != nil:
		params = b.params(event.Routine.Args)
		for _, arg := range event.Routine.Args {
			b.ownArgument(arg)
		}
	}
	b.block(event.Body, true)
	name := g.eventName(memberScope, "%", event)
	if g.described[name] = "init"; event.Origin != nil {
		g.described[name] = about(event.Origin)
	}
	g.routines = append(g.routines, b.method(name, g.eventComment(event), params, ""))
	if g.declareSlot(event); event.Routine != nil {
		g.writeNotices(event)
		if event.Process != nil {
			g.writeProcess(event.Process)
		}
	}
}

// run writes a call of a routine that counts as a routine of its own, with its row in the trace.
func (b *body) run(routine *ir.Routine, args ...string) {
	g, event := b.g, b.g.events[routine]
	b.do(call(g.eventMethod(event), args...))
	if _, isSource := event.Origin.(*ir.Source); isSource {
		return
	}
	process := `""`
	if event.Process != nil {
		b.goOn()
		process = call("entityText", strconv.Quote(routine.Name), g.member("% made", routine))
	}
	b.traceRow(strconv.Quote(eventLabel(event)), process)
}

func (b *body) traceRow(event, process string) {
	b.guard("s.trace != nil", call("s.traceRow", event, onlyIf(len(b.g.program.Processes) > 0, process)))
}

func (g *generator) writeFunction(d ir.Declaration, args []*ir.Local, value ir.Expr, isDuration bool) {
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
	name := g.names.declare(memberScope, "%", d.Header().Name)
	method := b.method(name, described("% is "+about(d)+".", d.Header()), params, g.goType(value.Type()))
	if _, isOutput := d.(*ir.Output); isOutput {
		g.described[name] = about(d)
		g.outputs = append(g.outputs, method)
	} else {
		g.routines = append(g.routines, method)
	}
}
