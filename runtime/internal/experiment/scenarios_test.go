package experiment

import (
	"encoding/csv"
	"encoding/json"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/desgen/desgen/runtime/internal/report"
)

// noise is uniform, the same in every scenario, and mirrored in an antithetic run.
func (s *sim) noise(stream uint64) float64 {
	p := s.clock.Plan
	u := rand.New(rand.NewPCG(p.Seed<<32+stream, uint64(p.Replication))).Float64()
	if p.Antithetic {
		return 1 - u
	}
	return u
}

// costModel has a cost of its cashiers plus shared noise, one with noise of each
// scenario's own, and a family with a member for each cashier.
func costModel(onArrival func(s *sim, cashiers int64)) *ModelInfo {
	model := modelWithParams(&sim{})
	model.Prepare = func(values []ParamValue) Scenario {
		cashiers := values[0].Int
		return Scenario{Until: 480, New: func() Simulator {
			return &sim{
				onArrival: func(s *sim) {
					if onArrival != nil {
						onArrival(s, cashiers)
					}
				},
				onReport: func(s *sim, into *report.Sheet) {
					for i, x := range []float64{
						float64(cashiers) + s.noise(0), float64(cashiers) + 20*s.noise(uint64(cashiers)), 0, math.Sqrt(s.noise(0) - 0.2),
					} {
						into.Section("output", []string{"cost", "noisy", "zero", "patchy"}[i], "")
						into.Value("", x)
					}
					into.Section("counter", "till", "")
					for i := range int(cashiers) {
						into.Member(i)
						into.Value("", float64(i))
					}
				},
			}
		}}
	}
	return model
}

type decodedMetric struct {
	N         int
	Mean, SD  float64
	HalfWidth float64 `json:"half_width"`
}

type decodedReport struct {
	Confidence    float64
	IntervalsOver string `json:"intervals_over"`
	Warmup        report.WarmupFinding
	Precision     []struct{ Met bool }
	Selection     struct {
		Best       *int
		Contenders []int
	}
	Scenarios []struct {
		Name                 string
		Params               map[string]json.RawMessage
		Replications         int
		Metrics, Differences map[string]decodedMetric
		Correlated           map[string]float64
	}
}

func decode(t *testing.T, model *ModelInfo, flags string) (decoded decodedReport) {
	t.Helper()
	got := invoke(model, "-format json "+flags)
	if err := json.Unmarshal([]byte(got.Stdout), &decoded); err != nil || got.Status != exitDone {
		t.Fatalf("%s: %v, %+v", flags, err, got)
	}
	return decoded
}

func TestSweepsAndBlocksMultiply(t *testing.T) {
	for flags, want := range map[string]string{
		"":                                 "quiet|busy",
		"-scenario busy -scenario quiet":   "busy|quiet",
		"-sweep express=false,true":        "quiet, express=false|quiet, express=true|busy, express=false|busy, express=true",
		"-scenario busy -sweep gap=1,0.50": "busy, gap=1|busy, gap=0.5",
	} {
		model := costModel(nil)
		model.Scenarios = []ScenarioInfo{{Name: "quiet", Settings: []string{"cashiers=1", "gap=9"}}, {Name: "busy", Settings: []string{"cashiers=4"}}}
		var names []string
		for _, s := range decode(t, model, flags).Scenarios {
			names = append(names, s.Name)
		}
		if got := strings.Join(names, "|"); got != want {
			t.Errorf("%s: got %s, want %s", flags, got, want)
		}
		if params := decode(t, model, "-scenario quiet -set gap=3").Scenarios[0].Params; string(params["cashiers"]) != "1" || string(params["gap"]) != "3" {
			t.Errorf("-set over a block gave %s", params)
		}
		wantAll(t, invoke(model, "-h").Stdout, "quiet", "cashiers=1, gap=9")
	}
}

