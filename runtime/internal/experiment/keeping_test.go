package experiment

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"unicode/utf16"
)

func readBytes(t *testing.T, path string) []byte {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return text
}

func writeBytes(t *testing.T, path string, text []byte) {
	t.Helper()
	if err := os.WriteFile(path, text, 0o666); err != nil {
		t.Fatal(err)
	}
}

func TestOnlyWhatIsMissingIsRun(t *testing.T) {
	var runs atomic.Int64
	model, path := costModel(func(*sim, int64) { runs.Add(1) }), filepath.Join(t.TempDir(), "kept")
	for _, c := range []struct{ reps, missing int64 }{{5, 10}, {5, 0}, {8, 6}, {3, 0}} {
		flags := fmt.Sprint("-sweep cashiers=1,2 -reps ", c.reps)
		want := invoke(model, flags)
		runs.Store(0)
		wantAll(t, invoke(model, flags+" -plan -results", path).Stdout, fmt.Sprintf("\"replications\": %d,\n  \"missing\": %d\n", 2*c.reps, c.missing))
		if got := invoke(model, flags+" -results", path); got != want || invoke(model, "-merge", path) != want || runs.Load() != c.missing {
			t.Errorf("%s: %d runs, %+v", flags, runs.Load(), got)
		}
	}
}

func TestDamageIsRefusedUnlessItIsAtTheEnd(t *testing.T) {
	const flags = "-reps 2 -workers 1 -results"
	model, path := fakeModel(&sim{}), filepath.Join(t.TempDir(), "kept")
	want := invoke(model, flags, path)
	whole := readBytes(t, path)
	lastLine := bytes.LastIndexByte(whole[:len(whole)-1], '\n')
	for i := range whole {
		damaged := slices.Clone(whole)
		damaged[i] ^= 4
		writeBytes(t, path, damaged)
		got := invoke(model, flags, path)
		if i >= lastLine {
			if got != want || invoke(model, "-merge", path) != want {
				t.Fatalf("byte %d, in the last record: %+v", i, got)
			}
		} else if whole[i] != '\n' && (got.Status != exitRunFailed || got.Stdout != "" || !bytes.Equal(readBytes(t, path), damaged)) {
			t.Fatalf("byte %d: %+v", i, got)
		}
	}
}

func TestTwoWritersShareAFile(t *testing.T) {
	const flags = "-reps 500 -sweep cashiers=1,2 -format json"
	want, path := invoke(costModel(nil), flags), filepath.Join(t.TempDir(), "kept")
	var writers sync.WaitGroup
	for range 3 {
		writers.Go(func() {
			if got := invoke(costModel(nil), flags+" -results", path); got != want {
				t.Errorf("status %d: %s", got.Status, got.Stderr)
			}
		})
	}
	writers.Wait()
	if got := invoke(costModel(nil), "-format json -merge", path); got != want {
		t.Errorf("merged: status %d: %s", got.Status, got.Stderr)
	}
}

func TestFilesThatCannotBeTrusted(t *testing.T) {
	folder := t.TempDir()
	path, other := filepath.Join(folder, "kept"), filepath.Join(folder, "other")
	invoke(fakeModel(&sim{}), "-results", path)
	whole := readBytes(t, path)
	wantFailure(t, invoke(fakeModel(&sim{}), "-results", folder), exitRunFailed, "not a regular file")

	moreStatistics := costModel(nil)
	moreStatistics.Params = nil
	prepare := moreStatistics.Prepare
	moreStatistics.Prepare = func([]ParamValue) Scenario { return prepare([]ParamValue{{Int: 1}}) }
	wantFailure(t, invoke(moreStatistics, "-warmup 1 -reps 3 -results", path), exitRunFailed, "has other statistics than this simulator gives")

	invoke(fakeModel(&sim{onArrival: func(s *sim) { s.source.Uint64() }}), "-results", other)
	wantFailure(t, invoke(fakeModel(&sim{}), "-merge", path, other), exitRunFailed, "disagrees at line")

	writeBytes(t, other, nil)
	invoke(fakeModel(&sim{}), "-seed 2 -results", other)
	writeBytes(t, path, slices.Concat(whole, readBytes(t, other)))
	wantFailure(t, invoke(fakeModel(&sim{}), "-merge", path), exitRunFailed, "holds more than one experiment")

	writeBytes(t, path, []byte(strings.Replace(string(whole), `"version":1`, `"version":2`, 1)))
	wantFailure(t, invoke(fakeModel(&sim{}), "-results", path), exitRunFailed, "has version 2 of the format")
}

func TestFilesThatAnEditorHasSavedStillCount(t *testing.T) {
	var runs atomic.Int64
	model, path := costModel(func(*sim, int64) { runs.Add(1) }), filepath.Join(t.TempDir(), "kept")
	want, wantMore := invoke(model, "-reps 3 -results", path), invoke(model, "-reps 4")
	whole := string(readBytes(t, path))
	for name, text := range map[string]string{
		"byte-order mark": "\ufeff" + whole,
		"blank lines":     whole + "\n \r\n\n",
		"CR LF":           strings.ReplaceAll(whole, "\n", "\r\n"),
		"no last LF":      strings.TrimSuffix(whole, "\n"),
	} {
		writeBytes(t, path, []byte(text))
		runs.Store(0)
		if invoke(model, "-merge", path) != want || invoke(model, "-reps 4 -results", path) != wantMore ||
			invoke(model, "-merge", path) != wantMore || runs.Load() != 1 {
			t.Errorf("%s: the results differ, or there were %d runs", name, runs.Load())
		}
	}
	for _, order := range []binary.AppendByteOrder{binary.LittleEndian, binary.BigEndian} {
		var wide []byte
		for _, unit := range utf16.Encode([]rune("\ufeff" + whole)) {
			wide = order.AppendUint16(wide, unit)
		}
		writeBytes(t, path, wide)
		wantFailure(t, invoke(model, "-merge", path), exitRunFailed, "saved as UTF-16; convert it back to UTF-8")
	}
}

func TestTheAdviceOnDamageMendsAFile(t *testing.T) {
	const flags = "-reps 3 -results"
	model, path := fakeModel(&sim{}), filepath.Join(t.TempDir(), "kept")
	want := invoke(model, flags, path)
	lines := bytes.SplitAfter(readBytes(t, path), []byte("\n"))
	for i := range 5 { // the header, the command, the statistics and two replications
		writeBytes(t, path, slices.Concat(slices.Replace(slices.Clone(lines), i, i+1, bytes.Replace(lines[i], []byte("crc"), []byte("cr"), 1))...))
		if i == 0 {
			wantFailure(t, invoke(model, flags, path), exitRunFailed, "restore it from a copy")
			continue
		}
		wantFailure(t, invoke(model, flags, path), exitRunFailed, fmt.Sprintf("damaged at line %d; to mend it, delete that line", i+1))
		writeBytes(t, path, slices.Concat(slices.Delete(slices.Clone(lines), i, i+1)...))
		if invoke(model, flags, path) != want || invoke(model, "-merge", path) != want {
			t.Errorf("deleting line %d does not mend the file", i+1)
		}
	}
}
