package experiment

import (
	"fmt"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/desgen/desgen/runtime/internal/report"
)

const (
	defaultMaxSteps        = 100_000_000
	defaultMaxReplications = 10_000
)

type resultsFormat string

const (
	textFormat resultsFormat = "text"
	jsonFormat resultsFormat = "json"
	csvFormat  resultsFormat = "csv"
)

// commandOptions is the command line, over the defaults of the model block.
type commandOptions struct {
	help                bool
	seed                uint64
	replications        int64    // the least, if the results decide how many
	only                int64    // the one replication to run, or -1
	until, warmup       *float64 // nil leaves it to the model
	settings            []string // name=value
	inputs              []string // name=FILE
	workers             int64
	format              resultsFormat
	tracePath           string
	traceRows           int64 // that are whole, or 0 for all
	maxSteps, maxEvents int64
	maxTime             time.Duration
	realtime            float64 // units of model time a second, or 0

	sweeps, scenarioNames []string
	confidence            float64
	antithetic            bool
	precision             []report.PrecisionTarget
	minimise, maximise    string
	indifference          float64
	maxReplications       int64
	warmupRule            *warmupRule // nil unless the warm-up is to be found
	warmupOn              []string
	batches               int64

	resultsPath   string
	shard, shards int64
	planOnly      bool
	mergePaths    []string
	reanalysed    bool // a merge was given analysis flags of its own

	given []givenFlag
}

type givenFlag struct {
	name, value string
	role        flagRole
}

func defaultOptions(model *ModelInfo) *commandOptions {
	return &commandOptions{
		seed: model.Seed, replications: max(1, model.Replications), only: -1, confidence: 0.95, shards: 1,
		workers: int64(runtime.GOMAXPROCS(0)), format: textFormat, maxSteps: defaultMaxSteps,
	}
}

func (o *commandOptions) has(name string) bool {
	return slices.ContainsFunc(o.given, func(f givenFlag) bool { return f.name == name })
}

func (o *commandOptions) hasRole(role flagRole) bool {
	return slices.ContainsFunc(o.given, func(f givenFlag) bool { return f.role == role })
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
		o.help = name == "-h" || name == "-help"
		if o.help {
			break
		}
		if o.mergePaths != nil {
			if strings.HasPrefix(name, "-") {
				return nil, usageError("-merge and its files come last on the line, so put " + name + " before it")
			}
			o.mergePaths = append(o.mergePaths, args[i])
			continue
		}
		found := slices.IndexFunc(known, func(f CommandFlag) bool { return f.Name == strings.Replace(name, "imize", "imise", 1) })
		if found < 0 {
			return nil, unknownArgument(model, known, args[i], name)
		}
		f := known[found]
		if !joined && f.Operand != "" {
			i++
			if i == len(args) {
				return nil, usageError(fmt.Sprintf("%s needs a value: %[1]s %s", f.Name, f.Operand))
			}
			value = args[i]
		}
		if wanted := f.read(value); wanted != nil {
			return nil, usageError(fmt.Sprintf("%s takes %v, not %q", f.Name, wanted, value))
		}
		o.given = append(o.given, givenFlag{f.Name, value, f.role})
	}
	return o, nil
}

func unknownArgument(model *ModelInfo, known []CommandFlag, arg, name string) error {
	if bare := strings.TrimPrefix(name, "-"); slices.Contains(paramNames(model.Params), bare) {
		return usageError(fmt.Sprintf("%s is a param; set it with -set %[1]s=VALUE", bare))
	}
	if !strings.HasPrefix(name, "-") {
		return usageError(fmt.Sprintf("unexpected argument %q; a simulator takes only flags", arg))
	}
	var names []string
	for _, f := range known {
		names = append(names, f.Name)
	}
	return usageError(fmt.Sprintf("there is no flag %q%s", name, nearestNameHint(name, names)))
}