func TestSweepValues(t *testing.T) {
	for list, want := range map[string]string{
		"2..5":             "2 3 4 5",
		"6..1:-2, 9":       "6 4 2 9",
		"3..3":             "3",
		"0.1..0.7:0.1":     "0.1 0.2 0.3 0.4 0.5 0.6 0.7",
		"-.5..1:0.75":      "-0.5 0.25 1",
		"[[1,2],[]],[[3]]": "[[1,2],[]] [[3]]",
	} {
		if got, err := sweepValues(list, mostScenarios); err != nil || strings.Join(got, " ") != want {
			t.Errorf("%s: got %q, %v; want %s", list, got, err, want)
		}
	}
}

func TestWrongExperiments(t *testing.T) {
	const choice = "-sweep cashiers=1,2 -minimise cost -indifference 1 "
	for flags, message := range map[string]string{
		"-sweep cashier=1,2":                         "did you mean cashiers?",
		"-sweep cashiers=1,,2":                       `"" is not a whole number`,
		"-sweep cashiers=0..2":                       "0 is out of range",
		"-sweep cashiers=5..2":                       "never reaches its end",
		"-sweep cashiers=1..2:0":                     "never reaches its end",
		"-sweep cashiers=1...3":                      "is not a range",
		"-sweep gap=0.5..2":                          "needs a step",
		"-sweep gaps=[[1]":                           "write the array as in",
		"-sweep cashiers=1..999999999999":            "more than 10000 scenarios",
		"-sweep cashiers=1..200 -sweep gap=1..200":   "more than 10000 scenarios",
		"-sweep gap=1,2 -set gap=3":                  "also given by -set",
		"-scenario rush":                             `no scenario "rush"`,
		"-confidence 100%":                           "-confidence takes",
		"-antithetic=false":                          "takes no value",
		"-precision cost":                            "-precision takes",
		"-precision cots=1%":                         `no metric "cots"; did you mean cost?`,
		"-sweep cashiers=2,1 -precision till[1]=1":   `no metric "till[1]" with cashiers=1`,
		"-precision cost=1 -reps 9 -max-reps 5":      "above -max-reps",
		"-precision cost=1 -max-reps 9":              "at least 10 here",
		choice + "-max-reps 19":                      "at least 20 here",
		choice + "-max-reps 39 -antithetic":          "at least 40 here",
		"-max-reps 5":                                "-max-reps needs",
		"-sweep cashiers=1,2 -maximize cost":         "needs -indifference",
		"-minimise cost -indifference 1":             "from 2 to 1000 scenarios",
		choice + "-maximise cost":                    "one goal",
		choice + "-shard 0/2 -plan":                  "run a pilot",
		"-precision cost=1 -shard 0/2 -plan":         "run a pilot",
		"-warmup auto -shard 0/2 -plan":              "run a pilot",
		"-warmup auto:welch":                         "auto:conway or auto:emshoff",
		"-warmup auto -until infinity":               "-until that is finite",
		"-warmup-on cost":                            "needs -warmup auto",
		"-warmup auto -warmup-on nothing_of_the_ilk": "-format json lists them",
		"-batches 5 -reps 2":                         "leave out -reps",
		"-batches 5 -warmup 480":                     "beyond the warm-up",
		"-shard 2/2":                                 "-shard takes",
		"-shard 0/2":                                 "needs -results",
		"-max-time 10":                               "a duration such as",
		"-merge a -format json":                      "come last",
	} {
		t.Run(flags, func(t *testing.T) { wantFailure(t, invoke(costModel(nil), flags), exitWrongUsage, message) })
	}
}

