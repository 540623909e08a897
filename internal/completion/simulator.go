package completion

import (
	"regexp"
	"strings"
	"unicode"

	"github.com/spf13/cobra"

	"github.com/desgen/desgen/hcl"
	"github.com/desgen/desgen/ir"
	"github.com/desgen/desgen/runtime"
)

// simulatorOptions are a simulator's flags, each with the first clause of its meaning.
var simulatorOptions = func() (options []option) {
	for _, f := range runtime.SimulatorFlags() {
		meaning := clauseEnd.Split(defaultNote.ReplaceAllString(f.Meaning, ""), 2)[0]
		options = append(options, option{f.Name[1:], f.Operand, meaning, f.Choices, f.Block})
	}
	return options
}()

var clauseEnd = regexp.MustCompile(`[;:] `)

// runOptions add the one that desgen run takes for itself.
var runOptions = append([]option{{name: "report", operand: "FILE", meaning: "also write the results as one HTML page"}}, simulatorOptions...)

// afterModel completes the words that go to the simulator.
func afterModel(modelPath string, options []option, before []string, word string) answer {
	if len(before) > 0 {
		if o, ok := takingValue(options, before[len(before)-1]); ok {
			return simulatorValues(modelPath, o, word)
		}
	}
	if word != "" && word[0] != '-' {
		return files // more for -merge
	}
	return flagNames(options, word)
}

// namesByBlock completes the names of the blocks with a keyword.
var namesByBlock = map[string]func(modelPath, word, suffix string) answer{
	"param": declared[*ir.Param], "input": declared[*ir.Input], "scenario": declared[*ir.Scenario], "output": declared[*ir.Output],
}

func simulatorValues(modelPath string, o option, word string) answer {
	switch {
	case o.block == "" || strings.Contains(word, "=") && strings.Contains(o.operand, "FILE"):
		return o.values(word)
	case strings.Contains(o.operand, "="):
		return namesByBlock[o.block](modelPath, word, "=")
	}
	return namesByBlock[o.block](modelPath, word, "")
}

// declared offers the names of one kind of declaration, unless the model has errors.
func declared[D ir.Declaration](modelPath, word, suffix string) answer {
	model, _, _ := hcl.Load(modelPath)
	if model == nil {
		return nothing
	}
	var names []string
	for _, declaration := range ir.All[D](model) {
		named := declaration.Header()
		names = append(names, named.Name+suffix+"\t"+strings.Map(spaceForControl, named.Description))
	}
	found := among(word, names)
	if suffix != "" {
		found.directive |= cobra.ShellCompDirectiveNoSpace
	}
	return found
}

// spaceForControl keeps a model's control characters away from the terminal.
func spaceForControl(r rune) rune {
	if unicode.IsGraphic(r) {
		return r
	}
	return ' '
}
