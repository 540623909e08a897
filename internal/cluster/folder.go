package cluster

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/desgen/desgen/internal/atomicfile"
	"github.com/desgen/desgen/internal/toolchain"
)

const (
	recordName   = "submitted.json"
	recordFormat = 1
)

// record is what a folder remembers from one submission to the next.
type record struct {
	Format       int      `json:"format"`
	Experiment   string   `json:"experiment"`
	Replications int64    `json:"replications"`
	Shards       int      `json:"shards"`
	Arrays       []job    `json:"arrays"`
	Merge        job      `json:"merge,omitzero"` // the one that follows all the arrays
	MergeFlags   []string `json:"merge_flags"`
}

func (r record) jobs() []job {
	if r.Merge == (job{}) {
		return r.Arrays
	}
	return append(slices.Clone(r.Arrays), r.Merge)
}

// folder is the absolute path of an experiment's files, which every node can reach.
type folder string

func (f folder) path(name string) string { return filepath.Join(string(f), name) }

func (f folder) results(shard int) string {
	return f.path("shards/" + strconv.Itoa(shard) + ".jsonl")
}

// readRecord returns the zero record for a folder that is empty or not yet there.
func (f folder) readRecord() (record, error) {
	var r record
	text, err := os.ReadFile(f.path(recordName))
	if errors.Is(err, fs.ErrNotExist) {
		if entries, _ := os.ReadDir(string(f)); len(entries) > 0 {
			return r, fmt.Errorf("%s holds files that are not from desgen submit; name a new folder with -dir", f)
		}
		return r, nil
	}
	if err != nil {
		return r, err
	}
	if json.Unmarshal(text, &r) != nil || r.Format != recordFormat || r.Shards < 1 {
		return r, fmt.Errorf("%s is damaged, or from another version of desgen; name a new folder with -dir", f.path(recordName))
	}
	return r, nil
}

func (f folder) writeRecord(r record) error {
	text, err := json.MarshalIndent(r, "", "  ")
	if err != nil {
		return err
	}
	if err := atomicfile.Write(f.path(recordName), append(text, '\n')); err != nil {
		return fmt.Errorf("cannot write %s: %w", f.path(recordName), errors.Unwrap(err))
	}
	return nil
}

// prepare makes what the jobs need. It keeps a simulator that is there, which tasks may be running.
func (f folder) prepare(r record, source map[string][]byte) error {
	if err := os.MkdirAll(string(f), 0o777); err != nil {
		return fmt.Errorf("cannot create the folder %s: %w", f, errors.Unwrap(err))
	}
	if err := f.writeRecord(r); err != nil {
		return err
	}
	if err := cmp.Or(os.MkdirAll(f.path("shards"), 0o777), os.MkdirAll(f.path("logs"), 0o777)); err != nil {
		return err
	}
	if exists(f.path("simulator")) {
		return nil
	}
	return atomicfile.Replace(f.path("simulator"), func(draft string) error { return toolchain.Build(source, draft) })
}

func (f folder) remove(name string) error {
	if err := os.Remove(f.path(name)); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return nil
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}
