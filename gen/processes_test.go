package gen_test

import (
	"encoding/csv"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/desgen/desgen/hcl"
	"github.com/desgen/desgen/internal/modeltest"
	"github.com/desgen/desgen/ir"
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

func TestSimpleResourcesActAsGeneralOnes(t *testing.T) {
	if t.Parallel(); !modeltest.Thorough() {
		t.Skip("random models try this too; set DESGEN_THOROUGH=1")
	}
	source, err := os.ReadFile("testdata/processes/simple.hcl")
	if err != nil {
		t.Fatal(err)
	}
	run := func(addition string, wantSimple bool) (results, trace string) {
		path := filepath.Join(t.TempDir(), "simple.hcl")
		if err := os.WriteFile(path, append(slices.Clone(source), addition...), 0o600); err != nil {
			t.Fatal(err)
		}
		simulator := modeltest.Build(t, path)
		model, _, err := hcl.Load(path)
		if err != nil {
			t.Fatal(err)
		}
		for resource, simple := range ir.Lower(model).Usage.Simple {
			if simple != wantSimple {
				t.Fatalf("%s: simple is %v, want %v", resource.Name, simple, wantSimple)
			}
		}
		return runTraced(t, simulator, "json")
	}
	simpleResults, simpleTrace := run("", true)
	generalResults, generalTrace := run(`invariant "irrelevant" { condition = door.busy >= 0 }`, false)
	if simpleResults != generalResults {
		t.Errorf("simple:\n%s\ngeneral:\n%s", simpleResults, generalResults)
	}
	if simpleTrace != generalTrace {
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
