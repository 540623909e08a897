package differential

import (
	"bytes"
	"context"
	"encoding/csv"
	"errors"
	"fmt"
	"maps"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/desgen/desgen/gen"
	"github.com/desgen/desgen/gen/internal/bundle"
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
		if c.want = append(c.want, outcome); outcome.Err != nil {
			return !errors.Is(outcome.Err, reference.ErrTooLong)
		}
	}
	return true
}

func inParallel(trials []*trial, work func(i int, c *trial)) {
	var all sync.WaitGroup
	turns := make(chan struct{}, runtime.GOMAXPROCS(0))
	for i, c := range trials {
		turns <- struct{}{}
		all.Go(func() {
			work(i, c)
			<-turns
		})
	}
	all.Wait()
}

// ownFiles generates a model's own files, with names that no other model of the batch has.
func ownFiles(model *ir.Model, mark string, sabotage func(string) string) (map[string][]byte, error) {
	all, err := gen.Generate(model, "main")
	own := map[string][]byte{}
	for name, text := range all {
		if !strings.HasPrefix(name, "support_") {
			own[mark+name] = []byte(sabotage(strings.Replace(string(text), "func main()", "func command()", 1)))
		}
	}
	if err != nil {
		return nil, err
	}
	return bundle.Hide(own, mark, "\x00")
}

var noticeForm = regexp.MustCompile(`(?m)^type m\d+_notice = (\w+)$`)

// simulate runs each model. All whose notices have one form share a program, and its one copy of the support code.
func simulate(t *testing.T, trials []*trial, sabotage func(string) string) error {
	own, errs := make([]map[string][]byte, len(trials)), make([]error, len(trials))
	inParallel(trials, func(i int, c *trial) { own[i], errs[i] = ownFiles(c.model, fmt.Sprintf("m%d_", i), sabotage) })
	if err := errors.Join(errs...); err != nil {
		return err
	}
	forms, programs, commands := make([]string, len(trials)), map[string]map[string][]byte{}, map[string]string{}
	for i := range trials {
		form := string(noticeForm.FindSubmatch(own[i][fmt.Sprintf("m%d_model.gen.go", i)])[1])
		if forms[i] = form; programs[form] == nil {
			programs[form] = map[string][]byte{}
		}
		maps.Copy(programs[form], own[i])
		commands[form] += fmt.Sprintf("\"%d\": m%[1]d_command,\n", i)
	}
	binaries := map[string]string{}
	for form, files := range programs {
		files["main.gen.go"] = fmt.Appendf(nil, mainFile, form, commands[form])
		support, err := bundle.Inline("package main\n", files)
		if maps.Copy(files, support); err == nil {
			binaries[form], err = buildQuickly(t, files)
		}
		if err != nil {
			return err
		}
	}
	inParallel(trials, func(i int, c *trial) { c.got = runOne(t.Context(), binaries[forms[i]], i) })
	return nil
}

// buildQuickly turns off Go's optimiser, which takes most of the time and is not what is being tested.
func buildQuickly(t *testing.T, files map[string][]byte) (string, error) {
	dir := t.TempDir()
	files["go.mod"] = []byte("module batch\n\ngo 1.24\n")
	for name, text := range files {
		if err := os.WriteFile(filepath.Join(dir, name), text, 0o666); err != nil {
			return "", err
		}
	}
	build := exec.CommandContext(t.Context(), "go", "build", "-trimpath", "-gcflags=-N -l -dwarf=false", "-ldflags=-s -w", "-o", "batch.exe")
	build.Dir, build.Env = dir, append(os.Environ(), "GOWORK=off", "GOFLAGS=", "GOGC=300")
	if said, err := build.CombinedOutput(); err != nil {
		return "", fmt.Errorf("%w\n%s", err, said)
	}
	return filepath.Join(dir, "batch.exe"), nil
}

const mainFile = `package main

import "os"

type notice = %s

func main() {
	map[string]func(){
		%s}[os.Getenv("MODEL")]()
}
`

func runOne(ctx context.Context, binary string, index int) (s simulation) {
	ctx, cancel := context.WithTimeout(ctx, time.Minute)
	defer cancel()
	var stdout, stderr bytes.Buffer
	// One worker, so that the second replication reuses the memory of the first.
	run := exec.CommandContext(ctx, binary, "-format", "csv", "-workers", "1", "-max-steps", "1000000")
	run.Env, run.Stdout, run.Stderr = append(os.Environ(), fmt.Sprint("MODEL=", index)), &stdout, &stderr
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
