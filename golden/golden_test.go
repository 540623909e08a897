// Package golden keeps what the generator writes for each example, and what that
// code prints, so that a change to either shows in review.
package golden

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/desgen/desgen/internal/modeltest"
)

const examples = "../examples"

func TestExamples(t *testing.T) {
	checkPinFlag(t)
	modeltest.Each(t, examples, func(t *testing.T, path string) {
		binary := modeltest.Build(t, path)
		printed := results(t, binary, "-workers", "7")
		if !bytes.Equal(printed, results(t, binary, "-workers", "1")) {
			t.Fatal("one worker and seven give different results")
		}
		folder, code := exampleName(path), goldenCode(t, path)
		request{update: *update, pin: *pin}.apply(t, folder, code, printed)
		compareCode(t, folder, code)
		compareResults(t, folder, printed)
	})
}

// request is what the flags ask to have rewritten.
type request struct {
	update bool
	pin    string
}

func (r request) apply(t *testing.T, folder string, code map[string][]byte, printed []byte) {
	if r.update {
		rewriteCode(t, folder, code)
	}
	if shouldPin(r.pin, folder) {
		write(t, folder, resultsFile, printed)
	}
}

func TestEveryFolderHasAnExample(t *testing.T) {
	for _, entry := range list(t, ".") {
		if _, err := os.Stat(filepath.Join(examples, entry.Name()+".hcl")); entry.IsDir() && err != nil {
			t.Errorf("remove golden/%s: %v", entry.Name(), err)
		}
	}
}

func results(t *testing.T, command ...string) []byte {
	var stderr strings.Builder
	run := exec.CommandContext(t.Context(), command[0], append(command[1:], "-format", "json")...)
	run.Stderr = &stderr
	output, err := run.Output()
	if err != nil || stderr.Len() > 0 {
		t.Fatalf("a plain run must succeed without warnings: %v\n%s", err, &stderr)
	}
	return output
}

func exampleName(path string) string { return strings.TrimSuffix(filepath.Base(path), ".hcl") }

func write(t *testing.T, folder, name string, text []byte) {
	if err := os.MkdirAll(folder, 0o777); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(filepath.Join(folder, name), text, 0o666); err != nil {
		t.Fatal(err)
	}
}

func list(t *testing.T, folder string) []os.DirEntry {
	entries, err := os.ReadDir(folder)
	if err != nil {
		t.Fatal(err)
	}
	return entries
}
