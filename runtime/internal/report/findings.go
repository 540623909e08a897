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
		t, _ := r.summariesOf(r.Layout.IndexOf(target.Metric))
		allowed := target.HalfWidth
		if target.Relative {
			allowed *= math.Abs(t.mean())
		}
		if !(allowed > 0) || t.count < FewestForPrecision || t.least == t.most && t.count < fewestForConstantPrecision {
			return false
		}
		// The normal interval is narrower than Student's, and far quicker to find.
		normal := portable.NormalQuantile((1+x.Confidence)/2) * t.deviation() / math.Sqrt(float64(t.count))
		if normal > allowed || !(x.estimate(t).halfWidth <= allowed) {
			return false
		}
	}
	return true
}

// targetIndexes finds the metrics that flags name.
func (x *ExperimentResults) targetIndexes(l *SheetLayout) (indexes []int) {
	if x.Selection != nil {
		indexes = append(indexes, l.IndexOf(x.Selection.Metric))
	}
	for _, target := range x.Precision {
		indexes = append(indexes, l.IndexOf(target.Metric))
	}
	return indexes
}

// CorrelatedMetric has batches that are not independent.
type CorrelatedMetric struct {
	Key    string
	LagOne float64
	OneWay bool // as a running total moves
}

// correlatedMetrics tests the outputs and the means of a scenario that was run in batches.
func correlatedMetrics(l *SheetLayout, sheets []Sheet) (found []CorrelatedMetric) {
	batches := make([]float64, len(sheets))
	for e := range l.entries {
		if !e.hasMean() && e.owner.kind != "output" {
			continue
		}
		index := e.headlineIndex()
		for i := range sheets {
			batches[i] = sheets[i].values[index]
		}
		if lagOne, significant := inference.LagOneCorrelation(batches); significant {
			found = append(found, CorrelatedMetric{e.keys()[index-e.first], lagOne, inference.MovesOneWay(batches)})
		}
	}
	return found
}
