// Package modeltest checks models against the answers in their comments.
//
//	# run: -until 8              starts a case, with these simulator flags
//	# expect: NAME = 8           that metric's mean is 8, or null; "+- 0.01" adds a tolerance
//	# prints: TEXT               standard error has this line after those named before it
//	# fail: WORDS                the run exits with 1, and its message has the model's file and WORDS
//	# warns: WORDS               the run succeeds, and standard error has WORDS
//	...  # refused               checking fails, with errors on just the lines so marked
package modeltest

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
)

type runCase struct {
	flags        []string
	expectations []expectation
	prints       []string
	fails, warns []string
}

type expectation struct {
	metric          string
	null            bool
	mean, tolerance float64
}

var (
	directive     = regexp.MustCompile(`(?m)^# (run|expect|prints|fail|warns):(.*)$`)
	expectedValue = regexp.MustCompile(`^(\S+) = (\S+)(?: \+- (\S+))?$`)
)

func parseCases(source string) ([]runCase, error) {
	var cases []runCase
	for _, match := range directive.FindAllStringSubmatch(source, -1) {
		word, rest := match[1], strings.TrimSpace(match[2])
		if word == "run" {
			cases = append(cases, runCase{flags: strings.Fields(rest)})
			continue
		}
		if len(cases) == 0 {
			return nil, fmt.Errorf("%q comes before any run", match[0])
		}
		switch c := &cases[len(cases)-1]; word {
		case "prints":
			c.prints = append(c.prints, rest)
		case "fail":
			c.fails = append(c.fails, rest)
		case "warns":
			c.warns = append(c.warns, rest)
		default:
			want, err := parseExpectation(rest)
			if err != nil {
				return nil, fmt.Errorf("%q: %w", match[0], err)
			}
			c.expectations = append(c.expectations, want)
		}
	}
	return cases, nil
}

func parseExpectation(text string) (want expectation, err error) {
	match := expectedValue.FindStringSubmatch(text)
	if match == nil {
		return want, strconv.ErrSyntax
	}
	want = expectation{metric: match[1], null: match[2] == "null", tolerance: 1e-9}
	if !want.null {
		want.mean, err = strconv.ParseFloat(match[2], 64)
	}
	if err == nil && match[3] != "" {
		want.tolerance, err = strconv.ParseFloat(match[3], 64)
	}
	return want, err
}

func refusedLines(source string) []int {
	var lines []int
	for i, line := range strings.Split(source, "\n") {
		if strings.HasSuffix(line, "# refused") {
			lines = append(lines, i+1)
		}
	}
	return lines
}
