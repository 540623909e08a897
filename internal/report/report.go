// Package report makes one self-contained web page from results files and a trace.
package report

import (
	"bytes"
	"errors"
	"fmt"
	"html/template"
	"io"
	"os"
	"strings"
	"unicode"

	"github.com/desgen/desgen/internal/report/trace"
	"github.com/desgen/desgen/runtime"
	"github.com/desgen/desgen/templates"
)

// Write makes the page of some files: results files, and at most one CSV trace.
// It warns on stderr if the page lacks results.
func Write(page string, files []string, stderr io.Writer) error {
	if err := checkDestination(page, files); err != nil {
		return err
	}
	merge := []string{"-merge"}
	var traced *trace.Summary
	var tracePath string
	for _, path := range files {
		if strings.HasPrefix(path, "-") {
			path = "./" + path
		}
		if isRegular(path) && runtime.IsResultsFile(path) {
			merge = append(merge, path)
			continue
		}
		another, err := readTrace(path)
		switch {
		case errors.Is(err, trace.ErrNotTrace):
			return fmt.Errorf("%s is neither a results file, from -results, nor a CSV trace, from -trace FILE.csv: %w", path, err)
		case err != nil:
			return err
		case traced != nil:
			return fmt.Errorf("%s and %s are both traces, and a report shows one", tracePath, path)
		}
		traced, tracePath = another, path
	}
	if len(merge) == 1 {
		return fmt.Errorf("%s is a trace, which needs its results too: run the simulator with -results FILE, and name that file as well", tracePath)
	}
	experiment, err := runtime.ReadResults(merge)
	if err != nil {
		return err
	}
	if stray := strayLevel(experiment, traced); stray != "" {
		return fmt.Errorf("%s is the trace of another model: %q has no level %q", tracePath, experiment.Model, stray)
	}
	if err := publish(page, experiment, traced); err != nil {
		return err
	}
	switch {
	case experiment.Failure != "":
		fmt.Fprintf(stderr, "desgen: warning: %s has no figures, because the run failed\n", page)
	case experiment.Lack != "":
		fmt.Fprintf(stderr, "desgen: warning: %s is of unfinished results: %s\n", page, experiment.Lack)
	}
	return nil
}

func isRegular(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}

func readTrace(path string) (*trace.Summary, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, fmt.Errorf("cannot read %s: %w", path, errors.Unwrap(err))
	}
	defer func() { _ = file.Close() }() // it is only read
	return trace.Read(path, file)
}

// strayLevel names a level that the trace has and the results lack.
func strayLevel(experiment *runtime.Experiment, traced *trace.Summary) string {
	if traced == nil || len(experiment.Figures.ScenarioList()) == 0 {
		return ""
	}
	known := statisticsByKey(experiment.Figures.StatisticList(0))
	for _, level := range traced.Levels {
		// The trace may be of a scenario whose families are larger.
		if _, found := known[level.Name+".mean"]; !found && !strings.Contains(level.Name, "[") {
			return level.Name
		}
	}
	return ""
}

func publish(path string, experiment *runtime.Experiment, traced *trace.Summary) error {
	layout, err := template.New("report").Parse(templates.ReportPage)
	if err != nil {
		return err
	}
	var html bytes.Buffer
	if err := layout.Execute(&html, newPage(experiment, traced)); err != nil {
		return err
	}
	return save(path, bytes.Map(inert, html.Bytes()))
}

// inert keeps a model's text from acting on the page: an override of direction
// would reverse the figures after it. bytes.Map mends bad UTF-8 as well.
func inert(r rune) rune {
	switch {
	case unicode.IsSpace(r):
		return r
	case unicode.IsControl(r):
		return unicode.ReplacementChar
	case unicode.Is(unicode.Bidi_Control, r):
		return -1
	}
	return r
}
