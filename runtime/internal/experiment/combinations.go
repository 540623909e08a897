package experiment

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/desgen/desgen/runtime/internal/inference"
	"github.com/desgen/desgen/runtime/internal/report"
)

// isSequential reports whether the results decide how many replications there are.
func (o *commandOptions) isSequential() bool { return o.precision != nil || o.goalMetric() != "" }

// goalMetric is the one by which to select a scenario, if any.
func (o *commandOptions) goalMetric() string { return cmp.Or(o.minimise, o.maximise) }

func (o *commandOptions) isPaired() bool { return o.antithetic && o.only < 0 }

// checkCombinations refuses flags that make no sense together.
func (o *commandOptions) checkCombinations() error {
	flags := slices.DeleteFunc(o.flags(), func(f CommandFlag) bool { return !o.has(f.Name) })
	for _, f := range flags {
		for other := range strings.FieldsSeq(f.excludes.flags) {
			if o.has(other) {
				return usageError(fmt.Sprintf("%s cannot be used with %s: %s", other, f.Name, f.excludes.text))
			}
		}
	}
	for _, f := range flags {
		if f.needs.flags != "" && !slices.ContainsFunc(strings.Fields(f.needs.flags), o.has) {
			return usageError(f.Name + " needs " + f.needs.text)
		}
	}
	return o.checkValues()
}

// checkValues refuses the combinations that depend on more than which flags are given.
func (o *commandOptions) checkValues() error {
	switch {
	case o.has("-shard") && o.warmupRule != nil:
		return usageError("-warmup auto cannot be used with -shard: " + pilotAdvice + "-warmup that it finds")
	case o.batches > 0 && o.has("-reps") && o.replications > 1 && o.only < 0:
		return usageError("-batches cuts one long run into batches, so leave out -reps")
	case o.realtime > 0 && o.has("-reps") && o.replications > 1 && o.only < 0:
		return usageError("-realtime shows one replication, so leave out -reps; -replication N chooses which")
	case o.warmupOn != nil && o.warmupRule == nil:
		return usageError("-warmup-on needs -warmup auto")
	case o.maxReplications > 0 && o.has("-reps") && o.replications > o.maxReplications:
		return usageError("-reps is the least number of replications, so it cannot be above -max-reps")
	case o.maxReplications > 0 && o.maxReplications < o.fewestToDecide():
		return usageError(fmt.Sprintf("-max-reps must be at least %d here, since nothing is decided on fewer replications", o.fewestToDecide()))
	}
	return nil
}

// fewestToDecide is how many replications -precision or a selection needs before it can stop.
func (o *commandOptions) fewestToDecide() int64 {
	fewest := int64(report.FewestForPrecision)
	if o.goalMetric() != "" {
		fewest = inference.SelectionFirstStage
	}
	if o.isPaired() {
		return 2 * fewest
	}
	return fewest
}

// replicationLimits gives how many replications each scenario gets at least and at most, in whole pairs.
func (o *commandOptions) replicationLimits() (least, most int64) {
	const endless = 1 << 48 // keeps the number of runs within an int64
	least = min(o.replications, endless)
	if o.only >= 0 || o.batches > 0 || o.realtime > 0 {
		least = 1
	}
	if o.isPaired() {
		least += least % 2
	}
	most = least
	if o.isSequential() {
		most = min(endless, cmp.Or(o.maxReplications, max(least, defaultMaxReplications)))
	}
	if o.isPaired() {
		most -= most % 2
	}
	return min(least, most), most
}
