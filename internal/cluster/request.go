package cluster

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/desgen/desgen/internal/cmdline"
	"github.com/desgen/desgen/runtime"
)

// Request is an experiment to be run on a cluster.
type Request struct {
	Name         string            // of the jobs
	Source       map[string][]byte // of the simulator
	Flags        []string          // for the simulator
	Folder       string
	Shards       int      // 0 leaves it to the folder's record, or to a default
	AtOnce       int      // the most tasks of an array that may run together; 0 for no limit
	Options      []string // for sbatch
	MergeOptions []string // for sbatch, after Options, for the merge job alone
}

func (r Request) check() error {
	for _, flag := range r.Flags {
		name, _, _ := cmdline.SplitFlag(flag)
		if reason := refusal(name); reason != "" {
			return cmdline.UsageError(fmt.Sprintf(reason, name))
		}
	}
	for _, option := range slices.Concat(r.Options, r.MergeOptions) {
		switch name, _, _ := strings.Cut(option, "="); {
		case strings.ContainsAny(name, " \t"), strings.Contains(option, " --"):
			return cmdline.UsageError(fmt.Sprintf("sbatch would take %q as one option; write each as one word after a flag of its own, "+
				"such as -sbatch --time=30 -sbatch --mem=4G", option))
		case !strings.HasPrefix(option, "-"):
			return cmdline.UsageError(fmt.Sprintf("%q is not an option of sbatch; write each as one word, such as -sbatch --time=30", option))
		case name == "--array", strings.HasPrefix(name, "-a"):
			return cmdline.UsageError("submit sets sbatch's --array itself; use -shards and -at-once")
		}
	}
	return nil
}

// refusal is a format that says why a flag cannot go to the simulator, or is empty.
func refusal(name string) string {
	const notForCluster = "%s is not for a cluster; use it with desgen run"
	for _, f := range runtime.SimulatorFlags() {
		switch {
		case f.Name == name && f.SetBySubmit:
			return "submit gives the simulator %s itself; see -shards and -dir, which go before MODEL"
		case f.Name == name && f.NotForCluster:
			return notForCluster
		}
	}
	switch name {
	case "-h", "-help":
		return notForCluster
	case "-dir", "-shards", "-at-once", "-sbatch", "-merge-sbatch", "-print":
		return "%s is a flag of submit, so it goes before MODEL"
	}
	return ""
}

func (r Request) flagValue(flag string) string {
	last, _ := cmdline.Flags(r.Flags).Cut(flag)
	return last
}

func (r Request) format() string { return cmp.Or(r.flagValue("-format"), "text") }

// mergeFlags shape the report and not the results. Defaults are spelled out, or -merge would take what the shards were given.
func (r Request) mergeFlags() []string {
	return []string{"-format", r.format(), "-confidence", cmp.Or(r.flagValue("-confidence"), "95%")}
}

var reportNames = map[string]string{"text": "report.txt", "json": "report.json", "csv": "report.csv"}

func (r Request) reportName() string { return reportNames[r.format()] }
