// Package harness writes what joins a model to an experiment: its setup, report, trace and library API.
package harness

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/desgen/desgen/gen/internal/emit"
	"github.com/desgen/desgen/gen/internal/flow"
	. "github.com/desgen/desgen/gen/internal/gotext"
	"github.com/desgen/desgen/gen/internal/mainloop"
	"github.com/desgen/desgen/gen/internal/names"
	"github.com/desgen/desgen/gen/internal/objects"
	"github.com/desgen/desgen/ir"
)

func prepareFunction(g *emit.Generator) string {
	b := g.NewBody("model", "")
	fields := []string{"Until: infinity"}
	time := func(name string, value ir.Expr) string {
		text := b.Expr(value).Text
		if !ir.NeverNegative(value) {
			text = Call("asDuration", text, b.Place(name, value.Position()))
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
	b.Do("return scenario{" + strings.Join(fields, ", ") + ", New: func() simulator { return newSim(values) }}")
	if slices.ContainsFunc(b.Out, readsSim.MatchString) {
		b.Out = slices.Insert(b.Out, 0, "s := newSim(values)")
	}
	return b.Function("prepare works out how long a scenario runs, from the values of its params and inputs.", "prepare(values []paramValue) scenario")
}

// readsSim finds a use of s in Go, which refuses a variable that is not used.
var readsSim = regexp.MustCompile(`\bs\.`)

// finishSetup adds to newSim what needs all declarations.
func finishSetup(g *emit.Generator) {
	b := g.Setup
	objects.AttachHistograms(g, b)
	if step := g.Model.TimeStep; step != nil {
		b.Do("s.grid = " + Call("newTimeGrid", b.Expr(step).Text, b.Place("time step", step.Position())))
	}
	if g.Calendar.HasTimeouts() {
		b.Do("s.timeouts.Cancelled = s.isCancelled")
	}
	if g.Calendar.Cancels {
		b.Do("s.calendar.Cancelled = s.isCancelled")
	}
	if g.HasScheduler() {
		mainloop.ConnectScheduler(g, b)
	}
	b.Out = slices.Concat([]string{"s := new(sim)"}, b.Out, []string{"return s"})
}

func runMethod(g *emit.Generator) string {
	return g.FixedMethod("Run", "% runs one replication.", []string{"plan plan", "trace *trace"}, "", func(b *emit.Body) {
		b.Do("s.trace = trace", "s.start(plan)")
		for _, event := range g.Program.Init {
			b.Do(g.EventMethod(event) + "()")
		}
		flow.TraceRow(b, `"init"`, `""`)
		b.Do("s.loop()")
		if g.Records && g.HasProcesses() {
			b.Note("With nothing left to happen, processes that still wait may be deadlocked.")
			check := "s.tasks.CheckDeadlock()"
			if g.Shifts {
				check = Braces("if !"+Call("s.shifts.Matter", mainloop.AnyWaitingForShifts(g)), check)
			}
			b.Guard("s.clock.Ending == ranDry || s.clock.Ending == reachedUntil && "+nothingLeft(g), check)
		}
		if invariants := g.WatchesOf("invariant"); len(invariants) > 0 {
			for _, w := range invariants {
				objects.Mark(b, w, "")
			}
			b.Guard("s.clock.Ending != abandoned", "s.checkInvariants()")
		}
	})
}

// nothingLeft is Go for whether nothing but shifts could still happen.
func nothingLeft(g *emit.Generator) string {
	keys := []string{"s.calendar.First().Key"}
	if g.Calendar.HasTimeouts() {
		keys = append(keys, "s.timeouts.First().Key")
	}
	for _, e := range g.Calendar.Slotted {
		keys = append(keys, flow.Slot(g, e)+".Key")
	}
	left := cmp.Or(OnlyIf(len(keys) > 1, Call("min", keys...)), keys[0]) + " == neverKey"
	if scanning := mainloop.AnyWaiting(g, mainloop.ReadsNow); g.Model.TimeStep != nil && scanning != "false" {
		left += " && !(" + scanning + ")"
	}
	return left
}

// startMethod is written when all that draws has been, since it opens the streams.
func startMethod(g *emit.Generator) string {
	b := g.Reset
	b.Out = append(b.Divert(func() {
		b.Do("s.clock.Begin(plan)", "s.calendar.Reset()")
		for _, part := range []string{
			OnlyIf(g.Calendar.HasTimeouts(), "s.timeouts.Reset()"), OnlyIf(g.HasScheduler(), "s.tasks.Reset()"),
			OnlyIf(g.Shifts, "s.shifts.Reset(&s.tasks)"), OnlyIf(g.Bounces, "s.again = 0"),
		} {
			if part != "" {
				b.Do(part)
			}
		}
		openStreams(g, b)
	}), b.Out...)
	return b.Method("start", "% brings the model to time 0.", []string{"plan plan"}, "")
}

// BeginExperiment writes what connects the model to the command line. What it returns finishes
// that once the helpers are written, since those may draw, and gives the file's imports too.
func BeginExperiment(g *emit.Generator) func(isLibrary bool) (imports, declarations []string) {
	prepare, run, goCalls := prepareFunction(g), runMethod(g), g.GoCallPlaces()
	finishSetup(g)
	g.Reset.Do("s.resetStatistics()")
	objects.InitStates(g, g.Reset)
	reporting := append([]string{reportLeftMethod(g), pendingNoticesMethod(g)}, writeTrace(g)...)

	return func(isLibrary bool) (imports, code []string) {
		inputs, embedded := objects.InputInfos(g)
		if len(embedded) > 0 {
			imports = append(imports, `_ "embed"`)
		}
		if len(inputs) > 0 {
			imports = append(imports, `"io"`)
		}
		if !isLibrary {
			imports = append(imports, `"os"`)
			code = append(code, Commented("main runs the experiment that the command line asks for.")+
				Braces("func main()", "os.Exit(runCommand(&thisModel, os.Args[1:], os.Stdout, os.Stderr))"))
		}
		warnOfOverruns(g, g.Report)
		g.Report.Paragraph()
		g.Report.Do("s.reportLeft(sheet)")
		code = append(code, modelInfo(g, inputs, goCalls), engineType(g), prepare,
			g.Setup.Function("newSim makes what stays the same from one replication to the next.", "newSim(values []paramValue) *sim"),
			Commented("Clock lets the experiment watch and stop a replication.")+Braces("func (s *sim) Clock() *clock", "return &s.clock"),
			run, startMethod(g),
			g.ResetStatistics.Method("resetStatistics", "% starts the statistics afresh, at time 0 and after the warm-up.", nil, ""),
			g.Report.Method("Report", "% writes down the statistics of the replication that has just ended.", []string{"sheet *sheet"}, ""))
		return imports, slices.Concat(embedded, code, reporting)
	}
}
