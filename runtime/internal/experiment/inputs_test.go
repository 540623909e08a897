package experiment

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/desgen/desgen/runtime/internal/kernel"
	"github.com/desgen/desgen/runtime/internal/report"
)

// logModel has an input of one number, which is its output and its until. It counts the readings.
func logModel(readings *atomic.Int64) *ModelInfo {
	model := modelWithParams(&sim{})
	model.Inputs = []InputInfo{{Name: "log", File: "data/log.csv", Data: "generated\n7\n", Read: func(file string, data io.ReadSeeker) (*kernel.DataTable, error) {
		readings.Add(1)
		text, err := io.ReadAll(data)
		if err != nil {
			return nil, err
		}
		x, err := strconv.ParseFloat(strings.TrimSpace(string(text)), 64)
		if err != nil {
			return nil, fmt.Errorf("%s holds no number", file)
		}
		return &kernel.DataTable{File: file, Rows: 1, Columns: []kernel.DataColumn{{Floats: []float64{x}}}}, nil
	}}}
	model.Prepare = func(values []ParamValue) Scenario {
		x := values[len(fakeParams)].Table.Columns[0].Floats[0]
		return Scenario{Until: x, New: func() Simulator {
			return &sim{onReport: func(_ *sim, into *report.Sheet) {
				into.Section("output", "logged", "")
				into.Value("", x)
			}}
		}}
	}
	return model
}

func tempFile(t *testing.T, name, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	writeBytes(t, path, []byte(text))
	return path
}

func TestInputsThatCannotBeRead(t *testing.T) {
	model, folder := logModel(new(atomic.Int64)), t.TempDir()
	wantFailure(t, invoke(model, "-input lgo=a.csv"), exitWrongUsage, `the model has no input "lgo"; did you mean log?`)
	wantFailure(t, invoke(model, "-input log"), exitWrongUsage, "-input takes name=FILE")
	for _, path := range []string{folder, filepath.Join(folder, "gone.csv")} {
		wantFailure(t, invoke(model, "-input", "log="+path), exitRunFailed, "cannot read input log from "+path+": ")
	}
	wantFailure(t, invoke(model, "-input", "log="+tempFile(t, "words.csv", "nine")), exitRunFailed, "words.csv holds no number")
	model.Inputs[0].File = ""
	wantFailure(t, invoke(model, ""), exitWrongUsage, "give it a file with -input log=FILE")
}

func TestAnInputIsReadOnce(t *testing.T) {
	var readings atomic.Int64
	got := decode(t, logModel(&readings), "-reps 50 -workers 8 -sweep cashiers=1..5 -input log=overridden -input log="+tempFile(t, "nine.csv", "9"))
	if len(got.Scenarios) != 5 || got.Scenarios[4].Metrics["logged"].Mean != 9 || readings.Load() != 1 {
		t.Errorf("%d readings gave %+v", readings.Load(), got.Scenarios)
	}
}

func TestAResultsFileGoesByAnInputsValues(t *testing.T) {
	model, path := logModel(new(atomic.Int64)), filepath.Join(t.TempDir(), "kept")
	invoke(model, "-results", path)
	before := string(readBytes(t, path))
	wantFailure(t, invoke(model, "-results", path, "-input", "log="+tempFile(t, "log.csv", "8")), exitRunFailed, "the data of input log is 1 rows with checksum")
	if string(readBytes(t, path)) != before {
		t.Error("the refused file was changed")
	}
	if got := invoke(model, "-reps 3 -results", path, "-input", "log="+tempFile(t, "copy.csv", "7.0\r\n")); got != invoke(model, "-reps 3") {
		t.Errorf("the same values in another file: %+v", got)
	}
}

func TestMergeNeedsNoData(t *testing.T) {
	var readings atomic.Int64
	model, data := logModel(&readings), tempFile(t, "nine.csv", "9")
	flags := "-reps 5 -input log=" + data
	want, paths := invoke(model, flags), runShards(t, model, flags, flags)
	if err := os.Remove(data); err != nil {
		t.Fatal(err)
	}
	readings.Store(0)
	if got := invoke(model, "-merge", paths...); got != want || got.Status != exitDone || readings.Load() != 0 {
		t.Errorf("%d readings gave %+v", readings.Load(), got)
	}
}
