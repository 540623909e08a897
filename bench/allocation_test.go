package bench

import (
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/desgen/desgen/internal/modeltest"
	"github.com/desgen/desgen/internal/toolchain"
)

// allocationProbe takes over a simulator before its main. It runs one replication
// twice, and prints how often the second run allocated.
const allocationProbe = `package main

import (
	"fmt"
	"os"
	memory "runtime"
)

func init() {
	values, _, _ := resolveParams(thisModel.Params, nil)
	s := newSim(values)
	var before, after memory.MemStats
	for range 2 {
		memory.ReadMemStats(&before)
		s.Run(plan{Seed: 1, Until: 50000, MaxSteps: 1e6}, nil)
		memory.ReadMemStats(&after)
	}
	fmt.Print(after.Mallocs - before.Mallocs)
	os.Exit(0)
}
`

func TestWarmSimulatorDoesNotAllocate(t *testing.T) {
	for _, name := range scaleModels {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			files := modeltest.Generate(t, "testdata/scale_"+name+".hcl")
			files["probe.go"] = []byte(allocationProbe)
			probe := filepath.Join(t.TempDir(), "probe.exe")
			if err := toolchain.Build(files, probe); err != nil {
				t.Fatal(err)
			}
			if output, err := exec.CommandContext(t.Context(), probe).CombinedOutput(); err != nil || string(output) != "0" {
				t.Errorf("allocations in 50,000 turns: %s, %v", output, err)
			}
		})
	}
}
