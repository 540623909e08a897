package docs

import (
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/desgen/desgen/internal/modeltest"
)

// checkTranscripts runs each "$ " line in a page's console blocks, and wants the lines below it among what it prints, in order.
func checkTranscripts(t *testing.T, page, dir string, programs map[string]string) {
	var command string
	var printed []string
	for _, block := range fenced.FindAllStringSubmatch(read(t, page), -1) {
		if block[1] != "console" {
			continue
		}
		for line := range strings.Lines(block[2]) {
			if text, isCommand := strings.CutPrefix(line, "$ "); isCommand {
				words := strings.Fields(text)
				run := exec.CommandContext(t.Context(), programs[words[0]], words[1:]...)
				run.Dir, run.Args[0] = dir, filepath.Base(words[0])
				output, _ := run.CombinedOutput() // a guide may show a failure
				command, printed = line, slices.Collect(strings.Lines(string(output)))
			} else if i := slices.Index(printed, line); i >= 0 {
				printed = printed[i+1:]
			} else {
				t.Errorf("%sdoes not print, in its turn:\n%s", command, line)
			}
		}
	}
	if command == "" {
		t.Errorf("%s has no command", page)
	}
}

func TestTheGuideToDataShowsRealOutput(t *testing.T) {
	t.Setenv("DESGEN_CACHE", t.TempDir())
	checkTranscripts(t, "data.md", "..", map[string]string{"desgen": modeltest.BuildTool(t)})
}
