package differential

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/desgen/desgen/ir"
)

func near(a, b float64) bool {
	return math.IsNaN(a) && math.IsNaN(b) || math.Abs(a-b) <= 1e-7*max(1, math.Abs(a))
}

func sameWord(a, b string) bool {
	x, errA := strconv.ParseFloat(a, 64)
	y, errB := strconv.ParseFloat(b, 64)
	return a == b || errA == nil && errB == nil && near(x, y)
}

// fault is the first thing that is wrong with a model's simulator, or empty.
func (c *trial) fault() string {
	printed := c.got.printed
	for replication, want := range c.want {
		for i, line := range want.Printed {
			if i == len(printed) || !slices.EqualFunc(strings.Fields(line), strings.Fields(printed[i]), sameWord) {
				return fmt.Sprintf("printing differs in replication %d after\n%s\nwant %s\ngot  %s %s", replication,
					strings.Join(want.Printed[max(0, i-6):i], "\n"), line, strings.Join(printed[i:min(i+1, len(printed))], ""), c.got.failure)
			}
		}
		if fault := timeGoesBack(printed[:len(want.Printed)]); fault != "" {
			return fault
		}
		printed = printed[len(want.Printed):]
		switch failed := replication == len(c.got.metrics); {
		case strings.Contains(c.got.failure, "internal error"):
			return c.got.failure
		case failed && len(printed) == 0 && (want.Err != nil || want.Idle && strings.Contains(c.got.failure, "deadlock")):
			return ""
		case failed || want.Err != nil:
			return fmt.Sprintf("replication %d ends with %v, but the simulator with %q after %q", replication, want.Err, c.got.failure, printed[:min(1, len(printed))])
		}
		if fault := differentMetric(want.Metrics, c.got.metrics[replication]) + brokenLaw(c.model, want.Made, c.got.metrics[replication]); fault != "" {
			return fault
		}
	}
	if len(printed) > 0 {
		return "the simulator goes on with " + printed[0]
	}
	return ""
}

func differentMetric(want, got map[string]float64) string {
	for _, key := range slices.Sorted(maps.Keys(want)) {
		if figure, found := got[key]; !found || !near(want[key], figure) {
			return fmt.Sprintf("%s is %v, want %v", key, figure, want[key])
		}
	}
	return ""
}

func timeGoesBack(printed []string) string {
	latest := 0.0
	for _, line := range printed {
		now, _ := strconv.ParseFloat(strings.Fields(line)[0], 64)
		if now < latest {
			return "time goes back at " + line
		}
		latest = now
	}
	return ""
}

// brokenLaw holds a simulator's own figures to what is true of every model without a warm-up.
// That busy units equal held units is in the printed lines, for which the reference counts its holders.
func brokenLaw(model *ir.Model, made int64, m map[string]float64) string {
	if model.Warmup != nil {
		return ""
	}
	if accounted := m["job.transit.count"] + m["job.population.final"]; float64(made) != accounted {
		return fmt.Sprintf("%v jobs were made, but %v were destroyed or are present", made, accounted)
	}
	jockeys := false
	model.Inspect(func(node ir.Node) bool {
		_, is := node.(*ir.Jockey)
		jockeys = jockeys || is
		request, asks := node.(*ir.Request)
		jockeys = jockeys || asks && request.Chosen != nil
		return true
	})
	for _, key := range slices.Sorted(maps.Keys(m)) {
		for level, stays := range map[string]string{".length": ".wait", ".queue": ".wait", ".population": ".transit"} {
			owner, isLevel := strings.CutSuffix(key, level+".area")
			total, measured := m[owner+stays+".sum"]
			// A stay that timed out, was repeated after an eviction or spanned two queues is not among the waits.
			drained := m[owner+level+".final"] == 0 && m[owner+".timeouts"]+m[owner+".preempted"] == 0 && (level != ".queue" || !jockeys)
			if isLevel && measured && drained && !near(m[key], total) && !givesUp(model) {
				return fmt.Sprintf("Little's law: %s is %v, but the stays add up to %v", key, m[key], total)
			}
		}
	}
	return ""
}

// givesUp reports whether a process can abandon a wait without a timeout.
func givesUp(model *ir.Model) (found bool) {
	model.Inspect(func(node ir.Node) bool {
		request, asks := node.(*ir.Request)
		found = found || asks && request.OnPreempt != nil
		return true
	})
	return found
}
