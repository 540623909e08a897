package gen

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/desgen/desgen/ir"
)

const modelFile = "model.gen.go"

// sourceFile is a generated file, but for its header.
type sourceFile struct{ imports, declarations []string }

// writeFiles writes all but the support code. A library is any package but main.
func (g *generator) writeFiles(isLibrary bool) map[string]sourceFile {
	g.writeParams()
	for _, declaration := range g.Model.Declarations {
		g.writeDeclaration(declaration)
	}
	for _, state := range g.Program.States[len(g.Model.States):] {
		g.writeState(state)
	}
	for _, event := range slices.Concat(g.Program.Init, g.Program.Events) {
		g.writeEvent(g.Events[event])
	}
	for _, process := range g.Program.Processes {
		g.writeFrame(g.Processes[process.Routine])
	}
	loop := g.writeLoop()
	files := map[string]sourceFile{}
	if isLibrary {
		files["api.gen.go"] = sourceFile{[]string{`"context"`, `"io"`}, g.writeAPI()}
	}
	finishExperiment := g.beginExperiment()
	helpers, spellers := g.writeHelpers()
	imports, experiment := finishExperiment(isLibrary)
	files["experiment.gen.go"] = sourceFile{imports, append(experiment, spellers...)}
	files[modelFile] = sourceFile{nil, slices.Concat(g.types, g.tables, []string{g.simType()}, g.routines, g.outputs, helpers, loop)}
	files["places.gen.go"] = sourceFile{nil, g.writePlaces()}
	return files
}

// writeDeclaration writes the state and the helpers of a declaration. Its routines are among the program's events.
func (g *generator) writeDeclaration(declaration ir.Declaration) {
	switch d := declaration.(type) {
	case *ir.Enum:
		g.writeEnum(d)
	case *ir.Entity:
		g.writeEntity(d)
	case *ir.State:
		g.writeState(d)
	case *ir.List:
		g.writeList(d)
	case *ir.Function:
		g.writeFunction(d, d.Args, d.Value, d.IsActivity)
	case *ir.Output:
		g.writeFunction(d, nil, d.Value, false)
	case *ir.Source:
		g.writeRateTable(d)
	case *ir.Histogram:
		g.writeHistogram(d)
	case *ir.Resource:
		g.writeResource(g.Resources[d])
	case *ir.Rendezvous:
		g.writeRendezvous(d)
	case *ir.Param, *ir.Input, *ir.Constant, *ir.Scenario, *ir.Routine, *ir.Activity, *ir.Counter, *ir.Tally, *ir.Invariant:
	default:
		panic(fmt.Sprintf("gen: no translation of %T", d))
	}
	g.writeStatistics(declaration)
}

// simType is written last, since routines add streams to it.
func (g *generator) simType() string {
	calendar := cmp.Or(onlyIf(g.Calendar.AllSlotted, "only numbers the notices, since each has a field of its own"), "the future-event list")
	fields := slices.DeleteFunc([]string{
		"clock clock", "calendar calendar // " + calendar, "trace *trace // or nil",
		onlyIf(g.HasScheduler(), "tasks scheduler // what each process holds and waits for"),
		onlyIf(g.Bounces, "again resumption // a step to take as soon as this one has returned"),
		onlyIf(g.Model.TimeStep != nil, "grid timeGrid"),
		onlyIf(g.Shifts, "shifts shiftPlan"),
		onlyIf(g.Calendar.HasTimeouts(), "timeouts timeouts // kept apart, since they come last in an instant"),
	}, func(field string) bool { return field == "" })
	var kept []string
	for _, name := range slices.Sorted(maps.Keys(g.kept)) {
		kept = append(kept, name+" "+g.kept[name])
	}
	fields = slices.Concat(fields, g.declarationFields(),
		fieldGroup("A condition is stirred when something that it reads has changed.", g.flags),
		fieldGroup("what a draw works out when it is first made", kept), g.streamFields())
	comment := described("sim is the state of one replication of model "+strconv.Quote(g.Model.Name)+".", &g.Model.Named)
	return commented(comment) + braces("type sim struct", fields...)
}

// declarationFields puts together the fields of each declaration, after those that no run changes.
func (g *generator) declarationFields() []string {
	var fixed, changing []string
	for _, d := range g.Model.Declarations {
		switch fields := g.fields[d.Header().Name]; d.(type) {
		case *ir.Param, *ir.Input, *ir.Constant:
			fixed = append(fixed, fields...)
		default:
			changing = append(changing, fieldGroup(about(d), fields)...)
		}
	}
	return append(fieldGroup("what is fixed before the run", fixed), changing...)
}
