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

	// EveryMetric is set if more is to be shown of several scenarios than the text report's comparison.
	EveryMetric bool
	// Room is how many more bytes of memory the scenarios after the first may take for
	// metrics that no comparison shows. The rest go to a temporary file, until Close.
	Room int64

	scratch    scratchFile
	desk       shelfDesk
	choices    map[choiceKey]*metricChoice
	begun      int // scenarios after the first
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

	// Correlated has the metrics whose batches are not independent.
	Correlated []CorrelatedMetric

	replications, observations int64
	inMemory                   summaryTable
	shelved                    *summaryShelf // every metric, if those are wanted and are not in memory
	held                       []heldNumbers // by batch

	// Only the first scenario is ever shown alone, so the others keep none of these.
	left      []leftInSystem
	leftIndex map[string]int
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
	for i := range sheets {
		if len(sheets[i].values) != r.Layout.Size() {
			return errors.New("internal error: two replications reported different statistics")
		}
	}
	if r.replications == 0 {
		x.begin(r)
	}
	r.replications++
	for batch := range sheets {
		if err := x.observe(r, batch, sheets[batch].values); err != nil {
			return err
		}
	}
	if x.Batches > 0 {
		r.Correlated = correlatedMetrics(r.Layout, sheets)
	}
	last := &sheets[len(sheets)-1]
	x.addEnding(last.whyEnded, last.endTime)
	if r == x.Scenarios[0] {
		r.addLeft(last.left)
	}
	return nil
}

// observe takes the values of one sheet.
func (x *ExperimentResults) observe(r *ScenarioResults, batch int, values []float64) error {
	first, o := x.Scenarios[0], newObservation{values: values}
	if x.Paired {
		o.startsPair, o.endsPair = r.replications%2 == 1, r.replications%2 == 0
	}
	if r == first {
		o.place = batch // the others need every batch of it
	} else if first.replications == r.replications { // unless a selection has dropped it
		o.ofFirst = first.inMemory.latestAt(batch)
	}
	if !o.startsPair {
		r.observations++
	}
	r.inMemory.add(&o)
	if r.shelved != nil {
		return r.shelved.add(&o)
	}
	return nil
}

// summariesOf gives those of a metric and of its difference from the first scenario. One that is not kept is empty.
func (r *ScenarioResults) summariesOf(index int) (value, difference metricSummary) {
	slot := r.inMemory.choice.own.slotOf(index)
	switch {
	case slot >= 0:
		return summaryPair(r.inMemory.summaries, r.inMemory.choice.size, slot)
	case r.shelved != nil:
		return summaryPair(r.shelved.mustFetch(), r.Layout.Size(), index)
	}
	return value, difference
}

// everySummary has one for each metric, and then, but for the first scenario, one for each difference.
// It needs EveryMetric, and is good until the next call for any scenario.
func (r *ScenarioResults) everySummary() (all []metricSummary, inFirst indexSpans, err error) {
	if r.shelved == nil {
		return r.inMemory.summaries, r.inMemory.choice.inFirst, nil
	}
	all, err = r.shelved.fetch()
	return all, r.shelved.choice.inFirst, err
}

// Close removes the temporary file, if there is one.
func (x *ExperimentResults) Close() { x.scratch.close() }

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

// Latest is a metric that a flag names, in the scenario's last replication or pair.
func (r *ScenarioResults) Latest(metric string) float64 {
	return r.inMemory.latest[r.inMemory.choice.own.slotOf(r.Layout.IndexOf(metric))]
}

// LeaveOutUnstarted forgets the scenarios that an experiment which ended early never reached.
func (x *ExperimentResults) LeaveOutUnstarted() {
	if first := slices.IndexFunc(x.Scenarios, func(r *ScenarioResults) bool { return r.replications == 0 }); first >= 0 {
		x.Scenarios, x.Selection = x.Scenarios[:first], nil
	}
}

func (r *ScenarioResults) addLeft(left []leftInSystem) {
	if r.leftIndex == nil {
		r.leftIndex = map[string]int{}
	}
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
func (x *ExperimentResults) estimate(s metricSummary) metricEstimate {
	const mostQuantilesKept = 1000
	e := metricEstimate{s.count, s.mean(), s.deviation(), math.NaN()}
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
