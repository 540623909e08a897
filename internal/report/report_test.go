package report

import (
	"encoding/json"
	"fmt"
	"html"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/desgen/desgen/internal/modeltest"
	"github.com/desgen/desgen/internal/report/trace"
	"github.com/desgen/desgen/runtime"
)

// study runs one simulator in a folder of its own.
type study struct {
	*testing.T
	simulator, folder string
}

func (s study) path(name string) string { return filepath.Join(s.folder, name) }

// run returns the standard output, even of a run that fails.
func (s study) run(flags string) string {
	command := exec.CommandContext(s.Context(), s.simulator, strings.Fields(flags)...)
	command.Dir = s.folder
	output, err := command.Output()
	if err != nil {
		s.Logf("%s: %v", flags, err)
	}
	return string(output)
}

func (s study) page(names ...string) string {
	s.Helper()
	var files []string
	for _, name := range names {
		files = append(files, s.path(name))
	}
	if err := Write(s.path("page.html"), files, s.Output()); err != nil {
		s.Fatal(err)
	}
	page, err := os.ReadFile(s.path("page.html"))
	if err != nil {
		s.Fatal(err)
	}
	return string(page)
}

func (s study) want(page string, texts ...string) {
	s.Helper()
	visible := visibleText(page)
	for _, text := range texts {
		if !strings.Contains(visible, text) {
			s.Errorf("the page lacks %q", text)
		}
	}
}

var tags = regexp.MustCompile(`<[^>]*>`)

func oneLine(text string) string { return strings.Join(strings.Fields(text), " ") }

func visibleText(page string) string {
	return oneLine(html.UnescapeString(tags.ReplaceAllString(page, " ")))
}

func TestPages(t *testing.T) {
	simulator := modeltest.Build(t, "testdata/desk.hcl")
	for name, test := range map[string]func(study){
		"figures equal the simulator's": figuresAreEqual, "shards": shardsMakeOnePage, "failure": failureIsSaid,
		"unfinished": unfinishedIsSaid, "hostile text": textStaysText, "thinned trace": thinningKeepsPeaks,
		"large study": pageStaysSmall, "browser": browserDrawsIt,
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			test(study{t, simulator, t.TempDir()})
		})
	}
}

func figuresAreEqual(s study) {
	interval := regexp.MustCompile(`-?[\d,.]+%?\*? ± [\d,.]+%?`)
	for i, flags := range []string{
		"", "-reps 1", "-replication 3 -antithetic", "-antithetic -reps 7 -sweep clerks=2,3", "-batches 8 -warmup 100", "-confidence 80%",
		"-precision mean_wait=8% -workers 2", "-precision mean_wait=0.001 -max-reps 12", "-warmup auto",
		"-sweep clerks=2..5 -minimise cost -indifference 0.5 -workers 2",
	} {
		file := fmt.Sprint(i, ".jsonl")
		text := oneLine(s.run(flags + " -results " + file))
		page := s.page(file)
		s.want(page, interval.FindAllString(text, -1)...)
		_, heading, _ := strings.Cut(text, " Run ")
		heading, _, _ = strings.Cut(heading, " Outputs ")
		heading, _, _ = strings.Cut(heading, " Scenarios ")
		s.want(page, "Run "+heading)
		s.wantEveryDigit(file, s.run(flags+" -format json"))
	}
}

func (s study) wantEveryDigit(file, printed string) {
	type estimate struct {
		Mean      float64 `json:"mean"`
		HalfWidth float64 `json:"half_width"`
	}
	var want struct {
		Scenarios []struct{ Metrics, Differences map[string]estimate }
	}
	if err := json.Unmarshal([]byte(printed), &want); err != nil {
		s.Fatal(err)
	}
	x, err := runtime.ReadResults([]string{"-merge", s.path(file)})
	if err != nil {
		s.Fatal(err)
	}
	same := func(got runtime.Figure, want estimate) bool {
		asInJSON := strings.NewReplacer("NaN", "0")
		return asInJSON.Replace(fmt.Sprint(got.Mean, got.HalfWidth)) == fmt.Sprint(want.Mean, want.HalfWidth)
	}
	for i, scenario := range want.Scenarios {
		for _, statistic := range x.Figures.StatisticList(i) {
			value, difference, _ := x.Figures.Compared(i, statistic)
			if key := statistic.Key; !same(value, scenario.Metrics[key]) || !same(difference, scenario.Differences[key]) {
				s.Errorf("%s, scenario %d, %s: %v and %v, want %v and %v", file, i, key, value, difference, scenario.Metrics[key], scenario.Differences[key])
			}
		}
	}
}

