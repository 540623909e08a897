package experiment

import (
	"fmt"
	"io"
	"runtime"
	"strconv"
	"strings"
	"testing"

	"github.com/desgen/desgen/runtime/internal/kernel"
	"github.com/desgen/desgen/runtime/internal/report"
)

// unevenModel prints and warns, in replications of very different lengths.
func unevenModel(failFrom int64) *ModelInfo {
	return modelWithParams(&sim{
		onArrival: func(s *sim) {
			p := s.clock.Plan
			p.Print(fmt.Sprint("replication ", p.Replication))
			if p.Replication%500 == 7 {
				for range 3 {
					p.Print(strings.Repeat("x", mostPrintedBytes/2))
					runtime.Gosched()
					p.Heartbeat(s.clock.Now)
				}
			}
			if p.Replication >= failFrom {
				s.departure()
			}
		},
		onReport: func(s *sim, into *report.Sheet) { into.Warn(1, fmt.Sprint("group ", s.clock.Plan.Replication/300)) },
	})
}

func TestWorkersChangeNoByte(t *testing.T) {
	for _, format := range []string{"text", "json", "csv"} {
		for failFrom, status := range map[int64]int{2000: exitDone, 1507: exitRunFailed} {
			flags := "-reps 2000 -trace - -format " + format + " -workers"
			want := invoke(unevenModel(failFrom), flags, "1")
			if printed := strings.Count("\n"+want.Stderr, "\nreplication "); want.Status != status || printed != min(2000, int(failFrom)+1) {
				t.Fatalf("%s, failing from %d: status %d after %d replications", format, failFrom, want.Status, printed)
			}
			for _, workers := range []string{"2", "3", "64"} {
				if invoke(unevenModel(failFrom), flags, workers) != want {
					t.Errorf("%s, failing from %d: %s workers differ from one", format, failFrom, workers)
				}
			}
		}
	}
}

func TestLowestFailureWinsAndTheRestAreAbandoned(t *testing.T) {
	laterFailed, endlessBegan := make(chan struct{}), make(chan struct{})
	model := fakeModel(&sim{onArrival: func(s *sim) {
		switch p := s.clock.Plan; p.Replication {
		case 0:
			<-laterFailed
			<-endlessBegan
			s.departure()
		case 1:
			defer close(laterFailed)
			s.departure()
		case 2:
			close(endlessBegan)
			p.Print("never shown")
			for s.clock.Ending == kernel.Running {
				s.clock.Advance(s.clock.Now + 1)
			}
		}
	}})
	got := invoke(model, "-reps 3 -workers 3 -until infinity")
	wantFailure(t, got, exitRunFailed, "of replication 0\n")
	if strings.Contains(got.Stderr, "never shown") {
		t.Error("a replication after the failure printed")
	}
}

func TestMemoryDoesNotGrowWithReplications(t *testing.T) {
	const replications = 300_000
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	got := invoke(fakeModel(&sim{}), "-format json -workers 2 -reps", strconv.Itoa(replications))
	runtime.ReadMemStats(&after)
	wantAll(t, got.Stdout, `"n": 300000`)
	if allocations := after.Mallocs - before.Mallocs; allocations > replications/3 {
		t.Errorf("%d allocations for %d replications", allocations, replications)
	}
}

func BenchmarkTinyReplications(b *testing.B) {
	b.ReportAllocs()
	if RunCommand(fakeModel(&sim{}), []string{"-reps", strconv.Itoa(b.N)}, io.Discard, io.Discard) != exitDone {
		b.Fatal("the run failed")
	}
}
