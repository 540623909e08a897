package report

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/desgen/desgen/runtime/internal/stats"
)

func TestSummaryHasTheBitsOfATally(t *testing.T) {
	source := rand.New(rand.NewPCG(1, 2))
	awkward := []float64{0, math.Copysign(0, -1), 0.1, 0.1, 1e9 + 0.1, -3, math.MaxFloat64, -math.MaxFloat64, 1e-310}
	for range 2000 {
		var values []float64
		var s metricSummary
		for range source.IntN(6) {
			values = append(values, awkward[source.IntN(len(awkward))])
			s.record(values[len(values)-1])
			s.record(math.NaN())
			s.record(math.Inf(-1))
			s = summaryFrom(s.appendTo(nil))
		}
		want := tallyOf(values...)
		if fmt.Sprint(s.count, s.mean(), s.deviation()) != fmt.Sprint(want.Count(), want.Mean(), want.Deviation()) {
			t.Fatalf("%v gives %+v", values, s)
		}
	}
}

// sweepCase is an experiment whose scenarios have families of different sizes, and values that are at times missing.
type sweepCase struct {
	scenarios, replications int
	paired, noOutput        bool
	batches                 int64
	dropped                 int // this scenario stops after 10 replications; none if negative
}

func (c sweepCase) fill(s *Sheet, scenario int, source *rand.Rand) {
	draw := func() float64 {
		if source.IntN(5) == 0 {
			return math.NaN()
		}
		return source.Float64()
	}
	s.Begin(true)
	s.Ended(480, "the time was up")
	for family, members := range []int{1 + (scenario+1)%3, 7 + scenario%4} {
		s.Section("resource", []string{"desk", "bed"}[family], "")
		for i := range members {
			s.Member(i)
			s.Level("busy", stats.LevelSummary{Mean: draw(), Max: draw()})
			s.Value("utilization", draw())
		}
	}
	if !c.noOutput {
		s.Section("output", "cost", "")
		s.Value("", draw())
	}
}

func (c sweepCase) run(t *testing.T, everyMetric bool, room int64) (*ExperimentResults, error) {
	x := &ExperimentResults{Confidence: 0.95, Paired: c.paired, Batches: c.batches, EveryMetric: everyMetric, Room: room}
	t.Cleanup(x.Close)
	if c.dropped >= 0 {
		x.Precision = []PrecisionTarget{{Metric: "bed[6].busy.max", HalfWidth: 1}}
	}
	for i := range c.scenarios {
		x.Scenarios = append(x.Scenarios, &ScenarioResults{Name: fmt.Sprint("case ", i)})
	}
	source, sheets := rand.New(rand.NewPCG(3, 4)), make([]Sheet, max(1, c.batches))
	for replication := range c.replications {
		for i, r := range x.Scenarios {
			if i == c.dropped && replication >= 10 {
				continue
			}
			for batch := range sheets {
				c.fill(&sheets[batch], i, source)
			}
			if r.Layout == nil {
				r.Layout = sheets[0].Layout()
			}
			if err := x.Add(r, sheets); err != nil {
				return nil, err
			}
		}
	}
	return x, nil
}

func (c sweepCase) mustRun(t *testing.T, everyMetric bool, room int64) *ExperimentResults {
	t.Helper()
	x, err := c.run(t, everyMetric, room)
	if err != nil {
		t.Fatal(err)
	}
	return x
}

func TestWhereSummariesAreKeptChangesNoByte(t *testing.T) {
	for name, c := range map[string]sweepCase{
		"few":            {scenarios: 3, replications: 2, dropped: -1},
		"many":           {scenarios: 15, replications: 2*mostShelvedRows + 1, dropped: -1},
		"no output":      {scenarios: 15, replications: mostShelvedRows, noOutput: true, dropped: -1},
		"pairs":          {scenarios: 4, replications: 40, paired: true, dropped: -1},
		"half a pair":    {scenarios: 4, replications: 2*mostShelvedRows + 1, paired: true, dropped: -1},
		"batches":        {scenarios: 4, replications: 1, batches: 30, dropped: -1},
		"first dropped":  {scenarios: 4, replications: 25, dropped: 0},
		"second dropped": {scenarios: 14, replications: 25, dropped: 1},
	} {
		t.Run(name, func(t *testing.T) {
			whole := c.mustRun(t, true, math.MaxInt64)
			for _, room := range []int64{0, 12_000} {
				x := c.mustRun(t, true, room)
				if x.scratch.file == nil || whole.scratch.file != nil {
					t.Fatal("the room does not decide whether there is a file")
				}
				if diff := cmp.Diff(jsonOf(t, whole), jsonOf(t, x)); diff != "" {
					t.Errorf("JSON with room for %d: %s", room, diff)
				}
				if diff := cmp.Diff(ViewResults(whole).StatisticTables(2), ViewResults(x).StatisticTables(2)); diff != "" {
					t.Errorf("view with room for %d: %s", room, diff)
				}
			}
			compared := c.mustRun(t, false, 0)
			if diff := cmp.Diff(TextReport(whole), TextReport(compared)); diff != "" || compared.scratch.file != nil {
				t.Errorf("the text needs a file, or differs: %s", diff)
			}
		})
	}
}

func TestTemporaryFileIsBoundedAndRemoved(t *testing.T) {
	folder := useTemporaryFolder(t, t.TempDir())
	some := sweepCase{scenarios: 3, replications: mostShelvedRows + 1, dropped: -1}.mustRun(t, true, 0)
	many := sweepCase{scenarios: 3, replications: 100, dropped: -1}.mustRun(t, true, 0)
	if some.scratch.end == 0 || many.scratch.end != some.scratch.end {
		t.Errorf("the file grew from %d to %d bytes", some.scratch.end, many.scratch.end)
	}
	some.Close()
	many.Close()
	if left, err := os.ReadDir(folder); err != nil || len(left) > 0 {
		t.Errorf("%v; left: %v", err, left)
	}
}

func TestMissingTemporaryFolderIsExplained(t *testing.T) {
	useTemporaryFolder(t, filepath.Join(t.TempDir(), "missing"))
	_, err := sweepCase{scenarios: 2, replications: 1, dropped: -1}.run(t, true, 0)
	if err == nil || !strings.Contains(err.Error(), "set TMPDIR") {
		t.Errorf("got %v", err)
	}
}

func useTemporaryFolder(t *testing.T, folder string) string {
	t.Setenv("TMPDIR", folder)
	t.Setenv("TMP", folder)
	return folder
}

func TestHeldRowsComeBackFromMemoryAndFromAFile(t *testing.T) {
	sheets := make([]Sheet, 3)
	for i := range sheets {
		sheets[i].Begin(true)
		sheets[i].Section("output", "x", "")
		sheets[i].Value("", []float64{0.1, math.NaN(), -2}[i])
	}
	r := &ScenarioResults{Layout: sheets[0].Layout()}
	x := &ExperimentResults{Scenarios: []*ScenarioResults{r}, Batches: 3, Room: 8}
	defer x.Close()
	if err := x.Hold(r, sheets); err != nil || x.scratch.end != 16 {
		t.Fatalf("%v, with %d bytes in the file", err, x.scratch.end)
	}
	table, header := NewCSVTable(x)
	rows, err := table.AppendHeld(header, r, 5)
	if want := "replication,batch,x\n5,0,0.1\n5,1,\n5,2,-2\n"; err != nil || string(rows) != want {
		t.Errorf("%v; got %q, want %q", err, rows, want)
	}
}
