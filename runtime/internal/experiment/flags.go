package experiment

import (
	"fmt"
	"math"
	"slices"
)

const (
	mostWorkers = 4096
	mostBatches = 100_000
)

type flagRole uint8

const (
	localFlag      flagRole = iota // concerns only this process
	designFlag                     // says what the experiment is, so a results file keeps it
	shapingFlag                    // a designFlag that also changes what one replication does
	sequentialFlag                 // a designFlag that lets the results decide how many replications there are
)

// CommandFlag is all that is known of one of a simulator's flags. The exported fields are for desgen's commands.
type CommandFlag struct {
	Name    string // with one dash
	Operand string // as the help shows it; a switch has none
	Meaning string

	// Completion offers the Choices, or the names of the model's blocks with the keyword Block, or files for a FILE.
	Choices []string
	Block   string
	// ReportRefusal follows "cannot be used with" and the name, if desgen run -report refuses the flag.
	ReportRefusal string
	// desgen submit refuses a flag that it sets itself, and one that is not for a cluster.
	SetBySubmit, NotForCluster bool

	role     flagRole
	read     flagReader
	excludes flagRule // all of its flags; the text says why
	needs    flagRule // one of its flags; the text follows "needs"
	agreed   string   // the setting, if merged files must agree on it
}

type flagRule struct {
	flags string // with spaces between
	text  string
}

const (
	stoppingFlags = "-precision -minimise -maximise"
	pilotAdvice   = "it needs pooled results as it goes; run a pilot on one machine first, and give the shards the "
)

// CommandFlags lists the flags of every simulator. A default in a Meaning is that of a model which sets none.
func CommandFlags() []CommandFlag { return defaultOptions(&ModelInfo{Seed: 1}).flags() }

// flags is the one table of flags. Each reads its value into o.
func (o *commandOptions) flags() []CommandFlag {
	return slices.Concat(o.runFlags(), o.analysisFlags(), o.keepingFlags())
}

func (o *commandOptions) runFlags() []CommandFlag {
	return []CommandFlag{{
		Name: "-seed", Operand: "N", role: designFlag, read: o.readSeed,
		Meaning: fmt.Sprintf("the seed of the random numbers (default %d)", o.seed),
	}, {
		Name: "-reps", Operand: "N", role: designFlag, read: countFlag(&o.replications, 1),
		Meaning: fmt.Sprintf("how many replications to run (default %d)", o.replications),
	}, {
		Name: "-until", Operand: "T", role: shapingFlag, read: timeFlag(&o.until, math.Inf(1)),
		Meaning: "end each replication at time T, in place of the model's until",
	}, {
		Name: "-warmup", Operand: "T", role: shapingFlag, read: o.readWarmup,
		Meaning: "start the statistics afresh at time T, in place of the model's warmup; " +
			"auto finds T by MSER-5, and auto:conway and auto:emshoff by those rules",
	}, {
		Name: "-set", Operand: "name=value", Block: "param", role: shapingFlag, read: settingFlag(&o.settings, "name=value"),
		Meaning: "set a param; repeatable; an array is written [[0,1],[2,3]]",
	}, {
		Name: "-input", Operand: "name=FILE", Block: "input", role: shapingFlag, read: o.readInput,
		Meaning: "read an input from this file, in place of the data that is built in; repeatable",
	}, {
		Name: "-format", Operand: "F", Choices: []string{"text", "json", "csv"}, read: o.readFormat,
		Meaning: "write the results as text (default), json or csv",
	}, {
		Name: "-workers", Operand: "N", read: boundedFlag(&o.workers, 1, mostWorkers),
		Meaning: "replications at once (default: all cores); never changes a result",
	}, {
		Name: "-replication", Operand: "N", role: designFlag, read: countFlag(&o.only, 0), agreed: fmt.Sprint(o.only), NotForCluster: true,
		Meaning:  "run only replication N, counting from 0",
		excludes: flagRule{stoppingFlags + " -shard", "it runs one replication alone"},
	}, {
		Name: "-trace", Operand: "FILE", read: o.readTrace, NotForCluster: true,
		Meaning: "write a row for each event of the first replication that is run; as CSV if FILE ends in .csv, and to standard error if it is -",
	}, {
		Name: "-trace-rows", Operand: "N", read: countFlag(&o.traceRows, 1),
		Meaning: "after N whole rows, thin the trace to ever fewer that sum up its levels",
		needs:   flagRule{"-trace -realtime", "-trace"},
	}, {
		Name: "-realtime", Operand: "FACTOR", read: positiveFlag(&o.realtime, math.Inf(1), ": the units of model time in one second"),
		Meaning: "run one replication at FACTOR units of model time a second, and stream its trace: " +
			"to -trace, or else as CSV in place of the results, which go to standard error",
		excludes:      flagRule{stoppingFlags + " -sweep -antithetic -batches -results -shard -merge", "it shows one replication"},
		ReportRefusal: ", which keeps no results; without it the run gives the same figures",
	}, {
		Name: "-max-steps", Operand: "N", role: shapingFlag, read: countFlag(&o.maxSteps, 1),
		Meaning: fmt.Sprintf("how many routines and loop turns one instant may take before it counts as an endless loop (default %d)", o.maxSteps),
	}, {
		Name: "-max-events", Operand: "N", role: shapingFlag, read: countFlag(&o.maxEvents, 1),
		Meaning: "end each replication once N events have run",
	}, {
		Name: "-max-time", Operand: "DURATION", read: o.readMaxTime,
		Meaning: "give up after so long on the wall clock, such as 10m, and report what is known",
	}}
}

