package gen

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/desgen/desgen/ir"
)

func (g *generator) prepareFunction() jen.Code {
	b := g.newBody("model", "")
	fields := []string{"Until: infinity"}
	time := func(name string, value ir.Expr) string {
		text := b.expr(value).text
		if !ir.NeverNegative(value) {
			text = call("asDuration", text, b.place(name, value.Position()))
		}
		return title(name) + ": " + text
	}
	if g.model.Until != nil {
		fields[0] = time("until", g.model.Until)
	}
	if g.model.Warmup != nil {
		fields = append(fields, time("warmup", g.model.Warmup))
	}
	if g.program.IsEndless() {
		fields = append(fields, "Endless: true")
	}
	b.do("return scenario{" + strings.Join(fields, ", ") + ", New: func() simulator { return newSim(values) }}")
	statements := b.statements()
	if readsSim.MatchString(jen.Block(statements...).GoString()) {
		statements = slices.Insert(statements, 0, jen.Code(jen.Id("s := newSim(values)")))
	}
	return commented("prepare works out how long a scenario runs, from the values of its params and inputs.").
		Func().Id("prepare(values []paramValue) scenario").Block(statements...)
}

// readsSim finds a use of s in Go, which refuses a variable that is not used.
var readsSim = regexp.MustCompile(`\bs\.`)

func (g *generator) newSimFunction() jen.Code {
	b := g.setup
	g.attachHistograms(b)
	if step := g.model.TimeStep; step != nil {
		b.do("s.grid = " + call("newTimeGrid", b.expr(step).text, b.place("time step", step.Position())))
	}
	if g.hasTasks {
		g.connectScheduler(b)
	}
	b.do("return s")
	return commented("newSim makes what stays the same from one replication to the next.").
		Func().Id("newSim(values []paramValue) *sim").Block(append([]jen.Code{jen.Id("s := new(sim)")}, b.statements()...)...)
}

func (g *generator) runMethod() jen.Code {
	return g.fixedMethod("Run", "% runs one replication.", []string{"plan plan", "trace *trace"}, "", func(b *body) {
		b.do("s.trace = trace")
		b.do("s.start(plan)")
		for _, event := range g.program.Init {
			b.do(g.eventMethod(event) + "()")
		}
		b.traceRow(`"init"`, `""`)
		b.do("s.loop()")
		if g.hasTasks {
			b.note("With nothing left to happen, processes that still wait may be deadlocked.")
			idle := "s.clock.Ending == ranDry || s.clock.Ending == reachedUntil && " + g.nothingLeft()
			b.guard(idle, call("s.tasks.CheckDeadlock", g.anyWaiting(g.readsResources)))
		}
		if len(g.watchesOf("invariant")) > 0 {
			b.markWatches(func(w *ir.Watch) bool { return w.Origin.Keyword() == "invariant" })
			b.guard("s.clock.Ending != abandoned", "s.checkInvariants()")
		}
	})
}

// nothingLeft is Go for whether nothing but shifts could still happen.
func (g *generator) nothingLeft() string {
	keys := []string{"s.calendar.First().Key"}
	if g.canTimeOut() {
		keys = append(keys, "s.nextTimeout().Key")
	}
	for _, event := range g.slotted {
		keys = append(keys, g.slot(event)+".Key")
	}
	left := cmp.Or(onlyIf(len(keys) > 1, call("min", keys...)), keys[0]) + " == neverKey"
	if scanning := g.anyWaiting(func(w *ir.Watch) bool { return w.Reads.Now }); g.model.TimeStep != nil && scanning != "false" {
		left += " && !(" + scanning + ")"
	}
	return left
}

// startMethod is written when all that draws has been, since it opens the streams.
func (g *generator) startMethod() jen.Code {
	b := g.reset
	b.do("s.resetStatistics()")
	g.initStates(b)
	b.out = append(b.divert(func() {
		b.do("s.clock.Begin(plan)")
		b.do("s.calendar.Reset()")
		for _, part := range []struct {
			needed    bool
			statement string
		}{{g.hasTimeouts(), "s.timeouts.Reset()"}, {g.hasReady(), "s.ready.Reset()"}, {g.hasTasks, "s.tasks.Reset()"}, {g.bounces, "s.again = 0"}} {
			if part.needed {
				b.do(part.statement)
			}
		}
		g.openStreams(b)
	}), b.out...)
	return b.method("start", "% brings the model to time 0.", []string{"plan plan"}, "")
}

// writeExperiment writes what connects the model to the command line.
func (g *generator) writeExperiment() []jen.Code {
	main := commented("main runs the experiment that the command line asks for.").Func().Id("main").Params().Block(jen.Qual("os", "Exit").Call(
		jen.Id("runCommand").Call(jen.Id("&thisModel"), jen.Qual("os", "Args").Index(jen.Id("1:")), jen.Qual("os", "Stdout"), jen.Qual("os", "Stderr"))))
	prepare, newSim, start := g.prepareFunction(), g.newSimFunction(), g.startMethod()
	g.warnOfOverruns(g.report)
	g.report.paragraph()
	g.report.do("s.reportLeft(sheet)")
	inputs, embedded := g.inputInfos()
	if g.isLibrary {
		main = jen.Null()
	}
	code := []jen.Code{
		main, g.modelInfo(inputs), g.engineType(), prepare, newSim,
		commented("Clock lets the experiment watch and stop a replication.").Func().Params(jen.Id("s *sim")).Id("Clock() *clock").Block(jen.Id("return &s.clock")),
		g.runMethod(), start,
		g.resetStatistics.method("resetStatistics", "% starts the statistics afresh, at time 0 and after the warm-up.", nil, ""),
		g.report.method("Report", "% writes down the statistics of the replication that has just ended.", []string{"sheet *sheet"}, ""),
		g.fixedMethod("reportLeft", "% writes down what was still in the system at the end.", []string{"sheet *sheet"}, "", g.reportLeft),
	}
	return slices.Concat(embedded, code, g.writeTrace(), g.reporting)
}
