package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
)

// answers holds the figures that a run printed, by name.
type answers map[string]float64

// expectation is a figure's value in theory, and the relative error that is allowed.
type expectation struct {
	name             string
	value, tolerance float64
}

func (a answers) check(expected []expectation) error {
	for _, want := range expected {
		got, found := a[want.name]
		if !found {
			return fmt.Errorf("the answer has no %s", want.name)
		}
		if math.IsNaN(got) || math.Abs(got/want.value-1) > want.tolerance {
			return fmt.Errorf("%s is %g, not within %g%% of %g", want.name, got, 100*want.tolerance, want.value)
		}
	}
	return nil
}

// readSimulatorAnswers reads the JSON results of a generated simulator.
func readSimulatorAnswers(output string) (answers, error) {
	var results struct {
		Scenarios []struct {
			Metrics map[string]struct{ Mean float64 }
		}
	}
	if err := json.Unmarshal([]byte(output), &results); err != nil {
		return nil, err
	}
	if len(results.Scenarios) != 1 {
		return nil, errors.New("the results do not have exactly one scenario")
	}
	figures := answers{}
	for name, metric := range results.Scenarios[0].Metrics {
		figures[name] = metric.Mean
	}
	return figures, nil
}

// readProgramAnswers reads names and values in turn, as the baseline and the peers print them.
func readProgramAnswers(output string) (answers, error) {
	words := strings.Fields(output)
	if len(words)%2 != 0 {
		return nil, fmt.Errorf("%q is not a list of names and values", output)
	}
	figures := answers{}
	for i := 0; i < len(words); i += 2 {
		value, err := strconv.ParseFloat(words[i+1], 64)
		if err != nil {
			return nil, err
		}
		figures[words[i]] = value
	}
	return figures, nil
}
