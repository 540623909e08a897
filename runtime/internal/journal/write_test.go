package journal

import (
	"math"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/desgen/desgen/runtime/internal/fault"
	"github.com/desgen/desgen/runtime/internal/report"
)

func TestEveryKindOfRecordComesBack(t *testing.T) {
	path, h := filepath.Join(t.TempDir(), "new"), shopHeader()
	h.Seed, h.Batches = math.MaxUint64, 2
	const awkward = "a \"line\"\n" + recordOpening + `,"sheets":` + statisticsKey + " é"
	h.Description = awkward
	sheets := []report.Sheet{sheetOf(0.1, math.Copysign(0, -1), math.NaN()), sheetOf(math.Inf(1), math.Inf(-1), 5e-324)}
	sheets[1].Left(awkward, 3)
	sheets[1].Warn(1, awkward)
	sheets[1].LocateWarnings([]fault.Position{{}, {File: "shop.hcl", Line: 4, Column: 2, Text: awkward}})
	warmup, key := &report.WarmupFinding{Rule: "MSER-5", Time: 12.5, Statistic: "x.mean", Scenario: 1, Pilots: 10}, RunKey{1, 1 << 40}
	continueFile(t, path, h, 2, func(w *ResultsWriter) {
		must(t, w.KeepWarmup(warmup))
		must(t, w.KeepLayout(1, sheets[0].Layout()))
		must(t, w.KeepRun(key, sheets))
		must(t, w.KeepFailure(RunKey{0, 3}, awkward))
	})

	stored, command := mustRead(t, path), commandFor(h, 2)
	command.Path = path
	got, err := stored.AppendSheets(nil, key)
	must(t, err)
	sameBits := cmp.Comparer(func(a, b float64) bool { return math.Float64bits(a) == math.Float64bits(b) })
	for _, diff := range []string{
		cmp.Diff(h, stored.Header),
		cmp.Diff([]StoredCommand{command}, stored.Commands),
		cmp.Diff(warmup, stored.Warmup),
		cmp.Diff([]string{"sales[0]", "sales[1]", "sales[2]"}, stored.Layouts[1].Keys()),
		cmp.Diff(map[RunKey]string{{0, 3}: awkward}, stored.Failures),
		cmp.Diff(sheets[0].Stored(), got[0].Stored(), sameBits),
		cmp.Diff(sheets[1].Stored(), got[1].Stored(), sameBits),
	} {
		if diff != "" {
			t.Error(diff)
		}
	}
	if !stored.Has(key) || stored.Has(RunKey{0, 3}) || runCount(stored) != 1 {
		t.Error("the file holds other runs than the one that was kept")
	}
}

func TestRecordsAreSpelledAsTheManualSays(t *testing.T) {
	want := []string{
		sealed(`{"record":"statistics","scenario":0,"statistics":[{"kind":"counter","name":"sales","member":0,"shape":"value","metrics":["sales[0]"]}]`),
		sealed(`{"record":"replication","scenario":0,"replication":0,"sheets":[{"values":[0],"end":480,"why":"the time was up"}]`),
	}
	lines := shopLines(t)
	if diff := cmp.Diff(want, lines[2:4]); diff != "" || !strings.HasPrefix(lines[0], `{"record":"desgen results","version":1,"experiment":{`) {
		t.Error(diff, lines[0])
	}
}

func TestOnlyANewCommandIsWrittenAndItClearsFailures(t *testing.T) {
	path := fileOf(t)
	continueFile(t, path, shopHeader(), 2, func(w *ResultsWriter) { must(t, w.KeepFailure(RunKey{}, "jammed")) })
	before := textOf(t, path)
	continueFile(t, path, shopHeader(), 2, func(*ResultsWriter) {})
	if textOf(t, path) != before || len(mustRead(t, path).Failures) != 1 {
		t.Error("the same command changed the file")
	}
	continueFile(t, path, shopHeader(), 5, func(*ResultsWriter) {})
	stored := mustRead(t, path)
	if len(stored.Commands) != 1 || stored.Commands[0].Replications != 5 || len(stored.Failures) != 0 {
		t.Errorf("commands %v, failures %v", stored.Commands, stored.Failures)
	}
}

