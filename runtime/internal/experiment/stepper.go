package experiment

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"iter"

	"github.com/desgen/desgen/runtime/internal/report"
)

// LibraryStepper runs a replication as a coroutine that pauses after each routine.
type LibraryStepper struct {
	Simulator Simulator
	Event     string // empty before the first step
	Err       error

	model *ModelInfo
	next  func() (string, bool)
	stop  func()
}

// NewLibraryStepper prepares one replication.
func NewLibraryStepper(model *ModelInfo, params LibraryParams, options LibraryOptions, replication int64) (*LibraryStepper, error) {
	s := &LibraryStepper{model: model}
	options.Replications = 0
	e, err := planLibrary(model, params, options, fmt.Sprint("-replication=", replication))
	if err == nil {
		err = guardModelCode(model, func() error { s.Simulator = e.scenarios[0].prepared.New(); return nil })
	}
	if err != nil {
		return nil, libraryError(model, err)
	}
	run := &replicationRun{of: e.scenarios[0], replication: replication}
	s.next, s.stop = iter.Pull(func(pause func(string) bool) { s.simulate(run, options, pause) })
	return s, nil
}

func (s *LibraryStepper) simulate(run *replicationRun, options LibraryOptions, pause func(string) bool) {
	closed := false
	trace := report.NewTrace(options.Trace, true)
	trace.BeforeRow = func(_ float64, event string) {
		closed = !pause(event)
		if closed {
			panic("closed") // the one way out of the model's code
		}
	}
	p := run.of.replicationPlan(run.replication)
	p.Print = func(line string) {
		_, err := io.WriteString(cmp.Or(options.Print, io.Discard), line+"\n")
		s.Err = cmp.Or(s.Err, writeFailure("a printed line", err))
	}
	if err := guardModelCode(s.model, func() error { s.Simulator.Run(p, trace); return nil }); err != nil && !closed {
		s.Err = libraryError(s.model, placeInRun(err, run, s.Simulator.Clock().Now))
	}
	s.Err = cmp.Or(s.Err, writeFailure("the trace", trace.Flush()))
}

// Step runs one routine, and reports whether there was one.
func (s *LibraryStepper) Step() bool {
	event, more := s.next()
	s.Event = cmp.Or(event, s.Event)
	return more
}

// Close frees the coroutine.
func (s *LibraryStepper) Close() { s.stop() }

// Findings are the statistics so far.
func (s *LibraryStepper) Findings() (*LibraryFindings, error) {
	if s.Err != nil || s.Event == "" {
		return nil, cmp.Or(s.Err, errors.New("there are no results before the first step"))
	}
	sheets := make([]report.Sheet, 1)
	sheets[0].Begin(true)
	err := guardModelCode(s.model, func() error { s.Simulator.Report(&sheets[0]); return nil })
	if err != nil {
		return nil, libraryError(s.model, err)
	}
	results := &report.ExperimentResults{Scenarios: []*report.ScenarioResults{{Layout: sheets[0].Layout()}}}
	err = results.Add(results.Scenarios[0], sheets)
	return gatherFindings(s.model, results, sheets[0].Warnings()), err
}
