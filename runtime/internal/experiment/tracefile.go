package experiment

import (
	"io"
	"os"
	"strings"

	"github.com/desgen/desgen/runtime/internal/report"
)

// traceFile is where -trace goes. The zero value asks for no trace.
type traceFile struct {
	path string
	file *os.File // nil for standard error
}

func openTraceFile(o *commandOptions) (traceFile, error) {
	path := o.tracePath
	if path == "" || path == "-" {
		return traceFile{path: path}, nil
	}
	existing, _ := os.Stat(path)
	for _, setting := range append([]string{"=" + o.resultsPath}, o.inputs...) {
		_, used := splitSetting(setting)
		if info, err := os.Stat(used); err == nil && os.SameFile(existing, info) {
			return traceFile{}, usageError("-trace would overwrite " + used + ", which this run reads")
		}
	}
	file, err := os.Create(path)
	return traceFile{path, file}, writeFailure("the trace", err)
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
