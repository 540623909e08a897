package experiment

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/desgen/desgen/runtime/internal/journal"
	"github.com/desgen/desgen/runtime/internal/report"
)

// RecalledExperiment is what results files say without their model.
type RecalledExperiment struct {
	Figures report.ResultsView // has no scenarios if there are no figures to give

	Model, Description, TimeUnit, Fingerprint string
	Inputs                                    []journal.InputHeader
	// Flags repeat the experiment, and are quoted for a shell.
	Flags []string
	// Failure is the error of a replication that failed. As in a run, there are then no figures.
	Failure string
	// Lack says which replications are missing.
	Lack     string
	Warnings []string
	// These describe the run that a trace shows by default. End is 0 if it did not finish.
	FirstScenario string
	Warmup, End   float64
}

// RecallExperiment is a merge without the model, which makes the best of files that are not complete.
// Its args are a simulator's, and end in -merge and the files.
func RecallExperiment(args []string) (*RecalledExperiment, error) {
	model, stored := new(ModelInfo), journal.NewStoredResults()
	defer stored.Close()
	given, err := parseCommandLine(model, args)
	if err != nil {
		return nil, err
	}
	for _, path := range given.mergePaths {
		if err := stored.ReadFile(path); err != nil {
			return nil, err
		}
	}
	h := stored.Header
	if h == nil || len(h.Scenarios) == 0 {
		return nil, errors.New("there are no results in " + shortListText(given.mergePaths, 5))
	}
	model.Name, model.Description, model.TimeUnit, model.Fingerprint = h.Model, h.Description, h.TimeUnit, h.Fingerprint
	console := newRunConsole(model, io.Discard)
	o, err := adoptMerged(model, given, stored, console)
	if err != nil {
		return nil, err
	}
	e := newPlannedExperiment(model, o, console, stored)
	e.results.EveryMetric = true
	if err := e.recallScenarios(); err != nil {
		return nil, err
	}
	return e.recall()
}

func (e *plannedExperiment) recallScenarios() error {
	all := e.stored.Header.Scenarios
	for i, h := range all {
		s := &plannedScenario{index: i, options: e.options, results: &report.ScenarioResults{
			Name: h.Name, Description: h.Description, Params: h.Params, Warmup: storedTimes(e.stored.Header, i).Warmup,
		}}
		if len(h.Params) != len(all[0].Params) {
			return fmt.Errorf("%s is damaged: its scenarios have different params", e.options.mergePaths[0])
		}
		if layout := e.stored.Layouts[i]; layout != nil {
			if err := s.checkMetrics(layout); err != nil {
				return err
			}
			s.layout.Store(layout)
		}
		if found := e.stored.Warmup; found != nil {
			s.results.Warmup, e.results.Warmup = found.Time, found
		}
		e.scenarios, e.results.Scenarios = append(e.scenarios, s), append(e.results.Scenarios, s.results)
	}
	e.stopping = newStoppingRule(e.options, e.scenarios, e.results)
	return nil
}

func (e *plannedExperiment) recall() (*RecalledExperiment, error) {
	h, x := e.stored.Header, e.results
	r := &RecalledExperiment{
		Model: h.Model, Description: h.Description, TimeUnit: h.TimeUnit, Fingerprint: h.Fingerprint, Inputs: h.Inputs,
		FirstScenario: x.Scenarios[0].Name, Warmup: x.Scenarios[0].Warmup,
	}
	for _, f := range e.options.given {
		if f.role != localFlag {
			r.Flags = append(r.Flags, strings.TrimSuffix(f.name+" "+shellWord(f.value), " "))
		}
	}
	if first := (journal.RunKey{Replication: x.FirstReplication}); e.stored.Has(first) {
		sheets, err := e.stored.AppendSheets(nil, first)
		if err != nil {
			return nil, err
		}
		r.End = sheets[len(sheets)-1].Stored().EndTime
	}
	failure := e.firstFailure(e.stopping.least)
	lacking, err := e.foldStored()
	if err != nil {
		return nil, err
	}
	if failure == "" && lacking != nil {
		failure = keptFailure(e.stored.Failures[*lacking])
	}
	switch x.LeaveOutUnstarted(); {
	case failure != "":
		r.Failure, x.Scenarios = failure.Error(), nil
	case lacking != nil:
		r.Lack = "the files lack replications that -precision or the selection needs; finish the run that wrote them"
		if err := e.checkComplete(); err != nil {
			r.Lack, _, _ = strings.Cut(err.Error(), ", or report on fewer")
		}
	default:
		r.Warnings = e.doubts()
	}
	for _, w := range e.console.warnings {
		r.Warnings = append(r.Warnings, w.Message)
	}
	r.Figures = report.ViewResults(x)
	return r, nil
}

// foldStored adds the runs in their order, and returns the first that is lacking, if any. It stops there,
// as an interrupted run does. Of shards it takes every replication or pair that all scenarios have.
func (e *plannedExperiment) foldStored() (lacking *journal.RunKey, err error) {
	sharded, last := largestCommand(e.stored).Shards > 1 && !e.options.isSequential(), int64(-1)
	for key := range e.stored.Keys {
		last = max(last, key.Replication)
	}
	run := new(replicationRun)
	for next := e.runsInOrder(e.stopping.most, e.results.FirstReplication); next(run); {
		key := run.key()
		if !run.stored && lacking == nil {
			lacking = &key
		}
		if !run.stored && (!sharded || key.Replication > last) {
			break
		}
		if sharded && key.Scenario == 0 {
			run.cutShort = !e.allHave(key.Replication)
		}
		if run.cutShort {
			continue
		}
		if run.sheets, err = e.stored.AppendSheets(run.sheets[:0], key); err == nil {
			err = e.fold(run)
		}
		if err != nil {
			break
		}
	}
	if errors.Is(err, errEnoughRuns) {
		err = nil
	}
	return lacking, err
}

// allHave reports whether the files hold a replication of every scenario, and the other of its pair.
func (e *plannedExperiment) allHave(replication int64) bool {
	return !slices.ContainsFunc(e.scenarios, func(s *plannedScenario) bool {
		return !e.stored.Has(journal.RunKey{Scenario: s.index, Replication: replication}) ||
			e.results.Paired && !e.stored.Has(journal.RunKey{Scenario: s.index, Replication: replication ^ 1})
	})
}
