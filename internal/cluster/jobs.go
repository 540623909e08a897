package cluster

import (
	"fmt"
	"os"
	"slices"
	"strings"
)

// batch is a script and the arguments with which sbatch takes it, the last being its path.
type batch struct {
	script    string
	arguments []string
}

func (b batch) path() string { return b.arguments[len(b.arguments)-1] }

func (s *Submission) taskBatch() (batch, error) {
	workingDir, err := os.Getwd()
	if err != nil {
		return batch{}, err
	}
	array := "--array=" + indexRanges(s.missing)
	if s.request.AtOnce > 0 {
		array += fmt.Sprintf("%%%d", s.request.AtOnce)
	}
	values := scriptValues{Folder: string(s.folder), WorkingDir: workingDir, Flags: s.request.Flags, Shards: s.record.Shards}
	script, err := values.render("task")
	return batch{script, slices.Concat(
		s.defaultOptions(s.request.Name, "shard-%a.%A.log"), s.request.Options,
		[]string{"--parsable", array, s.folder.path("task.sh")},
	)}, err
}

func (s *Submission) mergeBatch(arrays []job) (batch, error) {
	own := []string{"--parsable"}
	if len(arrays) > 0 {
		var ids []string
		for _, array := range arrays {
			ids = append(ids, array.ID)
		}
		// With afterok, a failed task would leave the merge waiting for ever, and not naming it.
		own = append(own, "--dependency=afterany:"+strings.Join(ids, ":"))
	}
	values := scriptValues{Folder: string(s.folder), Flags: s.request.mergeFlags(), Report: s.request.reportName()}
	script, err := values.render("merge")
	return batch{script, slices.Concat(
		s.defaultOptions(s.request.Name+"-merge", "merge.%j.log"), s.request.Options, s.request.MergeOptions,
		own, []string{s.folder.path("merge.sh")},
	)}, err
}

// defaultOptions come before the user's, which override them.
func (s *Submission) defaultOptions(name, log string) []string {
	return []string{"--job-name=" + name, "--chdir=" + string(s.folder), "--output=" + logPattern(s.folder, log), "--open-mode=append"}
}

// logPattern keeps Slurm from expanding the folder's name, as it would even for a relative path.
func logPattern(f folder, log string) string {
	logs := f.path("logs")
	if strings.Contains(logs, `\`) {
		// A backslash turns every pattern off, so the jobs share one log.
		return strings.ReplaceAll(logs, `\`, `\\`) + "/all.log"
	}
	return strings.ReplaceAll(logs, "%", "%%") + "/" + log
}
