package cluster

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"os/exec"
	"slices"
	"strings"
)

// plan is what a simulator prints for -plan.
type plan struct {
	Experiment   string `json:"experiment"`
	Replications int64  `json:"replications"`
	Missing      int64  `json:"missing"`
	Failure      string `json:"failure"`
}

// planner asks a simulator about an experiment, so that only it needs to know its flags and files.
type planner struct {
	binary string
	flags  []string
}

// Refusal is a simulator's own complaint about its flags, a results file or a replication.
type Refusal struct {
	Message string
	Status  int
}

func (r Refusal) Error() string { return r.Message }

func (p planner) ask(shard, shards int, results string) (plan, error) {
	var answer plan
	var complaint bytes.Buffer
	own := []string{"-plan", "-shard", fmt.Sprintf("%d/%d", shard, shards), "-results", results}
	// The user's flags come last, so that one that lacks its value cannot take one of these.
	command := exec.Command(p.binary, slices.Concat(own, p.flags)...)
	command.Stderr = &complaint
	output, err := command.Output()
	if exit, ok := errors.AsType[*exec.ExitError](err); ok && exit.Exited() {
		return answer, Refusal{strings.TrimSpace(complaint.String()), exit.ExitCode()}
	}
	if err == nil {
		err = json.Unmarshal(output, &answer)
	}
	if err != nil {
		return answer, fmt.Errorf("cannot get the simulator's plan: %w", err)
	}
	return answer, nil
}
