package report

import (
	"fmt"
	"strings"

	"github.com/desgen/desgen/runtime/internal/fault"
)

// JSONReport is the results as one JSON object, with a line for each metric.
func JSONReport(x *ExperimentResults) string {
	fields := []string{`"format": 1`, `"model": ` + jsonString(x.Model), fmt.Sprintf(`"seed": %d`, x.Seed)}
	if x.Incomplete != "" {
		fields = append(fields, `"incomplete": `+jsonString(x.Incomplete))
	}
	fields = append(fields, `"confidence": `+JSONNumber(x.Confidence), `"intervals_over": `+jsonString(x.observationsName()))
	if w := x.Warmup; w != nil {
		fields = append(fields, fmt.Sprintf(`"warmup": { "rule": %s, "time": %s, "statistic": %s, "scenario": %d, "pilots": %d }`,
			jsonString(w.Rule), JSONNumber(w.Time), jsonString(w.Statistic), w.Scenario, w.Pilots))
	}
	var targets, objects []string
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
	for _, r := range x.Scenarios {
		objects = append(objects, x.scenarioJSON(r))
	}
	return jsonBlock("{", "}", 0, append(fields, `"scenarios": `+jsonBlock("[", "]", 1, objects...))...) + "\n"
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

func (x *ExperimentResults) scenarioJSON(r *ScenarioResults) string {
	var fields, settings, metrics, differences, correlated []string
	if r.Name != "" {
		fields = append(fields, `"name": `+jsonString(r.Name))
	}
	for _, p := range r.Params {
		settings = append(settings, jsonString(p.Name)+": "+p.JSON)
	}
	for i, key := range r.Layout.Keys {
		metrics = append(metrics, estimateJSON(key, x.estimate(&r.metrics[i])))
		if r.inFirst != nil && r.inFirst[i] >= 0 {
			differences = append(differences, estimateJSON(key, x.estimate(&r.differences[i])))
		}
	}
	fields = append(fields,
		`"params": `+jsonBlock("{", "}", 3, settings...),
		`"replications": `+fault.IntText(r.replications),
		`"metrics": `+jsonBlock("{", "}", 3, metrics...))
	if r != x.Scenarios[0] {
		fields = append(fields, `"differences": `+jsonBlock("{", "}", 3, differences...))
	}
	if x.Batches > 0 {
		for _, m := range r.CorrelatedBatches() {
			correlated = append(correlated, jsonString(m.Key)+": "+JSONNumber(m.LagOne))
		}
		fields = append(fields, `"correlated": `+jsonBlock("{", "}", 3, correlated...))
	}
	return jsonBlock("{", "}", 2, fields...)
}

func estimateJSON(key string, e metricEstimate) string {
	return fmt.Sprintf(`%s: { "n": %d, "mean": %s, "sd": %s, "half_width": %s }`,
		jsonString(key), e.n, JSONNumber(e.mean), JSONNumber(e.deviation), JSONNumber(e.halfWidth))
}

// JSONNumber spells x with every digit that it has, or as null if it is not finite.
func JSONNumber(x float64) string {
	if !isFiniteFigure(x) {
		return "null"
	}
	return fault.FloatText(x + 0) // adding zero turns -0 into 0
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
