package journal

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/desgen/desgen/runtime/internal/report"
)

// edited changes a record, and gives it the right checksum again.
func edited(line, old, replacement string) string {
	return sealed(strings.Replace(line[:len(line)-checksumLength-1], old, replacement, 1))
}

func TestWhatAReaderPassesOver(t *testing.T) {
	l := shopLines(t)
	whole := strings.Join(l, "")
	for name, c := range map[string]struct {
		text string
		runs int
	}{
		"byte-order mark":        {"\ufeff" + whole, 2},
		"CR LF and blank lines":  {strings.ReplaceAll(whole, "\n", "\r\n \r\n"), 2},
		"unknown kind":           {whole + sealed(`{"record":"remark","text":"hello"`), 2},
		"unknown key":            {l[0] + l[1] + l[2] + edited(l[3], `,"sheets"`, `,"host":"a","sheets"`), 1},
		"repeated records":       {whole + whole, 2},
		"another text":           {whole + edited(l[3], "the time was up", "time ran out"), 2},
		"torn start of a line":   {l[0] + l[1] + l[2] + l[4][:30] + l[3], 1},
		"torn header":            {l[0][:5] + whole, 2},
		"runs before statistics": {l[0] + l[1] + l[3] + l[2] + l[4], 1},
	} {
		stored, err := readFiles(t, fileOf(t, c.text))
		if err != nil || runCount(stored) != c.runs {
			t.Errorf("%s: %v, with %d runs; want %d", name, err, runCount(stored), c.runs)
		}
	}
}

func TestWhatAReaderRefuses(t *testing.T) {
	l := shopLines(t)
	whole := strings.Join(l, "")
	for name, c := range map[string]struct{ text, message string }{
		"other text":           {"time,event\n", "is not a results file"},
		"UTF-16":               {"\xff\xfe" + strings.Join(strings.Split(whole, ""), "\x00"), "saved as UTF-16"},
		"later version":        {edited(l[0], `"version":1`, `"version":2`), "has version 2 of the format"},
		"bad header":           {strings.Replace(whole, "shop", "ship", 1), "is damaged at line 1, which says"},
		"bad checksum":         {strings.Replace(whole, `"values":[0]`, `"values":[8]`, 1), "is damaged at line 4; to mend it"},
		"no JSON":              {l[0] + sealed(`{"record":"command",`) + l[2], "is damaged at line 2"},
		"two bad last lines":   {whole + "x\ny\n", "is damaged at line 6"},
		"other command":        {l[0] + edited(l[1], `"identity":"`, `"identity":"0`), "holds more than one experiment"},
		"scenario too high":    {whole + edited(l[3], `"scenario":0`, `"scenario":2`), "is damaged at line 6"},
		"negative scenario":    {whole + edited(l[2], `"scenario":0`, `"scenario":-1`), "is damaged at line 6"},
		"no scenario":          {whole + edited(l[2], `"scenario":0,`, ``), "is damaged at line 6"},
		"negative replication": {whole + edited(l[3], `"replication":0`, `"replication":-1`), "is damaged at line 6"},
		"stray warm-up":        {whole + sealed(`{"record":"warmup","warmup":{"scenario":2}`), "is damaged at line 6"},
		"unknown metric":       {l[0] + l[1] + edited(l[2], "sales[0]", "sales[1]") + l[3], "is damaged at line 3"},
		"other statistics":     {whole + edited(edited(l[2], `"sales"`, `"loss"`), "sales[", "loss["), "has other statistics at line 6"},
		"other values":         {whole + edited(l[3], `"values":[0]`, `"values":[8]`), "disagrees at line 6"},
	} {
		t.Run(name, func(t *testing.T) {
			_, err := readFiles(t, fileOf(t, c.text))
			wantError(t, err, c.message)
		})
	}
	_, err := readFiles(t, t.TempDir())
	wantError(t, err, "not a regular file")
	if _, err := readFiles(t, filepath.Join(t.TempDir(), "missing")); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("a missing file gives %v", err)
	}
}

func TestFilesOfOneExperimentAddUp(t *testing.T) {
	l := shopLines(t)
	first, second := fileOf(t, l[:4]...), fileOf(t, l[0], l[1], l[2], l[4])
	stored := mustRead(t, second, first)
	for r := range int64(2) {
		sheets, err := stored.AppendSheets(nil, RunKey{0, r})
		if err != nil || sheets[0].At(0) != float64(r) || len(stored.Commands) != 2 {
			t.Errorf("replication %d: %v, %v", r, err, sheets)
		}
	}
	if runCount(mustRead(t, first, fileOf(t, l[0], l[1], l[4]))) != 1 {
		t.Error("a run took its statistics from another file")
	}
	_, err := readFiles(t, first, fileOf(t, edited(l[0], `"seed":1`, `"seed":9`)))
	wantError(t, err, "-seed is 9 in that file, but 1 in "+first)
}

func TestScenariosWithEqualStatisticsShareThem(t *testing.T) {
	l := shopLines(t)
	reordered := edited(edited(l[2], `"scenario":0,`, ``), "}]", `}],"scenario":1`)
	for _, second := range []string{edited(l[2], `"scenario":0`, `"scenario":1`), reordered, reordered + reordered} {
		stored := mustRead(t, fileOf(t, l[0], l[1], l[2], second))
		if stored.Layouts[0] == nil || stored.Layouts[0] != stored.Layouts[1] {
			t.Errorf("no layout is shared with %s", second)
		}
	}
}

func TestSheetsAreCheckedWhenTheyAreFetched(t *testing.T) {
	l := shopLines(t)
	for replacement, message := range map[string]string{
		`"values":[0,1]`:                      "does not fit the file's statistics",
		`"values":["a"]`:                      "cannot read replication 0",
		`"values":[0],"end":1},{"values":[0]`: "cannot read replication 0",
	} {
		_, err := mustRead(t, fileOf(t, l[0], l[1], l[2], edited(l[3], `"values":[0]`, replacement))).AppendSheets(nil, RunKey{})
		wantError(t, err, message)
	}
	path := fileOf(t, l...)
	stored := mustRead(t, path)
	must(t, os.Truncate(path, int64(len(strings.Join(l[:4], ""))+10)))
	_, err := stored.AppendSheets(nil, RunKey{0, 1})
	wantError(t, err, "cannot read replication 1")
}

func TestARecordMayBeLongerThanAnyBuffer(t *testing.T) {
	path, sheet := fileOf(t), sheetOf(slices.Repeat([]float64{1.0 / 3}, 20_000)...)
	continueFile(t, path, shopHeader(), 1, func(w *ResultsWriter) {
		must(t, w.KeepLayout(0, sheet.Layout()))
		must(t, w.KeepRun(RunKey{}, []report.Sheet{sheet}))
	})
	got, err := mustRead(t, path).AppendSheets(nil, RunKey{})
	if err != nil || !slices.Equal(got[0].Stored().Values, sheet.Stored().Values) {
		t.Errorf("%v, or the values changed", err)
	}
}

func TestResultsFilesAreKnownByTheirStart(t *testing.T) {
	header := shopLines(t)[0]
	for text, want := range map[string]bool{
		header: true, "\ufeff" + header: true, header[:4]: true, strings.Join(strings.Split(header, ""), "\x00"): true,
		"": false, "time,event\n": false, `{"record":"other"}`: false,
	} {
		if got := IsResultsFile(fileOf(t, text)); got != want {
			t.Errorf("%.40q: got %t", text, got)
		}
	}
	if IsResultsFile(filepath.Join(t.TempDir(), "missing")) {
		t.Error("a missing file is a results file")
	}
}
