package experiment

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"
)

const (
	mostWorkers = 4096
	mostBatches = 100_000
)

type flagRole uint8

const (
	localFlag   flagRole = iota // concerns only this process
	designFlag                  // says what the experiment is, so a results file keeps it
	shapingFlag                 // a designFlag that also changes what one replication does
)

type commandFlag struct {
	name, operand, meaning string // a switch has no operand
	role                   flagRole
	// read returns what it wants in place of a bad value.
	read func(value string) error
}

// flags lists the flags, each reading its value into o.
func (o *commandOptions) flags() []commandFlag {
	return slices.Concat(o.runFlags(), o.analysisFlags(), o.keepingFlags())
}

func (o *commandOptions) runFlags() []commandFlag {
	return []commandFlag{
		{"-seed", "N", fmt.Sprintf("the seed of the random numbers (default %d)", o.seed), designFlag, func(v string) (err error) {
			if o.seed, err = strconv.ParseUint(v, 10, 64); err != nil {
				return fmt.Errorf("a whole number from 0 to %d", uint64(math.MaxUint64))
			}
			return nil
		}},
		{"-reps", "N", fmt.Sprintf("how many replications to run (default %d)", o.replications), designFlag, func(v string) error {
			return readCountFlag(&o.replications, v, 1)
		}},
		{"-until", "T", "end each replication at time T, in place of the model's until", shapingFlag, func(v string) error {
			return readTimeFlag(&o.until, v, math.Inf(1))
		}},
		{"-warmup", "T", "start the statistics afresh at time T, in place of the model's warmup; " +
			"auto finds T by MSER-5, and auto:conway and auto:emshoff by those rules", shapingFlag, o.readWarmup},
		{"-set", "name=value", "set a param; repeatable; an array is written [[0,1],[2,3]]", shapingFlag, func(v string) error {
			if !strings.Contains(v, "=") {
				return errors.New("name=value")
			}
			o.settings = append(o.settings, v)
			return nil
		}},
		{"-input", "name=FILE", "read an input from this file, in place of the data that is built in; repeatable", shapingFlag, func(v string) error {
			if _, path := splitSetting(v); path == "" {
				return errors.New("name=FILE")
			}
			o.inputs = append(o.inputs, v)
			return nil
		}},
		{"-format", "F", "write the results as text (default), json or csv", localFlag, func(v string) error {
			if o.format = resultsFormat(v); o.format != textFormat && o.format != jsonFormat && o.format != csvFormat {
				return errors.New("text, json or csv")
			}
			return nil
		}},
		{"-workers", "N", "replications at once (default: all cores); never changes a result", localFlag, func(v string) (err error) {
			if o.workers, err = strconv.Atoi(v); err != nil || o.workers < 1 || o.workers > mostWorkers {
				return fmt.Errorf("a whole number from 1 to %d", mostWorkers)
			}
			return nil
		}},
		{"-replication", "N", "run only replication N, counting from 0", designFlag, func(v string) error {
			return readCountFlag(&o.only, v, 0)
		}},
		{"-trace", "FILE", "write a row for each event of the first replication that is run; " +
			"as CSV if FILE ends in .csv, and to standard error if it is -", localFlag, func(v string) error {
			if o.tracePath = v; v == "" || v != "-" && v[0] == '-' {
				return errors.New("a file's name, or - for standard error")
			}
			return nil
		}},
		{"-trace-rows", "N", "after N whole rows, thin the trace to ever fewer that sum up its levels", localFlag, func(v string) error {
			return readCountFlag(&o.traceRows, v, 1)
		}},
		{"-realtime", "FACTOR", "run one replication at FACTOR units of model time a second, and stream its trace: " +
			"to -trace, or else as CSV in place of the results, which go to standard error", localFlag, func(v string) (err error) {
			if o.realtime, err = strconv.ParseFloat(v, 64); err != nil || !(o.realtime > 0) {
				return errors.New("a number above 0: the units of model time in one second")
			}
			return nil
		}},
		{"-max-steps", "N", fmt.Sprintf("how many routines and loop turns one instant may take "+
			"before it counts as an endless loop (default %d)", o.maxSteps), shapingFlag, func(v string) error {
			return readCountFlag(&o.maxSteps, v, 1)
		}},
		{"-max-events", "N", "end each replication once N events have run", shapingFlag, func(v string) error {
			return readCountFlag(&o.maxEvents, v, 1)
		}},
		{"-max-time", "DURATION", "give up after so long on the wall clock, such as 10m, and report what is known", localFlag, func(v string) (err error) {
			if o.maxTime, err = time.ParseDuration(v); err != nil || o.maxTime <= 0 {
				return errors.New("a duration such as 30s, 10m or 2h")
			}
			return nil
		}},
	}
}

func (o *commandOptions) analysisFlags() []commandFlag {
	return []commandFlag{
		{"-sweep", "name=a,b,c", "one scenario for each value, or for a range such as 2..6 or 0.5..1:0.1; several multiply", designFlag, func(v string) error {
			if o.sweeps = append(o.sweeps, v); !strings.Contains(v, "=") {
				return errors.New("name=a,b,c")
			}
			return nil
		}},
		{"-scenario", "NAME", "run this scenario block; repeatable (default: all)", designFlag, listFlag(&o.scenarioNames)},
		{"-confidence", "LEVEL", "of intervals, and of selecting the best (default 95%)", designFlag, o.readConfidence},
		{"-antithetic", "", "run replications in antithetic pairs", shapingFlag, switchFlag(&o.antithetic)},
		{"-precision", "metric=2%", "add replications until the half-width is within that share of the mean, " +
			"or within a plain number; repeatable", designFlag, o.readPrecision},
		{"-minimise", "METRIC", "select the scenario with the lowest mean", designFlag, textFlag(&o.minimise)},
		{"-maximise", "METRIC", "select the scenario with the highest mean", designFlag, textFlag(&o.maximise)},
		{"-indifference", "D", "the least difference in that metric that matters", designFlag, func(v string) (err error) {
			if o.indifference, err = strconv.ParseFloat(v, 64); err != nil || !(o.indifference > 0) || math.IsInf(o.indifference, 1) {
				return errors.New("a number above 0, in the metric's own unit")
			}
			return nil
		}},
		{"-max-reps", "N", fmt.Sprintf("the most replications for -precision and selection (default %d)", defaultMaxReplications),
			designFlag, func(v string) error { return readCountFlag(&o.maxReplications, v, 2) }},
		{"-warmup-on", "METRIC", "what -warmup auto judges by; repeatable (default: every mean)", designFlag, listFlag(&o.warmupOn)},
		{"-batches", "N", "run once, and take intervals over N batches of equal time", shapingFlag, func(v string) error {
			if readCountFlag(&o.batches, v, 2) != nil || o.batches > mostBatches {
				return fmt.Errorf("a whole number from 2 to %d", mostBatches)
			}
			return nil
		}},
	}
}

func (o *commandOptions) keepingFlags() []commandFlag {
	return []commandFlag{
		{"-results", "FILE", "keep every finished replication in FILE, and go on from what it holds", localFlag, textFlag(&o.resultsPath)},
		{"-shard", "I/N", "run share I of N, from 0, into the -results file", localFlag, o.readShard},
		{"-plan", "", "check the flags, and print as JSON how much there is to run", localFlag, switchFlag(&o.planOnly)},
		{"-merge", "FILE...", "report on results files; last on the line", localFlag, listFlag(&o.mergePaths)},
	}
}
