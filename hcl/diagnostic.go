package hcl

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"

	"github.com/desgen/desgen/hcl/internal/source"
	"github.com/desgen/desgen/internal/terminal"
)

// Diagnostic is an error in a model, or a warning about it.
type Diagnostic struct {
	IsWarning bool
	File      string // the path as it was given
	// Lines and columns count from 1, and columns count characters. The range
	// stops before EndColumn, and at the end of its first line.
	Line, Column, EndColumn int
	Text                    string // the source line
	Summary                 string
	Mend                    string // how to put it right
}

// Diagnostics are sorted by place.
type Diagnostics []Diagnostic

// HasErrors reports whether there is more than warnings.
func (d Diagnostics) HasErrors() bool {
	return slices.ContainsFunc(d, func(one Diagnostic) bool { return !one.IsWarning })
}

// String shows each diagnostic with its source line. Every line ends with a newline.
func (d Diagnostics) String() string {
	var out strings.Builder
	for _, one := range d {
		severity := "error"
		if one.IsWarning {
			severity = "warning"
		}
		fmt.Fprintf(&out, "%s:%d:%d: %s: %s\n", terminal.Line(one.File), one.Line, one.Column, severity, printable(one.Summary))
		if strings.TrimSpace(one.Text) != "" {
			line, marks := one.excerpt()
			number := fmt.Sprintf("%5d", one.Line)
			fmt.Fprintf(&out, "%s | %s\n%*s | %s\n", number, line, len(number), "", marks)
		}
		fmt.Fprintf(&out, "  %s\n", printable(one.Mend))
	}
	return out.String()
}

func diagnostics(report *source.Report) Diagnostics {
	var all Diagnostics
	for _, problem := range report.Problems() {
		at := problem.Span.Pos()
		marked, _, _ := strings.Cut(problem.Span.Text(), "\n")
		all = append(all, Diagnostic{
			IsWarning: problem.IsWarning,
			File:      problem.Span.File.Path,
			Line:      at.Line,
			Column:    at.Column,
			EndColumn: at.Column + utf8.RuneCountInString(marked),
			Text:      at.Text,
			Summary:   problem.Summary,
			Mend:      problem.Mend,
		})
	}
	return all
}

// excerpt returns the source line, cut down if it is long, and the carets that go under it.
func (d Diagnostic) excerpt() (line, marks string) {
	const widest, lead = 160, 40
	text := []rune(printable(d.Text))
	start := min(max(d.Column-1, 0), len(text))
	length := max(d.EndColumn-d.Column, 0)
	if len(text) > widest && start > lead {
		text, start = append([]rune{'…'}, text[start-lead:]...), lead+1
	}
	if len(text) > widest {
		text = append(text[:widest], '…')
	}
	carets := max(1, len(cover(text[start:min(start+length, len(text))])))
	return strings.TrimRight(string(text), " \t"), cover(text[:start]) + strings.Repeat("^", carets)
}

// cover returns blanks that take as much room on a terminal as text does.
func cover(text []rune) string {
	var blanks strings.Builder
	for _, r := range text {
		kind := width.LookupRune(r).Kind()
		switch {
		case r == '\t':
			blanks.WriteByte('\t')
		case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
			blanks.WriteString("  ")
		case !unicode.Is(unicode.Mn, r):
			blanks.WriteByte(' ')
		}
	}
	return blanks.String()
}

// printable goes further than terminal.Line, since an invisible character may be the very mistake.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if r == '\t' || unicode.IsGraphic(r) {
			return r
		}
		return utf8.RuneError
	}, text)
}
