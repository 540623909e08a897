package cluster

import (
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/desgen/desgen/internal/cmdline"
)

// Submit hands Slurm the jobs that are needed, and says how the experiment stands.
func (s *Submission) Submit(out io.Writer) error {
	s.describe(out)
	if s.needsMerge() {
		if err := s.submitJobs(out); err != nil {
			return err
		}
	}
	report := s.folder.path(s.request.reportName())
	// Only the last write is checked, so that a closed pipe cannot leave an array without its merge.
	if s.record.Merge == (job{}) {
		_, err := fmt.Fprintf(out, "the report is %s\n", report)
		return err
	}
	_, err := fmt.Fprintf(out, "job %s will write %s\n", s.record.Merge.ID, report)
	return err
}

func (s *Submission) describe(out io.Writer) {
	fmt.Fprintf(out, "%d of %d shards are done\n", s.record.Shards-len(s.queued)-len(s.missing), s.record.Shards)
	if len(s.queued) > 0 {
		fmt.Fprintf(out, "still queued or running: %s\n", indexRanges(s.queued))
	}
}

// submitJobs records each job at once, so that a failure of the next leaves nothing unknown in the queue.
func (s *Submission) submitJobs(out io.Writer) error {
	if s.isUnused() {
		// It may be another model's.
		if err := s.folder.remove("simulator"); err != nil {
			return err
		}
	}
	if err := s.folder.prepare(s.record, s.request.Source); err != nil {
		return err
	}
	s.record.Merge, s.record.Replications = job{}, s.replications
	if len(s.missing) > 0 {
		array, err := s.send(s.taskBatch())
		if err != nil {
			return err
		}
		fmt.Fprintf(out, "submitted as job %s: %s\n", array.ID, indexRanges(s.missing))
		s.record.Arrays = append(s.record.Arrays, array)
		if err := s.folder.writeRecord(s.record); err != nil {
			return err
		}
	}
	if err := s.folder.remove(s.request.reportName()); err != nil {
		return err
	}
	merge, err := s.send(s.mergeBatch(s.record.Arrays))
	if err != nil {
		return err
	}
	s.record.Merge, s.record.MergeFlags = merge, s.request.mergeFlags()
	return s.folder.writeRecord(s.record)
}

func (s *Submission) send(b batch, err error) (job, error) {
	if err != nil {
		return job{}, err
	}
	if err := os.WriteFile(b.path(), []byte(b.script), 0o777); err != nil {
		return job{}, err
	}
	return sbatch(b.arguments, s.stderr)
}

// Print shows the sbatch commands that Submit would run, each with its script.
func (s *Submission) Print(out io.Writer) error {
	s.describe(s.stderr)
	show := func(b batch, err error) error {
		if err == nil {
			_, err = fmt.Fprintf(out, "sbatch %s\n\n%s\n", cmdline.Join(b.arguments), b.script)
		}
		return err
	}
	arrays := slices.Clone(s.record.Arrays)
	if len(s.missing) > 0 {
		if err := show(s.taskBatch()); err != nil {
			return err
		}
		arrays = append(arrays, job{ID: "ARRAY"})
	}
	if !s.needsMerge() {
		return nil
	}
	return show(s.mergeBatch(arrays))
}
