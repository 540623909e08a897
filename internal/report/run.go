package report

import (
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/desgen/desgen/internal/cmdline"
	"github.com/desgen/desgen/internal/report/trace"
	"github.com/desgen/desgen/internal/toolchain"
	"github.com/desgen/desgen/runtime"
)

// Run runs a simulator with argv, whose first word is its name, and then writes the page.
// It returns the simulator's exit status.
func Run(page string, program toolchain.Program, argv []string, stderr io.Writer) (status int, err error) {
	r := run{page: page, name: argv[0], args: argv[1:], stderr: stderr}
	r.results, _ = r.args.Cut("-results")
	r.trace, _ = r.args.Cut("-trace")
	if err := checkDestination(page, []string{r.results, r.trace}); err != nil {
		return 0, err
	}
	if r.scratch, err = toolchain.Scratch("report"); err != nil {
		return 0, err
	}
	defer func() { _ = os.RemoveAll(r.scratch) }() // the system clears what is left
	err = toolchain.Borrow(program, func(binary string) (err error) {
		r.binary = binary
		if r.args.Has("-merge") {
			status, err = r.merge()
		} else {
			status, err = r.simulate()
		}
		return err
	})
	return status, err
}

type run struct {
	page, name     string
	args           cmdline.Flags
	results, trace string // as the user gave them
	scratch        string
	binary         string
	stderr         io.Writer
}

func (r *run) argv(added []string, args cmdline.Flags) []string {
	return slices.Concat([]string{r.name}, added, args)
}

func (r *run) merge() (int, error) {
	status, err := toolchain.Supervise(r.binary, r.argv(nil, r.args))
	if err != nil || status != 0 {
		return status, err
	}
	// The simulator only warns of a file that is not there.
	files := slices.IndexFunc(r.args, func(word string) bool { return cmdline.Flags{word}.Has("-merge") })
	_, first, _ := cmdline.SplitFlag(r.args[files])
	present := slices.DeleteFunc(append([]string{first}, r.args[files+1:]...), func(path string) bool { return !isRegular(path) })
	return 0, r.publish(slices.Concat(r.args[:files], []string{"-merge"}, present), "")
}

func (r *run) simulate() (int, error) {
	var keep, thin []string
	results, tracePath := r.results, filepath.Join(r.scratch, "trace.csv")
	if results == "" {
		results = filepath.Join(r.scratch, "results.desgen-temporary") // the simulator knows this ending
		keep = []string{"-results", results}
	}
	ownTrace := []string{"-trace", tracePath, fmt.Sprint("-trace-rows=", trace.WholeRows)}
	if r.trace == "" {
		thin = ownTrace
	}
	before := fileSize(results)
	status, err := toolchain.Supervise(r.binary, r.argv(slices.Concat(keep, thin), r.args))
	if err != nil {
		return status, err
	}
	if status != 0 && fileSize(results) == before {
		// The file may be of another experiment, which the simulator has refused.
		fmt.Fprintf(r.stderr, "desgen: nothing was run, so %s was not written\n", r.page)
		return status, nil
	}
	switch {
	case r.trace == "":
	case strings.EqualFold(filepath.Ext(r.trace), ".csv") && isRegular(r.trace):
		tracePath = r.trace
	case status == 0:
		// The user's trace is not one to read. With the results kept, this repeats only the traced replication.
		_, untraced := r.args.Cut("-trace")
		_, untraced = untraced.Cut("-trace-rows")
		quiet := exec.Cmd{Path: r.binary, Args: r.argv(slices.Concat(keep, ownTrace), untraced)}
		if quiet.Run() != nil {
			tracePath = ""
		}
	}
	signalled, err := untilSignal(func() error { return r.publish([]string{"-merge", results}, tracePath) })
	if signalled != 0 {
		fmt.Fprintf(r.stderr, "desgen: interrupted, so %s was not written\n", r.page)
		return signalled, nil
	}
	if status == 0 {
		return 0, err
	}
	if err != nil {
		fmt.Fprintf(r.stderr, "desgen: %v\n", err)
	} else if keep != nil {
		fmt.Fprintf(r.stderr, "desgen: %s shows how far the run got; its results are not kept without -results FILE\n", r.page)
	}
	return status, nil
}

// publish does without a trace that was never written.
func (r *run) publish(merge []string, tracePath string) error {
	experiment, err := runtime.ReadResults(merge)
	if err != nil {
		return err
	}
	traced, err := readTrace(tracePath)
	if err != nil && !errors.Is(err, os.ErrNotExist) && !errors.Is(err, trace.ErrNotTrace) {
		return err
	}
	// The run may have made a file of that name.
	if err := checkDestination(r.page, nil); err != nil {
		return err
	}
	return publish(r.page, experiment, traced)
}

func fileSize(path string) int64 {
	if info, err := os.Stat(path); err == nil {
		return info.Size()
	}
	return 0
}
