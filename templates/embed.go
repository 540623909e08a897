// Package templates holds the text that desgen fills in and writes out.
package templates

import _ "embed" // for go:embed

// SlurmScripts defines the text templates "task" and "merge".
//
//go:embed slurm.sh.tmpl
var SlurmScripts string

// ReportPage is the HTML template of a report.
//
//go:embed report.html.tmpl
var ReportPage string
