package soundness

import (
	"encoding/json"
	"flag"
	"math"
	"os/exec"
	"strconv"
	"strings"
	"testing"

	"github.com/desgen/desgen/internal/modeltest"
)

const experiments = 300

// Each doubtful run makes 160 pilots, so this test is slow.
var warmupSeeds = flag.Int("seeds", 5, "how many seeds try to tell slow queues from overloaded ones")

type interval struct {
	Mean      float64
	HalfWidth float64 `json:"half_width"`
}

type metrics struct{ Population interval }

type results struct {
	Selection struct {
		Decided bool
		Best    int
	}
	Scenarios []struct{ Metrics, Differences metrics }
}

// population is the steady-state mean of an M/M/1 queue.
func population(load float64) float64 { return load / (1 - load) }

// shareOfSeeds runs an experiment with one seed after another, and returns how often it is right.
func shareOfSeeds(t *testing.T, simulator, flags string, isRight func(results) bool) float64 {
	t.Helper()
	right := 0
	for seed := 1; seed <= experiments; seed++ {
		var stderr strings.Builder
		run := exec.CommandContext(t.Context(), simulator, "-format", "json", "-workers", "1", "-seed", strconv.Itoa(seed))
		run.Args, run.Stderr = append(run.Args, strings.Fields(flags)...), &stderr
		var r results
		output, err := run.Output()
		if err == nil {
			err = json.Unmarshal(output, &r)
		}
		if err != nil {
			t.Fatalf("-seed %d %s: %v\n%s", seed, flags, err, &stderr)
		}
		if isRight(r) {
			right++
		}
	}
	share := float64(right) / experiments
	t.Logf("right in %.1f%% of %d experiments", 100*share, experiments)
	return share
}

func TestIntervalsCoverTheTruthAsOftenAsTheySay(t *testing.T) {
	t.Parallel()
	simulator := modeltest.Build(t, "testdata/queue.hcl")
	covers := func(i interval, truth float64) bool { return math.Abs(i.Mean-truth) <= i.HalfWidth }
	coversMean := func(r results) bool { return covers(r.Scenarios[0].Metrics.Population, population(0.5)) }
	coversDifference := func(r results) bool {
		return covers(r.Scenarios[1].Differences.Population, population(0.55)-population(0.5))
	}
	for _, c := range []struct {
		name, flags string
		level       float64
		isRight     func(results) bool
	}{
		{"replications", "-reps 20", 0.95, coversMean},
		{"another level", "-reps 20 -confidence 80%", 0.8, coversMean},
		{"paired differences", "-reps 20 -sweep load=0.5,0.55", 0.95, coversDifference},
		{"antithetic pairs", "-reps 20 -antithetic", 0.95, coversMean},
		{"batch means", "-batches 20 -until 20000", 0.95, coversMean},
		{"precision", "-precision population=5%", 0.95, coversMean},
		// Left in, the backlog would triple the mean.
		{"warm-up", "-reps 10 -set backlog=45 -until 1000 -warmup auto", 0.95, coversMean},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			// Chance puts a sound method outside this margin for one set of seeds in a hundred.
			margin := 2.576 * math.Sqrt(c.level*(1-c.level)/experiments)
			if share := shareOfSeeds(t, simulator, c.flags, c.isRight); math.Abs(share-c.level) > margin {
				t.Errorf("%s covers the truth in a share of %v, want %v ± %.3f", c.flags, share, c.level, margin)
			}
		})
	}
}

func TestSelectionIsRightAtTheEdgeOfTheIndifferenceZone(t *testing.T) {
	t.Parallel()
	const flags = "-minimise customer.population.mean -indifference 0.1 -confidence 90%"
	selectsBest := func(r results) bool { return r.Selection.Decided && r.Selection.Best == 1 }
	if share := shareOfSeeds(t, modeltest.Build(t, "testdata/rivals.hcl"), flags, selectsBest); share < 0.9 {
		t.Errorf("the best is selected in a share of %v, want at least 0.9", share)
	}
}

func TestOverloadGetsNoWarmup(t *testing.T) {
	t.Parallel()
	simulator := modeltest.Build(t, "testdata/queue.hcl")
	for _, rule := range []string{"auto", "auto:conway", "auto:emshoff"} {
		for _, load := range []string{"1.1", "20"} {
			run := exec.CommandContext(t.Context(), simulator, "-warmup", rule, "-until", "5000", "-set", "backlog=0", "-set", "load="+load)
			if said, err := run.CombinedOutput(); err == nil || !strings.Contains(string(said), "no steady state") {
				t.Errorf("%s at a load of %s: %v\n%s", rule, load, err, said)
			}
		}
	}
}

func TestWarmupTellsSlowQueuesFromOverloadedOnes(t *testing.T) {
	t.Parallel()
	seeds := *warmupSeeds
	simulator := modeltest.Build(t, "testdata/queue.hcl")
	for _, c := range []struct {
		load, until string
		least, most int
	}{
		{"0.8", "480", 0, 1}, {"0.9", "1000", 0, 1}, {"1.02", "1000", seeds - 1 - seeds/25, seeds}, {"1.1", "480", seeds, seeds},
	} {
		refused := 0
		for seed := 1; seed <= seeds; seed++ {
			said, err := exec.CommandContext(t.Context(), simulator, "-warmup", "auto", "-workers", "1", "-seed", strconv.Itoa(seed),
				"-until", c.until, "-set", "backlog=0", "-set", "load="+c.load).CombinedOutput()
			if strings.Contains(string(said), "no steady state") {
				refused++
			} else if err != nil {
				t.Fatalf("%v\n%s", err, said)
			}
		}
		t.Logf("load %s until %s: %d of %d refused", c.load, c.until, refused, seeds)
		if refused < c.least || refused > c.most {
			t.Errorf("want from %d to %d", c.least, c.most)
		}
	}
}
