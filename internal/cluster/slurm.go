package cluster

import (
	"errors"
	"fmt"
	"io"
	"os/exec"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// job is a job or job array that Slurm has accepted.
type job struct {
	ID      string `json:"id"`
	Cluster string `json:"cluster,omitempty"` // set by sbatch --clusters
}

// A site's wrapper may print more than this line.
var acceptedJob = regexp.MustCompile(`(?m)^(\d+)(?:;(\S+))?$`)

func sbatch(arguments []string, stderr io.Writer) (job, error) {
	output, err := callSlurm("sbatch", arguments, stderr)
	if err != nil {
		return job{}, err
	}
	match := acceptedJob.FindStringSubmatch(output)
	if match == nil {
		return job{}, fmt.Errorf("sbatch gave no job id, but %q", output)
	}
	return job{ID: match[1], Cluster: match[2]}, nil
}

// queue holds the jobs that are waiting or running, each with the indexes of such tasks.
type queue map[job][]int

// readQueue lists all the user's jobs, because squeue fails if asked for one that it has forgotten.
func readQueue(jobs []job, stderr io.Writer) (queue, error) {
	live, asked := queue{}, map[string]bool{}
	for _, j := range jobs {
		if asked[j.Cluster] {
			continue
		}
		asked[j.Cluster] = true
		arguments := []string{"--me", "--all", "--array", "--noheader", "--format=%F %K"}
		if j.Cluster != "" {
			arguments = append(arguments, "--clusters="+j.Cluster)
		}
		output, err := callSlurm("squeue", arguments, stderr)
		if err != nil {
			return nil, fmt.Errorf("cannot tell what is still running, so nothing was submitted: %w", err)
		}
		for line := range strings.Lines(output) {
			id, task, _ := strings.Cut(strings.TrimSpace(line), " ")
			index, _ := strconv.Atoi(task) // N/A outside an array, where it is not used
			listed := job{id, j.Cluster}
			live[listed] = append(live[listed], index)
		}
	}
	return live, nil
}

func callSlurm(program string, arguments []string, stderr io.Writer) (string, error) {
	command := exec.Command(program, arguments...)
	command.Stderr = stderr
	// The user's standing filters would hide jobs.
	command.Env = slices.DeleteFunc(command.Environ(), func(v string) bool { return strings.HasPrefix(v, "SQUEUE_") })
	output, err := command.Output()
	switch {
	case errors.Is(err, exec.ErrNotFound):
		return "", fmt.Errorf("%s is not on PATH; run this on the cluster's login node, or add -print to see the scripts", program)
	case err != nil:
		return "", fmt.Errorf("%s failed: %w", program, err)
	}
	return string(output), nil
}

// indexRanges writes rising numbers as --array takes them: 0-3,7.
func indexRanges(indexes []int) string {
	var ranges []string
	for first := 0; first < len(indexes); {
		last := first
		for last+1 < len(indexes) && indexes[last+1] == indexes[last]+1 {
			last++
		}
		text := strconv.Itoa(indexes[first])
		if last > first {
			text += "-" + strconv.Itoa(indexes[last])
		}
		ranges, first = append(ranges, text), last+1
	}
	return strings.Join(ranges, ",")
}
