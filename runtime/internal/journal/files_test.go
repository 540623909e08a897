package journal

import (
	"fmt"
	"hash/crc32"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/desgen/desgen/runtime/internal/report"
)

func shopHeader() *ExperimentHeader {
	scenario := func(tills string) ScenarioHeader {
		return ScenarioHeader{Name: "tills=" + tills, Params: []report.ParamText{{Name: "tills", Text: tills}}, Until: "480", Warmup: "0"}
	}
	return &ExperimentHeader{
		Model: "shop", Fingerprint: "abc", Seed: 1, Scenarios: []ScenarioHeader{scenario("1"), scenario("2")},
		Inputs: []InputHeader{{Name: "log", File: "may.csv", Data: "3 rows"}},
	}
}

func commandFor(h *ExperimentHeader, replications int64) StoredCommand {
	return StoredCommand{Identity: h.Identity(), Flags: []string{fmt.Sprint("-reps=", replications)}, Replications: replications, Shards: 1}
}

// sheetOf has a family with a member for each value.
func sheetOf(values ...float64) report.Sheet {
	var s report.Sheet
	s.Begin(true)
	s.Section("counter", "sales", "")
	for i, x := range values {
		s.Member(i)
		s.Value("", x)
	}
	s.Ended(480, "the time was up")
	return s
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func wantError(t *testing.T, err error, message string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), message) {
		t.Errorf("got %v, want %q", err, message)
	}
}

// continueFile does one run's writing.
func continueFile(t *testing.T, path string, h *ExperimentHeader, replications int64, write func(*ResultsWriter)) {
	t.Helper()
	stored := NewStoredResults()
	defer stored.Close()
	w, err := stored.Continue(path, h, commandFor(h, replications))
	must(t, err)
	write(w)
	must(t, w.Close())
}

// keepRuns writes scenario 0's statistics, and its replications with their numbers as their values.
func keepRuns(t *testing.T, replications ...int64) func(*ResultsWriter) {
	return func(w *ResultsWriter) {
		named := sheetOf(0)
		must(t, w.KeepLayout(0, named.Layout()))
		for _, r := range replications {
			must(t, w.KeepRun(RunKey{0, r}, []report.Sheet{sheetOf(float64(r))}))
		}
	}
}

// shopLines are a header, a command, statistics, and replications 0 and 1.
func shopLines(t *testing.T) []string {
	path := fileOf(t)
	continueFile(t, path, shopHeader(), 2, keepRuns(t, 0, 1))
	return strings.SplitAfter(textOf(t, path), "\n")[:5]
}

// sealed ends a record, which lacks its closing brace, as the manual says.
func sealed(start string) string {
	return fmt.Sprintf("%s,\"crc\":\"%08x\"}\n", start, crc32.ChecksumIEEE([]byte(start)))
}

func fileOf(t *testing.T, parts ...string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "kept")
	must(t, os.WriteFile(path, []byte(strings.Join(parts, "")), 0o666))
	return path
}

func textOf(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	must(t, err)
	return string(text)
}

func readFiles(t *testing.T, paths ...string) (*StoredResults, error) {
	stored := NewStoredResults()
	t.Cleanup(stored.Close)
	for _, path := range paths {
		if err := stored.ReadFile(path); err != nil {
			return stored, err
		}
	}
	return stored, nil
}

func mustRead(t *testing.T, paths ...string) *StoredResults {
	t.Helper()
	stored, err := readFiles(t, paths...)
	must(t, err)
	return stored
}

func runCount(stored *StoredResults) (count int) {
	for range stored.Keys {
		count++
	}
	return count
}
