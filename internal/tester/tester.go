// Package tester runs the test blocks of a model, and reports on them.
package tester

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"

	"github.com/desgen/desgen/internal/cmdline"
	"github.com/desgen/desgen/internal/terminal"
	"github.com/desgen/desgen/internal/toolchain"
	"github.com/desgen/desgen/ir"
)

// Suite is the tests of one model.
type Suite struct {
	Path    string // the model's file or folder, as the user gave it
	Model   *ir.Model
	Program toolchain.Program
	Only    *regexp.Regexp // of the tests' names, or nil for all
	Verbose bool
}

// Run reports to out, and counts the tests. It is an error that the model has none.
func (s Suite) Run(out io.Writer) (ran, failed int, err error) {
	if len(s.Model.Tests) == 0 {
		return 0, 0, fmt.Errorf(`%s has no tests; add one such as test "short waits" {…}, as "desgen help test" shows`, s.Path)
	}
	tests := slices.DeleteFunc(slices.Clone(s.Model.Tests), func(test *ir.TestCase) bool {
		return s.Only != nil && !s.Only.MatchString(test.Name)
	})
	if len(tests) == 0 {
		return 0, 0, writeLines(out, "none  "+s.Path+": no test matches")
	}
	err = toolchain.Borrow(s.Program, func(binary string) error {
		for _, test := range tests {
			found, err := s.try(binary, test)
			if err != nil {
				return err
			}
			ran++
			if found.failed() {
				failed++
			}
			if err := s.show(out, test, found); err != nil {
				return err
			}
		}
		return nil
	})
	total := strconv.Itoa(ran) + " tests"
	if ran == 1 {
		total = "1 test"
	}
	switch {
	case err != nil:
	case failed > 0:
		err = writeLines(out, fmt.Sprintf("FAIL  %s: %d of %s failed", s.Path, failed, total))
	default:
		err = writeLines(out, fmt.Sprintf("ok    %s: %s", s.Path, total))
	}
	return ran, failed, err
}

// outcome is what came of one test.
type outcome struct {
	findings []finding
	said     messages
}

// finding is the verdict on one claim.
type finding struct {
	at    ir.Pos
	holds bool
	text  string
}

func (o outcome) failed() bool {
	return slices.ContainsFunc(o.findings, func(f finding) bool { return !f.holds })
}

func (s Suite) show(out io.Writer, test *ir.TestCase, o outcome) error {
	if !o.failed() && !s.Verbose && o.said.warnings == nil {
		return nil
	}
	lines := []string{"ok    " + test.Name}
	if o.failed() {
		lines[0] = "FAIL  " + test.Name
	}
	if s.Verbose {
		for _, line := range o.said.printed {
			lines = append(lines, "  > "+line)
		}
	}
	for _, f := range o.findings {
		if !f.holds || s.Verbose {
			place := fmt.Sprintf("%s:%d:%d: ", filepath.Join(s.folder(), f.at.File), f.at.Line, f.at.Column)
			if f.holds {
				place += "ok: "
			}
			lines = append(lines, place+f.text)
		}
	}
	lines = append(lines, s.withFolder(o.said.warnings)...)
	if o.failed() {
		lines = append(lines, s.withFolder(o.said.failure)...)
		lines = append(lines, "  to repeat it: "+cmdline.Join(append([]string{"desgen", "run", s.Path}, s.flags(test)...)))
	}
	return writeLines(out, lines...)
}

func writeLines(out io.Writer, lines ...string) error {
	for _, line := range lines {
		if _, err := fmt.Fprintln(out, terminal.Line(line)); err != nil {
			return err
		}
	}
	return nil
}

// folder holds the model's files, of which places have only the names.
func (s Suite) folder() string {
	if info, err := os.Stat(s.Path); err == nil && info.IsDir() {
		return s.Path
	}
	return filepath.Dir(s.Path)
}

func (s Suite) withFolder(lines []string) []string {
	lines = slices.Clone(lines)
	for i, line := range lines {
		if match := placed.FindStringSubmatch(line); match != nil {
			lines[i] = filepath.Join(s.folder(), match[1]) + line[len(match[1]):]
		}
	}
	return lines
}
