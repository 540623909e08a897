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

func openTraceFile(path, resultsPath string) (traceFile, error) {
	if path == "" || path == "-" {
		return traceFile{path: path}, nil
	}
	existing, _ := os.Stat(path)
	if kept, err := os.Stat(resultsPath); err == nil && os.SameFile(existing, kept) {
		return traceFile{}, usageError("-trace would overwrite the results file")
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
