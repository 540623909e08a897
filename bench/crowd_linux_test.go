package bench

import (
	"syscall"
	"testing"

	"github.com/desgen/desgen/internal/modeltest"
)

// BenchmarkCrowdMemory shows the peak resident memory of a million live processes with three locals each.
func BenchmarkCrowdMemory(b *testing.B) {
	const mostMegabytes = 200
	for _, state := range []string{"sleeping", "queued"} {
		b.Run(state, func(b *testing.B) {
			simulator := modeltest.Build(b, "testdata/crowd_"+state+".hcl")
			peak := 0.0
			for b.Loop() {
				kibibytes := runCrowd(b, simulator).SysUsage().(*syscall.Rusage).Maxrss
				peak = max(peak, float64(kibibytes)*1024/1e6)
			}
			b.ReportMetric(peak, "peak-MB")
			b.ReportMetric(0, "ns/op")
			if peak > mostMegabytes {
				b.Errorf("the peak is %.0f MB, want at most %d", peak, mostMegabytes)
			}
		})
	}
}
