package hcl

import (
	"io"

	"github.com/desgen/desgen/hcl/internal/respace"
	"github.com/desgen/desgen/hcl/internal/source"
	"github.com/desgen/desgen/hcl/internal/syntax"
)

// Format returns one file of a model in HCL's standard layout, and in the encoding and
// line ends that it came in. It changes only spaces and tabs, and ends the last line.
// A file with a syntax error gives diagnostics under path instead. err is in's.
func Format(path string, in io.Reader) ([]byte, Diagnostics, error) {
	data, err := io.ReadAll(io.LimitReader(in, maxFileSize+1))
	if err != nil {
		return nil, nil, err
	}
	if len(data) > maxFileSize {
		_, refusal := compile([]rawFile{{path, data}})
		return nil, refusal, nil
	}
	report := &source.Report{}
	file := source.NewFile(path, source.Decode(data), 0)
	syntax.Parse(file, report)
	if report.Errors() > 0 {
		return nil, diagnostics(report), nil
	}
	formatted, ok := respace.Apply(data, syntax.Layout)
	switch {
	case !ok:
		report.Error(file.Span(0, 0), "this file has bytes that are not text in its encoding", "Save it again as UTF-8.")
	case len(formatted) > maxFileSize:
		report.Error(file.Span(0, 0), "formatted, this file would be too large to read", "Split the model into several files in one folder.")
	default:
		syntax.CheckSame(file, source.Decode(formatted), report)
	}
	if report.Errors() > 0 {
		return nil, diagnostics(report), nil
	}
	return formatted, nil, nil
}
