package gen_test

import (
	"encoding/json"
	"math"
	"os/exec"
	"strconv"
	"testing"

	"github.com/desgen/desgen/internal/modeltest"
)

// meansOf runs a simulator, and returns the mean of each metric that has one.
func meansOf(t *testing.T, binary string, flags ...string) map[string]float64 {
	t.Helper()
	output, err := exec.CommandContext(t.Context(), binary, append(flags, "-format", "json")...).Output()
	if err != nil {
		t.Fatal(err)
	}
	var results struct {
		Scenarios []struct {
			Metrics map[string]struct{ Mean *float64 }
		}
	}
	if err := json.Unmarshal(output, &results); err != nil || len(results.Scenarios) == 0 {
		t.Fatalf("no results: %v", err)
	}
	means := map[string]float64{}
	for name, metric := range results.Scenarios[0].Metrics {
		if metric.Mean != nil {
			means[name] = *metric.Mean
		}
	}
	return means
}

func TestReplicationsInARowAreAsEachAlone(t *testing.T) {
	t.Parallel()
	const replications = 5
	binary := modeltest.Build(t, "../testdata/models/events/leftovers.hcl")
	sums, counts := map[string]float64{}, map[string]float64{}
	for replication := range replications {
		for name, value := range meansOf(t, binary, "-warmup", "3", "-replication", strconv.Itoa(replication)) {
			sums[name] += value
			counts[name]++
		}
	}
	together := meansOf(t, binary, "-warmup", "3", "-reps", strconv.Itoa(replications), "-workers", "1")
	if len(together) == 0 || len(together) != len(sums) {
		t.Errorf("%d metrics in a row, and %d alone", len(together), len(sums))
	}
	for name, sum := range sums {
		if alone := sum / counts[name]; math.Abs(together[name]-alone) > 1e-9 {
			t.Errorf("%s is %v in a row, and %v alone", name, together[name], alone)
		}
	}
}