func TestAFileThatIsCutAnywhereIsContinued(t *testing.T) {
	lines := shopLines(t)
	whole := strings.Join(lines, "")
	for end := 0; end <= len(whole); end++ {
		nearLineEnd := strings.Contains("\n"+whole[max(0, end-2):min(end+2, len(whole))]+".", "}\n")
		if end%23 != 0 && end > len(resultsOpening) && !nearLineEnd {
			continue // each try syncs the disk
		}
		path := fileOf(t, whole[:end])
		// A record counts as soon as its checksum is whole.
		if got, want := runCount(mustRead(t, path)), max(0, strings.Count(whole[:min(end+1, len(whole))], "\n")-3); got != want {
			t.Fatalf("cut at %d: %d runs, want %d", end, got, want)
		}
		continueFile(t, path, shopHeader(), 2, keepRuns(t, 0, 1))
		if runCount(mustRead(t, path)) != 2 || !strings.HasPrefix(textOf(t, path), whole[:end]) {
			t.Fatalf("cut at %d, it became:\n%s", end, textOf(t, path))
		}
	}
}

func TestASpoiltLastLineIsMarkedAsTorn(t *testing.T) {
	lines := shopLines(t)
	lines[4] = strings.Replace(lines[4], "480", "\x00\x00\x00", 1)
	path := fileOf(t, lines...)
	if stored := mustRead(t, path); !stored.Has(RunKey{0, 0}) || stored.Has(RunKey{0, 1}) {
		t.Error("the spoilt record counts, or the sound one does not")
	}
	continueFile(t, path, shopHeader(), 2, keepRuns(t, 1))
	if !strings.Contains(textOf(t, path), lines[4]+sealed(`{"record":"torn"`)) || runCount(mustRead(t, path)) != 2 {
		t.Errorf("it became:\n%s", textOf(t, path))
	}
}

func TestAnotherExperimentsFileIsLeftAlone(t *testing.T) {
	lines, other := shopLines(t), shopHeader()
	other.Seed = 2
	path, stored := fileOf(t, lines...), NewStoredResults()
	defer stored.Close()
	_, err := stored.Continue(path, other, commandFor(other, 2))
	wantError(t, err, "-seed is 1 in that file, but 2 in this run")
	if textOf(t, path) != strings.Join(lines, "") {
		t.Error("the file was changed")
	}
	_, err = NewStoredResults().Continue(filepath.Join(t.TempDir(), "missing", "kept"), other, commandFor(other, 2))
	wantError(t, err, "cannot write the results file")
}

func TestGoroutinesShareAWriter(t *testing.T) {
	const each = 100
	path := fileOf(t)
	continueFile(t, path, shopHeader(), each, func(w *ResultsWriter) {
		var writers sync.WaitGroup
		for scenario := range 2 {
			writers.Go(func() {
				sheets := []report.Sheet{sheetOf(make([]float64, scenario+1)...)}
				err := w.KeepLayout(scenario, sheets[0].Layout())
				for r := int64(0); r < each && err == nil; r++ {
					err = w.KeepRun(RunKey{scenario, r}, sheets)
				}
				if err != nil {
					t.Error(err)
				}
			})
		}
		writers.Wait()
	})
	if stored := mustRead(t, path); runCount(stored) != 2*each || stored.Layouts[0].Size() != 1 || stored.Layouts[1].Size() != 2 {
		t.Errorf("%d runs, or a scenario has the other's statistics", runCount(stored))
	}
}

func TestANilWriterKeepsNothing(t *testing.T) {
	var w *ResultsWriter
	keepRuns(t, 0)(w)
	must(t, w.KeepWarmup(&report.WarmupFinding{}))
	must(t, w.KeepFailure(RunKey{}, "jammed"))
	must(t, w.Close())
}
