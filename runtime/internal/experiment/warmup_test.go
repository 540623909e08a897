package experiment

import (
	"fmt"
	"math"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/desgen/desgen/runtime/internal/fault"
	"github.com/desgen/desgen/runtime/internal/kernel"
	"github.com/desgen/desgen/runtime/internal/report"
	"github.com/desgen/desgen/runtime/internal/stats"
)

// rampModel has a queue that rises until time gap and then only jitters, a running
// total, and an output that fails in two intervals, which moves MSER-5's batches on by two.
func rampModel(runs func(p kernel.Plan)) *ModelInfo {
	model := modelWithParams(&sim{})
	model.Prepare = func(values []ParamValue) Scenario {
		return Scenario{Until: 1000, New: func() Simulator {
			return &sim{
				onArrival: func(s *sim) {
					runs(s.clock.Plan)
					for s.clock.Now = 0; s.clock.Cuts(math.Inf(1)); {
						s.source.Uint64()
					}
				},
				onReport: func(s *sim, into *report.Sheet) {
					now := s.clock.Now
					into.Section("output", "fragile", "")
					if now == 1 || now == 7 {
						fault.Fail(1, "too short")
					}
					into.Value("", 1)
					into.Section("delay", "line", "")
					into.Level("length", stats.LevelSummary{Mean: 10*min(now, values[1].Float) + s.noise(uint64(now))})
					into.Section("state", "served", "")
					into.Level("", stats.LevelSummary{Mean: now, Min: now - 1, Max: now, Final: now})
				},
			}
		}}
	}
	return model
}

func TestWarmupIsTheLongestFound(t *testing.T) {
	model := rampModel(func(kernel.Plan) {})
	for _, rule := range []string{"auto", "auto:conway", "auto:emshoff"} {
		const sweep = "-sweep gap=50,200,100 -warmup "
		found := decode(t, model, sweep+rule).Warmup
		if found.Time < 195 || found.Time > 300 || found.Scenario != 1 || found.Statistic != "line.length.mean" {
			t.Errorf("%s: %+v", rule, found)
		}
		if invoke(model, sweep+rule+" -format csv -workers 5") != invoke(model, fmt.Sprint(sweep, found.Time, " -format csv")) {
			t.Errorf("%s differs from the warm-up that it found", rule)
		}
	}
	wantAll(t, invoke(model, "-set gap=100 -warmup auto").Stdout, "MSER-5, over 10 pilot runs, cut the first 102 minutes, for line.length.mean")
}

func TestOnlyScenariosInDoubtGetMorePilots(t *testing.T) {
	var pilots atomic.Int64
	model := rampModel(func(p kernel.Plan) { pilots.Add(min(1, p.Batches)) })
	const flags = "-sweep gap=50,300,100 -warmup auto -format json"
	want := invoke(model, flags+" -workers 1")
	wantAll(t, want.Stdout, `"time": 302,`, `"pilots": 160`)
	if got := pilots.Load(); got != 10+160+10 {
		t.Errorf("%d pilot runs", got)
	}
	path := filepath.Join(t.TempDir(), "kept")
	if invoke(model, flags+" -workers 7 -results", path) != want || invoke(model, flags+" -results", path) != want {
		t.Error("more workers or a resume change the warm-up")
	}
}

func TestNoSteadyStateGivesNoNumber(t *testing.T) {
	model := rampModel(func(kernel.Plan) {})
	wantFailure(t, invoke(model, "-sweep gap=50,infinity -warmup auto"), exitRunFailed, "no steady state, so there is no warm-up to give:\n  in line.length.mean with gap=infinity\nif the system is only slow, a longer -until may settle it")
	wantFailure(t, invoke(model, "-warmup auto -warmup-on served.mean"), exitRunFailed, "\n  in served.mean\n")

	path := filepath.Join(t.TempDir(), "kept")
	refusal := invoke(model, "-set gap=infinity -warmup auto -results", path).Stderr
	wantFailure(t, invoke(model, "-merge", path), exitRunFailed, refusal)
}

func TestFoundWarmupIsKeptAndRepeated(t *testing.T) {
	pilots, path := 0, filepath.Join(t.TempDir(), "kept")
	model := rampModel(func(p kernel.Plan) {
		if p.Batches > 0 {
			pilots++
		} else if p.Replication == 3 {
			fault.Fail(1, "unlucky")
		}
	})
	for range 2 {
		wantFailure(t, invoke(model, "-set gap=100 -warmup auto -reps 5 -workers 1 -results", path), exitRunFailed, "-replication 3 -set gap=100 -warmup 102\n")
	}
	if pilots != 10 {
		t.Errorf("%d pilot runs", pilots)
	}
}

func TestBatchMeans(t *testing.T) {
	model := rampModel(func(kernel.Plan) {})
	const flags = "-batches 20 -warmup 200 -sweep gap=10,20"
	got := decode(t, model, flags)
	s := got.Scenarios[1]
	if m := s.Metrics["served.mean"]; got.IntervalsOver != "batches" || s.Replications != 1 || m.N != 20 || m.Mean != 620 {
		t.Errorf("%s, %d replications, %+v", got.IntervalsOver, s.Replications, m)
	}
	if d := s.Differences["line.length.mean"]; d.N != 20 || math.Abs(d.Mean-100) > 1e-9 || d.SD > 1e-9 || len(s.Correlated) != 1 {
		t.Errorf("difference %+v, correlated %v", d, s.Correlated)
	}
	rows := invoke(model, flags+" -format csv")
	wantAll(t, rows.Stderr, "only rise or only fall with gap=10 in served.mean, so those are probably cumulative")
	if strings.Contains(rows.Stderr, "correlated") {
		t.Error(rows.Stderr)
	}
	wantAll(t, invoke(model, "-batches 20 -set gap=300").Stderr, "warning: neighbouring batches are still correlated in line.length.mean (0.")
	wantAll(t, rows.Stdout, "replication,batch,scenario,", "\n0,19,gap=20,")
	if strings.Count(rows.Stdout, "\n") != 41 {
		t.Error(rows.Stdout)
	}
	stops := fakeModel(&sim{onArrival: func(s *sim) { s.clock.Stop() }})
	wantFailure(t, invoke(stops, "-batches 5"), exitRunFailed, "ended sooner, because the model ran a stop statement")
}
