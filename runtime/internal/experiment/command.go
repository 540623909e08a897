package experiment

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os/signal"
	"strings"
	"syscall"

	"github.com/desgen/desgen/runtime/internal/journal"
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
	status, text := explainFailure(model, err)
	_, _ = io.WriteString(stderr, text) // there is nowhere left to report a failure
	return status
}

func explainFailure(model *ModelInfo, err error) (status int, text string) {
	status, text = exitRunFailed, model.Name+": "+err.Error()+"\n"
	var misuse usageError
	var failure *modelFailure
	var kept keptFailure
	var halt *earlyHalt
	switch {
	case errors.As(err, &misuse):
		status, text = exitWrongUsage, text+"Run with -h to see the flags and the model's params.\n"
	case errors.As(err, &failure):
		text = failure.text(model)
	case errors.As(err, &kept):
		text = kept.Error() + model.Name + ": the files record this failure, and the same run would fail again\n"
	case errors.As(err, &halt):
		status = halt.status
	}
	return status, text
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
