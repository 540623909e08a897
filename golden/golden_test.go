// Package golden keeps what the generator writes for each example, and what that
// code prints, so that a change to either shows in review.
package golden

import (
	"bytes"
	"flag"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/desgen/desgen/internal/modeltest"
)

var update = flag.Bool("update", false, "rewrite the golden files")

const (
	examples = "../examples"
	// wholePackage is the example whose every file is kept, as Go that builds.
	wholePackage = "single_channel"
	howToUpdate  = "if the change is meant, run: go test ./golden -update"
)

func TestExamples(t *testing.T) {
	modeltest.Each(t, examples, func(t *testing.T, path string) {
		name := strings.TrimSuffix(filepath.Base(path), ".hcl")
		files := modeltest.Generate(t, path)
		if name != wholePackage {
			// The suffix hides from the go command a file that cannot build alone.
			files = map[string][]byte{"model.gen.go.golden": files["model.gen.go"]}
		}
		binary := modeltest.Build(t, path)
		files["results.json"] = results(t, binary, "-workers", "7")
		if !bytes.Equal(files["results.json"], results(t, binary, "-workers", "1")) {
			t.Error("one worker and seven give different results")
		}
		if *update {
			rewrite(t, name, files)
		}
		compare(t, name, files)
	})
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

func rewrite(t *testing.T, folder string, files map[string][]byte) {
	if err := os.RemoveAll(folder); err != nil {
		t.Fatal(err)
	}
	if err := os.Mkdir(folder, 0o777); err != nil {
		t.Fatal(err)
	}
	for name, text := range files {
		if err := os.WriteFile(filepath.Join(folder, name), text, 0o666); err != nil {
			t.Fatal(err)
		}
	}
}

func compare(t *testing.T, folder string, files map[string][]byte) {
	for _, name := range slices.Sorted(maps.Keys(files)) {
		want, err := os.ReadFile(filepath.Join(folder, name))
		if err != nil {
			t.Fatalf("%v\n%s", err, howToUpdate)
		}
		if diff := cmp.Diff(string(want), string(files[name])); diff != "" {
			t.Errorf("%s/%s (-want +got):\n%s%s", folder, name, diff, howToUpdate)
		}
	}
	for _, entry := range list(t, folder) {
		if _, generated := files[entry.Name()]; !generated && strings.Contains(entry.Name(), ".gen.go") {
			t.Errorf("%s/%s is no longer generated; %s", folder, entry.Name(), howToUpdate)
		}
	}
}

func list(t *testing.T, folder string) []os.DirEntry {
	entries, err := os.ReadDir(folder)
	if err != nil {
		t.Fatal(err)
	}
	return entries
}
