package bench

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/desgen/desgen/internal/modeltest"
)

var scaleModels = []string{"network", "exchange", "call_centre", "job_shop"}

// BenchmarkScale shows the cost of one turn of realistic models at three sizes. A turn takes about one unit of model time.
func BenchmarkScale(b *testing.B) {
	for _, name := range scaleModels {
		b.Run(name, func(b *testing.B) {
			simulator := modeltest.Build(b, "testdata/scale_"+name+".hcl")
			for _, size := range []string{"100", "1000", "10000"} {
				b.Run(size, func(b *testing.B) {
					var spent time.Duration
					var turns float64
					for b.Loop() {
						longTime, longTurns := runTurns(b, simulator, size, "3100000")
						shortTime, shortTurns := runTurns(b, simulator, size, "100000")
						spent, turns = spent+longTime-shortTime, turns+longTurns-shortTurns
					}
					b.ReportMetric(float64(spent.Nanoseconds())/turns, "cpu-ns/turn")
					b.ReportMetric(0, "ns/op")
				})
			}
		})
	}
}

func runTurns(b *testing.B, simulator, size, until string) (time.Duration, float64) {
	run := exec.CommandContext(b.Context(), simulator, "-format", "json", "-set", "size="+size, "-until", until)
	output, err := run.Output()
	var results struct {
		Scenarios [1]struct {
			Metrics map[string]struct{ Mean float64 }
		}
	}
	if err != nil || json.Unmarshal(output, &results) != nil {
		b.Fatalf("no results: %v", err)
	}
	return run.ProcessState.UserTime() + run.ProcessState.SystemTime(), results.Scenarios[0].Metrics["turns.count"].Mean
}

// BenchmarkWorkers shows how many times more replications two workers run than one, and what one costs.
func BenchmarkWorkers(b *testing.B) {
	simulator := modeltest.Build(b, "testdata/scale_call_centre.hcl")
	for _, run := range []struct {
		name         string
		replications int
		until        string
	}{{"long", 40, "200000"}, {"tiny", 1_000_000, "5"}} {
		b.Run(run.name, func(b *testing.B) {
			var spent [2]time.Duration
			for b.Loop() {
				for i := range spent {
					began := time.Now()
					runCrowd(b, simulator, "-set", "size=2", "-until", run.until, "-reps", strconv.Itoa(run.replications), "-workers", strconv.Itoa(i+1))
					spent[i] += time.Since(began)
				}
			}
			b.ReportMetric(spent[0].Seconds()/spent[1].Seconds(), "speed-up")
			b.ReportMetric(float64(spent[0].Nanoseconds())/float64(b.N*run.replications), "ns/replication")
			b.ReportMetric(0, "ns/op")
		})
	}
}

// BenchmarkGenerate checks and generates a model with 1,000 event types, each with a state of its own.
func BenchmarkGenerate(b *testing.B) {
	const events = 1000
	var source strings.Builder
	source.WriteString("model \"wide\" { until = 10 }\ninit {\n  schedule \"step0\" { with = { n = 0 } }\n}\n")
	for i := range events {
		fmt.Fprintf(&source, `state "seen%[1]d" { init = 0 }
event "step%[1]d" {
  args = { n = int }
  set { seen%[1]d = seen%[1]d + n %% 3 }
  schedule "step%[2]d" {
    after = exponential(1)
    with  = { n = n + 1 }
  }
}
`, i, (i+1)%events)
	}
	path := filepath.Join(b.TempDir(), "wide.hcl")
	if err := os.WriteFile(path, []byte(source.String()), 0o600); err != nil {
		b.Fatal(err)
	}
	for b.Loop() {
		modeltest.Generate(b, path)
	}
}

// BenchmarkCachedRun times the whole of a desgen run that finds its simulator in the cache and simulates no time.
func BenchmarkCachedRun(b *testing.B) {
	tool := filepath.Join(b.TempDir(), "desgen.exe")
	runCrowd(b, "go", "build", "-o", tool, "../cmd/desgen")
	b.Setenv("DESGEN_CACHE", b.TempDir())
	run := func() { runCrowd(b, tool, "run", "testdata/scale_job_shop.hcl", "-set", "size=1", "-until", "0") }
	run()
	for b.Loop() {
		run()
	}
}
