package report

import "slices"

// metricChoice gives slots to some metrics of a layout. Scenarios share it.
type metricChoice struct {
	size         int
	own, inFirst indexSpans // to the scenario's sheets, and to those of the first scenario
}

// take puts an observation in the slots. They must hold the start of a pair that it ends.
func (c *metricChoice) take(slots []float64, o *newObservation) {
	for _, span := range c.own {
		into, values := slots[span.slot:][:span.length], o.values[span.index:][:span.length]
		if !o.endsPair {
			copy(into, values)
			continue
		}
		for i, value := range values {
			into[i] = float64(into[i]/2) + float64(value/2)
		}
	}
}

// eachDifference compares the slots that the first scenario has too.
func (c *metricChoice) eachDifference(slots []float64, o *newObservation, visit func(slot int, difference float64)) {
	if o.ofFirst == nil {
		return
	}
	for _, span := range c.inFirst {
		for i, base := range o.ofFirst[span.index:][:span.length] {
			visit(span.slot+i, pairedDifference(slots[span.slot+i], base))
		}
	}
}

// begin decides which summaries a scenario keeps, and where. The first keeps all of them in memory.
func (x *ExperimentResults) begin(r *ScenarioResults) {
	const bytesPerMetric = 8 * (2*summaryNumbers + 1)
	size := r.Layout.Size()
	if r == x.Scenarios[0] {
		r.inMemory = summaryTable{choice: &metricChoice{size: size, own: wholeSpan(size)}, summaries: make([]metricSummary, size)}
		return
	}
	x.begun++
	var choice *metricChoice
	if x.EveryMetric && x.takeRoom(int64(size)*bytesPerMetric) {
		choice = x.choose(r.Layout, everyMetric)
	} else {
		choice = x.choose(r.Layout, comparedAmong(x.begun+1))
		if x.EveryMetric {
			r.shelved = &summaryShelf{choice: x.choose(r.Layout, everyMetric), scratch: &x.scratch, desk: &x.desk}
		}
	}
	r.inMemory = summaryTable{choice: choice, summaries: make([]metricSummary, 2*choice.size)}
}

func (x *ExperimentResults) takeRoom(size int64) bool {
	if size > x.Room {
		return false
	}
	x.Room -= size
	return true
}

type choiceKind uint8

const (
	everyMetric choiceKind = iota
	comparedAmongFew
	comparedAmongMany
)

func comparedAmong(scenarios int) choiceKind {
	if scenarios > mostScenariosAcross {
		return comparedAmongMany
	}
	return comparedAmongFew
}

type choiceKey struct {
	layout *SheetLayout
	kind   choiceKind
}

func (x *ExperimentResults) choose(l *SheetLayout, kind choiceKind) *metricChoice {
	if known := x.choices[choiceKey{l, kind}]; known != nil {
		return known
	}
	var keys []string
	var own indexSpans
	if kind == everyMetric {
		keys, own = l.Keys(), wholeSpan(l.Size())
	} else {
		for slot, c := range x.shownCandidates(l, kind) {
			keys, own = append(keys, c.metric.key), own.with(slot, c.index)
		}
	}
	if x.choices == nil {
		x.choices = map[choiceKey]*metricChoice{}
	}
	choice := &metricChoice{len(keys), own, x.Scenarios[0].Layout.spansOf(keys)}
	x.choices[choiceKey{l, kind}] = choice
	return choice
}

// shownCandidates are all that the text report can show of a scenario with this layout, whatever the others are.
func (x *ExperimentResults) shownCandidates(l *SheetLayout, kind choiceKind) []comparisonCandidate {
	large := map[string]bool{}
	l.markLargeFamilies(large)
	candidates := x.comparisonCandidates(l, large)
	// Among many scenarios, the others are shown only if none is featured.
	isSureOutput := func(c comparisonCandidate) bool {
		return c.metric.entry.owner.kind == "output" && c.metric.entry.owner.member < 0
	}
	if kind == comparedAmongMany && slices.ContainsFunc(candidates, isSureOutput) {
		return slices.DeleteFunc(candidates, func(c comparisonCandidate) bool { return !c.featured })
	}
	return candidates
}
