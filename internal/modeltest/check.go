package modeltest

import (
	"bytes"
	"encoding/json"
	"io/fs"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/desgen/desgen/gen"
	"github.com/desgen/desgen/hcl"
	"github.com/desgen/desgen/internal/toolchain"
	"github.com/desgen/desgen/ir"
)

// Each runs a parallel subtest for each model under a folder.
func Each(t *testing.T, folder string, test func(t *testing.T, path string)) {
	t.Helper()
	found := false
	err := filepath.WalkDir(folder, func(path string, _ fs.DirEntry, err error) error {
		if name, isModel := strings.CutSuffix(filepath.ToSlash(path), ".hcl"); isModel {
			found = true
			t.Run(strings.TrimPrefix(name, folder+"/"), func(t *testing.T) {
				t.Parallel()
				test(t, path)
			})
		}
		return err
	})
	if err != nil || !found {
		t.Fatalf("no models in %s: %v", folder, err)
	}
}

// Generate returns the files of a model's simulator.
func Generate(tb testing.TB, path string) map[string][]byte {
	tb.Helper()
	return GeneratePackage(tb, path, "main")
}

// Load returns a model that must have no errors.
func Load(tb testing.TB, path string) *ir.Model {
	tb.Helper()
	model, diagnostics, err := hcl.Load(path)
	if err != nil || model == nil {
		tb.Fatalf("%v\n%s", err, diagnostics)
	}
	return model
}

// GeneratePackage is Generate for any package.
func GeneratePackage(tb testing.TB, path, packageName string) map[string][]byte {
	tb.Helper()
	files, err := gen.Generate(Load(tb, path), packageName)
	if err != nil {
		tb.Fatal(err)
	}
	return files
}

// Build returns the path of a model's simulator.
func Build(tb testing.TB, path string) string {
	tb.Helper()
	binary := filepath.Join(tb.TempDir(), "simulator.exe")
	if err := toolchain.Build(Generate(tb, path), binary); err != nil {
		tb.Fatalf("%v\nto see why: desgen generate %s, then go vet", err, path)
	}
	return binary
}

// Check tests all that a model's comments say.
func Check(t *testing.T, path string) {
	CheckWith(t, path, func() []string { return []string{Build(t, path)} })
}

// CheckWith is Check with a simulator that is built already, or in another way.
func CheckWith(t *testing.T, path string, simulator func() (command []string)) {
	source, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	if lines := refusedLines(string(source)); lines != nil {
		checkRefusal(t, path, lines)
		return
	}
	cases, err := parseCases(string(source))
	if err != nil || len(cases) == 0 {
		t.Fatalf("no cases: %v", err)
	}
	command := simulator()
	for _, c := range cases {
		c.check(t, command, path)
	}
}

var errorLine = regexp.MustCompile(`(?m)^.*\.hcl:(\d+):\d+: error: `)

func checkRefusal(t *testing.T, path string, want []int) {
	_, diagnostics, err := hcl.Load(path)
	if err != nil {
		t.Fatal(err)
	}
	var got []int
	for _, match := range errorLine.FindAllStringSubmatch(diagnostics.String(), -1) {
		line, _ := strconv.Atoi(match[1])
		got = append(got, line)
	}
	got = slices.Compact(got)
	if !slices.Equal(got, want) {
		t.Errorf("errors on lines %v, want %v\n%s", got, want, diagnostics)
	}
}

func (c runCase) check(t *testing.T, command []string, path string) {
	var stdout, stderr bytes.Buffer
	run := exec.CommandContext(t.Context(), command[0], slices.Concat(command[1:], []string{"-format", "json"}, c.flags)...)
	run.Dir, run.Stdout, run.Stderr = filepath.Dir(path), &stdout, &stderr
	err := run.Run()
	label, said := "run "+strings.Join(c.flags, " "), stderr.String()
	switch {
	case len(c.expectations)+len(c.prints)+len(c.fails)+len(c.warns) == 0:
		t.Errorf("%s expects nothing", label)
	case c.fails == nil && err != nil:
		t.Errorf("%s: %v\n%s", label, err, said)
		return
	case c.fails != nil && (run.ProcessState.ExitCode() != 1 || !strings.Contains(said, filepath.Base(path)+":")):
		t.Errorf("%s: want exit 1 and a place in the model, got %v\n%s", label, err, said)
	}
	for _, words := range slices.Concat(c.fails, c.warns) {
		if !strings.Contains(strings.ReplaceAll(said, filepath.Base(path), ""), words) {
			t.Errorf("%s: standard error lacks %q\n%s", label, words, said)
		}
	}
	lines := strings.Split(said, "\n")
	for _, want := range c.prints {
		i := slices.Index(lines, want)
		if i < 0 {
			t.Errorf("%s: %q is not printed in its turn\n%s", label, want, said)
			break
		}
		lines = lines[i+1:]
	}
	if c.expectations != nil {
		c.checkMetrics(t, label, stdout.Bytes())
	}
}

func (c runCase) checkMetrics(t *testing.T, label string, output []byte) {
	var results struct {
		Scenarios []struct {
			Metrics map[string]struct{ Mean *float64 }
		}
	}
	if err := json.Unmarshal(output, &results); err != nil || len(results.Scenarios) == 0 {
		t.Errorf("%s: no results: %v", label, err)
		return
	}
	for _, want := range c.expectations {
		switch got, found := results.Scenarios[0].Metrics[want.metric]; {
		case !found:
			t.Errorf("%s: there is no metric %s", label, want.metric)
		case got.Mean == nil:
			if !want.null {
				t.Errorf("%s: %s is null, want %v", label, want.metric, want.mean)
			}
		case want.null:
			t.Errorf("%s: %s = %v, want null", label, want.metric, *got.Mean)
		case math.Abs(*got.Mean-want.mean) > want.tolerance:
			t.Errorf("%s: %s = %v, want %v ± %v", label, want.metric, *got.Mean, want.mean, want.tolerance)
		}
	}
}
