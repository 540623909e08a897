package differential

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/desgen/desgen/gen/internal/randommodel"
	"github.com/desgen/desgen/ir"
)

var (
	modelCount = flag.Int("models", quickModels, "how many random models to try")
	firstSeed  = flag.Int("first", 1, "the seed of the first model")
	reducing   = flag.Bool("reduce", true, "cut down the models that fail")
)

const (
	// quickModels is the size of the default run, whose batches save time by doing without Go's optimiser.
	quickModels    = 15
	modelsPerBuild = 100
)

// randomTrials returns so many models from a seed on, leaving out those that run too long, and the next seed.
func randomTrials(t *testing.T, models *rapid.Generator[string], seed, count int) ([]*trial, int) {
	var trials []*trial
	for ; len(trials) < count; seed++ {
		c := newTrial(t, fmt.Sprint("seed", seed), models.Example(seed))
		// A seize may be followed by a wait that only an eviction ends, which the checker sees.
		if c.model == nil && !strings.Contains(c.diagnostics, "ends while it holds") {
			t.Errorf("a random model is refused:\n%s\n%s", c.diagnostics, save(t, c))
		}
		if c.model != nil && c.interpret() {
			trials = append(trials, c)
		}
	}
	return trials, seed
}

func save(t *testing.T, c *trial) string {
	file, err := os.CreateTemp("", c.name+"-*.hcl")
	if err == nil {
		_, err = file.WriteString(c.source)
	}
	if err != nil || file.Close() != nil {
		t.Fatal(err)
	}
	return "the model is in " + file.Name()
}

func TestRandomModels(t *testing.T) {
	t.Parallel()
	lines, failures := 0, 0
	for seed, left := *firstSeed, *modelCount; left > 0; left -= modelsPerBuild {
		var trials []*trial
		trials, seed = randomTrials(t, randommodel.Models, seed, min(left, modelsPerBuild))
		if err := simulate(t, trials, nil); err != nil {
			t.Errorf("%s to %s: %v", trials[0].name, trials[len(trials)-1].name, err)
			continue
		}
		checkUsersBuilds(t, trials)
		for _, c := range trials {
			lines += len(c.got.printed)
			if c.got.failure != "" {
				failures++
			}
			if name := c.name; c.fault() != "" {
				if *reducing {
					c = reduce(t, c)
				}
				t.Errorf("%s: %s\n%s", name, c.fault(), save(t, c))
			}
		}
		t.Logf("up to seed %d, the models have shown their state %d times, and %d have ended in an error", seed-1, lines, failures)
	}
}

// The larger models seldom do without a calendar.
func TestSmallModels(t *testing.T) {
	t.Parallel()
	lone, tried := 0, 0
	for seed, left := *firstSeed, *modelCount; left > 0; left -= modelsPerBuild {
		var trials []*trial
		trials, seed = randomTrials(t, randommodel.SmallModels, seed, min(left, modelsPerBuild))
		if err := simulate(t, trials, nil); err != nil {
			t.Fatal(err)
		}
		checkUsersBuilds(t, trials)
		for _, c := range trials {
			tried++
			if ir.Lower(c.model).LoneNotices() {
				lone++
			}
			if fault := c.fault(); fault != "" {
				t.Errorf("%s: %s\n%s", c.name, fault, save(t, c))
			}
		}
	}
	t.Logf("%d of %d have only lone notices", lone, tried)
	if lone == 0 || lone == tried {
		t.Error("want models of both kinds")
	}
}

// TestCasesFoundBefore also holds the models in testdata to the laws of renaming and of unused declarations.
func TestCasesFoundBefore(t *testing.T) {
	t.Parallel()
	paths, _ := filepath.Glob("testdata/*.hcl")
	var trials []*trial
	for _, path := range paths {
		source, err := os.ReadFile(path)
		c := newTrial(t, strings.TrimSuffix(filepath.Base(path), ".hcl"), string(source))
		if err != nil || c.model == nil || !c.interpret() {
			t.Fatalf("%s: %v\n%s", path, err, c.diagnostics)
		}
		trials = append(trials, c)
	}
	if err := simulate(t, trials, nil); err != nil || len(trials) == 0 {
		t.Fatal("no cases: ", err)
	}
	for _, c := range trials {
		if fault := c.fault(); fault != "" {
			t.Errorf("%s: %s", c.name, fault)
		}
	}
}

// unused makes the generator drop its shortcuts, though nothing ever runs it.
const unused = `state "aaa" { init = 1 }
function "aab" { value = uniform_int(0, 2) + toss() }
event "aac" {
  priority = 3
  cancel "e0" { all = true }
  schedule "aac" { after = pending(released) + aab() + aaa }
  set "cell[0]" { to = 4611686018427387904 }
  leave "some" { entity = last_job }
}
list "some" { of = job }
process "aad" {
  wait { until = flag }
}
`

func TestNamesOfFilesAndUnusedDeclarationsChangeNothing(t *testing.T) {
	t.Parallel()
	plain, _ := randomTrials(t, randommodel.Models, 1_000_000+*firstSeed, max(2, *modelCount/50))
	trials := slices.Clone(plain)
	for _, c := range plain {
		trials = append(trials, newTrial(t, "renamed", unused+c.source))
	}
	if err := simulate(t, trials, nil); err != nil {
		t.Fatal(err)
	}
	for i, c := range plain {
		other := trials[len(plain)+i].got
		if !slices.Equal(c.got.printed, other.printed) || len(c.got.metrics) != len(other.metrics) {
			t.Fatalf("%s runs otherwise; %s", c.name, save(t, c))
		}
		for replication, metrics := range c.got.metrics {
			for key, figure := range metrics {
				if changed := other.metrics[replication][key]; fmt.Sprint(changed) != fmt.Sprint(figure) {
					t.Errorf("%s: %s changes from %v to %v", c.name, key, figure, changed)
				}
			}
		}
	}
}

// A condition is only tried again when something that it reads has changed. Here the state flag fails to say so.
func TestABrokenOptimisationIsNoticed(t *testing.T) {
	t.Parallel()
	waking := regexp.MustCompile(`(setFlag\(value bool\) \{\n(?:\t.*\n)*?\ts\.flag = value\n)(\t.*\n)*`)
	trials, _ := randomTrials(t, randommodel.Models, 1, 20)
	trials = slices.DeleteFunc(trials, func(c *trial) bool { return !regexp.MustCompile(`until = .*flag`).MatchString(c.source) })
	if err := simulate(t, trials, func(code string) string { return waking.ReplaceAllString(code, "$1") }); err != nil {
		t.Fatal(err)
	}
	if !slices.ContainsFunc(trials, func(c *trial) bool { return c.fault() != "" }) {
		t.Errorf("none of %d models shows the fault", len(trials))
	}
}