func (o *commandOptions) analysisFlags() []CommandFlag {
	needsIndifference := flagRule{"-indifference", "-indifference D, the least difference in " + o.goalMetric() + " that matters"}
	return []CommandFlag{{
		Name: "-sweep", Operand: "name=a,b,c", Block: "param", role: designFlag, read: settingFlag(&o.sweeps, "name=a,b,c"),
		Meaning: "one scenario for each value, or for a range such as 2..6 or 0.5..1:0.1; several multiply",
	}, {
		Name: "-scenario", Operand: "NAME", Block: "scenario", role: designFlag, read: listFlag(&o.scenarioNames),
		Meaning: "run this scenario block; repeatable (default: all)",
	}, {
		Name: "-confidence", Operand: "LEVEL", role: designFlag, read: o.readConfidence, agreed: fmt.Sprint(o.confidence),
		Meaning: "of intervals, and of selecting the best (default 95%)",
	}, {
		Name: "-antithetic", role: shapingFlag, read: switchFlag(&o.antithetic),
		Meaning: "run replications in antithetic pairs",
	}, {
		Name: "-precision", Operand: "metric=2%", Block: "output", role: sequentialFlag, read: o.readPrecision, agreed: fmt.Sprint(o.precision),
		Meaning: "add replications until the half-width is within that share of the mean, or within a plain number; repeatable",
	}, {
		Name: "-minimise", Operand: "METRIC", Block: "output", role: sequentialFlag, read: textFlag(&o.minimise), agreed: o.minimise,
		Meaning:  "select the scenario with the lowest mean",
		excludes: flagRule{"-maximise", "a selection has one goal"}, needs: needsIndifference,
	}, {
		Name: "-maximise", Operand: "METRIC", Block: "output", role: sequentialFlag, read: textFlag(&o.maximise), agreed: o.maximise,
		Meaning: "select the scenario with the highest mean",
		needs:   needsIndifference,
	}, {
		Name: "-indifference", Operand: "D", role: sequentialFlag, agreed: fmt.Sprint(o.indifference),
		read:    positiveFlag(&o.indifference, math.MaxFloat64, ", in the metric's own unit"),
		Meaning: "the least difference in that metric that matters",
		needs:   flagRule{"-minimise -maximise", "-minimise or -maximise"},
	}, {
		Name: "-max-reps", Operand: "N", role: sequentialFlag, read: countFlag(&o.maxReplications, 2), agreed: fmt.Sprint(o.maxReplications),
		Meaning: fmt.Sprintf("the most replications for -precision and selection (default %d)", defaultMaxReplications),
		needs:   flagRule{stoppingFlags, "-precision, -minimise or -maximise; -reps sets a fixed number"},
	}, {
		Name: "-warmup-on", Operand: "METRIC", Block: "output", role: designFlag, read: listFlag(&o.warmupOn),
		Meaning: "what -warmup auto judges by; repeatable (default: every mean)",
	}, {
		Name: "-batches", Operand: "N", role: shapingFlag, read: boundedFlag(&o.batches, 2, mostBatches),
		Meaning:  "run once, and take intervals over N batches of equal time",
		excludes: flagRule{stoppingFlags + " -antithetic", "batch means come from one run of a fixed length"},
	}}
}

func (o *commandOptions) keepingFlags() []CommandFlag {
	return []CommandFlag{{
		Name: "-results", Operand: "FILE", read: textFlag(&o.resultsPath), SetBySubmit: true,
		Meaning: "keep every finished replication in FILE, and go on from what it holds",
	}, {
		Name: "-shard", Operand: "I/N", read: o.readShard, SetBySubmit: true,
		Meaning:       "run share I of N, from 0, into the -results file",
		excludes:      flagRule{stoppingFlags, pilotAdvice + "-reps that it finds"},
		needs:         flagRule{"-results -plan", "-results FILE, for -merge to read"},
		ReportRefusal: "; when all the shards have run, give their files to desgen report",
	}, {
		Name: "-plan", read: switchFlag(&o.planOnly), SetBySubmit: true,
		Meaning:       "check the flags, and print as JSON how much there is to run",
		ReportRefusal: ", which runs nothing",
	}, {
		Name: "-merge", Operand: "FILE...", read: listFlag(&o.mergePaths), SetBySubmit: true,
		Meaning:  "report on results files; last on the line",
		excludes: flagRule{"-results -shard -plan -trace", "it only reports on the files after it"},
	}}
}
