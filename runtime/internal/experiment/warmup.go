package experiment

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/desgen/desgen/runtime/internal/fault"
	"github.com/desgen/desgen/runtime/internal/inference"
	"github.com/desgen/desgen/runtime/internal/report"
)

const (
	// pilotRuns does not follow -reps, so that more replications keep the warm-up.
	pilotRuns = 10
	// Unless it is asked for by name, a statistic with values in fewer intervals is too sparse to judge by.
	fewestJudgedIntervals = inference.PilotIntervals / 10
)

type warmupRule struct {
	spelling, title string
	cut             func(series []float64) (cut int, steady bool)
}

// findWarmupRule returns nil for a value of -warmup that names none.
func findWarmupRule(spelling string) *warmupRule {
	switch spelling {
	case "auto", "auto:mser", "auto:mser5":
		return &warmupRule{"auto", "MSER-5", inference.CutByMSER5}
	case "auto:conway":
		return &warmupRule{spelling, "Conway's rule", inference.CutByConway}
	case "auto:emshoff":
		return &warmupRule{spelling, "Emshoff and Sisson's rule", inference.CutByEmshoffSisson}
	}
	return nil
}

// settleWarmup gives every scenario the longest warm-up that any needs, so that they stay comparable.
func (e *plannedExperiment) settleWarmup(ctx context.Context) error {
	found := e.stored.Warmup
	if found == nil {
		if e.options.mergePaths != nil {
			return errors.New("the files lack the warm-up; finish the run that wrote them")
		}
		var err error
		if found, err = e.findWarmup(ctx); err != nil {
			return err
		}
		if err := e.writer.KeepWarmup(found); err != nil {
			return err
		}
	}
	for _, s := range e.scenarios {
		if s.common.Warmup = found.Time; found.Time >= s.common.Until {
			return errors.New("the longest warm-up, " + fault.FloatText(found.Time) + ", outlasts the run" + s.inScenario() + "; give them all one -until")
		}
	}
	e.results.Warmup = found
	return nil
}

// warmupSearch judges each scenario's pilot runs as the last of them comes in.
type warmupSearch struct {
	rule     *warmupRule
	named    bool // the statistics come from -warmup-on
	pooled   []report.IntervalSeries
	longest  *report.WarmupFinding
	unsteady []string
}

func (e *plannedExperiment) findWarmup(ctx context.Context) (*report.WarmupFinding, error) {
	search := warmupSearch{rule: e.options.warmupRule, named: e.options.warmupOn != nil}
	count, issued := int64(pilotRuns*len(e.scenarios)), int64(0)
	pool := &replicationPool{
		model: e.model, console: e.console, count: count, what: "%d pilot runs",
		next: func(r *replicationRun) bool {
			if issued == count {
				return false
			}
			r.of, r.replication = e.scenarios[issued/pilotRuns], issued%pilotRuns
			issued++
			return true
		},
		perform: runPilot, takeSheet: takePilotInterval, fold: search.fold, idle: func() error { return nil },
	}
	if err := pool.run(ctx, e.options.workers, 1); err != nil {
		return nil, err
	}
	if search.unsteady != nil {
		return nil, fmt.Errorf("%s finds no steady state, so there is no warm-up to give:\n  %s\n"+
			"if the system is overloaded, leave that case out; if it is slow to settle, try a longer -until;\n"+
			"if a statistic is not meant to settle, name those that are with -warmup-on", search.rule.title, strings.Join(search.unsteady, "\n  "))
	}
	if search.longest == nil {
		return nil, errors.New("the model has no level or observations to find a warm-up by; name a metric with -warmup-on")
	}
	return search.longest, nil
}

func runPilot(w *replicationWorker, r *replicationRun) error {
	p := r.of.replicationPlan(r.replication)
	p.Batches, r.sheets = inference.PilotIntervals, make([]report.Sheet, 1)
	w.hooks.Print = func(string) {} // the replications proper print the same lines
	return w.simulate(r, p)
}

// takePilotInterval leaves a gap where an output fails, as one may over so short a time.
func takePilotInterval(w *replicationWorker, r *replicationRun) error {
	into := &r.sheets[0]
	into.Begin(r.series == nil)
	if err := guardModelCode(w.pool.model, func() error { w.simulator.Report(into); return nil }); err != nil {
		if r.series == nil && w.sheetsTaken == inference.PilotIntervals-1 {
			return err
		}
		return nil
	}
	if r.series == nil {
		layout := into.Layout()
		if err := r.of.checkMetrics(layout); err != nil {
			return err
		}
		r.series = append([]report.IntervalSeries{}, layout.NewSeries(r.of.options.warmupOn, inference.PilotIntervals)...)
	}
	for i := range r.series {
		r.series[i].Take(w.sheetsTaken, into)
	}
	return nil
}

func (search *warmupSearch) fold(r *replicationRun) error {
	if r.replication == 0 {
		search.pooled = r.series
		return nil
	}
	for i := range search.pooled {
		search.pooled[i].Join(&r.series[i])
	}
	if r.replication == pilotRuns-1 {
		search.judge(r.of)
	}
	return nil
}

func (search *warmupSearch) judge(s *plannedScenario) {
	var unsteady []string
	for _, series := range search.pooled {
		means, known := series.Means()
		if !search.named && (known < fewestJudgedIntervals || series.IsRunningTotal()) {
			continue
		}
		cut, steady := search.rule.cut(means)
		length := float64(cut) * s.common.Until / inference.PilotIntervals
		if !steady {
			unsteady = append(unsteady, series.Name)
		} else if search.longest == nil || length > search.longest.Time {
			search.longest = &report.WarmupFinding{Rule: search.rule.title, Time: length, Statistic: series.Name, Scenario: s.index, Pilots: pilotRuns}
		}
	}
	if unsteady != nil {
		search.unsteady = append(search.unsteady, "in "+strings.Join(unsteady, ", ")+s.inScenario())
	}
}
