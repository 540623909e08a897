// Package experiment is the simulator's command line: it reads the flags, runs
// the replications and prints what they found.
package experiment

import (
	"github.com/desgen/desgen/runtime/internal/fault"
	"github.com/desgen/desgen/runtime/internal/kernel"
	"github.com/desgen/desgen/runtime/internal/report"
)

// ModelInfo is all that an experiment knows of a generated model.
type ModelInfo struct {
	Name, Description, TimeUnit string
	Seed                        uint64
	Replications                int64
	Params                      []ParamInfo
	Inputs                      []InputInfo
	Scenarios                   []ScenarioInfo
	// Fingerprint changes when the model does, but not with its comments,
	// descriptions or scenario blocks, nor with the release that compiled it.
	Fingerprint string

	// Positions is indexed by fault.Place. Entry 0 is the model block.
	Positions []fault.Position
	// Routines lets a fault find its routine on the stack, so the event path keeps no note of it.
	Routines []RoutineInfo
	// GoCalls has the methods that call the user's own Go, whose panics are no bugs of desgen.
	GoCalls map[string]fault.Place

	// CheckSeed explains why the model's generator cannot take a seed, or is nil.
	CheckSeed func(seed uint64) error
	// Prepare works out the constants from one value for each of Params and
	// then of Inputs. It may panic with a fault.Fault.
	Prepare func(values []ParamValue) Scenario
}

// RoutineInfo says what a method of the generated type sim is in the model, such as `event "arrival"`.
type RoutineInfo struct{ Method, Routine string }

// Scenario is a model with its params set.
type Scenario struct {
	Until  float64 // infinite if the model gives none
	Warmup float64
	// Endless is set if only Until can end a run.
	Endless bool
	// New makes a simulator for one worker. It may panic with a fault.Fault.
	New func() Simulator
}

// Simulator runs replications one after another, and keeps its memory between them.
type Simulator interface {
	// Clock is the same clock for every replication.
	Clock() *kernel.Clock
	// Run runs one replication, writing to trace unless that is nil. It may
	// panic with a fault.Fault, after which Run may be called again.
	Run(plan kernel.Plan, trace *report.Trace)
	// Report writes the statistics of the replication that just ended. It
	// makes the same calls in the same order each time, but for Left and Warn.
	// It may panic with a fault.Fault.
	Report(sheet *report.Sheet)
}

// ParamKind is the type of a param, or of the innermost elements of an array.
type ParamKind uint8

// The kinds of param.
const (
	IntParam ParamKind = iota
	FloatParam
	BoolParam
)

// ParamInfo describes a param.
type ParamInfo struct {
	Name, Description string
	Kind              ParamKind
	Depth             int // 0 for a single value, 1 for an array, 2 for an array of arrays
	// These are spelled as after -set, or empty if the model gives none. Min
	// and Max are single numbers that bound every element.
	Default, Min, Max string
}

// ScenarioInfo is a scenario block.
type ScenarioInfo struct {
	Name, Description string
	Settings          []string // each spelled as after -set
}

// ParamValue is the value of a param or an input. ParamInfo says which field holds a param's.
type ParamValue struct {
	Int   int64
	Float float64
	Bool  bool
	Items []ParamValue
	Table *kernel.DataTable
}
