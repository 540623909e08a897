// Package editor writes diagnostics as the JSON that editors read.
package editor

import (
	"encoding/json"
	"io"

	"github.com/desgen/desgen/hcl"
)

const formatNumber = 1

type document struct {
	Format      int          `json:"format"`
	Diagnostics []diagnostic `json:"diagnostics"`
}

type diagnostic struct {
	File     string `json:"file"`
	Range    span   `json:"range"`
	Severity string `json:"severity"`
	Summary  string `json:"summary"`
	Mend     string `json:"mend"`
}

type span struct {
	Start position `json:"start"`
	End   position `json:"end"`
}

type position struct {
	Line   int `json:"line"`
	Column int `json:"column"`
}

// Write writes one object, with an empty list if there is nothing to report.
func Write(out io.Writer, found hcl.Diagnostics) error {
	all := document{formatNumber, make([]diagnostic, len(found))}
	for i, d := range found {
		severity := "error"
		if d.IsWarning {
			severity = "warning"
		}
		all.Diagnostics[i] = diagnostic{d.File, span{position{d.Line, d.Column}, position{d.Line, d.EndColumn}}, severity, d.Summary, d.Mend}
	}
	encoder := json.NewEncoder(out)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	return encoder.Encode(all)
}

// Unreadable is the diagnostic for a model that could not be checked, so that an editor has only one form to read.
func Unreadable(path string, err error) hcl.Diagnostic {
	return hcl.Diagnostic{File: path, Line: 1, Column: 1, EndColumn: 1, Summary: err.Error(), Mend: "Put that right, and check again."}
}
