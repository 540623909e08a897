package completion

import (
	"strings"
	"unicode"

	"github.com/spf13/cobra"

	"github.com/desgen/desgen/hcl"
	"github.com/desgen/desgen/ir"
)

// simulatorOptions are the common flags of a simulator. Asking it would mean building it.
var simulatorOptions = []option{
	{"antithetic", "", "run replications in antithetic pairs"},
	{"confidence", "LEVEL", "the level of the intervals"},
	{"format", "F", "write the results as: text (default), json or csv"},
	{"indifference", "D", "the least difference that matters"},
	{"input", "name=FILE", "read an input from this file"},
	{"max-time", "DURATION", "give up after so long on the wall clock"},
	{"maximise", "METRIC", "select the scenario with the highest mean"},
	{"merge", "FILE...", "report on results files"},
	{"minimise", "METRIC", "select the scenario with the lowest mean"},
	{"precision", "metric=2%", "add replications until an interval is this narrow"},
	{"realtime", "FACTOR", "pace one replication against the wall clock"},
	{"replication", "N", "run only this replication"},
	{"reps", "N", "how many replications to run"},
	{"results", "FILE", "keep every finished replication in a file"},
	{"scenario", "NAME", "run this scenario block"},
	{"seed", "N", "the seed of the random numbers"},
	{"set", "name=value", "set a param"},
	{"shard", "I/N", "run one share of the work"},
	{"sweep", "name=a,b,c", "one scenario for each value"},
	{"trace", "FILE", "write a row for each event"},
	{"until", "T", "end each replication at this time"},
	{"warmup", "T", "start the statistics afresh at this time, or auto"},
	{"workers", "N", "replications at once"},
}

// runOptions add the one that desgen run takes for itself.
var runOptions = append([]option{{"report", "FILE", "also write the results as one HTML page"}}, simulatorOptions...)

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

func simulatorValues(modelPath string, o option, word string) answer {
	switch o.name {
	case "set", "sweep":
		return declared[*ir.Param](modelPath, word, "=")
	case "input":
		if strings.Contains(word, "=") {
			return files
		}
		return declared[*ir.Input](modelPath, word, "=")
	case "scenario":
		return declared[*ir.Scenario](modelPath, word, "")
	case "minimise", "maximise":
		return declared[*ir.Output](modelPath, word, "")
	case "precision":
		return declared[*ir.Output](modelPath, word, "=")
	}
	return o.values(word)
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
