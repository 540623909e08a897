package tester

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"os/exec"
	"slices"
	"strings"

	"github.com/desgen/desgen/ir"
)

// exitRunFailed is a simulator's status for a mistake in the model or its data.
const exitRunFailed = 1

// results is what a test reads of the simulator's JSON.
type results struct {
	Confidence float64
	Scenarios  []struct {
		Replications int64
		Metrics      map[string]estimate
	}
}

// try runs one test. An error is no verdict on it: the simulator did not start, or was killed.
func (s Suite) try(binary string, test *ir.TestCase) (outcome, error) {
	if test.Fails == "" && s.isEndless(test) {
		return outcome{findings: []finding{{at: test.At, text: "this run cannot end; give the test or the model an `until`"}}}, nil
	}
	var stdout bytes.Buffer
	var stderr tail
	run := exec.Command(binary, append(s.flags(test), "-format", "json")...)
	run.Stdout, run.Stderr = &stdout, &stderr
	err := run.Run()
	status := run.ProcessState.ExitCode()
	if status < 0 || status > 128 {
		return outcome{}, fmt.Errorf("%s: the simulator did not finish test %q: %w", s.Path, test.Name, err)
	}
	o := outcome{said: sortMessages(stderr.String(), s.Model.Name, status != 0)}
	if test.Scenario == nil {
		o.said.failure = slices.DeleteFunc(o.said.failure, func(line string) bool { return strings.HasPrefix(line, "  in scenario ") })
	}
	switch {
	case test.Fails != "":
		o.findings = []finding{judgeFailure(test, status, o.said)}
	case status != 0:
		o.findings = []finding{{at: test.At, text: "the run failed"}}
	default:
		var found results
		if err := json.Unmarshal(stdout.Bytes(), &found); err != nil || len(found.Scenarios) != 1 {
			return o, errors.Join(fmt.Errorf("%s: the simulator gave no results for test %q", s.Path, test.Name), err)
		}
		for _, want := range test.Expectations {
			o.findings = append(o.findings, judge(want, found))
		}
	}
	return o, nil
}

func (s Suite) isEndless(test *ir.TestCase) bool {
	unlimited := s.Model.Until == nil
	if until, ok := test.Until.(*ir.Float); ok {
		unlimited = math.IsInf(until.Value, 1)
	}
	return unlimited && ir.Lower(s.Model).IsEndless()
}

func judgeFailure(test *ir.TestCase, status int, said messages) finding {
	f := finding{at: test.FailsAt}
	switch {
	case status == 0:
		f.text = fmt.Sprintf("the run succeeded, want an error with %q", test.Fails)
	case status == exitRunFailed && strings.Contains(said.reason, strings.Join(strings.Fields(test.Fails), " ")):
		f.holds, f.text = true, "the run failed with: "+said.reason
	default:
		f.text = fmt.Sprintf("the run failed with another error, want one with %q", test.Fails)
	}
	return f
}
