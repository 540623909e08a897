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
	path string
	file *os.File // nil for standard error
}

func openTraceFile(model *ModelInfo, o *commandOptions) (traceFile, error) {
	path := o.tracePath
	if path == "" || path == "-" {
		return traceFile{path: path}, nil
	}
	if what := preciousFile(model, o, path); what != "" {
		return traceFile{}, usageError("-trace would overwrite " + path + ", which " + what + "; give the trace another name")
	}
	file, err := os.Create(path)
	return traceFile{path, file}, writeFailure("the trace", err)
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
	case t.file != nil:
		return report.NewTrace(t.file, strings.HasSuffix(strings.ToLower(t.path), ".csv"))
	case t.path != "":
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
