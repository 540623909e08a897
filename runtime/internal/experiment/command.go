package experiment

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"os/signal"
	"slices"
	"strings"
	"syscall"

	"github.com/desgen/desgen/runtime/internal/fault"
	"github.com/desgen/desgen/runtime/internal/journal"
	"github.com/desgen/desgen/runtime/internal/report"
)

const (
	exitDone       = 0
	exitRunFailed  = 1
	exitWrongUsage = 2
	// A shell gives these to a process that the signal kills.
	exitInterrupted = 130
	exitTerminated  = 143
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
		err = guardModelCode(model, func() error { return obeyOptions(model, options, stdout, newRunConsole(model, stderr)) })
	}
	if err == nil {
		return exitDone
	}
	status, text := exitRunFailed, model.Name+": "+err.Error()+"\n"
	var misuse usageError
	var failure *modelFailure
	var halt *earlyHalt
	if errors.As(err, &misuse) {
		status, text = exitWrongUsage, text+"Run with -h to see the flags and the model's params.\n"
	} else if errors.As(err, &failure) {
		text = failure.text(model)
	} else if errors.As(err, &halt) {
		status = halt.status
	}
	_, _ = io.WriteString(stderr, text) // there is nowhere left to report a failure
	return status
}

func obeyOptions(model *ModelInfo, o *commandOptions, stdout io.Writer, console *runConsole) (err error) {
	if o.help {
		return writeResults(stdout, []byte(helpText(model)))
	}
	stored := journal.NewStoredResults()
	defer stored.Close()
	if o.mergePaths != nil {
		if o, err = readMerged(model, o, stored, console); err != nil {
			return err
		}
	}
	e, err := planExperiment(model, o, console, stored)
	switch {
	case err != nil:
		return err
	case o.planOnly:
		return e.writePlan(stdout)
	case o.mergePaths != nil:
		err = e.checkMerged()
	case o.resultsPath != "":
		err = e.continueResultsFile()
	}
	if err == nil {
		err = e.runAndReport(stdout)
	}
	return cmp.Or(e.writer.Close(), err)
}

func (e *plannedExperiment) runAndReport(stdout io.Writer) error {
	o, x := e.options, e.results
	ctx, release := watchForHalt(o.maxTime)
	defer release()
	if o.maxEvents == 0 && o.maxTime == 0 && o.mergePaths == nil &&
		slices.ContainsFunc(e.scenarios, func(s *plannedScenario) bool { return s.prepared.Endless && math.IsInf(s.common.Until, 1) }) {
		e.console.remark(diagnosticText(e.model, fault.Nowhere, "warning",
			"this run cannot end: give it a length with -until, set until in the model block, or add a stop statement"))
	}
	traced, err := openTraceFile(o.tracePath, o.resultsPath)
	if err != nil {
		return err
	}
	if o.format == csvFormat {
		e.rows = &csvStream{out: stdout, console: e.console, results: x}
	}
	err = e.run(ctx, traced)
	x.LeaveOutUnstarted()
	err = cmp.Or(err, e.rows.finish(), traced.close())
	e.console.finish()

	var halt *earlyHalt
	switch {
	case errors.As(err, &halt):
		x.Incomplete, err = halt.how, fmt.Errorf("%w; %s", halt, e.haltAdvice())
	case err != nil:
		return err
	case o.has("-shard"):
		e.console.notify(fmt.Sprintf("shard %d/%d is complete in %s; -merge reports on all the shards' files", o.shard, o.shards, o.resultsPath))
	default:
		e.warnOfDoubts()
	}
	switch {
	case len(x.Scenarios) == 0 || o.format == csvFormat:
		return err
	case o.format == jsonFormat:
		return cmp.Or(writeResults(stdout, []byte(report.JSONReport(x))), err)
	}
	return cmp.Or(writeResults(stdout, []byte(report.TextReport(x))), err)
}

func (e *plannedExperiment) haltAdvice() string {
	known := "the report is of what was known by then"
	if len(e.results.Scenarios) == 0 {
		known = "there is nothing to report yet"
	}
	if e.writer == nil {
		return known + "; with -results FILE an experiment can go on from where it stopped"
	}
	return known + "; what finished is in " + e.options.resultsPath + ", and the same command goes on from there"
}

func (e *plannedExperiment) warnOfDoubts() {
	for _, shortfall := range e.stopping.shortfalls() {
		e.console.notify("warning: " + shortfall)
	}
	for _, s := range e.scenarios {
		if e.options.batches == 0 {
			break
		}
		var names []string
		for _, m := range s.results.CorrelatedBatches() {
			names = append(names, fmt.Sprintf("%s (%.2f)", m.Key, m.LagOne))
		}
		if names != nil {
			e.console.notify("warning: neighbouring batches are still correlated" + s.inScenario() + " in " + shortListText(names, 5) +
				", so those intervals are too narrow; use fewer batches or a longer -until")
		}
	}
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

// shortListText lists the first few items, and counts the rest.
func shortListText(items []string, most int) string {
	if len(items) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(items[:most], ", "), len(items)-most)
	}
	return strings.Join(items, ", ")
}
