package experiment

import (
	"errors"
	"fmt"
	"math"
	"runtime"
	"slices"
	"strconv"
	"strings"
)

const (
	defaultMaxSteps = 100_000_000
	mostWorkers     = 4096
)

type resultsFormat string

const (
	textFormat resultsFormat = "text"
	jsonFormat resultsFormat = "json"
	csvFormat  resultsFormat = "csv"
)

// commandOptions is the command line, over the defaults of the model block.
type commandOptions struct {
	help          bool
	seed          uint64
	replications  int64
	only          int64    // the one replication to run, or -1
	until, warmup *float64 // nil leaves it to the model
	settings      []string // name=value
	workers       int
	format        resultsFormat
	tracePath     string
	maxSteps      int64

	// shaping holds the flags, other than the seed, that change what a replication does.
	shaping []string
}

type commandFlag struct {
	name, operand, meaning string
	shapesRun              bool
	read                   func(value string) error
}

// flags lists the flags, each reading its value into o.
func (o *commandOptions) flags() []commandFlag {
	return []commandFlag{
		{"-seed", "N", fmt.Sprintf("the seed of the random numbers (default %d)", o.seed), false, func(v string) (err error) {
			if o.seed, err = strconv.ParseUint(v, 10, 64); err != nil {
				return fmt.Errorf("a whole number from 0 to %d", uint64(math.MaxUint64))
			}
			return nil
		}},
		{"-reps", "N", fmt.Sprintf("how many replications to run (default %d)", o.replications), false, func(v string) error {
			return readCountFlag(&o.replications, v, 1)
		}},
		{"-until", "T", "end each replication at time T, in place of the model's until", true, func(v string) error {
			return readTimeFlag(&o.until, v, math.Inf(1))
		}},
		{"-warmup", "T", "start the statistics afresh at time T, in place of the model's warmup", true, func(v string) error {
			return readTimeFlag(&o.warmup, v, math.MaxFloat64)
		}},
		{"-set", "name=value", "set a param; repeatable; an array is written [[0,1],[2,3]]", true, func(v string) error {
			if !strings.Contains(v, "=") {
				return errors.New("name=value")
			}
			o.settings = append(o.settings, v)
			return nil
		}},
		{"-format", "F", "write the results as text (default), json or csv", false, func(v string) error {
			if o.format = resultsFormat(v); o.format != textFormat && o.format != jsonFormat && o.format != csvFormat {
				return errors.New("text, json or csv")
			}
			return nil
		}},
		{"-workers", "N", "replications at once (default: all cores); never changes a result", false, func(v string) (err error) {
			if o.workers, err = strconv.Atoi(v); err != nil || o.workers < 1 || o.workers > mostWorkers {
				return fmt.Errorf("a whole number from 1 to %d", mostWorkers)
			}
			return nil
		}},
		{"-replication", "N", "run only replication N, counting from 0", false, func(v string) error {
			return readCountFlag(&o.only, v, 0)
		}},
		{"-trace", "FILE", "write a row for each event of the first replication that is run; " +
			"as CSV if FILE ends in .csv, and to standard error if it is -", false, func(v string) error {
			if o.tracePath = v; v == "" || v != "-" && v[0] == '-' {
				return errors.New("a file's name, or - for standard error")
			}
			return nil
		}},
		{"-max-steps", "N", fmt.Sprintf("how many routines and loop turns one instant may take "+
			"before it counts as an endless loop (default %d)", o.maxSteps), true, func(v string) error {
			return readCountFlag(&o.maxSteps, v, 1)
		}},
	}
}

func defaultOptions(model *ModelInfo) *commandOptions {
	return &commandOptions{
		seed: model.Seed, replications: max(1, model.Replications), only: -1,
		workers: runtime.GOMAXPROCS(0), format: textFormat, maxSteps: defaultMaxSteps,
	}
}

// parseCommandLine takes -flag value and -flag=value, with one dash or two.
func parseCommandLine(model *ModelInfo, args []string) (*commandOptions, error) {
	o := defaultOptions(model)
	known := o.flags()
	for i := 0; i < len(args); i++ {
		name, value, joined := strings.Cut(args[i], "=")
		if strings.HasPrefix(name, "--") {
			name = name[1:]
		}
		if o.help = name == "-h" || name == "-help"; o.help {
			break
		}
		found := slices.IndexFunc(known, func(f commandFlag) bool { return f.name == name })
		if found < 0 {
			return nil, unknownArgument(model, known, args[i], name)
		}
		f := known[found]
		if !joined {
			if i++; i == len(args) {
				return nil, usageError(fmt.Sprintf("%s needs a value: %[1]s %s", f.name, f.operand))
			}
			value = args[i]
		}
		if wanted := f.read(value); wanted != nil {
			return nil, usageError(fmt.Sprintf("%s takes %v, not %q", f.name, wanted, value))
		}
		if f.shapesRun {
			o.shaping = append(o.shaping, f.name, value)
		}
	}
	if o.only >= 0 {
		o.replications = 1
	}
	return o, nil
}

func unknownArgument(model *ModelInfo, known []commandFlag, arg, name string) error {
	if bare := strings.TrimPrefix(name, "-"); slices.Contains(paramNames(model.Params), bare) {
		return usageError(fmt.Sprintf("%s is a param; set it with -set %[1]s=VALUE", bare))
	}
	if !strings.HasPrefix(name, "-") {
		return usageError(fmt.Sprintf("unexpected argument %q; a simulator takes only flags", arg))
	}
	var names []string
	for _, f := range known {
		names = append(names, f.name)
	}
	return usageError(fmt.Sprintf("there is no flag %q%s", name, nearestNameHint(name, names)))
}

func readCountFlag(into *int64, text string, least int64) (err error) {
	if *into, err = strconv.ParseInt(text, 10, 64); err != nil || *into < least {
		return fmt.Errorf("a whole number from %d up", least)
	}
	return nil
}

func readTimeFlag(into **float64, text string, most float64) error {
	t, err := strconv.ParseFloat(text, 64)
	if err != nil || !(t >= 0 && t <= most) {
		return errors.New("a time from 0 on")
	}
	t = math.Abs(t) // not -0
	*into = &t
	return nil
}
