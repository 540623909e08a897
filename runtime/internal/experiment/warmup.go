package experiment

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/desgen/desgen/runtime/internal/fault"
	"github.com/desgen/desgen/runtime/internal/inference"
	"github.com/desgen/desgen/runtime/internal/journal"
	"github.com/desgen/desgen/runtime/internal/report"
)

// Unless it is asked for by name, a statistic with values in fewer intervals is too sparse to judge by.
const fewestJudgedIntervals = inference.PilotIntervals / 10

type warmupRule struct {
	spelling, title string
	cut             inference.CuttingRule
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
			return e.keepFailure(journal.RunKey{}, err) // it stops even the first replication
		}
		if err := e.writer.KeepWarmup(found); err != nil {
			return err
		}
	}
	for _, s := range e.scenarios {
		s.common.Warmup = found.Time
		if found.Time >= s.common.Until {
			return errors.New("the longest warm-up, " + fault.FloatText(found.Time) + ", outlasts the run" + s.inScenario() + "; give them all one -until")
		}
	}
	e.results.Warmup = found
	return nil
}

// warmupSearch judges each scenario's pilot runs as the last of a round comes in. How many
// there are does not follow -reps, so that more replications keep the warm-up.
type warmupSearch struct {
	rule     *warmupRule
	named    bool  // the statistics come from -warmup-on
	pilots   int64 // of each scenario, by the end of this round
	pooled   map[*plannedScenario][]report.IntervalSeries
	inDoubt  []*plannedScenario
	longest  *report.WarmupFinding
	unsteady []string // by scenario
}

// noSteadyState is the refusal to give a warm-up.
type noSteadyState string

func (e noSteadyState) Error() string { return string(e) }

func (e *plannedExperiment) findWarmup(ctx context.Context) (*report.WarmupFinding, error) {
	search := warmupSearch{
		rule: e.options.warmupRule, named: e.options.warmupOn != nil, inDoubt: e.scenarios,
		pooled: map[*plannedScenario][]report.IntervalSeries{}, unsteady: make([]string, len(e.scenarios)),
	}
	for search.inDoubt != nil {
		if err := search.runRound(ctx, e); err != nil {
			return nil, err
		}
	}
	if unsteady := slices.DeleteFunc(search.unsteady, func(text string) bool { return text == "" }); len(unsteady) > 0 {
		return nil, noSteadyState(fmt.Sprintf("%s finds no steady state, so there is no warm-up to give:\n  %s\n"+
			"if the system is only slow, a longer -until may settle it; if it is overloaded, leave that case out;\n"+
			"if a statistic is not meant to settle, name those that are with -warmup-on", search.rule.title, strings.Join(unsteady, "\n  ")))
	}
	if search.longest == nil {
		return nil, errors.New("the model has no level or observations to find a warm-up by; name a metric with -warmup-on")
	}
	return search.longest, nil
}

// runRound doubles the pilot runs of the scenarios that are in doubt.
func (search *warmupSearch) runRound(ctx context.Context, e *plannedExperiment) error {
	scenarios, before := search.inDoubt, search.pilots
	search.inDoubt, search.pilots = nil, max(inference.FewestPilots, 2*before)
	each := search.pilots - before
	count, issued := each*int64(len(scenarios)), int64(0)
	pool := &replicationPool{
		model: e.model, console: e.console, count: count, what: "%d pilot runs",
		next: func(r *replicationRun) bool {
			if issued == count {
				return false
			}
			r.of, r.replication = scenarios[issued/each], before+issued%each
			issued++
			return true
		},
		perform: runPilot, takeSheet: takePilotInterval, fold: search.fold, idle: func() error { return nil },
	}
	return pool.run(ctx, e.options.workers, 1)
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
	for i := range r.series {
		r.series[i].EndRun()
		if r.replication > 0 {
			search.pooled[r.of][i].Join(&r.series[i])
		}
	}
	switch {
	case r.replication == 0:
		search.pooled[r.of] = r.series
	case r.replication < search.pilots-1:
	case search.judge(r.of):
		delete(search.pooled, r.of)
	default:
		search.inDoubt = append(search.inDoubt, r.of)
	}
	return nil
}

func (search *warmupSearch) judge(s *plannedScenario) (decided bool) {
	var unsteady []string
	longest, decided := search.longest, true
	for _, series := range search.pooled[s] {
		means, known := series.Means()
		if !search.named && (known < fewestJudgedIntervals || series.IsRunningTotal()) {
			continue
		}
		cut, verdict := inference.JudgePilots(search.rule.cut, means, series.Rises)
		switch length := float64(cut) * s.common.Until / inference.PilotIntervals; {
		case verdict == inference.PilotsUnsteady:
			unsteady = append(unsteady, series.Name)
		case verdict == inference.PilotsInDoubt:
			decided = false
		case longest == nil || length > longest.Time:
			longest = &report.WarmupFinding{Rule: search.rule.title, Time: length, Statistic: series.Name, Scenario: s.index, Pilots: len(series.Rises)}
		}
	}
	if unsteady != nil {
		search.unsteady[s.index] = "in " + strings.Join(unsteady, ", ") + s.inScenario()
		return true
	}
	if decided {
		search.longest = longest
	}
	return decided
}
