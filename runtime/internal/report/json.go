package report

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/desgen/desgen/runtime/internal/fault"
)

// jsonReporter writes a scenario at a time, since the whole may not fit in memory.
type jsonReporter struct {
	all     *ExperimentResults
	write   func(text []byte) error
	text    []byte // not yet written
	failure error

	layout *SheetLayout
	keys   []string // of that layout, quoted
}

// WriteJSONReport gives the results to write in pieces, as one JSON object with a line for each metric.
func WriteJSONReport(x *ExperimentResults, write func(text []byte) error) error {
	j := &jsonReporter{all: x, write: write}
	j.add("{\n  " + strings.Join(headingJSON(x), ",\n  ") + ",\n  \"scenarios\": [")
	for i, r := range x.Scenarios {
		if i > 0 {
			j.add(",")
		}
		if err := j.addScenario(r); err != nil {
			return err
		}
	}
	j.add("\n  ]\n}\n")
	j.flush()
	return j.failure
}

func (j *jsonReporter) add(text string) { j.text = append(j.text, text...) }

func (j *jsonReporter) flush() {
	if j.failure == nil {
		j.failure = j.write(j.text)
	}
	j.text = j.text[:0]
}

func headingJSON(x *ExperimentResults) []string {
	fields := []string{`"format": 1`, `"model": ` + jsonString(x.Model), fmt.Sprintf(`"seed": %d`, x.Seed)}
	if x.Incomplete != "" {
		fields = append(fields, `"incomplete": `+jsonString(x.Incomplete))
	}
	fields = append(fields, `"confidence": `+JSONNumber(x.Confidence), `"intervals_over": `+jsonString(x.observationsName()))
	if w := x.Warmup; w != nil {
		fields = append(fields, fmt.Sprintf(`"warmup": { "rule": %s, "time": %s, "statistic": %s, "scenario": %d, "pilots": %d }`,
			jsonString(w.Rule), JSONNumber(w.Time), jsonString(w.Statistic), w.Scenario, w.Pilots))
	}
	var targets []string
	for _, t := range x.Precision {
		targets = append(targets, fmt.Sprintf(`{ "metric": %s, "half_width": %s, "relative": %t, "met": %t }`,
			jsonString(t.Metric), JSONNumber(t.HalfWidth), t.Relative, x.Meets(t)))
	}
	if targets != nil {
		fields = append(fields, `"precision": `+jsonBlock("[", "]", 1, targets...))
	}
	if x.Selection != nil {
		fields = append(fields, `"selection": `+selectionJSON(x.Selection))
	}
	return fields
}

func selectionJSON(s *SelectionOutcome) string {
	goal, best := "minimise", "null"
	if s.Maximise {
		goal = "maximise"
	}
	if len(s.Contenders) == 1 {
		best = fmt.Sprint(s.Leader)
	}
	return fmt.Sprintf(`{ "metric": %s, "goal": %q, "indifference": %s, "decided": %t, "best": %s, "contenders": %s }`,
		jsonString(s.Metric), goal, JSONNumber(s.Indifference), len(s.Contenders) == 1, best, strings.ReplaceAll(fmt.Sprint(s.Contenders), " ", ", "))
}

func (j *jsonReporter) addScenario(r *ScenarioResults) error {
	const nextField = ",\n      "
	summaries, inFirst, err := r.everySummary()
	if err != nil {
		return err
	}
	j.add("\n    {\n      ")
	if r.Name != "" {
		j.add(`"name": ` + jsonString(r.Name) + nextField)
	}
	var settings, correlated []string
	for _, p := range r.Params {
		settings = append(settings, jsonString(p.Name)+": "+p.JSON)
	}
	j.add(`"params": ` + jsonBlock("{", "}", 3, settings...) + nextField + `"replications": ` + fault.IntText(r.replications))
	j.add(nextField + `"metrics": `)
	keys := j.quotedKeys(r.Layout)
	j.addEstimates(keys, summaries, wholeSpan(len(keys)))
	if r != j.all.Scenarios[0] {
		j.add(nextField + `"differences": `)
		j.addEstimates(keys, summaries[len(keys):], inFirst)
	}
	if j.all.Batches > 0 {
		for _, m := range r.Correlated {
			correlated = append(correlated, jsonString(m.Key)+": "+JSONNumber(m.LagOne))
		}
		j.add(nextField + `"correlated": ` + jsonBlock("{", "}", 3, correlated...))
	}
	j.add("\n    }")
	return j.failure
}

func (j *jsonReporter) quotedKeys(layout *SheetLayout) []string {
	if layout != j.layout {
		j.layout, j.keys = layout, layout.Keys()
		for i, key := range j.keys {
			j.keys[i] = jsonString(key)
		}
	}
	return j.keys
}

// addEstimates adds an object with a line for each slot of the spans.
func (j *jsonReporter) addEstimates(keys []string, summaries []metricSummary, spans indexSpans) {
	const pieceSize = 1 << 16
	if len(spans) == 0 {
		j.add("{}")
		return
	}
	separator := "{\n        "
	for _, span := range spans {
		for i := span.slot; i < span.slot+span.length; i++ {
			j.add(separator)
			j.text = appendEstimateJSON(j.text, keys[i], j.all.estimate(summaries[i]))
			separator = ",\n        "
			if len(j.text) >= pieceSize {
				j.flush()
			}
		}
	}
	j.add("\n      }")
}

func appendEstimateJSON(text []byte, quotedKey string, e metricEstimate) []byte {
	text = append(text, quotedKey...)
	text = strconv.AppendInt(append(text, `: { "n": `...), e.n, 10)
	text = appendJSONNumber(append(text, `, "mean": `...), e.mean)
	text = appendJSONNumber(append(text, `, "sd": `...), e.deviation)
	text = appendJSONNumber(append(text, `, "half_width": `...), e.halfWidth)
	return append(text, " }"...)
}

// JSONNumber spells x with every digit that it has, or as null if it is not finite.
func JSONNumber(x float64) string { return string(appendJSONNumber(nil, x)) }

func appendJSONNumber(text []byte, x float64) []byte {
	if !isFiniteFigure(x) {
		return append(text, "null"...)
	}
	return fault.AppendFloatText(text, x+0) // adding zero turns -0 into 0
}

func jsonBlock(opening, closing string, depth int, items ...string) string {
	if len(items) == 0 {
		return opening + closing
	}
	newline := "\n" + strings.Repeat("  ", depth)
	return opening + newline + "  " + strings.Join(items, ","+newline+"  ") + newline + closing
}

func jsonString(s string) string {
	quoted := []byte{'"'}
	for _, c := range s {
		if c < ' ' || c == '"' || c == '\\' {
			quoted = fmt.Appendf(quoted, `\u%04x`, c)
		} else {
			quoted = append(quoted, string(c)...)
		}
	}
	return string(quoted) + `"`
}
