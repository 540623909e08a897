package golden

import (
	"flag"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/desgen/desgen/internal/modeltest"
)

var update = flag.Bool("update", false, "rewrite the golden code, but never the pinned results")

const (
	// wholePackage is the example whose every file is kept, as Go that builds.
	wholePackage = "single_channel"
	howToUpdate  = "if the change is meant, run: go test ./golden -update"
)

// libraries are the examples whose API is kept. One has states and a family of resources, and the other an input.
var libraries = []string{"machine_shop", "clinic_replayed"}

// goldenCode returns the generated files that are kept of an example.
func goldenCode(t *testing.T, path string) map[string][]byte {
	files := modeltest.Generate(t, path)
	if exampleName(path) == wholePackage {
		return files
	}
	// The suffix hides from the go command a file that cannot build alone.
	kept := map[string][]byte{"model.gen.go.golden": files["model.gen.go"]}
	if slices.Contains(libraries, exampleName(path)) {
		kept["api.gen.go.golden"] = modeltest.GeneratePackage(t, path, "library")["api.gen.go"]
	}
	return kept
}

func rewriteCode(t *testing.T, folder string, code map[string][]byte) {
	for name, text := range code {
		write(t, folder, name, text)
	}
	for _, path := range staleCode(t, folder, code) {
		if err := os.Remove(path); err != nil {
			t.Fatal(err)
		}
	}
}

func compareCode(t *testing.T, folder string, code map[string][]byte) {
	for _, name := range slices.Sorted(maps.Keys(code)) {
		want, err := os.ReadFile(filepath.Join(folder, name))
		if err != nil {
			t.Fatalf("%v\n%s", err, howToUpdate)
		}
		if diff := cmp.Diff(string(want), string(code[name])); diff != "" {
			t.Errorf("%s/%s (-want +got):\n%s%s", folder, name, diff, howToUpdate)
		}
	}
	for _, path := range staleCode(t, folder, code) {
		t.Errorf("%s is no longer generated; %s", path, howToUpdate)
	}
}

// staleCode returns the paths of the generated files in a folder that are not part of code.
func staleCode(t *testing.T, folder string, code map[string][]byte) []string {
	var paths []string
	for _, entry := range list(t, folder) {
		_, current := code[entry.Name()]
		if !current && strings.Contains(entry.Name(), ".gen.go") {
			paths = append(paths, filepath.Join(folder, entry.Name()))
		}
	}
	return paths
}
