package gen

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/desgen/desgen/gen/internal/names"
	"github.com/desgen/desgen/ir"
)

func (g *generator) prepareFunction() string {
	b := g.newBody("model", "")
	fields := []string{"Until: infinity"}
	time := func(name string, value ir.Expr) string {
		text := b.expr(value).text
		if !ir.NeverNegative(value) {
			text = call("asDuration", text, b.place(name, value.Position()))
		}
		return names.Title(name) + ": " + text
	}
	if g.Model.Until != nil {
		fields[0] = time("until", g.Model.Until)
	}
	if g.Model.Warmup != nil {
		fields = append(fields, time("warmup", g.Model.Warmup))
	}
	if g.Program.IsEndless() {
		fields = append(fields, "Endless: true")
	}
	b.do("return scenario{" + strings.Join(fields, ", ") + ", New: func() simulator { return newSim(values) }}")
	if slices.ContainsFunc(b.out, readsSim.MatchString) {
		b.out = slices.Insert(b.out, 0, "s := newSim(values)")
	}
	return b.function("prepare works out how long a scenario runs, from the values of its params and inputs.", "prepare(values []paramValue) scenario")
}

// readsSim finds a use of s in Go, which refuses a variable that is not used.
var readsSim = regexp.MustCompile(`\bs\.`)

// finishSetup adds to newSim what needs all declarations.
func (g *generator) finishSetup() {
	b := g.setup
	g.attachHistograms(b)
	if step := g.Model.TimeStep; step != nil {
		b.do("s.grid = " + call("newTimeGrid", b.expr(step).text, b.place("time step", step.Position())))
	}
	if g.Calendar.HasTimeouts() {
		b.do("s.timeouts.Cancelled = s.isCancelled")
	}
	if g.Calendar.Cancels {
		b.do("s.calendar.Cancelled = s.isCancelled")
	}
	if g.HasScheduler() {
		g.connectScheduler(b)
	}
	b.out = slices.Concat([]string{"s := new(sim)"}, b.out, []string{"return s"})
}

func (g *generator) runMethod() string {
	return g.fixedMethod("Run", "% runs one replication.", []string{"plan plan", "trace *trace"}, "", func(b *body) {
		b.do("s.trace = trace", "s.start(plan)")
		for _, event := range g.Program.Init {
			b.do(g.eventMethod(event) + "()")
		}
		b.traceRow(`"init"`, `""`)
		b.do("s.loop()")
		if g.Records && g.HasProcesses() {
			b.note("With nothing left to happen, processes that still wait may be deadlocked.")
			check := "s.tasks.CheckDeadlock()"
			if g.Shifts {
				check = braces("if !"+call("s.shifts.Matter", g.anyWaiting(g.readsShifts)), check)
			}
			b.guard("s.clock.Ending == ranDry || s.clock.Ending == reachedUntil && "+g.nothingLeft(), check)
		}
		if invariants := g.WatchesOf("invariant"); len(invariants) > 0 {
			for _, w := range invariants {
				b.mark(w, "")
			}
			b.guard("s.clock.Ending != abandoned", "s.checkInvariants()")
		}
	})
}

// nothingLeft is Go for whether nothing but shifts could still happen.
func (g *generator) nothingLeft() string {
	keys := []string{"s.calendar.First().Key"}
	if g.Calendar.HasTimeouts() {
		keys = append(keys, "s.timeouts.First().Key")
	}
	for _, e := range g.Calendar.Slotted {
		keys = append(keys, g.slot(e)+".Key")
	}
	left := cmp.Or(onlyIf(len(keys) > 1, call("min", keys...)), keys[0]) + " == neverKey"
	if scanning := g.anyWaiting(readsNow); g.Model.TimeStep != nil && scanning != "false" {
		left += " && !(" + scanning + ")"
	}
	return left
}

// startMethod is written when all that draws has been, since it opens the streams.
func (g *generator) startMethod() string {
	b := g.reset
	b.out = append(b.divert(func() {
		b.do("s.clock.Begin(plan)", "s.calendar.Reset()")
		for _, part := range []string{
			onlyIf(g.Calendar.HasTimeouts(), "s.timeouts.Reset()"), onlyIf(g.HasScheduler(), "s.tasks.Reset()"),
			onlyIf(g.Shifts, "s.shifts.Reset(&s.tasks)"), onlyIf(g.Bounces, "s.again = 0"),
		} {
			if part != "" {
				b.do(part)
			}
		}
		g.openStreams(b)
	}), b.out...)
	return b.method("start", "% brings the model to time 0.", []string{"plan plan"}, "")
}

// beginExperiment writes what connects the model to the command line. What it returns finishes
// that once the helpers are written, since those may draw, and gives the file's imports too.
func (g *generator) beginExperiment() func(isLibrary bool) (imports, declarations []string) {
	prepare, run, goCalls := g.prepareFunction(), g.runMethod(), g.goCallPlaces()
	g.finishSetup()
	g.reset.do("s.resetStatistics()")
	g.initStates(g.reset)
	reporting := append([]string{g.reportLeftMethod(), g.pendingNoticesMethod()}, g.writeTrace()...)

	return func(isLibrary bool) (imports, code []string) {
		inputs, embedded := g.inputInfos()
		if len(embedded) > 0 {
			imports = append(imports, `_ "embed"`)
		}
		if len(inputs) > 0 {
			imports = append(imports, `"io"`)
		}
		if !isLibrary {
			imports = append(imports, `"os"`)
			code = append(code, commented("main runs the experiment that the command line asks for.")+
				braces("func main()", "os.Exit(runCommand(&thisModel, os.Args[1:], os.Stdout, os.Stderr))"))
		}
		g.warnOfOverruns(g.report)
		g.report.paragraph()
		g.report.do("s.reportLeft(sheet)")
		code = append(code, g.modelInfo(inputs, goCalls), g.engineType(), prepare,
			g.setup.function("newSim makes what stays the same from one replication to the next.", "newSim(values []paramValue) *sim"),
			commented("Clock lets the experiment watch and stop a replication.")+braces("func (s *sim) Clock() *clock", "return &s.clock"),
			run, g.startMethod(),
			g.resetStatistics.method("resetStatistics", "% starts the statistics afresh, at time 0 and after the warm-up.", nil, ""),
			g.report.method("Report", "% writes down the statistics of the replication that has just ended.", []string{"sheet *sheet"}, ""))
		return imports, slices.Concat(embedded, code, reporting)
	}
}
