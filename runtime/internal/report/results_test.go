package report

import (
	"encoding/json"
	"math"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/desgen/desgen/runtime/internal/stats"
)

func jsonOf(t *testing.T, x *ExperimentResults) string {
	t.Helper()
	var text strings.Builder
	err := WriteJSONReport(x, func(piece []byte) error { _, err := text.Write(piece); return err })
	if err != nil {
		t.Fatal(err)
	}
	return text.String()
}

func TestEveryStatisticHasItsKeyAndValue(t *testing.T) {
	var h stats.Histogram
	h.Reset(0, 1, 2)
	for i, x := range []float64{-1, 0, 1, 2} {
		h.Add(x, float64(i+1))
	}
	var s Sheet
	s.Begin(true)
	s.Section("list", "q", "")
	s.Member(2)
	s.Level("length", stats.LevelSummary{Mean: 1, Deviation: 2, Min: 3, Max: 4, Area: 5, Final: 6})
	s.Occupancy("length", 0.5)
	s.Section("tally", "t", "")
	s.Observations("", tallyOf(2, 4, 6))
	s.Section("event", "e", "")
	s.Value("count", 1e15)
	s.Section("output", "größe", "")
	s.Value("", math.Inf(1))
	s.Section("histogram", "h", "")
	s.Histogram("t", false, &h)

	r := &ScenarioResults{Layout: s.Layout(), Params: []ParamText{{Name: "a", Text: "[1,2]"}, {Name: "b", Text: "-2"}}}
	table, header := NewCSVTable(&ExperimentResults{Scenarios: []*ScenarioResults{r}})
	want := "replication,a,b,q[2].length.mean,q[2].length.sd,q[2].length.min,q[2].length.max,q[2].length.area," +
		"q[2].length.final,q[2].length.occupancy,t.count,t.sum,t.mean,t.sd,t.min,t.max,e.count,größe,h.under,h[0],h[1],h.over\n" +
		`4,"[1,2]",-2,1,2,3,4,5,6,0.5,3,12,4,2,2,6,1000000000000000,,1,2,3,4` + "\n"
	if diff := cmp.Diff(want, string(table.AppendRow(header, r, 4, 0, &s))); diff != "" {
		t.Error(diff)
	}
}

func TestJSONSummarisesTheReplicationsThatHaveAValue(t *testing.T) {
	x := resultsOf(t, 4, func(s *Sheet, i int) {
		s.Section("output", "x", "")
		s.Value("", []float64{1e9 + 1, math.NaN(), 1e9 + 2, 1e9 + 3}[i])
		s.Section("output", "once", "")
		s.Value("", []float64{math.Inf(1), 1e-9, math.Inf(-1), math.NaN()}[i])
		s.Section("output", "never", "")
		s.Value("", math.NaN())
	})
	x.Model, x.Seed, x.Scenarios[0].Params = "m", math.MaxUint64, []ParamText{{Name: "a", JSON: "[1,2]"}}
	got := jsonOf(t, x)
	halfWidth := x.estimate(x.Scenarios[0].inMemory.summaries[0]).halfWidth
	if want := 4.302652729749464 / math.Sqrt(3); math.Abs(halfWidth-want) > 1e-9 {
		t.Errorf("half-width %v, want %v", halfWidth, want)
	}
	want := `{
  "format": 1,
  "model": "m",
  "seed": 18446744073709551615,
  "confidence": 0.95,
  "intervals_over": "replications",
  "scenarios": [
    {
      "params": {
        "a": [1,2]
      },
      "replications": 4,
      "metrics": {
        "x": { "n": 3, "mean": 1000000002, "sd": 1, "half_width": ` + JSONNumber(halfWidth) + ` },
        "once": { "n": 1, "mean": 1e-09, "sd": null, "half_width": null },
        "never": { "n": 0, "mean": null, "sd": null, "half_width": null }
      }
    }
  ]
}
`
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestJSONCarriesAnyModelName(t *testing.T) {
	const name = "a \"b\" \\ \n é 🙂"
	var decoded struct{ Model string }
	x := resultsOf(t, 1, func(*Sheet, int) {})
	x.Model = name
	text := jsonOf(t, x)
	if err := json.Unmarshal([]byte(text), &decoded); err != nil || decoded.Model != name {
		t.Errorf("%v, %q from:\n%s", err, decoded.Model, text)
	}
}

func TestSheetsMustAgree(t *testing.T) {
	x := resultsOf(t, 1, func(s *Sheet, _ int) { s.Section("output", "y", ""); s.Value("", 1) })
	if err := x.Add(x.Scenarios[0], []Sheet{{}}); err == nil || !strings.Contains(err.Error(), "internal error") {
		t.Errorf("got %v", err)
	}
}

func TestLaterReplicationsDoNotAllocate(t *testing.T) {
	var h stats.Histogram
	h.Reset(0, 1, 5)
	observed := tallyOf(1, 2)
	fill := func(s *Sheet, _ int) {
		s.Section("delay", "q", "")
		s.Member(1)
		s.Level("length", stats.LevelSummary{})
		s.Observations("wait", observed)
		s.Histogram("q.wait", false, &h)
		s.Left("waiting in q", 2)
		s.Warn(1, "doubt")
	}
	x, sheets := resultsOf(t, 1, fill), make([]Sheet, 1)
	if n := testing.AllocsPerRun(10, func() {
		sheets[0].Begin(false)
		fill(&sheets[0], 0)
		if err := x.Add(x.Scenarios[0], sheets); err != nil {
			t.Fatal(err)
		}
	}); n != 0 {
		t.Errorf("%v allocations", n)
	}
}

func TestRoundingIsNoDifferenceBetweenScenarios(t *testing.T) {
	for _, c := range []struct {
		first, second, difference float64
		verdict                   string
	}{
		{150.6, math.Nextafter(150.6, 0), 0, "the same"},
		{-3, math.Nextafter(-3, 0), 0, "the same"},
		{1e9, 1e9 + 0.125, 0.125, "higher"},
		{1e15, 1e15 - 1, -1, "lower"},
		{0, 0x1p-100, 0x1p-100, "higher"},
	} {
		x := &ExperimentResults{Confidence: 0.95, Scenarios: []*ScenarioResults{{}, {}}}
		for range 2 {
			for i, value := range []float64{c.first, c.second} {
				var s Sheet
				s.Begin(true)
				s.Section("output", "x", "")
				s.Value("", value)
				x.Scenarios[i].Layout = s.Layout()
				if err := x.Add(x.Scenarios[i], []Sheet{s}); err != nil {
					t.Fatal(err)
				}
			}
		}
		_, summary := x.Scenarios[1].summariesOf(0)
		difference, verdict := summary.mean(), (&textPage{all: x}).verdict(x.Scenarios[1], "x")
		if difference != c.difference || verdict != c.verdict {
			t.Errorf("%v less %v is %v, %q; want %v, %q", c.second, c.first, difference, verdict, c.difference, c.verdict)
		}
	}
}
