package report

import (
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/desgen/desgen/runtime/internal/stats"
)

var update = flag.Bool("update", false, "rewrite the expected reports in testdata")

func tallyOf(values ...float64) *stats.Tally {
	var t stats.Tally
	t.Reset()
	for _, x := range values {
		t.Record(x)
	}
	return &t
}

func resultsOf(t *testing.T, replications int, fill func(s *Sheet, replication int)) *ExperimentResults {
	t.Helper()
	r := &ScenarioResults{}
	x := &ExperimentResults{Confidence: 0.95, Scenarios: []*ScenarioResults{r}}
	for i := range replications {
		var s Sheet
		s.Begin(i == 0)
		s.Ended(480, "the time was up")
		fill(&s, i)
		if i == 0 {
			r.Layout = s.Layout()
		}
		if err := x.Add(r, []Sheet{s}); err != nil {
			t.Fatal(err)
		}
	}
	return x
}

// fillBank writes plausible statistics of every kind and shape.
func fillBank(s *Sheet, replication int) {
	source := rand.New(rand.NewPCG(1, uint64(replication)))
	about := func(x float64) float64 { return x * float64(900+source.IntN(200)) / 1000 }
	levelAbout := func(mean, most float64) stats.LevelSummary {
		return stats.LevelSummary{
			Mean: about(mean), Deviation: about(mean * 0.8), Max: math.Round(about(most)), Final: math.Round(about(mean)),
		}
	}
	var spread, crowd stats.Histogram
	spread.Reset(0, 2.5, 8)
	crowd.Reset(0, 1, 100)
	var waits []float64
	for range int(about(1400)) {
		wait := float64(source.IntN(170)*source.IntN(170)) / 1200
		waits = append(waits, wait)
		spread.Add(wait, 1)
		crowd.Add(math.Floor(wait/5), 0.25)
	}

	s.Section("state", "cash", "Notes in the vault")
	s.Level("", levelAbout(52_000, 98_000))
	s.Occupancy("", about(0.52))
	s.Section("state", "open", "")
	for i := range 2 {
		s.Member(i)
		s.Level("", levelAbout(0.8, 1))
	}
	s.Section("delay", "line", "Customers waiting for a teller")
	s.Level("length", levelAbout(3.2, 14))
	s.Observations("wait", tallyOf(waits...))
	s.Value("timeouts", math.Round(about(12)))
	s.Section("resource", "tellers", "")
	s.Level("busy", levelAbout(2.6, 3))
	s.Occupancy("busy", 0.87)
	s.Value("utilization", about(0.87))
	s.Value("refused", 0)
	s.Section("rendezvous", "vault", "Two keys open it")
	s.Observations("wait", tallyOf(0, 3))
	s.Value("count", 1)
	s.Section("list", "drawer", "Cheques to clear, by branch")
	for i := range 1000 {
		s.Member(i)
		s.Level("length", levelAbout(1+float64(i*7%1000)/100, 20))
	}
	s.Section("entity", "customer", "")
	s.Level("population", levelAbout(5.8, 17))
	s.Observations("transit", tallyOf(about(4), about(9), about(15)))
	s.Section("tally", "complaints", "")
	s.Observations("", tallyOf([]float64{about(3), about(5)}[:replication%3]...))
	s.Section("event", "arrival", "A customer comes through the door")
	s.Value("count", float64(len(waits)))
	s.Section("event", "closing", "")
	s.Value("count", 1)
	s.Section("histogram", "waits", "How long customers stand in line")
	s.Histogram("line.wait", false, &spread)
	s.Section("histogram", "crowd", "")
	s.Histogram("line.length", true, &crowd)
	s.Section("output", "cost", "Wages, and the goodwill that is lost for each minute that a customer waits, in euros for one day")
	s.Value("", about(12_345.678))
	s.Section("output", "served_in_time", "Share of waits below five minutes")
	s.Value("", about(0.61803))
	s.Section("output", "undefined", "")
	s.Value("", math.NaN())
	s.Left("customer entities", int64(4+replication))
	s.Left("waiting in line", int64(replication))
	if replication%4 == 3 {
		s.Ended(about(400), "the model ran a stop statement")
	}
}

func TestTextReport(t *testing.T) {
	for _, replications := range []int{1, 10} {
		x := resultsOf(t, replications, fillBank)
		x.Model, x.Description, x.TimeUnit, x.Seed = "bank", "A branch with three tellers and one line.", "minutes", 1
		r := x.Scenarios[0]
		r.Warmup = 60
		r.Params = []ParamText{{Name: "staff", Text: "3"}, {Name: "rates", Text: "[" + strings.Repeat("0.25,", 40) + "1]"}}
		got, path := TextReport(x), fmt.Sprintf("testdata/bank_%d.txt", replications)
		if *update {
			if err := os.WriteFile(path, []byte(got), 0o644); err != nil {
				t.Fatal(err)
			}
		}
		want, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		if diff := cmp.Diff(string(want), got); diff != "" {
			t.Errorf("%s (-want +got):\n%s", path, diff)
		}
		for line := range strings.Lines(got) {
			if textWidth(line) > pageWidth+1 || strings.HasSuffix(line, " \n") {
				t.Errorf("too long, or ends in a space: %q", line)
			}
		}
	}
}

func TestTextReportStaysShort(t *testing.T) {
	x := resultsOf(t, 1, func(s *Sheet, _ int) {
		var h stats.Histogram
		h.Reset(0, 0.1, 1000)
		s.Section("histogram", "unused", "")
		s.Histogram("x", false, &h)
		for i := -1; i < 1000; i++ {
			h.Add(float64(i)/10, 1)
			s.Left(fmt.Sprint("in q", i), int64(i+1))
		}
		s.Section("histogram", "flat", "")
		s.Histogram("y", false, &h)
	})
	x.Model = "wide\x1b[2J"
	got := TextReport(x)
	for _, want := range []string{"Nothing was recorded in x.", "< 0 ", "[97.5, 100) ", "1,000  in q999", "and 980 more"} {
		if !strings.Contains(got, want) {
			t.Errorf("no %q in:\n%s", want, got)
		}
	}
	if strings.Count(got, "\n") > 80 || strings.Contains(got, "\x1b") {
		t.Errorf("too long, or steers the terminal:\n%q", got)
	}
}

func TestFigures(t *testing.T) {
	for _, c := range []struct {
		mean, halfWidth float64
		want            string
	}{
		{1.23456, math.NaN(), "1.235 "},
		{-123456.7, 0, "-123,457 "},
		{9.99996, 0, "10 "},
		{math.Copysign(0, -1), 0, "0 "},
		{math.NaN(), math.NaN(), "- "},
		{1.23456e-7, 0, "1.235e-07 "},
		{2e20, 3.21e18, "2e+20 3.2e+18"},
		{1.2, 0.0432, "1.200 0.043"},
		{1e9 + 2, 2.48, "1,000,000,002.0 2.5"},
		{54321.5, 1234.6, "54,322 1,235"},
		{0.3, 1e-17, "0.3 "},
	} {
		if centre, margin := intervalFigures(c.mean, c.halfWidth, 4); centre+" "+margin != c.want {
			t.Errorf("%v ± %v: got %q and %q, want %q", c.mean, c.halfWidth, centre, margin, c.want)
		}
	}
}
