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
	return adoptMerged(model, given, stored, console)
}

func adoptMerged(model *ModelInfo, given *commandOptions, stored *journal.StoredResults, console *runConsole) (*commandOptions, error) {
	if stored.Commands == nil {
		return nil, errors.New("the files hold no results")
	}
	if err := stored.MatchModel(model.Name, model.Fingerprint); err != nil {
		return nil, err
	}
	largest := largestCommand(stored)
	o, err := mergedOptions(model, largest, given)
	if err != nil {
		return nil, err
	}
	for _, command := range stored.Commands {
		other, err := mergedOptions(model, command, given)
		if err == nil {
			err = o.sameAnalysis(other, largest.Path, command.Path)
		}
		if err != nil {
			return nil, err
		}
		if other.format != o.format {
			o.format = textFormat
		}
	}
	if ran, err := parseCommandLine(model, largest.Flags); err == nil && ran.isSequential() && !o.isSequential() {
		console.notify("-reps fixes the number of replications, so the files' -precision or selection is left out")
	}
	o.reanalysed = given.has("-confidence") || given.hasRole(sequentialFlag)
	return o, nil
}

// mergedOptions are those of a run that wrote to the files, under those that were given now.
func mergedOptions(model *ModelInfo, command journal.StoredCommand, given *commandOptions) (*commandOptions, error) {
	fixed := given.has("-reps") && !given.hasRole(sequentialFlag)
	known := given.flags()
	args := slices.DeleteFunc(slices.Clone(command.Flags), func(argument string) bool {
		name, _ := splitSetting(argument)
		isSequential := slices.ContainsFunc(known, func(f CommandFlag) bool { return f.Name == name && f.role == sequentialFlag })
		return name != "-set" && given.has(name) || fixed && isSequential ||
			given.goalMetric() != "" && (name == "-minimise" || name == "-maximise")
	})
	args = append(args, "-format="+cmp.Or(command.Format, string(textFormat)))
	for _, f := range given.given {
		args = append(args, f.argument())
	}
	return parseCommandLine(model, args)
}

// sameAnalysis refuses to choose between the flags of two files.
func (o *commandOptions) sameAnalysis(other *commandOptions, path, otherPath string) error {
	others := other.flags()
	for i, f := range o.flags() {
		if f.agreed != others[i].agreed {
			return fmt.Errorf("the runs that wrote %s and %s differ in %s; give the %[3]s that you want before -merge", path, otherPath, f.Name)
		}
	}
	return nil
}

// largestCommand breaks ties so that the order of the files cannot matter.
func largestCommand(stored *journal.StoredResults) journal.StoredCommand {
	return slices.MaxFunc(stored.Commands, func(a, b journal.StoredCommand) int {
		return cmp.Or(cmp.Compare(a.Replications, b.Replications), cmp.Compare(a.Shards, b.Shards), slices.Compare(a.Flags, b.Flags))
	})
}

// checkMerged refuses files that are of another experiment, or that lack replications which are sure to be needed.
func (e *plannedExperiment) checkMerged() error {
	if err := e.stored.Match(e.header()); err != nil {
		return err
	}
	if failure := e.firstFailure(e.stopping.least); failure != "" {
		return failure
	}
	return e.checkComplete()
}

func (e *plannedExperiment) checkComplete() error {
	const mostNamed = 100
	needed, largest := e.stopping.least, largestCommand(e.stored)
	shards := min(max(1, largest.Shards), mostShards)
	var total int64
	var names []string
	for shard, missing := range e.missingRuns(needed, shards) {
		total += missing
		if missing > 0 {
			names = append(names, fmt.Sprintf("%d/%d", shard, shards))
		}
	}
	lack := fmt.Sprintf("the files lack %d of %d replications", total, e.runCount(needed, 0, 1))
	switch {
	case total == 0:
		return nil
	case needed > largest.Replications:
		return errors.New(lack + "; run the experiment into them with this -reps, or report on fewer")
	case shards == 1:
		return errors.New(lack + "; finish the run that wrote them, or report on fewer with -reps")
	}
	return errors.New(lack + "; these shards are missing or unfinished: " + shortListText(names, mostNamed))
}

// explainLack is the error for a run that -precision or a selection asks of a merge, and that no file holds.
func (e *plannedExperiment) explainLack(r *replicationRun) error {
	if failure, found := e.stored.Failures[r.key()]; found {
		return keptFailure(failure)
	}
	if e.options.reanalysed {
		return fmt.Errorf("the files hold %d replications%s, which is too few for these flags; "+
			"ask for less, or add to the files by running the experiment with a larger -reps", r.replication, r.of.inScenario())
	}
	return fmt.Errorf("the files lack replication %d%s; finish the run that wrote them", r.replication, r.of.inScenario())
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
