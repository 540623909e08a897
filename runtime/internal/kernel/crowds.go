package kernel

import (
	"cmp"
	"math"
	"os"
	"runtime/metrics"
	"strconv"
	"strings"

	"github.com/desgen/desgen/runtime/internal/fault"
)

const (
	// crowdLimit bounds each kind of thing that a model can pile up.
	crowdLimit = 20_000_000
	// A crowd is checked each time that it has grown by an eighth, since each of it may
	// hold a large array, or by crowdCheckStep if that comes sooner.
	smallCrowd, crowdCheckStep = 64, 1 << 15
	smallGrowthBytes           = 16 << 20
	// arenaBytes is how much address space Go asks of the system at a time.
	arenaBytes   = 64 << 20
	reserveBytes = 2 * arenaBytes
)

// crowdWatch ends an overloaded model with a message, before the system ends it without one.
type crowdWatch struct {
	at   fault.Place
	what string
	next int   // the size at which to check again
	base int64 // the memory of the process when the crowd first became large
}

// Overcrowding is the fault of a model that has piled up too much.
type Overcrowding struct {
	at      fault.Place
	problem string
	// Fullest may be set to say where most of them are.
	Fullest string
}

// Where is the declaration of what has piled up.
func (f Overcrowding) Where() fault.Place { return f.at }

func (f Overcrowding) Error() string {
	return f.problem + Pick(f.Fullest == "", "", " ("+f.Fullest+")") + "; the model makes them faster than it ends them, or loops endlessly at one instant"
}

// check is due when the crowd is beyond next. It fails once the process could not grow
// again by as much as it has since the crowd became large, because Go copies what grows.
func (w *crowdWatch) check(count int) {
	if count > crowdLimit {
		panic(Overcrowding{at: w.at, problem: "there are more than " + fault.IntText(crowdLimit) + " " + w.what + " at once"})
	}
	w.next = min(count+min(count/8+smallCrowd, crowdCheckStep), crowdLimit)
	if count < smallCrowd {
		return
	}
	used := UsedMemory()
	w.base = cmp.Or(w.base, used)
	if used-w.base > smallGrowthBytes && FreeMemory() < used-w.base+reserveBytes {
		panic(Overcrowding{at: w.at, problem: "memory is running out, with about " + fault.IntText(int64(count)) + " " + w.what + " at once"})
	}
}

// UsedMemory is how many bytes Go has from the system. Unlike runtime.ReadMemStats, it stops no worker.
func UsedMemory() int64 {
	samples := []metrics.Sample{{Name: "/memory/classes/total:bytes"}}
	metrics.Read(samples)
	return int64(samples[0].Value.Uint64())
}

// FreeMemory is how many more bytes this process can have, as far as Linux tells.
func FreeMemory() int64 {
	free := int64(math.MaxInt64)
	consider := func(limit, used int64) {
		if limit > 0 {
			free = min(free, limit-used)
		}
	}
	consider(numberInFile("/proc/meminfo", "MemAvailable:")<<10, 0)
	consider(numberInFile("/proc/self/limits", "Max address space"), numberInFile("/proc/self/status", "VmSize:")<<10+arenaBytes)
	consider(numberInFile("/proc/self/limits", "Max data size"), numberInFile("/proc/self/status", "VmData:")<<10)
	// A container or a Slurm job limits a control group, which may be any of those above ours.
	groups, _ := os.ReadFile("/proc/self/cgroup")
	for line := range strings.Lines(string(groups)) {
		root, limit, used := "/sys/fs/cgroup", "/memory.max", "anon "
		path, unified := strings.CutPrefix(strings.TrimSpace(line), "0::")
		if _, older, found := strings.Cut(path, ":memory:"); found {
			root, limit, used, path = root+"/memory", "/memory.limit_in_bytes", "total_rss ", older
		} else if !unified {
			continue
		}
		for end := len(path); end >= 0; end = strings.LastIndex(path[:end], "/") {
			consider(numberInFile(root+path[:end]+limit, ""), numberInFile(root+path[:end]+"/memory.stat", used))
		}
	}
	return free
}

// numberInFile is the number after a label that starts a line, or 0.
func numberInFile(path, label string) int64 {
	text, _ := os.ReadFile(path)
	_, rest, _ := strings.Cut("\n"+string(text), "\n"+label)
	n, _ := strconv.ParseInt(strings.Fields(rest + " 0")[0], 10, 64)
	return n
}
