package experiment

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"
)

func TestPrecisionStopsAtTheFirstReplicationThatMeetsIt(t *testing.T) {
	for target, met := range map[string]func(decodedMetric) bool{
		"cost=1%":   func(m decodedMetric) bool { return m.HalfWidth <= 0.01*m.Mean },
		"cost=0.05": func(m decodedMetric) bool { return m.HalfWidth <= 0.05 },
	} {
		got := decode(t, costModel(nil), "-precision "+target)
		n := got.Scenarios[0].Replications
		sooner := decode(t, costModel(nil), fmt.Sprint("-reps ", n-1))
		if !got.Precision[0].Met || !met(got.Scenarios[0].Metrics["cost"]) || met(sooner.Scenarios[0].Metrics["cost"]) {
			t.Errorf("%s stopped at %d: %+v", target, n, got.Scenarios[0].Metrics["cost"])
		}
	}
}

func TestPrecisionHasAFloorAndACap(t *testing.T) {
	for flags, want := range map[string]int{
		"-precision cost=50%":                                10,
		"-precision cost=50% -reps 33":                       33,
		"-precision noisy=1e-9 -max-reps 10":                 10,
		"-precision zero=1 -antithetic -max-reps 21":         20,
		"-precision zero=1":                                  100,
		"-precision zero=1% -max-reps 150":                   150,
		"-precision cost=50% -precision noisy=1e-9":          defaultMaxReplications,
		"-precision cost=1e-9 -sweep gap=1,2 -max-reps 1234": 1234,
	} {
		if got := decode(t, costModel(nil), flags).Scenarios[0].Replications; got != want {
			t.Errorf("%s: %d replications, want %d", flags, got, want)
		}
	}
	got := invoke(costModel(nil), "-precision cost=0.01% -max-reps 20")
	wantAll(t, got.Stderr, "warning: cost did not reach a precision of 0.01% within 20 replications")
	wantAll(t, got.Stdout, "cost is NOT known to within ± 0.01%")
}

func TestSelectionDropsScenariosUntilOneIsLeft(t *testing.T) {
	const flags = "-sweep cashiers=9,1,2,30 -indifference 1 "
	for goal, want := range map[string]int{"-minimise noisy": 1, "-maximize noisy": 3, "-minimise noisy -precision noisy=5%": 1} {
		got := decode(t, costModel(nil), flags+goal)
		if best := got.Selection.Best; best == nil || *best != want || got.Scenarios[0].Replications >= 100 || got.Precision != nil && !got.Precision[0].Met {
			t.Errorf("%s: %+v after %d replications of the first", goal, got.Selection, got.Scenarios[0].Replications)
		}
		if first, best := got.Scenarios[0], got.Scenarios[want]; best.Differences["cost"].N != min(first.Replications, best.Replications) {
			t.Errorf("%s: %d differences", goal, best.Differences["cost"].N)
		}
	}
	capped := flags + "-minimise noisy -max-reps 25"
	if got := decode(t, costModel(nil), capped).Selection; got.Best != nil || len(got.Contenders) < 2 {
		t.Errorf("at the cap: %+v", got)
	}
	wantAll(t, invoke(costModel(nil), capped).Stderr, "warning: no scenario was selected within 25")
	wantFailure(t, invoke(costModel(nil), flags+"-minimise patchy"), exitRunFailed, "patchy has no finite value in replication ")
}

// Workers run ahead of a decision, into replications that print and fail.
func TestDecisionsDependOnNeitherWorkersNorAResume(t *testing.T) {
	for _, flags := range []string{
		"-sweep cashiers=1,2 -precision cost=2%",
		"-sweep cashiers=30,1,2,4 -minimise noisy -indifference 1",
	} {
		needed := map[int64]int64{}
		for _, s := range decode(t, costModel(nil), flags).Scenarios {
			var cashiers int64
			if _, err := fmt.Sscanf(s.Name, "cashiers=%d", &cashiers); err != nil {
				t.Fatal(err)
			}
			needed[cashiers] = int64(s.Replications)
		}
		model := costModel(func(s *sim, cashiers int64) {
			s.clock.Plan.Print(fmt.Sprint(cashiers, s.clock.Plan.Replication))
			if s.clock.Plan.Replication >= needed[cashiers] {
				s.departure()
			}
		})
		for _, format := range []string{" -format text", " -format csv"} {
			want := invoke(model, flags+format+" -workers 1")
			if want.Status != exitDone || strings.Count(want.Stderr, "\n") < 100 {
				t.Fatalf("%s: %+v", flags, want)
			}
			for _, workers := range []string{"2", "7", "64"} {
				if invoke(model, flags+format+" -workers "+workers) != want {
					t.Errorf("%s: %s workers differ from one", flags, workers)
				}
			}
			path := filepath.Join(t.TempDir(), "kept")
			invoke(model, flags+" -max-reps 30 -results", path)
			if invoke(model, flags+format+" -results", path).Stdout != want.Stdout || invoke(model, format+" -merge", path).Stdout != want.Stdout {
				t.Errorf("%s: a resumed or merged run differs", flags)
			}
		}
	}
}
