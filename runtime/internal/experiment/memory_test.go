package experiment

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/desgen/desgen/runtime/internal/report"
	"github.com/desgen/desgen/runtime/internal/stats"
)

// heavySimulator takes the memory of one with a large family.
type heavySimulator struct {
	sim
	members []byte
}

// familyModel has 1,000 resources with 23 metrics each, and one more resource for each cashier.
func familyModel(afterRun func()) *ModelInfo {
	model := modelWithParams(&sim{})
	model.Prepare = func(values []ParamValue) Scenario {
		fill := func(s *sim, into *report.Sheet) {
			var waits stats.Tally
			waits.Reset()
			into.Section("resource", "r", "")
			for i := range 1000 + int(values[0].Int) {
				into.Member(i)
				into.Level("busy", stats.LevelSummary{Mean: float64(s.clock.Plan.Replication)})
				into.Level("queue", stats.LevelSummary{})
				into.Observations("wait", &waits)
				for _, part := range []string{"utilization", "timeouts", "refused", "preempted", "lost"} {
					into.Value(part, 0)
				}
			}
			afterRun()
		}
		return Scenario{Until: 480, New: func() Simulator { return &heavySimulator{sim{onReport: fill}, make([]byte, 1<<20)} }}
	}
	return model
}

// heapGauge notes the most live memory at every so many of the moments that it is told of.
type heapGauge struct {
	moments, every int
	most           uint64
}

func (g *heapGauge) moment() {
	g.moments++
	if g.moments%g.every == 0 {
		g.measure()
	}
}

func (g *heapGauge) measure() {
	var now runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&now)
	g.most = max(g.most, now.HeapAlloc)
}

// closingPipe measures when the report starts, and spares the test the rest of it.
type closingPipe struct{ gauge *heapGauge }

func (p closingPipe) Write([]byte) (int, error) {
	p.gauge.measure()
	return 0, errors.New("enough")
}

func TestSweepsOfLargeFamiliesFitInBoundedMemory(t *testing.T) {
	const slack = 48 << 20 // for the first scenario, and the sheets on their way
	scenarios := 64        // whose summaries alone would take 180 MB
	if os.Getenv("DESGEN_THOROUGH") == "1" {
		scenarios = 1000
	}
	path := filepath.Join(t.TempDir(), "kept")
	alike, unlike := fmt.Sprint("-reps 2 -sweep gap=1..", scenarios), fmt.Sprint("-reps 2 -sweep cashiers=1..", scenarios)
	for _, c := range []struct {
		flags string
		most  uint64
	}{
		{alike + " -results " + path, slack},
		{"-merge " + path, slack},
		{unlike, slack},
		{unlike + " -format json", summaryRoom + slack},
		{unlike + " -format csv", min(summaryRoom, uint64(scenarios)*24_000*8) + slack},
	} {
		var ofRuns, ofReport heapGauge
		ofRuns.every = scenarios / 2
		var stderr strings.Builder
		RunCommand(familyModel(ofRuns.moment), strings.Fields("-workers 1 "+c.flags), closingPipe{&ofReport}, &stderr)
		if most := max(ofRuns.most, ofReport.most); most > c.most || !strings.Contains(stderr.String(), "cannot write the results: enough") {
			t.Errorf("%s: %d MB are live, want at most %d; %s", c.flags, most>>20, c.most>>20, &stderr)
		}
	}
}
