// Package cluster runs an experiment's shards as a Slurm job array, with a merge job after it.
package cluster

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/desgen/desgen/internal/toolchain"
)

const defaultShards = 10

// Submission is what remains to be done for a Request.
type Submission struct {
	request Request
	folder  folder
	record  record // with only the jobs that are still in the queue
	queued  []int  // shards that are waiting or running
	missing []int  // shards that are neither finished nor queued
	// replications go into the record only once Slurm has accepted a job for them.
	replications int64
	stderr       io.Writer
}

// Survey checks a request and finds what is missing from its folder. It changes nothing.
func Survey(request Request, stderr io.Writer) (*Submission, error) {
	if err := request.check(); err != nil {
		return nil, err
	}
	path, err := filepath.Abs(request.Folder)
	if err != nil {
		return nil, err
	}
	s := &Submission{request: request, folder: folder(path), stderr: stderr}
	if s.record, err = s.folder.readRecord(); err != nil {
		return nil, err
	}
	scratch, err := toolchain.Scratch("submit")
	if err != nil {
		return nil, err
	}
	defer func() { _ = os.RemoveAll(scratch) }()
	// The cluster's own binary may be for another processor.
	simulator := planner{filepath.Join(scratch, request.Name), request.Flags}
	if simulator.binary, err = toolchain.BuildForThisMachine(request.Source, simulator.binary); err != nil {
		return nil, err
	}
	whole, err := simulator.ask(0, 1, simulator.binary+".jsonl")
	if err != nil {
		return nil, err
	}
	// The queue is read before the files, so that a task that ends in between is not run again.
	if err := s.findQueued(); err != nil {
		return nil, err
	}
	if err := s.adopt(whole); err != nil {
		return nil, err
	}
	return s, s.findMissing(simulator)
}

// adopt starts the folder's record, or checks that it is of this experiment, which may have grown.
func (s *Submission) adopt(whole plan) error {
	switch shards := s.request.Shards; {
	case s.isUnused():
		shards = int(min(int64(cmp.Or(shards, defaultShards)), whole.Replications))
		s.record = record{Format: recordFormat, Experiment: whole.Experiment, Shards: shards}
	case s.record.Experiment != whole.Experiment:
		return fmt.Errorf("%s holds another experiment: the model or the flags differ; name a new folder with -dir", s.folder)
	case shards != 0 && min(int64(shards), whole.Replications) != int64(s.record.Shards):
		return fmt.Errorf("%s holds this experiment in %d shards; leave out -shards, or name a new folder with -dir", s.folder, s.record.Shards)
	case whole.Replications < s.record.Replications:
		return fmt.Errorf("%s holds this experiment with a larger -reps; give that again, or name a new folder with -dir", s.folder)
	case whole.Replications > s.record.Replications && len(s.record.jobs()) > 0:
		return fmt.Errorf("%s has jobs with a smaller -reps in the queue; wait for them, or cancel them", s.folder)
	}
	s.replications = whole.Replications
	return nil
}

// isUnused reports a folder with no results and no job that could write any, which is free for any experiment.
func (s *Submission) isUnused() bool {
	results, err := os.ReadDir(s.folder.path("shards"))
	return len(s.record.jobs()) == 0 && len(results) == 0 && (err == nil || errors.Is(err, fs.ErrNotExist))
}

func (s *Submission) findQueued() error {
	live, err := readQueue(s.record.jobs(), s.stderr)
	if err != nil {
		return err
	}
	s.record.Arrays = slices.DeleteFunc(s.record.Arrays, func(array job) bool { return live[array] == nil })
	for _, array := range s.record.Arrays {
		s.queued = append(s.queued, live[array]...)
	}
	slices.Sort(s.queued)
	if live[s.record.Merge] == nil {
		s.record.Merge = job{}
	}
	return nil
}

func (s *Submission) findMissing(simulator planner) error {
	for shard := range s.record.Shards {
		if _, queued := slices.BinarySearch(s.queued, shard); queued {
			continue
		}
		if results := s.folder.results(shard); exists(results) {
			share, err := simulator.ask(shard, s.record.Shards, results)
			if err != nil {
				return err
			}
			if share.Failure != "" {
				return Refusal{fmt.Sprintf("%sshard %d failed like this and would fail again, so nothing was submitted; "+
					"once the model or its flags are mended, name a new folder with -dir", share.Failure, shard), 1}
			}
			if share.Missing == 0 {
				continue
			}
		}
		s.missing = append(s.missing, shard)
	}
	return nil
}

func (s *Submission) needsMerge() bool {
	if len(s.missing) > 0 || !slices.Equal(s.record.MergeFlags, s.request.mergeFlags()) {
		return true
	}
	return s.record.Merge == (job{}) && !exists(s.folder.path(s.request.reportName()))
}
