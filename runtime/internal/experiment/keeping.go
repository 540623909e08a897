package experiment

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/desgen/desgen/runtime/internal/fault"
	"github.com/desgen/desgen/runtime/internal/journal"
	"github.com/desgen/desgen/runtime/internal/report"
)

// header is what a results file must match.
func (e *plannedExperiment) header() *journal.ExperimentHeader {
	m, o := e.model, e.options
	h := &journal.ExperimentHeader{
		Model: m.Name, Description: m.Description, TimeUnit: m.TimeUnit, Fingerprint: m.Fingerprint,
		Seed: o.seed, Antithetic: o.antithetic, Batches: o.batches, MaxEvents: o.maxEvents, WarmupOn: o.warmupOn,
	}
	for i, input := range e.inputs {
		h.Inputs = append(h.Inputs, journal.InputHeader{Name: m.Inputs[i].Name, File: input.Table.File, Data: input.Table.Digest()})
	}
	if o.mergePaths != nil {
		h.Inputs = e.stored.Header.Inputs
	}
	for _, s := range e.scenarios {
		warmup := fault.FloatText(s.common.Warmup)
		if o.warmupRule != nil {
			warmup = o.warmupRule.spelling
		}
		h.Scenarios = append(h.Scenarios, journal.ScenarioHeader{
			Name: s.results.Name, Description: s.results.Description, Params: s.results.Params, Until: fault.FloatText(s.common.Until), Warmup: warmup,
		})
	}
	return h
}

func (e *plannedExperiment) continueResultsFile() (err error) {
	o, h := e.options, e.header()
	e.writer, err = e.stored.Continue(o.resultsPath, h, journal.StoredCommand{
		Identity: h.Identity(), Flags: e.keptFlags(), Format: string(o.format), Replications: e.stopping.least, Shard: o.shard, Shards: o.shards,
	})
	return err
}

func (e *plannedExperiment) keptFlags() []string {
	// The model's defaults for these two can change while its fingerprint stays.
	flags := []string{fmt.Sprint("-seed=", e.options.seed), fmt.Sprint("-reps=", e.stopping.least)}
	for _, f := range e.options.given {
		if f.role != localFlag && f.name != "-seed" && f.name != "-reps" {
			flags = append(flags, f.argument())
		}
	}
	return flags
}

// keptFailure is the text of an error that a results file records.
type keptFailure string

func (f keptFailure) Error() (text string) {
	for line := range strings.Lines(string(f)) {
		text += report.PrintableText(strings.TrimSuffix(line, "\n")) + "\n"
	}
	return text
}

// keepFailure returns err, and records it if it comes from the model and not from the machine.
func (e *plannedExperiment) keepFailure(key journal.RunKey, err error) error {
	if errors.As(err, new(*modelFailure)) || errors.As(err, new(noSteadyState)) {
		_, text := explainFailure(e.model, err)
		_ = e.writer.KeepFailure(key, text) // err matters more
	}
	return err
}

// firstFailure is the earliest that the files record among so many replications, or empty.
func (e *plannedExperiment) firstFailure(replications int64) keptFailure {
	from := e.results.FirstReplication
	first := journal.RunKey{Replication: from + replications}
	var text string
	for key, failure := range e.stored.Failures {
		if !e.stored.Has(key) && key.Replication >= from && cmp.Or(cmp.Compare(key.Replication, first.Replication), key.Scenario-first.Scenario) < 0 {
			first, text = key, failure
		}
	}
	return keptFailure(text)
}

func (f givenFlag) argument() string { return strings.TrimSuffix(f.name+"="+f.value, "=") }

// missingRuns counts, for each of several shards, the runs that no file holds among so many replications.
func (e *plannedExperiment) missingRuns(replications, shards int64) []int64 {
	missing := make([]int64, shards)
	for shard := range shards {
		missing[shard] = e.runCount(replications, shard, shards)
	}
	for key := range e.stored.Keys {
		if nth := key.Replication - e.results.FirstReplication; nth >= 0 && nth < replications {
			missing[(nth*int64(len(e.scenarios))+int64(key.Scenario))%shards]--
		}
	}
	return missing
}

// writePlan is all that -plan does.
func (e *plannedExperiment) writePlan(stdout io.Writer) error {
	o, h := e.options, e.header()
	text := fmt.Sprintf("{\n  \"format\": 1,\n  \"experiment\": %q,\n  \"scenarios\": %d,\n  \"sequential\": %t,\n  \"replications\": %d",
		h.Identity(), len(e.scenarios), o.isSequential(), e.runCount(e.stopping.most, 0, 1))
	if o.resultsPath != "" {
		if err := e.stored.ReadOwnFile(o.resultsPath, h); err != nil {
			return err
		}
		text += fmt.Sprintf(",\n  \"missing\": %d", e.missingRuns(e.stopping.most, o.shards)[o.shard])
		// Other flags, such as a larger -max-steps, may get past a failure.
		sameFlags := func(c journal.StoredCommand) bool { return slices.Equal(c.Flags, e.keptFlags()) }
		if failure := e.firstFailure(e.stopping.least); failure != "" && slices.ContainsFunc(e.stored.Commands, sameFlags) {
			quoted, _ := json.Marshal(failure.Error()) // a string always has a spelling
			text += ",\n  \"failure\": " + string(quoted)
		}
	}
	return writeResults(stdout, []byte(text+"\n}\n"))
}
