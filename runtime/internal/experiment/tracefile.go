package experiment

import (
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/desgen/desgen/runtime/internal/journal"
	"github.com/desgen/desgen/runtime/internal/report"
)

// traceFile is where -trace goes. The zero value asks for no trace.
type traceFile struct {
	out      io.Writer // or nil
	file     *os.File  // out, if that is to be closed
	toStderr bool
	asCSV    bool
}

func openTraceFile(model *ModelInfo, o *commandOptions, stdout io.Writer) (traceFile, error) {
	path := o.tracePath
	if o.tracesToStdout() {
		return traceFile{out: stdout, asCSV: true}, nil
	}
	if path == "" || path == "-" {
		return traceFile{toStderr: path == "-"}, nil
	}
	if what := preciousFile(model, o, path); what != "" {
		return traceFile{}, usageError("-trace would overwrite " + path + ", which " + what + "; give the trace another name")
	}
	file, err := os.Create(path)
	return traceFile{out: file, file: file, asCSV: strings.EqualFold(filepath.Ext(path), ".csv")}, writeFailure("the trace", err)
}

// preciousFile says why a file must not be overwritten, or is empty.
func preciousFile(model *ModelInfo, o *commandOptions, path string) string {
	existing, err := os.Stat(path)
	if err != nil || !existing.Mode().IsRegular() {
		return ""
	}
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	for _, setting := range o.inputs {
		_, used := splitSetting(setting)
		if info, err := os.Stat(used); err == nil && os.SameFile(existing, info) {
			return "this run reads"
		}
	}
	for _, input := range model.Inputs {
		if input.mayComeFrom(path, existing.Size()) {
			return "looks like the file that input " + input.Name + " was built from"
		}
	}
	switch {
	case journal.IsResultsFile(path):
		return "is a results file"
	case strings.EqualFold(filepath.Ext(path), ".hcl"):
		return "is a model"
	}
	return ""
}

// begin returns the trace to write, or nil if none was asked for.
func (t traceFile) begin(stderr io.Writer) *report.Trace {
	switch {
	case t.out != nil:
		return report.NewTrace(t.out, t.asCSV)
	case t.toStderr:
		return report.NewTrace(stderr, false)
	}
	return nil
}

func (t traceFile) close() error {
	if t.file == nil {
		return nil
	}
	return writeFailure("the trace", t.file.Close())
}