func shardsMakeOnePage(s study) {
	s.run("-sweep clerks=2,3 -results whole")
	for shard := range 3 {
		s.run(fmt.Sprintf("-sweep clerks=2,3 -shard %d/3 -results %[1]d", shard))
	}
	if whole := s.page("whole"); s.page("2", "0", "1") != whole || s.page("whole") != whole {
		s.Error("equal results give different pages")
	}
	s.want(s.page("0", "1"), "Not finished", "missing or unfinished: 2/3", "2 replications of each of 2 scenarios")
}

func failureIsSaid(s study) {
	s.run("-set fails_at=50 -results r -trace t.csv")
	page := s.page("r", "t.csv")
	s.want(page, "The run failed", "to repeat it: -seed 1 -replication 0", "Desk: number waiting")
	if strings.Contains(page, `id="results"`) {
		s.Error("a failed run has figures")
	}
}

func unfinishedIsSaid(s study) {
	s.run("-workers 1 -results r")
	whole, err := os.ReadFile(s.path("r"))
	if err != nil {
		s.Fatal(err)
	}
	lines := slices.Collect(strings.Lines(string(whole)))
	if err := os.WriteFile(s.path("r"), []byte(strings.Join(lines[:len(lines)-2], "")), 0o600); err != nil {
		s.Fatal(err)
	}
	figure := regexp.MustCompile(`mean_wait (\S+ ± \S+)`).FindStringSubmatch(oneLine(s.run("-reps 4")))[1]
	s.want(s.page("r"), "Not finished", "lack 2 of 6 replications", "Mean wait "+figure)
}

func textStaysText(s study) {
	s.run("-results r -trace t.csv -until 50")
	rows, err := os.ReadFile(s.path("t.csv"))
	if err != nil {
		s.Fatal(err)
	}
	hostile := strings.NewReplacer("visitor#", "<a/href=x>#", "(desk)", "(<marquee>)").Replace(string(rows))
	if err := os.WriteFile(s.path("t.csv"), []byte(hostile), 0o600); err != nil {
		s.Fatal(err)
	}
	page := s.page("r", "t.csv")
	if tag := regexp.MustCompile(`<(script|img|iframe|marquee|a/|b>Min|svg onload)`).FindString(page); tag != "" {
		s.Errorf("text has become the tag %s", tag)
	}
	s.want(page, "<script>alert('model')</script>", "time in </text><img src=x>", "<iframe src", "<svg onload", "<b>Minutes</b> & more",
		"<a/href=x>#1", "using: <marquee>")
	if strings.ContainsAny(page, "\u202e\u2067\x1b") {
		s.Error("the page has a control character")
	}
}

func thinningKeepsPeaks(s study) {
	var printed struct {
		Scenarios []struct {
			Metrics map[string]struct{ Mean float64 }
		}
	}
	const flags = "-reps 1 -until 5000 -format json"
	output := s.run(flags + " -trace thin.csv -trace-rows 50")
	if err := json.Unmarshal([]byte(output), &printed); err != nil || output != s.run(flags+" -trace whole.csv") {
		s.Fatalf("the trace changes the results: %v", err)
	}
	if thin, whole := fileSize(s.path("thin.csv")), fileSize(s.path("whole.csv")); thin > whole/20 {
		s.Errorf("%d bytes are thinned to %d", whole, thin)
	}
	for _, name := range []string{"thin.csv", "whole.csv"} {
		traced, err := readTrace(s.path(name))
		if err != nil || len(traced.Levels) != 8 {
			s.Fatalf("%s: %v, %v", name, traced, err)
		}
		for _, level := range traced.Levels {
			level.HoldUntil(5000)
			metrics := printed.Scenarios[0].Metrics
			off := metrics[level.Name+".area"].Mean
			for _, stretch := range level.Stretches {
				off -= stretch.Mean * (stretch.To - stretch.From)
			}
			if want := metrics[level.Name+".max"].Mean; peakOf(level) != want || off*off > 1e-10 {
				s.Errorf("%s: %s peaks at %g, want %g, and its area is off by %g", name, level.Name, peakOf(level), want, off)
			}
		}
		// The visitor holds the desk while the process that it calls waits.
		first := traced.Chronogram.Lanes[0]
		if first.Who != "visitor#1" || first.Spans[0].Doing != (trace.Doing{Verb: trace.Holds, Object: "desk"}) || first.Spans[1].Object != "locker" {
			s.Errorf("%s: the first lane is %v", name, first)
		}
	}
}

func pageStaysSmall(s study) {
	s.run("-until 5 -reps 2 -sweep clerks=1..300 -results many")
	s.run("-until 5 -reps 2 -set lockers=1000 -results family -trace t.csv")
	many, family := s.page("many"), s.page("family", "t.csv")
	s.want(many, "all 300 scenarios", "clerks=300")
	s.want(family, "Of 1,001, these are the 10 least", "Locker[0]")
	if size := max(len(many), len(family)); size > 1<<20 {
		s.Errorf("a page has %d bytes", size)
	}
}
