package report

import (
	"errors"
	"math"
	"slices"

	"github.com/desgen/desgen/runtime/internal/portable"
	"github.com/desgen/desgen/runtime/internal/stats"
)

// ExperimentResults summarises replications, in memory that does not grow with their number.
// Its intervals are over observations: replications, antithetic pairs of them, or batches.
type ExperimentResults struct {
	Model, Description, TimeUnit string
	Seed                         uint64
	Confidence                   float64
	FirstReplication             int64
	Paired                       bool  // consecutive replications are antithetic pairs
	Batches                      int64 // 0 unless there is one replication, cut into batches
	Scenarios                    []*ScenarioResults

	Warmup     *WarmupFinding
	Precision  []PrecisionTarget
	Selection  *SelectionOutcome
	Incomplete string // why it ended early, such as "interrupted"

	endings    []endingTally
	tQuantiles map[int64]float64 // by number of observations
}

// ParamText is the value of a param, spelled for people and for JSON.
type ParamText struct {
	Name string `json:"name"`
	Text string `json:"value"`
	JSON string `json:"-"`
}

// ScenarioResults is one scenario's part of ExperimentResults.
type ScenarioResults struct {
	Name, Description string // no name unless it comes from a scenario block or a sweep
	Params            []ParamText
	Warmup            float64
	Layout            *SheetLayout

	replications, observations int64
	metrics                    []stats.Tally
	differences                []stats.Tally // from the first scenario; nil in that one
	inFirst                    []int         // each metric's index in the first scenario, or -1
	latest                     []float64     // the observations of the last replication, end to end
	left                       []leftInSystem
	leftIndex                  map[string]int
}

type endingTally struct {
	why   string
	times stats.Tally
}

// metricEstimate is a metric over the observations in which it has a value.
// What has no value is NaN.
type metricEstimate struct {
	n                          int64
	mean, deviation, halfWidth float64
}

// Add folds in a scenario's next replication, which has one sheet or one for each
// batch. Every scenario gets a replication, in order, before any gets the next.
func (x *ExperimentResults) Add(r *ScenarioResults, sheets []Sheet) error {
	first, size := x.Scenarios[0], len(r.Layout.Keys)
	if r.replications == 0 {
		r.begin(first)
	}
	r.replications++
	endsPair := x.Paired && r.replications%2 == 0
	if !endsPair {
		r.latest = r.latest[:0]
	}
	for i := range sheets {
		values := sheets[i].values
		if len(values) != size {
			return errors.New("internal error: two replications reported different statistics")
		}
		if !endsPair {
			r.latest = append(r.latest, values...)
			continue
		}
		for j, value := range values {
			r.latest[j] = float64(r.latest[j]/2) + float64(value/2)
		}
	}
	if endsPair || !x.Paired {
		for i := range sheets {
			r.observe(i, first)
		}
	}
	last := &sheets[len(sheets)-1]
	x.addEnding(last.whyEnded, last.endTime)
	r.addLeft(last.left)
	return nil
}

func (r *ScenarioResults) begin(first *ScenarioResults) {
	r.metrics, r.leftIndex = make([]stats.Tally, len(r.Layout.Keys)), map[string]int{}
	for i := range r.metrics {
		r.metrics[i].Reset()
	}
	if r != first {
		r.differences = slices.Clone(r.metrics)
		for _, key := range r.Layout.Keys {
			r.inFirst = append(r.inFirst, first.Layout.IndexOf(key))
		}
	}
}

// observe records one of the latest observations.
func (r *ScenarioResults) observe(batch int, first *ScenarioResults) {
	r.observations++
	values := r.latest[batch*len(r.metrics):][:len(r.metrics)]
	for i, value := range values {
		if isFiniteFigure(value) {
			r.metrics[i].Record(value)
		}
	}
	if first.replications != r.replications {
		return // a selection has dropped the first scenario
	}
	for i, j := range r.inFirst {
		if j < 0 {
			continue
		}
		if difference := pairedDifference(values[i], first.latest[batch*len(first.metrics)+j]); isFiniteFigure(difference) {
			r.differences[i].Record(difference)
		}
	}
}

// roundingPart is the share of a figure below which a spread or a difference is only rounding.
const roundingPart = 1e-12

// pairedDifference is a - b, or 0 if only rounding parts them: the same total, added up in
// another order, must not pass for a finding. Whole numbers are exact.
func pairedDifference(a, b float64) float64 {
	if math.Abs(a-b) < roundingPart*min(math.Abs(a), math.Abs(b)) && (a != math.Trunc(a) || b != math.Trunc(b)) {
		return 0
	}
	return a - b
}

// Latest is a metric in the scenario's last replication or pair.
func (r *ScenarioResults) Latest(metric string) float64 { return r.latest[r.Layout.IndexOf(metric)] }

// LeaveOutUnstarted forgets the scenarios that an experiment which ended early never reached.
func (x *ExperimentResults) LeaveOutUnstarted() {
	if first := slices.IndexFunc(x.Scenarios, func(r *ScenarioResults) bool { return r.replications == 0 }); first >= 0 {
		x.Scenarios, x.Selection = x.Scenarios[:first], nil
	}
}

func (r *ScenarioResults) addLeft(left []leftInSystem) {
	for _, item := range left {
		if i, seen := r.leftIndex[item.What]; seen {
			r.left[i].Count += item.Count
		} else {
			r.leftIndex[item.What] = len(r.left)
			r.left = append(r.left, item)
		}
	}
}

func (x *ExperimentResults) addEnding(why string, now float64) {
	i := slices.IndexFunc(x.endings, func(e endingTally) bool { return e.why == why })
	if i < 0 {
		i = len(x.endings)
		x.endings = append(x.endings, endingTally{why: why})
		x.endings[i].times.Reset()
	}
	x.endings[i].times.Record(now)
}

// estimate gives a mean with the half-width of Student's interval.
func (x *ExperimentResults) estimate(t *stats.Tally) metricEstimate {
	const mostQuantilesKept = 1000
	e := metricEstimate{t.Count(), t.Mean(), t.Deviation(), math.NaN()}
	if e.n < 2 {
		return e
	}
	if _, known := x.tQuantiles[e.n]; !known {
		if x.tQuantiles == nil || len(x.tQuantiles) == mostQuantilesKept {
			x.tQuantiles = map[int64]float64{}
		}
		x.tQuantiles[e.n] = portable.StudentQuantile((1+x.Confidence)/2, float64(e.n-1))
	}
	e.halfWidth = x.tQuantiles[e.n] * e.deviation / math.Sqrt(float64(e.n))
	return e
}

func (x *ExperimentResults) observationsName() string {
	switch {
	case x.Batches > 0:
		return "batches"
	case x.Paired:
		return "pairs"
	}
	return "replications"
}

func isFiniteFigure(x float64) bool { return math.Abs(x) <= math.MaxFloat64 }
