package main

import "slices"

// contender is a column of the table.
type contender struct {
	name    string
	version string
	pace    pace
	// prepare returns the command line for a workload of some size, and what it must answer.
	prepare func(w workload, size int) ([]string, []expectation)
	read    func(output string) (answers, error)
}

// Every list of contenders starts with these two, and the peers follow.
const (
	desgenColumn = iota
	baselineColumn
)

// simulatorContender runs generated simulators, given the binary of each model.
func simulatorContender(version string, binaries map[string]string) contender {
	return contender{
		name: "desgen", version: version, pace: fullPace, read: readSimulatorAnswers,
		prepare: func(w workload, size int) ([]string, []expectation) {
			t := w.problem.forSimulator(size)
			return slices.Concat([]string{binaries[w.model], "-format", "json"}, t.arguments), t.expected
		},
	}
}

// programContender runs the baseline or a peer.
func programContender(name, version string, p pace, command ...string) contender {
	return contender{
		name: name, version: version, pace: p, read: readProgramAnswers,
		prepare: func(w workload, size int) ([]string, []expectation) {
			t := w.problem.forProgram(size)
			return slices.Concat(command, t.arguments), t.expected
		},
	}
}
