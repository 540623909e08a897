package gen

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/desgen/desgen/gen/internal/emit"
	"github.com/desgen/desgen/gen/internal/flow"
	. "github.com/desgen/desgen/gen/internal/gotext"
	"github.com/desgen/desgen/gen/internal/harness"
	"github.com/desgen/desgen/gen/internal/mainloop"
	"github.com/desgen/desgen/gen/internal/objects"
	"github.com/desgen/desgen/ir"
)

const modelFile = "model.gen.go"

// sourceFile is a generated file, but for its header.
type sourceFile struct{ imports, declarations []string }

// writeFiles writes all but the support code. A library is any package but main.
func writeFiles(g *emit.Generator, isLibrary bool) map[string]sourceFile {
	objects.WriteParams(g)
	for _, declaration := range g.Model.Declarations {
		writeDeclaration(g, declaration)
	}
	for _, state := range g.Program.States[len(g.Model.States):] {
		objects.WriteState(g, state)
	}
	for _, event := range slices.Concat(g.Program.Init, g.Program.Events) {
		flow.WriteEvent(g, g.Events[event])
	}
	for _, process := range g.Program.Processes {
		flow.WriteFrame(g, g.Processes[process.Routine])
	}
	loop := mainloop.WriteLoop(g)
	files := map[string]sourceFile{}
	if isLibrary {
		files["api.gen.go"] = sourceFile{[]string{`"context"`, `"io"`}, harness.WriteAPI(g)}
	}
	finishExperiment := harness.BeginExperiment(g)
	helpers, spellers := g.WriteHelpers()
	imports, experiment := finishExperiment(isLibrary)
	files["experiment.gen.go"] = sourceFile{imports, append(experiment, spellers...)}
	files[modelFile] = sourceFile{nil, slices.Concat(g.Types, g.Tables, []string{simType(g)}, g.Methods, g.Outputs, helpers, loop)}
	files["places.gen.go"] = sourceFile{nil, g.WritePlaces()}
	return files
}

// writeDeclaration writes the state and the helpers of a declaration. Its routines are among the program's events.
func writeDeclaration(g *emit.Generator, declaration ir.Declaration) {
	switch d := declaration.(type) {
	case *ir.Enum:
		g.WriteEnum(d)
	case *ir.Entity:
		objects.WriteEntity(g, d)
	case *ir.State:
		objects.WriteState(g, d)
	case *ir.List:
		objects.WriteList(g, d)
	case *ir.Function:
		flow.WriteFunction(g, d, d.Args, d.Value, d.IsActivity)
	case *ir.Output:
		flow.WriteFunction(g, d, nil, d.Value, false)
	case *ir.Source:
		objects.WriteRateTable(g, d)
	case *ir.Histogram:
		objects.WriteHistogram(g, d)
	case *ir.Resource:
		objects.WriteResource(g, g.Resources[d])
	case *ir.Rendezvous:
		objects.WriteRendezvous(g, d)
	case *ir.Param, *ir.Input, *ir.Constant, *ir.Scenario, *ir.Routine, *ir.Activity, *ir.Counter, *ir.Tally, *ir.Invariant:
	default:
		panic(fmt.Sprintf("gen: no translation of %T", d))
	}
	harness.WriteStatistics(g, declaration)
}

// simType is written last, since routines add streams to it.
func simType(g *emit.Generator) string {
	calendar := cmp.Or(OnlyIf(g.Calendar.AllSlotted, "only numbers the notices, since each has a field of its own"), "the future-event list")
	fields := slices.DeleteFunc([]string{
		"clock clock", "calendar calendar // " + calendar, "trace *trace // or nil",
		OnlyIf(g.HasScheduler(), "tasks scheduler // what each process holds and waits for"),
		OnlyIf(g.Bounces, "again resumption // a step to take as soon as this one has returned"),
		OnlyIf(g.Model.TimeStep != nil, "grid timeGrid"),
		OnlyIf(g.Shifts, "shifts shiftPlan"),
		OnlyIf(g.Calendar.HasTimeouts(), "timeouts timeouts // kept apart, since they come last in an instant"),
	}, func(field string) bool { return field == "" })
	var kept []string
	for _, name := range slices.Sorted(maps.Keys(g.Kept)) {
		kept = append(kept, name+" "+g.Kept[name])
	}
	fields = slices.Concat(fields, declarationFields(g),
		emit.FieldGroup("A condition is stirred when something that it reads has changed.", g.Flags),
		emit.FieldGroup("what a draw works out when it is first made", kept), harness.StreamFields(g))
	comment := emit.Described("sim is the state of one replication of model "+strconv.Quote(g.Model.Name)+".", &g.Model.Named)
	return Commented(comment) + Braces("type sim struct", fields...)
}

// declarationFields puts together the fields of each declaration, after those that no run changes.
func declarationFields(g *emit.Generator) []string {
	var fixed, changing []string
	for _, d := range g.Model.Declarations {
		switch fields := g.Fields[d.Header().Name]; d.(type) {
		case *ir.Param, *ir.Input, *ir.Constant:
			fixed = append(fixed, fields...)
		default:
			changing = append(changing, emit.FieldGroup(emit.About(d), fields)...)
		}
	}
	return append(emit.FieldGroup("what is fixed before the run", fixed), changing...)
}
