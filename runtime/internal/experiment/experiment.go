package experiment

import (
	"context"
	"fmt"

	"github.com/desgen/desgen/runtime/internal/journal"
	"github.com/desgen/desgen/runtime/internal/report"
)

// mostSelectedAmong bounds a selection, whose work grows with the square of it.
const mostSelectedAmong = 1000

// summaryRoom is the bytes of memory for metrics that wait for JSON or CSV, beyond which they go to a temporary file.
const summaryRoom = 128 << 20

// plannedExperiment runs every scenario's replications and summarises them.
// Its runs are numbered: replication 0 of each scenario, then replication 1, and so on.
type plannedExperiment struct {
	model     *ModelInfo
	options   *commandOptions
	console   *runConsole
	inputs    []ParamValue // nil in a merge, which needs no data
	scenarios []*plannedScenario
	results   *report.ExperimentResults
	stopping  *stoppingRule
	layouts   report.LayoutSet

	stored *journal.StoredResults
	writer *journal.ResultsWriter // nil without a results file
	rows   *csvStream             // nil unless CSV is wanted
}

// newPlannedExperiment has no scenarios yet.
func newPlannedExperiment(model *ModelInfo, o *commandOptions, console *runConsole, stored *journal.StoredResults) *plannedExperiment {
	return &plannedExperiment{model: model, options: o, console: console, stored: stored, results: &report.ExperimentResults{
		Model: model.Name, Description: model.Description, TimeUnit: model.TimeUnit, Seed: o.seed, Confidence: o.confidence,
		FirstReplication: max(0, o.only), Paired: o.isPaired(), Batches: o.batches, Precision: o.precision,
		EveryMetric: o.format == jsonFormat, Room: summaryRoom,
	}}
}

func planExperiment(model *ModelInfo, o *commandOptions, console *runConsole, stored *journal.StoredResults) (*plannedExperiment, error) {
	if err := o.checkCombinations(); err != nil {
		return nil, err
	}
	if model.CheckSeed != nil {
		if err := model.CheckSeed(o.seed); err != nil {
			return nil, usageError("-seed: " + err.Error())
		}
	}
	choices, err := chooseScenarios(model, o)
	if err != nil {
		return nil, err
	}
	if o.realtime > 0 {
		choices = choices[:1]
	}
	if o.goalMetric() != "" && (len(choices) < 2 || len(choices) > mostSelectedAmong) {
		return nil, usageError(fmt.Sprintf("selecting the best needs from 2 to %d scenarios, from -sweep or scenario blocks", mostSelectedAmong))
	}
	e := newPlannedExperiment(model, o, console, stored)
	if o.mergePaths == nil {
		if e.inputs, err = readInputs(model.Inputs, o.inputs); err != nil {
			return nil, err
		}
	}
	for i, choice := range choices {
		s, err := e.planScenario(i, choice)
		if err == nil && s.prepared.New != nil && (o.isSequential() || o.warmupOn != nil) {
			err = s.probeMetrics(model)
		}
		if err != nil {
			return nil, err
		}
		e.scenarios, e.results.Scenarios = append(e.scenarios, s), append(e.results.Scenarios, s.results)
	}
	e.stopping = newStoppingRule(o, e.scenarios, e.results)
	return e, nil
}

// runCount is how many runs of so many replications fall to one of several shards.
func (e *plannedExperiment) runCount(replications, shard, shards int64) int64 {
	return (replications*int64(len(e.scenarios)) - shard + shards - 1) / shards
}

// run fills in the results. If ctx is cancelled they are those so far, and the error is its cause.
func (e *plannedExperiment) run(ctx context.Context, traced traceFile) error {
	o := e.options
	if o.warmupRule != nil {
		if err := e.settleWarmup(ctx); err != nil {
			return err
		}
	}
	for _, s := range e.scenarios {
		s.results.Warmup = s.common.Warmup
		if layout := e.stored.Layouts[s.index]; layout != nil {
			if err := s.checkMetrics(layout); err != nil {
				return err
			}
			s.layout.Store(layout)
		}
	}
	pool := &replicationPool{
		model: e.model, console: e.console, traced: traced, count: e.runCount(e.stopping.most, o.shard, o.shards), what: "%d replications",
		next: e.runsInOrder(e.stopping.most, e.results.FirstReplication), perform: e.replicate, takeSheet: e.takeSheet, fold: e.fold, idle: e.rows.flush,
	}
	if o.isSequential() {
		pool.what = "at most " + pool.what
	}
	err := pool.run(ctx, o.workers, len(e.scenarios))
	// With nothing finished, what the first run had gathered is better than no report.
	if r := pool.unfinished; r != nil && pool.delivered == 0 && r.failure == nil && len(r.sheets) > 0 && !o.isPaired() && !o.isSequential() {
		_ = e.fold(r) // the cancellation is what must be reported
	}
	return err
}

// runsInOrder gives this shard's runs, for replicationPool.next.
func (e *plannedExperiment) runsInOrder(replications, firstReplication int64) func(*replicationRun) bool {
	width, number := int64(len(e.scenarios)), e.options.shard
	return func(r *replicationRun) bool {
		for number < replications*width {
			r.of, r.replication, r.first = e.scenarios[number%width], firstReplication+number/width, number == e.options.shard
			number += e.options.shards
			if !r.of.dropped.Load() {
				r.stored = e.stored.Has(r.key()) && (!r.first || e.options.tracePath == "")
				return true
			}
		}
		return false
	}
}

func (e *plannedExperiment) fold(r *replicationRun) error {
	for i := range r.sheets {
		e.console.noteWarnings(r.sheets[i].Warnings())
	}
	if e.options.has("-shard") {
		return nil
	}
	r.of.results.Layout = r.of.layout.Load()
	if err := e.results.Add(r.of.results, r.sheets); err != nil {
		return err
	}
	if err := e.rows.add(r); err != nil {
		return err
	}
	return e.stopping.after(r)
}
