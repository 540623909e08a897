package report

import (
	"errors"
	"math"
	"slices"

	"github.com/desgen/desgen/runtime/internal/portable"
	"github.com/desgen/desgen/runtime/internal/stats"
)

// RunHeading says what was run.
type RunHeading struct {
	Model, Description, TimeUnit string
	Seed                         uint64
}

// ParamText is the value of a param, spelled for people and for JSON.
type ParamText struct {
	Name, Text, JSON string
}

// ScenarioResults summarises the replications of one scenario, in memory that
// does not grow with their number.
type ScenarioResults struct {
	Params           []ParamText
	Warmup           float64
	FirstReplication int64

	replications int64
	entries      []sheetEntry
	metrics      []stats.Tally
	endings      []endingTally
	left         []leftInSystem
	leftIndex    map[string]int
	tQuantiles   map[int64]float64 // by number of replications
}

type endingTally struct {
	why   string
	times stats.Tally
}

// metricEstimate is a metric over the replications in which it has a value.
// What has no value is NaN.
type metricEstimate struct {
	n                          int64
	mean, deviation, halfWidth float64
}

// Add folds in the next replication. The first sheet must be a named one.
func (r *ScenarioResults) Add(s *Sheet) error {
	if r.replications == 0 {
		r.entries, r.metrics = s.entries, make([]stats.Tally, len(s.values))
		r.leftIndex, r.tQuantiles = map[string]int{}, map[int64]float64{}
		for i := range r.metrics {
			r.metrics[i].Reset()
		}
	}
	if len(s.values) != len(r.metrics) {
		return errors.New("internal error: two replications reported different statistics")
	}
	r.replications++
	for i, x := range s.values {
		if isFiniteFigure(x) {
			r.metrics[i].Record(x)
		}
	}
	r.addEnding(s.whyEnded, s.endTime)
	for _, item := range s.left {
		if i, seen := r.leftIndex[item.what]; seen {
			r.left[i].count += item.count
		} else {
			r.leftIndex[item.what] = len(r.left)
			r.left = append(r.left, item)
		}
	}
	return nil
}

func (r *ScenarioResults) addEnding(why string, now float64) {
	i := slices.IndexFunc(r.endings, func(e endingTally) bool { return e.why == why })
	if i < 0 {
		i = len(r.endings)
		r.endings = append(r.endings, endingTally{why: why})
		r.endings[i].times.Reset()
	}
	r.endings[i].times.Record(now)
}

// keys names the metrics, in order.
func (r *ScenarioResults) keys() []string {
	names := make([]string, 0, len(r.metrics))
	for _, e := range r.entries {
		stem := e.owner.label()
		if e.part != "" {
			stem += "." + e.part
		}
		for _, suffix := range e.suffixes() {
			names = append(names, stem+suffix)
		}
	}
	return names
}

// estimate gives metric i with the half-width of Student's 95% interval.
func (r *ScenarioResults) estimate(i int) metricEstimate {
	t := &r.metrics[i]
	e := metricEstimate{t.Count(), t.Mean(), t.Deviation(), math.NaN()}
	if e.n >= 2 {
		if _, known := r.tQuantiles[e.n]; !known {
			r.tQuantiles[e.n] = portable.StudentQuantile(0.975, float64(e.n-1))
		}
		e.halfWidth = r.tQuantiles[e.n] * e.deviation / math.Sqrt(float64(e.n))
	}
	return e
}

func isFiniteFigure(x float64) bool { return math.Abs(x) <= math.MaxFloat64 }
