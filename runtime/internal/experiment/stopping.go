package experiment

import (
	"fmt"
	"math"
	"slices"

	"github.com/desgen/desgen/runtime/internal/inference"
	"github.com/desgen/desgen/runtime/internal/report"
)

// stoppingRule decides when there are enough replications, and which scenarios need
// no more. It sees runs only in their order, so nothing else can sway it.
type stoppingRule struct {
	least, most int64 // replications
	sequential  bool
	scenarios   []*plannedScenario
	results     *report.ExperimentResults

	lastRunning int // the scenario whose run completes a replication
	selection   *inference.Selection
	scores      []float64
}

func newStoppingRule(o *commandOptions, scenarios []*plannedScenario, results *report.ExperimentResults) *stoppingRule {
	rule := &stoppingRule{sequential: o.isSequential(), scenarios: scenarios, results: results, lastRunning: len(scenarios) - 1}
	rule.least, rule.most = o.replicationLimits()
	if o.goalMetric() != "" {
		rule.selection, rule.scores = inference.NewSelection(len(scenarios), o.indifference, o.confidence), make([]float64, len(scenarios))
		results.Selection = &report.SelectionOutcome{Metric: o.goalMetric(), Maximise: o.maximise != "", Indifference: o.indifference}
		for i := range scenarios {
			results.Selection.Contenders = append(results.Selection.Contenders, i)
		}
	}
	return rule
}

// after takes each run once it is in the results, and returns errEnoughRuns when it was the last.
func (rule *stoppingRule) after(r *replicationRun) error {
	if !rule.sequential {
		return nil
	}
	goal := rule.results.Selection
	if goal != nil && rule.selection.Contends(r.of.index) {
		if score := r.sheets[0].At(r.of.results.Layout.IndexOf(goal.Metric)); math.IsNaN(score) || math.IsInf(score, 0) {
			return fmt.Errorf("%s has no finite value in replication %d%s, so the scenarios cannot be ranked by it\n  to repeat it: %s",
				goal.Metric, r.replication, r.of.inScenario(), r.of.repeatFlags(r.replication))
		}
	}
	done := r.replication + 1
	if r.of.index != rule.lastRunning || rule.results.Paired && done%2 == 1 {
		return nil
	}
	if goal != nil && len(goal.Contenders) > 1 {
		rule.rank(goal)
	}
	if done < rule.least {
		return nil
	}
	if goal != nil {
		for i, s := range rule.scenarios {
			s.dropped.Store(!rule.selection.Contends(i))
		}
		rule.lastRunning = goal.Contenders[len(goal.Contenders)-1]
		if len(goal.Contenders) > 1 {
			return nil
		}
	}
	for _, target := range rule.results.Precision {
		if !rule.results.Meets(target) {
			return nil
		}
	}
	return errEnoughRuns
}

func (rule *stoppingRule) rank(goal *report.SelectionOutcome) {
	for _, i := range goal.Contenders {
		rule.scores[i] = rule.scenarios[i].results.Latest(goal.Metric)
		if !goal.Maximise {
			rule.scores[i] = -rule.scores[i]
		}
	}
	rule.selection.Add(rule.scores)
	goal.Leader, _ = rule.selection.Best()
	goal.Contenders = slices.DeleteFunc(goal.Contenders, func(i int) bool { return !rule.selection.Contends(i) })
}

// shortfalls says what was asked for but not reached within the most replications.
func (rule *stoppingRule) shortfalls() (messages []string) {
	within := fmt.Sprintf(" within %d replications; raise -max-reps, or ", rule.most)
	for _, target := range rule.results.Precision {
		if !rule.results.Meets(target) {
			messages = append(messages, target.Metric+" did not reach a precision of "+target.Text()+within+"ask for less")
		}
	}
	if goal := rule.results.Selection; goal != nil && len(goal.Contenders) > 1 {
		messages = append(messages, "no scenario was selected"+within+"widen -indifference")
	}
	return messages
}
