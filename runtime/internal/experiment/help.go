package experiment

import (
	"fmt"
	"slices"
	"strings"

	"github.com/desgen/desgen/runtime/internal/report"
)

func helpText(model *ModelInfo) string {
	entry := func(term, meaning string) string { return report.WrappedText(fmt.Sprintf("  %-20s  ", term), meaning) }
	text := report.WrappedText("", "Simulates the model "+model.Name+". "+model.Description)
	if model.TimeUnit != "" {
		text += report.WrappedText("", "Times are in "+model.TimeUnit+".")
	}
	text += "\nFlags:\n"
	for _, f := range defaultOptions(model).flags() {
		text += entry(strings.TrimSpace(f.Name+" "+f.Operand), f.Meaning)
	}
	text += entry("-h", "show this help")
	if len(model.Params) > 0 {
		text += "\nParams, for -set:\n"
	}
	for _, p := range model.Params {
		facts := []string{p.typeName()}
		if p.Min != "" || p.Max != "" {
			facts = append(facts, p.rangeText())
		}
		if p.Default == "" {
			facts = append(facts, "must be set")
		} else {
			facts = append(facts, "default "+p.Default)
		}
		text += entry(p.Name, strings.Join(facts, ", "))
		if p.Description != "" {
			text += entry("", p.Description)
		}
	}
	if len(model.Inputs) > 0 {
		text += "\nInputs, for -input:\n"
	}
	for _, input := range model.Inputs {
		data := "built with " + input.File
		if input.File == "" {
			data = "must be given"
		}
		text += entry(input.Name, strings.TrimSuffix(input.Columns+"; "+data+"; "+input.Description, "; "))
	}
	if len(model.Scenarios) > 0 {
		text += "\nScenarios, for -scenario:\n"
	}
	for _, s := range model.Scenarios {
		text += entry(s.Name, strings.Trim(strings.Join(s.Settings, ", ")+"; "+s.Description, "; "))
	}
	return text
}

// nearestNameHint ends a message with the name that was probably meant, if any was.
func nearestNameHint(wrong string, names []string) string {
	hint, fewest := "", max(2, len(wrong)/3)
	for _, name := range names {
		if edits := spellingEdits(strings.ToLower(wrong), strings.ToLower(name)); edits <= fewest {
			hint, fewest = "; did you mean "+name+"?", edits-1
		}
	}
	return hint
}

// spellingEdits is the Levenshtein distance between a and b.
func spellingEdits(a, b string) int {
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		above := slices.Clone(row)
		row[0] = i + 1
		for j := range len(b) {
			row[j+1] = 1 + min(above[j], above[j+1], row[j])
			if a[i] == b[j] {
				row[j+1] = above[j]
			}
		}
	}
	return row[len(b)]
}
