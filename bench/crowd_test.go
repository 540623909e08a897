package bench

import (
	"os"
	"os/exec"
	"strconv"
	"testing"
	"time"

	"github.com/desgen/desgen/internal/modeltest"
)

// BenchmarkCrowd shows how the cost of one turn grows with the number of processes
// that wait. A turn takes one unit of model time, and gathering the crowd is not counted.
func BenchmarkCrowd(b *testing.B) {
	const turns = 2_000_000
	for _, action := range []string{"grant", "timeout", "interrupt", "cancel", "condition"} {
		b.Run(action, func(b *testing.B) {
			simulator := modeltest.Build(b, "testdata/crowd_"+action+".hcl")
			for _, crowd := range []string{"1000", "100000"} {
				b.Run(crowd, func(b *testing.B) {
					runFor := func(turns int) time.Duration {
						ended := runCrowd(b, simulator, "-set", "crowd="+crowd, "-until", strconv.Itoa(turns))
						return ended.UserTime() + ended.SystemTime()
					}
					var spent time.Duration
					for b.Loop() {
						spent += runFor(1+turns) - runFor(1)
					}
					b.ReportMetric(float64(spent.Nanoseconds())/float64(b.N*turns), "cpu-ns/turn")
					b.ReportMetric(0, "ns/op")
				})
			}
		})
	}
}

func runCrowd(b *testing.B, simulator string, flags ...string) *os.ProcessState {
	b.Helper()
	run := exec.CommandContext(b.Context(), simulator, flags...)
	if output, err := run.CombinedOutput(); err != nil {
		b.Fatalf("%v\n%s", err, output)
	}
	return run.ProcessState
}
