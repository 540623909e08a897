package differential

import (
	"bytes"
	"context"
	"encoding/csv"
	"errors"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/desgen/desgen/gen/internal/batch"
	"github.com/desgen/desgen/gen/internal/reference"
	"github.com/desgen/desgen/hcl"
	"github.com/desgen/desgen/ir"
)

// trial is one model, with what the reference and its simulator made of it.
type trial struct {
	name, source string
	model        *ir.Model // nil if it was refused, as diagnostics say
	diagnostics  string
	want         []reference.Outcome // by replication, up to one that fails
	got          simulation
}

type simulation struct {
	printed []string
	metrics []map[string]float64 // by replication
	failure string
}

func newTrial(t *testing.T, name, source string) *trial {
	path := filepath.Join(t.TempDir(), name+".hcl")
	if err := os.WriteFile(path, []byte(source), 0o666); err != nil {
		t.Fatal(err)
	}
	model, diagnostics, err := hcl.Load(path)
	if err != nil {
		t.Fatal(err)
	}
	return &trial{name: name, source: source, model: model, diagnostics: diagnostics.String()}
}

// interpret reports whether the model ends soon enough to be tried.
func (c *trial) interpret() bool {
	for replication := range int(c.model.Replications) {
		outcome := reference.Run(c.model, replication)
		c.want = append(c.want, outcome)
		if outcome.Err != nil {
			return !errors.Is(outcome.Err, reference.ErrTooLong)
		}
	}
	return true
}

// simulate runs each model's simulator, whose code sabotage may change unless it is nil.
func simulate(t *testing.T, trials []*trial, sabotage func(string) string) error {
	var models []*ir.Model
	for _, c := range trials {
		models = append(models, c.model)
	}
	dir := t.TempDir()
	commands, err := batch.Build(dir, models, batch.Options{Unoptimised: *modelCount <= quickModels, Edit: sabotage})
	if err != nil {
		return err
	}
	return errors.Join(batch.InParallel(len(trials), func(i int) error {
		trials[i].got = runOne(t.Context(), commands[i])
		return nil
	}), os.RemoveAll(dir))
}

func runOne(ctx context.Context, command []string) (s simulation) {
	ctx, cancel := context.WithTimeout(ctx, time.Minute)
	defer cancel()
	var stdout, stderr bytes.Buffer
	// One worker, so that the second replication reuses the memory of the first.
	flags := []string{"-format", "csv", "-workers", "1", "-max-steps", "1000000"}
	run := exec.CommandContext(ctx, command[0], slices.Concat(command[1:], flags)...)
	run.Stdout, run.Stderr = &stdout, &stderr
	err := run.Run()
	for line := range strings.Lines(stderr.String()) {
		if line[0] >= '0' && line[0] <= '9' {
			s.printed = append(s.printed, strings.TrimSpace(line))
		} else if err != nil && s.failure == "" && !strings.Contains(line, ": warning: ") && line[0] != ' ' {
			s.failure = strings.TrimSpace(line)
		}
	}
	if err != nil && s.failure == "" {
		s.failure = err.Error()
	}
	rows, _ := csv.NewReader(&stdout).ReadAll() // what is missing shows as a difference
	for i := 1; i < len(rows); i++ {
		metrics := map[string]float64{}
		for j, key := range rows[0] {
			if metrics[key], err = strconv.ParseFloat(rows[i][j], 64); err != nil {
				metrics[key] = math.NaN()
			}
		}
		s.metrics = append(s.metrics, metrics)
	}
	return s
}
