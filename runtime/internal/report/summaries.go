package report

// newObservation is a sheet on its way into a scenario's summaries.
type newObservation struct {
	values               []float64
	startsPair, endsPair bool
	place                int       // among the latest observations that are kept
	ofFirst              []float64 // the first scenario's observation to compare it with, if any
}

// summaryTable summarises some or all of a scenario's metrics in memory.
type summaryTable struct {
	choice *metricChoice
	// summaries has one for each slot, and then, but for the first scenario, one for each difference.
	summaries []metricSummary
	latest    []float64 // by slot; in the first scenario for each batch, end to end
}

func (t *summaryTable) latestAt(place int) []float64 {
	return t.latest[place*t.choice.size:][:t.choice.size]
}

func (t *summaryTable) add(o *newObservation) {
	size := t.choice.size
	if len(t.latest) < (o.place+1)*size {
		t.latest = append(t.latest, make([]float64, size)...)
	}
	latest := t.latestAt(o.place)
	t.choice.take(latest, o)
	if o.startsPair {
		return
	}
	for slot, value := range latest {
		t.summaries[slot].record(value)
	}
	t.choice.eachDifference(latest, o, func(slot int, difference float64) { t.summaries[size+slot].record(difference) })
}

// summaryPair picks those of a slot and of its difference from the summaries of so many slots.
func summaryPair(summaries []metricSummary, size, slot int) (value, difference metricSummary) {
	if size+slot < len(summaries) {
		difference = summaries[size+slot]
	}
	return summaries[slot], difference
}
