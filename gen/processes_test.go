package gen_test

import (
	"bytes"
	"encoding/csv"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/desgen/desgen/internal/modeltest"
)

func runTraced(t *testing.T, simulator, format string) (results, trace string) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "trace.csv")
	output, err := exec.CommandContext(t.Context(), simulator, "-format", format, "-trace", path).Output()
	if err != nil {
		t.Fatal(err)
	}
	rows, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(output), string(rows)
}

// A jockey that never runs hands the resources to the scheduler.
func TestOwnMethodsActAsTheSchedulerDoes(t *testing.T) {
	t.Parallel()
	source, err := os.ReadFile("testdata/processes/simple.hcl")
	if err != nil {
		t.Fatal(err)
	}
	run := func(addition string, wantOwn bool) (results, trace string) {
		path := filepath.Join(t.TempDir(), "simple.hcl")
		write(t, path, append(slices.Clone(source), addition...))
		if own := bytes.Contains(modeltest.Generate(t, path)["model.gen.go"], []byte(") seize")); own != wantOwn {
			t.Fatalf("resources have their own methods: %v, want %v", own, wantOwn)
		}
		return runTraced(t, modeltest.Build(t, path), "json")
	}
	ownResults, ownTrace := run("", true)
	generalResults, generalTrace := run(`init {
  if {
    condition = now > 0
    jockey "door" { to = desk[0] }
    jockey "hall" { to = door }
  }
}`, false)
	if ownResults != generalResults {
		t.Errorf("by their own methods:\n%s\nby the scheduler:\n%s", ownResults, generalResults)
	}
	if ownTrace != generalTrace {
		t.Error("the traces differ")
	}
}

func TestProcessesAreTracedAndCountedWhereTheyWait(t *testing.T) {
	t.Parallel()
	report, trace := runTraced(t, modeltest.Build(t, "testdata/processes/waiting.hcl"), "text")

	rows, err := csv.NewReader(strings.NewReader(trace)).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	var steps []string
	for _, row := range rows[1:] {
		steps = append(steps, strings.TrimSpace(strings.Join(row[:3], " ")))
	}
	if want := []string{
		"0 init",
		"0 customer customer#1",
		"0 guard guard#1",
		"0 hermit hermit#1",
		"0 sleeper sleeper#1",
		"1 customer customer#2",
		"2 customer customer#3",
		"2 guard.on_timeout guard#1",
		"3 customer.after_wait customer#1",
		"3 customer.has_desk customer#2",
	}; !slices.Equal(steps, want) {
		t.Errorf("steps:\n%q\nwant:\n%q", steps, want)
	}

	report = strings.Join(strings.Fields(report), " ")
	for _, want := range []string{
		`1 customer waiting at waiting.hcl:18 (use "desk")`,
		"1 customer waiting at waiting.hcl:19 (wait { for = 3 })",
		"1 guard waiting at waiting.hcl:30 (wait { until = open })",
		"1 hermit waiting at waiting.hcl:34 (wait { for = infinity })",
		`1 sleeper waiting at waiting.hcl:38 (use "bed")`,
	} {
		if !strings.Contains(report, want) {
			t.Errorf("the report lacks %q\n%s", want, report)
		}
	}
}
