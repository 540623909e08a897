package report

import (
	"fmt"
	"strings"

	"github.com/desgen/desgen/runtime/internal/fault"
)

// JSONReport is the results as one JSON object, with a line for each metric.
func JSONReport(heading RunHeading, scenarios ...*ScenarioResults) string {
	var objects []string
	for _, r := range scenarios {
		var settings, metrics []string
		for _, p := range r.Params {
			settings = append(settings, jsonString(p.Name)+": "+p.JSON)
		}
		for i, key := range r.keys() {
			e := r.estimate(i)
			metrics = append(metrics, fmt.Sprintf(`%s: { "n": %d, "mean": %s, "sd": %s, "half_width": %s }`,
				jsonString(key), e.n, JSONNumber(e.mean), JSONNumber(e.deviation), JSONNumber(e.halfWidth)))
		}
		objects = append(objects, jsonBlock("{", "}", 2,
			`"params": `+jsonBlock("{", "}", 3, settings...),
			`"replications": `+fault.IntText(r.replications),
			`"metrics": `+jsonBlock("{", "}", 3, metrics...)))
	}
	return jsonBlock("{", "}", 0,
		`"format": 1`,
		`"model": `+jsonString(heading.Model),
		fmt.Sprintf(`"seed": %d`, heading.Seed),
		`"scenarios": `+jsonBlock("[", "]", 1, objects...)) + "\n"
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
