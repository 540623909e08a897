package main

import (
	"fmt"
	"io"
	"strings"
	"time"
)

// runner runs a command line, and returns its output and its processor time.
type runner func(commandLine []string) (string, time.Duration, error)

// sample is one contender's processor time for one workload in one round.
type sample struct {
	size  int
	whole time.Duration
	setUp time.Duration // of a run of size 1
}

// nanosecondsEach leaves set-up out, so that runs of different sizes can be compared.
func (s sample) nanosecondsEach() float64 { return float64(s.whole-s.setUp) / float64(s.size-1) }

func (s sample) wholeSeconds() float64 { return s.whole.Seconds() }

// row holds a workload's samples, by contender and then by round.
type row struct {
	workload workload
	samples  [][]sample
}

// measure runs the contenders in turn in each round, so that a slow spell of the machine falls on all of them.
func measure(chosen []workload, contenders []contender, rounds int, run runner, progress io.Writer) ([]row, error) {
	rows := make([]row, len(chosen))
	for i, w := range chosen {
		rows[i] = row{workload: w, samples: make([][]sample, len(contenders))}
	}
	for round := range rounds {
		// Two workloads may differ only in our model, and then share the others' runs.
		taken := map[string]sample{}
		for _, r := range rows {
			fmt.Fprintf(progress, "round %d of %d: %s\n", round+1, rounds, r.workload.name)
			for column, c := range contenders {
				commandLine, _ := c.prepare(r.workload, r.workload.sizes[c.pace])
				key := strings.Join(commandLine, " ")
				if _, found := taken[key]; !found {
					s, err := takeSample(c, r.workload, run)
					if err != nil {
						return nil, fmt.Errorf("%s on %s: %w", c.name, r.workload.name, err)
					}
					taken[key] = s
				}
				r.samples[column] = append(r.samples[column], taken[key])
			}
		}
	}
	return rows, nil
}

func takeSample(c contender, w workload, run runner) (sample, error) {
	commandLine, _ := c.prepare(w, 1)
	_, setUp, err := run(commandLine)
	if err != nil {
		return sample{}, err
	}
	size := w.sizes[c.pace]
	commandLine, expected := c.prepare(w, size)
	output, whole, err := run(commandLine)
	if err != nil {
		return sample{}, err
	}
	figures, err := c.read(output)
	if err != nil {
		return sample{}, err
	}
	if err := figures.check(expected); err != nil {
		return sample{}, err
	}
	if whole <= setUp {
		return sample{}, fmt.Errorf("the run took %v and its set-up alone %v: the machine is too busy", whole, setUp)
	}
	return sample{size: size, whole: whole, setUp: setUp}, nil
}
