package templates

import _ "embed" // for go:embed

// ReportPage is the HTML template of a report.
//
//go:embed report.html.tmpl
var ReportPage string
