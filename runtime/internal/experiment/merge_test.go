package experiment

import (
	"encoding/json"
	"fmt"
	"path/filepath"
	"sync/atomic"
	"testing"
)

// runShards runs one shard with each of the flags, and returns their files.
func runShards(t *testing.T, model *ModelInfo, flags ...string) (paths []string) {
	t.Helper()
	for i, own := range flags {
		paths = append(paths, filepath.Join(t.TempDir(), "part"))
		invoke(model, fmt.Sprintf("%s -shard %d/%d -results", own, i, len(flags)), paths[i])
	}
	return paths
}

func TestMergeReportsAFailureUntilARerunGetsPastIt(t *testing.T) {
	const flags = "-reps 9 -sweep cashiers=1,2 -max-steps "
	model := costModel(func(s *sim, cashiers int64) {
		if p := s.clock.Plan; p.Replication >= 4+cashiers && p.MaxSteps == 10 {
			s.departure()
		}
	})
	failure, paths := invoke(model, flags+"10").Stderr, runShards(t, model, flags+"10", flags+"10")
	wantAll(t, failure, "to repeat it: -seed 1 -replication 5 -max-steps 10 -set cashiers=1\n")
	wantFailure(t, invoke(model, "-merge", paths[0], paths[1]), exitRunFailed, failure)
	wantFailure(t, invoke(model, "-merge", paths[1], paths[0]), exitRunFailed, failure)
	wantFailure(t, invoke(model, "-reps 2 -precision cost=1e-9 -merge", paths...), exitRunFailed, failure)
	if got := invoke(model, "-reps 5 -merge", paths...); got != invoke(model, flags+"10 -reps 5") {
		t.Errorf("the replications before the failure: %+v", got)
	}
	for steps, want := range map[string]string{"10": failure, "11": ""} {
		var plan struct{ Failure string }
		err := json.Unmarshal([]byte(invoke(model, flags+steps+" -plan -shard 0/2 -results", paths[0]).Stdout), &plan)
		if err != nil || plan.Failure != want {
			t.Errorf("the plan with -max-steps %s: %q, %v", steps, plan.Failure, err)
		}
	}

	var tries atomic.Int64
	mended := costModel(func(*sim, int64) { tries.Add(1) })
	for i, path := range paths {
		invoke(mended, fmt.Sprintf("%s10 -workers 1 -shard %d/2 -results", flags, i), path)
	}
	if got := invoke(model, "-merge", paths...); tries.Load() != 4+3 || got != invoke(mended, flags+"10") {
		t.Errorf("after %d more runs: %+v", tries.Load(), got)
	}
}

func TestMergeDoesNotChooseBetweenAnalyses(t *testing.T) {
	model := costModel(nil)
	paths := runShards(t, model, "-reps 6 -confidence 80%", "-reps 6")
	for _, order := range [][]string{paths, {paths[1], paths[0]}} {
		wantFailure(t, invoke(model, "-merge", order...), exitRunFailed, "differ in -confidence; give the -confidence that you want")
		if got := invoke(model, "-confidence 90% -merge", order...); got != invoke(model, "-reps 6 -confidence 90%") {
			t.Errorf("%+v", got)
		}
	}
	if got := invoke(model, "-merge", runShards(t, model, "-confidence 0.95", "")...); got != invoke(model, "") {
		t.Errorf("one level in two spellings: %+v", got)
	}
	invoke(model, "-precision cost=10% -confidence 80% -results", paths[1])
	wantFailure(t, invoke(model, "-merge", paths...), exitRunFailed, "differ in -precision")
}

func TestMergeRemembersTheFormat(t *testing.T) {
	model := costModel(nil)
	for _, c := range []struct{ first, second, now, want string }{
		{"-format json", "-format json", "", "json"},
		{"-format json", "-format json", "-format text", "text"},
		{"-format json", "-format csv", "", "text"},
		{"", "-format csv", "", "text"},
		{"-format csv", "", "", "text"},
		{"-format json", "", "-format csv", "csv"},
	} {
		if got := invoke(model, c.now+" -merge", runShards(t, model, c.first, c.second)...); got != invoke(model, "-format "+c.want) {
			t.Errorf("%+v: %+v", c, got)
		}
	}
	path := filepath.Join(t.TempDir(), "kept")
	for _, flags := range []string{"-format csv", "-format json", ""} {
		if want := invoke(model, flags); invoke(model, flags+" -results", path) != want || invoke(model, "-merge", path) != want {
			t.Errorf("a rerun with %q, or the merge after it, differs", flags)
		}
	}
}

func TestMergeWithAnotherStoppingRule(t *testing.T) {
	model, path := costModel(nil), filepath.Join(t.TempDir(), "kept")
	invoke(model, "-precision cost=3% -results", path)
	got := invoke(model, "-reps 4 -merge", path)
	wantAll(t, got.Stderr, "-precision or selection is left out")
	if got.Stdout != invoke(model, "-reps 4").Stdout {
		t.Error(got.Stdout)
	}

	paths := runShards(t, model, "-reps 12", "-reps 12")
	wantFailure(t, invoke(model, "-precision cost=1% -merge", paths...), exitRunFailed, "hold 12 replications, which is too few for these flags")
	wantFailure(t, invoke(model, "-precision cost=1% -merge", paths[0]), exitRunFailed, "missing or unfinished: 1/2")
	wantFailure(t, invoke(model, "-reps 13 -merge", paths...), exitRunFailed, "lack 1 of 13 replications; run the experiment into them with this -reps")
	if got := invoke(model, "-precision cost=50% -merge", paths...); got != invoke(model, "-reps 12 -precision cost=50%") {
		t.Errorf("a target that the files meet: %+v", got)
	}
}
