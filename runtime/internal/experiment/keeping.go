package experiment

import (
	"fmt"
	"io"
	"strings"

	"github.com/desgen/desgen/runtime/internal/fault"
	"github.com/desgen/desgen/runtime/internal/journal"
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
	command := journal.StoredCommand{Identity: h.Identity(), Replications: e.stopping.least, Shard: o.shard, Shards: o.shards}
	// The model's defaults for these two can change while its fingerprint stays.
	command.Flags = []string{fmt.Sprint("-seed=", o.seed), fmt.Sprint("-reps=", e.stopping.least)}
	for _, f := range o.given {
		if f.role != localFlag && f.name != "-seed" && f.name != "-reps" {
			command.Flags = append(command.Flags, f.argument())
		}
	}
	e.writer, err = e.stored.Continue(o.resultsPath, h, command)
	return err
}

func (f givenFlag) argument() string { return strings.TrimSuffix(f.name+"="+f.value, "=") }

// missingRuns counts, for each of several shards, the runs that no file holds.
func (e *plannedExperiment) missingRuns(shards int64) []int64 {
	missing := make([]int64, shards)
	for shard := range shards {
		missing[shard] = e.runCount(shard, shards)
	}
	for key := range e.stored.Keys {
		if key.Replication < e.stopping.most {
			missing[(key.Replication*int64(len(e.scenarios))+int64(key.Scenario))%shards]--
		}
	}
	return missing
}

// writePlan is all that -plan does.
func (e *plannedExperiment) writePlan(stdout io.Writer) error {
	o, h := e.options, e.header()
	text := fmt.Sprintf("{\n  \"format\": 1,\n  \"experiment\": %q,\n  \"scenarios\": %d,\n  \"sequential\": %t,\n  \"replications\": %d",
		h.Identity(), len(e.scenarios), o.isSequential(), e.runCount(0, 1))
	if o.resultsPath != "" {
		if err := e.stored.ReadOwnFile(o.resultsPath, h); err != nil {
			return err
		}
		text += fmt.Sprintf(",\n  \"missing\": %d", e.missingRuns(o.shards)[o.shard])
	}
	return writeResults(stdout, []byte(text+"\n}\n"))
}
