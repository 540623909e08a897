package docs

import (
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/desgen/desgen/internal/modeltest"
)

func TestTheGuideToExperimentsShowsRealOutput(t *testing.T) {
	simulator := modeltest.Build(t, "../examples/tellers.hcl")
	var command string
	var printed []string
	for _, block := range fenced.FindAllStringSubmatch(read(t, "experiments.md"), -1) {
		if block[1] != "console" {
			continue
		}
		for line := range strings.Lines(block[2]) {
			if flags, isCommand := strings.CutPrefix(line, "$ ./tellers "); isCommand {
				run := exec.CommandContext(t.Context(), simulator, strings.Fields(flags)...)
				run.Args[0] = "tellers"
				output, _ := run.CombinedOutput() // the guide shows a failure too
				command, printed = line, slices.Collect(strings.Lines(string(output)))
			} else if i := slices.Index(printed, line); i >= 0 {
				printed = printed[i+1:]
			} else {
				t.Errorf("%sdoes not print, in its turn:\n%s", command, line)
			}
		}
	}
	if command == "" {
		t.Error("the guide has no command")
	}
}
