package report

import (
	"math"
	"slices"

	"github.com/desgen/desgen/runtime/internal/fault"
	"github.com/desgen/desgen/runtime/internal/inference"
	"github.com/desgen/desgen/runtime/internal/portable"
)

const (
	// FewestForPrecision guards against a spread that is too small by chance, as that of few observations often is.
	FewestForPrecision = 10
	// A spread of zero more likely hides a rare event than shows a constant.
	fewestForConstantPrecision = 100
)

// WarmupFinding is the longest warm-up that a rule found, and what needed it.
type WarmupFinding struct {
	Rule      string  `json:"rule"`
	Time      float64 `json:"time"`
	Statistic string  `json:"statistic"`
	Scenario  int     `json:"scenario"`
	Pilots    int     `json:"pilots"`
}

// SelectionOutcome is how far the search for the best scenario got.
type SelectionOutcome struct {
	Metric       string
	Maximise     bool
	Indifference float64
	Contenders   []int
	Leader       int
}

// PrecisionTarget is the widest half-width that a metric may have.
type PrecisionTarget struct {
	Metric    string
	HalfWidth float64
	Relative  bool // HalfWidth is a share of the mean
}

// Text spells the half-width as the flag does.
func (t PrecisionTarget) Text() string {
	if t.Relative {
		return percentText(t.HalfWidth)
	}
	return fault.FloatText(t.HalfWidth)
}

// Meets reports whether the target is met in every scenario that a selection has not dropped.
func (x *ExperimentResults) Meets(target PrecisionTarget) bool {
	for i, r := range x.Scenarios {
		if x.Selection != nil && !slices.Contains(x.Selection.Contenders, i) {
			continue
		}
		t, allowed := &r.metrics[r.Layout.IndexOf(target.Metric)], target.HalfWidth
		if target.Relative {
			allowed *= math.Abs(t.Mean())
		}
		if !(allowed > 0) || t.Count() < FewestForPrecision || t.Min() == t.Max() && t.Count() < fewestForConstantPrecision {
			return false
		}
		// The normal interval is narrower than Student's, and far quicker to find.
		normal := portable.NormalQuantile((1+x.Confidence)/2) * t.Deviation() / math.Sqrt(float64(t.Count()))
		if normal > allowed || !(x.estimate(t).halfWidth <= allowed) {
			return false
		}
	}
	return true
}

func (x *ExperimentResults) isTarget(metric string) bool {
	return x.Selection != nil && x.Selection.Metric == metric ||
		slices.ContainsFunc(x.Precision, func(t PrecisionTarget) bool { return t.Metric == metric })
}

// CorrelatedMetric has batches that are not independent.
type CorrelatedMetric struct {
	Key    string
	LagOne float64
	OneWay bool // as a running total moves
}

// CorrelatedBatches tests the outputs and the means of a scenario that was run in batches.
func (r *ScenarioResults) CorrelatedBatches() (found []CorrelatedMetric) {
	for _, e := range r.Layout.entries {
		if !e.hasMean() && e.owner.kind != "output" {
			continue
		}
		var batches []float64
		for i := e.headlineIndex(); i < len(r.latest); i += len(r.metrics) {
			batches = append(batches, r.latest[i])
		}
		if lagOne, significant := inference.LagOneCorrelation(batches); significant {
			found = append(found, CorrelatedMetric{r.Layout.Keys[e.headlineIndex()], lagOne, inference.MovesOneWay(batches)})
		}
	}
	return found
}
