package experiment

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strconv"

	"github.com/desgen/desgen/runtime/internal/journal"
)

// readMerged indexes the files, and returns the options of the largest run that wrote
// to them, under those that were given now.
func readMerged(model *ModelInfo, given *commandOptions, stored *journal.StoredResults, console *runConsole) (*commandOptions, error) {
	for _, path := range given.mergePaths {
		if err := stored.ReadFile(path); errors.Is(err, fs.ErrNotExist) {
			console.notify("warning: there is no file " + path)
		} else if err != nil {
			return nil, err
		}
	}
	if stored.Commands == nil {
		return nil, errors.New("the files hold no results")
	}
	if err := stored.MatchModel(model.Name, model.Fingerprint); err != nil {
		return nil, err
	}
	args := slices.DeleteFunc(slices.Clone(largestCommand(stored).Flags), func(argument string) bool {
		name, _ := splitSetting(argument)
		return name != "-set" && given.has(name)
	})
	for _, f := range given.given {
		args = append(args, f.argument())
	}
	return parseCommandLine(model, args)
}

func largestCommand(stored *journal.StoredResults) journal.StoredCommand {
	return slices.MaxFunc(stored.Commands, func(a, b journal.StoredCommand) int { return cmp.Compare(a.Replications, b.Replications) })
}

// checkMerged refuses files that are of another experiment, or that lack replications.
func (e *plannedExperiment) checkMerged() error {
	const mostNamed = 100
	if err := e.stored.Match(e.header()); err != nil || e.options.isSequential() {
		return err
	}
	shards := min(max(1, largestCommand(e.stored).Shards), mostShards)
	var total int64
	var names []string
	for shard, missing := range e.missingRuns(shards) {
		if total += missing; missing > 0 {
			names = append(names, fmt.Sprintf("%d/%d", shard, shards))
		}
	}
	lack := fmt.Sprintf("the files lack %d of %d replications", total, e.runCount(0, 1))
	switch {
	case total == 0:
		return nil
	case shards == 1:
		return errors.New(lack + "; finish the run that wrote them, or report on fewer with -reps")
	}
	return errors.New(lack + "; these shards are missing or unfinished: " + shortListText(names, mostNamed))
}

// storedTimes stands in for a scenario whose times may depend on data that is not at hand.
func storedTimes(h *journal.ExperimentHeader, index int) (s Scenario) {
	if index < len(h.Scenarios) {
		// A warm-up that is to be found reads as 0.
		s.Until, _ = strconv.ParseFloat(h.Scenarios[index].Until, 64)
		s.Warmup, _ = strconv.ParseFloat(h.Scenarios[index].Warmup, 64)
	}
	return s
}
