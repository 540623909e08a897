package experiment

import (
	"errors"
	"io"
	"math"
	"os/signal"
	"syscall"

	"github.com/desgen/desgen/runtime/internal/fault"
	"github.com/desgen/desgen/runtime/internal/kernel"
	"github.com/desgen/desgen/runtime/internal/report"
)

const (
	exitDone       = 0
	exitRunFailed  = 1
	exitWrongUsage = 2
)

// brokenPipeSignal is SIGPIPE, which not every system's syscall package names.
const brokenPipeSignal = syscall.Signal(13)

// usageError is a mistake on the command line.
type usageError string

func (e usageError) Error() string { return string(e) }

// RunCommand is a simulator's whole command line. It takes the arguments after
// the program's name and returns the exit status.
func RunCommand(model *ModelInfo, args []string, stdout, stderr io.Writer) int {
	// A closed pipe is then an error from Write, and not a silent death.
	signal.Ignore(brokenPipeSignal)

	options, err := parseCommandLine(model, args)
	if err == nil {
		err = guardModelCode(model, func() error { return runExperiment(model, options, stdout, stderr) })
	}
	if err == nil {
		return exitDone
	}
	status, text := exitRunFailed, model.Name+": "+err.Error()+"\n"
	var misuse usageError
	var failure *modelFailure
	if errors.As(err, &misuse) {
		status, text = exitWrongUsage, text+"Run with -h to see the flags and the model's params.\n"
	} else if errors.As(err, &failure) {
		text = failure.text(model, options)
	}
	_, _ = io.WriteString(stderr, text) // there is nowhere left to report a failure
	return status
}

func runExperiment(model *ModelInfo, options *commandOptions, stdout, stderr io.Writer) error {
	if options.help {
		return writeResults(stdout, []byte(helpText(model)))
	}
	values, spellings, err := resolveParams(model.Params, options.settings)
	if err != nil {
		return err
	}
	prepared := model.Prepare(values)
	common, err := planReplications(model, prepared, options)
	if err != nil {
		return err
	}

	if prepared.Endless && math.IsInf(common.Until, 1) {
		_, _ = io.WriteString(stderr, diagnosticText(model, fault.Nowhere, "warning",
			"this run cannot end: give it a length with -until, set until in the model block, or add a stop statement"))
	}
	results := &report.ScenarioResults{Params: spellings, Warmup: common.Warmup, FirstReplication: common.Replication}
	console := newRunConsole(model, stderr)
	pool := &replicationPool{
		model: model, newSimulator: prepared.New, first: common, count: options.replications, console: console,
	}
	if pool.traced, err = openTraceFile(options.tracePath); err != nil {
		return err
	}
	var rows []byte
	err = pool.run(options.workers, func(sheets []report.Sheet) error {
		rows = rows[:0]
		for i := range sheets {
			if err := results.Add(&sheets[i]); err != nil {
				return err
			}
			console.noteWarnings(sheets[i].Warnings())
			if options.format == csvFormat {
				rows = results.AppendCSV(rows, &sheets[i])
			}
		}
		if len(rows) == 0 {
			return nil
		}
		console.eraseProgress()
		return writeResults(stdout, rows)
	})
	console.finish()
	if closed := pool.traced.close(); err == nil {
		err = closed
	}
	if err != nil || options.format == csvFormat {
		return err
	}

	heading := report.RunHeading{Model: model.Name, Description: model.Description, TimeUnit: model.TimeUnit, Seed: common.Seed}
	if options.format == jsonFormat {
		return writeResults(stdout, []byte(report.JSONReport(heading, results)))
	}
	return writeResults(stdout, []byte(report.TextReport(heading, results)))
}

// planReplications gives the plan of the first replication. The others differ
// only in their number.
func planReplications(model *ModelInfo, prepared Scenario, options *commandOptions) (kernel.Plan, error) {
	p := kernel.Plan{
		Seed: options.seed, Replication: max(0, options.only),
		Until: prepared.Until, Warmup: prepared.Warmup, MaxSteps: options.maxSteps,
	}
	if options.until != nil {
		p.Until = *options.until
	}
	if options.warmup != nil {
		p.Warmup = *options.warmup
	}
	if !(p.Until >= 0) {
		fault.Fail(fault.Nowhere, "until must be a time from 0 on, but it is "+fault.FloatText(p.Until))
	}
	if !(p.Warmup >= 0) || math.IsInf(p.Warmup, 1) {
		fault.Fail(fault.Nowhere, "warmup must be a finite time from 0 on, but it is "+fault.FloatText(p.Warmup))
	}
	if model.CheckSeed != nil {
		if err := model.CheckSeed(p.Seed); err != nil {
			return p, usageError("-seed: " + err.Error())
		}
	}
	return p, nil
}

func writeResults(stdout io.Writer, text []byte) error {
	_, err := stdout.Write(text)
	return writeFailure("the results", err)
}

// writeFailure says what could not be written, if err is not nil.
func writeFailure(what string, err error) error {
	if err == nil {
		return nil
	}
	return errors.New("cannot write " + what + ": " + err.Error())
}
