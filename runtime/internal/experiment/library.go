package experiment

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/desgen/desgen/runtime/internal/fault"
	"github.com/desgen/desgen/runtime/internal/journal"
	"github.com/desgen/desgen/runtime/internal/report"
)

// LibraryParams has a value for each param, and for each input a path that may be empty.
type LibraryParams struct {
	Values []ParamValue
	Files  []string
}

// LibraryOptions has the fields of a generated library's Options.
type LibraryOptions struct {
	Seed          *uint64
	Until, Warmup *float64
	Replications  int64
	Workers       int
	Confidence    float64
	Antithetic    bool
	Print         io.Writer
	Trace         io.Writer
}

// LibraryFindings is what a library makes its typed results from.
type LibraryFindings struct {
	Replications int64
	Warnings     []string
	Metrics      map[string]report.PublicEstimate
}

// RunLibrary runs one scenario. It writes only to the writers of its options.
func RunLibrary(ctx context.Context, model *ModelInfo, params LibraryParams, options LibraryOptions) (*LibraryFindings, error) {
	e, err := planLibrary(model, params, options)
	if err == nil {
		err = context.Cause(ctx)
	}
	if err == nil {
		err = e.run(ctx, traceFile{out: options.Trace, asCSV: true})
	}
	if err != nil {
		return nil, libraryError(model, err)
	}
	return gatherFindings(model, e.results, e.console.warnings), nil
}

// planLibrary goes by way of the command line, so that a library and a program cannot disagree.
func planLibrary(model *ModelInfo, params LibraryParams, options LibraryOptions, args ...string) (*plannedExperiment, error) {
	add := func(wanted bool, flag string, value func() string) {
		if wanted {
			args = append(args, flag+"="+value())
		}
	}
	add(options.Seed != nil, "-seed", func() string { return fmt.Sprint(*options.Seed) })
	add(options.Until != nil, "-until", func() string { return fault.FloatText(*options.Until) })
	add(options.Warmup != nil, "-warmup", func() string { return fault.FloatText(*options.Warmup) })
	add(options.Replications != 0, "-reps", func() string { return fmt.Sprint(options.Replications) })
	add(options.Workers != 0, "-workers", func() string { return fmt.Sprint(options.Workers) })
	add(options.Confidence != 0, "-confidence", func() string { return fault.FloatText(options.Confidence) })
	add(options.Antithetic, "-antithetic", func() string { return "" })
	for i, p := range model.Params {
		args = append(args, "-set="+p.Name+"="+p.spell(params.Values[i], p.Depth, fault.FloatText))
	}
	for i, input := range model.Inputs {
		add(params.Files[i] != "", "-input", func() string { return input.Name + "=" + params.Files[i] })
	}
	plain := *model
	plain.Scenarios = nil
	o, err := parseCommandLine(&plain, args)
	if err != nil {
		return nil, err
	}
	return planExperiment(&plain, o, &runConsole{model: model, out: cmp.Or(options.Print, io.Discard)}, journal.NewStoredResults())
}

// libraryError gives a failure its place in the model.
func libraryError(model *ModelInfo, err error) error {
	var failure *modelFailure
	if errors.As(err, &failure) {
		return errors.New(strings.TrimSpace(failure.text(model)))
	}
	return err
}

func gatherFindings(model *ModelInfo, results *report.ExperimentResults, warnings []report.RunWarning) *LibraryFindings {
	found := &LibraryFindings{}
	found.Replications, found.Metrics = results.Estimates(results.Scenarios[0])
	for _, w := range warnings {
		found.Warnings = append(found.Warnings, strings.TrimSpace(warningText(model, w)))
	}
	return found
}
