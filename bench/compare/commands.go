package main

import (
	"fmt"
	"os/exec"
	"strings"
	"time"
)

// runTimed runs a command line, and returns its output and its processor time over all threads.
func runTimed(commandLine []string) (string, time.Duration, error) {
	var complaints strings.Builder
	command := exec.Command(commandLine[0], commandLine[1:]...)
	command.Stderr = &complaints
	output, err := command.Output()
	if err != nil {
		return "", 0, fmt.Errorf("%s: %w\n%s%s", strings.Join(commandLine, " "), err, output, &complaints)
	}
	return strings.TrimSpace(string(output)), command.ProcessState.UserTime() + command.ProcessState.SystemTime(), nil
}

func outputOf(program string, arguments ...string) (string, error) {
	output, _, err := runTimed(append([]string{program}, arguments...))
	return output, err
}

func versionFrom(program string, arguments ...string) string {
	version, err := outputOf(program, arguments...)
	if err != nil {
		return "unknown version"
	}
	return version
}