func TestDifferencesArePairedByName(t *testing.T) {
	got := decode(t, costModel(nil), "-sweep cashiers=2,5,1 -reps 30").Scenarios
	if d := got[1].Differences["cost"]; d.N != 30 || math.Abs(d.Mean-3) > 1e-12 || d.HalfWidth > 1e-12 || got[1].Metrics["cost"].HalfWidth < 0.05 {
		t.Errorf("shared noise did not cancel: %+v", d)
	}
	if _, found := got[1].Differences["till[2]"]; found || got[2].Differences["till[0]"].N != 30 || got[0].Differences != nil {
		t.Errorf("differences do not follow the metrics that both have: %+v", got)
	}
	if d, m := got[2].Differences["patchy"], got[2].Metrics["patchy"]; d.N != m.N || d.N == 30 {
		t.Errorf("%d differences of %d values", d.N, m.N)
	}
	wantAll(t, invoke(costModel(nil), "-sweep cashiers=2,5,1 -reps 30").Stdout,
		"30 replications of each of 3 scenarios", "higher", "lower", "the same", "no clear difference", "till[4]", "Params   gap=0.5")
}

func TestCSVHasEveryScenariosColumns(t *testing.T) {
	rows, err := csv.NewReader(strings.NewReader(invoke(costModel(nil), "-sweep cashiers=1,2 -format csv").Stdout)).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	for i, row := range rows {
		rows[i] = slices.Concat(row[:3], row[len(row)-2:])
	}
	if diff := cmp.Diff([][]string{
		{"replication", "scenario", "cashiers", "till[0]", "till[1]"},
		{"0", "cashiers=1", "1", "0", ""}, {"0", "cashiers=2", "2", "0", "1"},
		{"1", "cashiers=1", "1", "0", ""}, {"1", "cashiers=2", "2", "0", "1"},
	}, rows); diff != "" {
		t.Error(diff)
	}
}

func TestConfidenceSetsTheQuantile(t *testing.T) {
	for _, level := range []string{"90%", "90", "0.9"} {
		got := decode(t, costModel(nil), "-reps 10 -confidence "+level)
		if m := got.Scenarios[0].Metrics["cost"]; got.Confidence != 0.9 || math.Abs(m.HalfWidth*math.Sqrt(10)/m.SD-1.8331129) > 1e-6 {
			t.Errorf("%s: %v, %+v", level, got.Confidence, m)
		}
	}
}

func TestAntitheticIntervalsAreOverPairs(t *testing.T) {
	model := costModel(func(s *sim, _ int64) {
		if !s.clock.Plan.Inverse {
			s.helper()
		}
	})
	got := decode(t, model, "-antithetic -reps 9")
	s := got.Scenarios[0]
	if m := s.Metrics["cost"]; got.IntervalsOver != "pairs" || s.Replications != 10 || m.N != 5 || math.Abs(m.Mean-2.5) > 1e-12 || m.SD > 1e-12 {
		t.Errorf("%s, %d replications, %+v", got.IntervalsOver, s.Replications, m)
	}
	all := strings.SplitAfter(invoke(model, "-antithetic -reps 4 -format csv").Stdout, "\n")
	if alone := invoke(model, "-antithetic -replication 3 -format csv").Stdout; alone != all[0]+all[4] {
		t.Errorf("alone %q, among others %q", alone, all[4])
	}
}

func TestFailureInAScenarioGivesFlagsThatRepeatIt(t *testing.T) {
	model := costModel(func(s *sim, cashiers int64) {
		if p := s.clock.Plan; cashiers == 3 && p.Replication == 2 && p.Antithetic {
			s.departure()
		}
	})
	model.Scenarios = []ScenarioInfo{{Name: "rush", Settings: []string{"gap=1"}}}
	const flags = "-seed 1 -replication 5 -antithetic -scenario rush -set cashiers=3"
	for _, given := range []string{"-antithetic -reps 20 -sweep cashiers=1..4", flags} {
		wantFailure(t, invoke(model, given), exitRunFailed, "of replication 5\n  to repeat it: -seed 1 -replication 5 -antithetic ")
	}
	wantAll(t, invoke(model, "-antithetic -reps 20 -sweep cashiers=1..4").Stderr, "in scenario rush, cashiers=3\n", flags+"\n")
}
