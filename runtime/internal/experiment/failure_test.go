package experiment

import (
	"fmt"
	"math"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/desgen/desgen/runtime/internal/fault"
	"github.com/desgen/desgen/runtime/internal/report"
)

func TestFaultNamesItsPlaceTimeRoutineAndFlags(t *testing.T) {
	model := modelWithParams(&sim{onArrival: func(s *sim) {
		if s.clock.Plan.Replication >= 4 {
			s.departure()
		}
	}})
	want := outcome{Status: exitRunFailed, Stderr: `shop.hcl:12:3: error: the list is empty
   12 |   leave "line" {}
      |   ^
  at time 3.5 minutes, in event "departure" of replication 4
  to repeat it: -seed 1 -replication 4 -set cashiers=2 -until 9 -set 'gaps=[[1]]'
`}
	if diff := cmp.Diff(want, invoke(model, "-reps 50 -set cashiers=2 -format json -until=9 -set gaps=[[1]]")); diff != "" {
		t.Error(diff)
	}
}

func TestFaultsOutsideRoutines(t *testing.T) {
	inReport := fakeModel(&sim{onReport: func(s *sim, _ *report.Sheet) { s.helper() }})
	wantFailure(t, invoke(inReport, ""), exitRunFailed, "  at time 480 minutes, in replication 0\n")

	for message, change := range map[string]func(*Scenario){
		"shop.hcl:12:3: error: in constants":    func(*Scenario) { fault.Fail(1, "in constants") },
		"shop.hcl:12:3: error: in a count":      func(s *Scenario) { s.New = func() Simulator { fault.Fail(1, "in a count"); return nil } },
		"shop: error: at no known place":        func(*Scenario) { fault.Fail(99, "at no known place") },
		"shop.hcl:1:1: error: until must be a":  func(s *Scenario) { s.Until = math.NaN() },
		"shop.hcl:1:1: error: warmup must be a": func(s *Scenario) { s.Warmup = -1 },
	} {
		got := invoke(changeScenario(fakeModel(&sim{}), change), "")
		wantFailure(t, got, exitRunFailed, message)
		if strings.Contains(got.Stderr, "at time") {
			t.Errorf("a time is given before any replication: %s", got.Stderr)
		}
	}
}

func TestOtherPanicsAreInternalErrors(t *testing.T) {
	got := invoke(fakeModel(&sim{onArrival: func(s *sim) { s.onReport(s, nil) }}), "")
	wantFailure(t, got, exitRunFailed, "shop: internal error: runtime error: invalid memory address")
	if strings.Count(got.Stderr, "\n") != 3 || !strings.Contains(got.Stderr, `in event "arrival" of replication 0`) {
		t.Errorf("%s", got.Stderr)
	}
}

func TestWarningsAreShownOnceAndAreLimited(t *testing.T) {
	model := fakeModel(&sim{onReport: func(s *sim, into *report.Sheet) {
		into.Warn(1, "always")
		into.Warn(1, fmt.Sprint("number ", s.clock.Plan.Replication))
	}})
	got := invoke(model, "-reps 100")
	if got.Status != exitDone || strings.Count(got.Stderr, "shop.hcl:12:3: warning: always\n") != 1 ||
		strings.Count(got.Stderr, "warning:") != mostWarningsShown || !strings.HasSuffix(got.Stderr, "further warnings are left out\n") {
		t.Errorf("%+v", got)
	}
}

func TestEndingBeforeTheWarmupIsWarnedOf(t *testing.T) {
	for flags, want := range map[string]int{"-until 10 -warmup 11": 1, "-until infinity -warmup 4": 1, "-until 10 -warmup 10": 0} {
		got := invoke(fakeModel(&sim{}), flags)
		if got.Status != exitDone || strings.Count(got.Stderr, "warning: a replication ended before its warm-up") != want {
			t.Errorf("%s: %+v", flags, got)
		}
	}
}

func TestProgressIsShownOnlyOnATerminalAndIsErased(t *testing.T) {
	const line = ", 2 of 10 replications done, at time 240, 25%"
	for _, terminal := range []bool{true, false} {
		var screen strings.Builder
		c := newRunConsole(fakeModel(&sim{}), &screen)
		c.terminal, c.began = terminal, time.Now().Add(-time.Minute)
		c.showProgress(2, 10, "%d replications", 240, 480)
		shown := screen.Len()
		if err := c.relay([]byte("printed\n")); err != nil {
			t.Fatal(err)
		}
		want := "printed\n"
		if terminal {
			want = line + "\r" + strings.Repeat(" ", shown-1) + "\r" + want
		}
		if got := screen.String(); !strings.HasSuffix(got, want) || !terminal && got != want {
			t.Errorf("got %q, want it to end %q", got, want)
		}
	}
}
