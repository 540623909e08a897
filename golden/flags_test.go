package golden

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestEachFlagRewritesOnlyItsOwnFiles(t *testing.T) {
	type texts = map[string]string
	const model, stale = "model.gen.go", "stale.gen.go"
	pinned := texts{model: "old", stale: "old", resultsFile: "old"}
	unpinned := texts{model: "old"}
	for name, c := range map[string]struct {
		request      request
		before, want texts
	}{
		"no flag":                      {request{}, pinned, pinned},
		"update keeps results":         {request{update: true}, pinned, texts{model: "new", resultsFile: "old"}},
		"update pins nothing":          {request{update: true}, nil, texts{model: "new"}},
		"pin new keeps results":        {request{pin: newExamples}, pinned, pinned},
		"pin new adds results":         {request{pin: newExamples}, unpinned, texts{model: "old", resultsFile: "new"}},
		"pin by name replaces results": {request{pin: "shop"}, pinned, texts{model: "old", stale: "old", resultsFile: "new"}},
		"pin of another example":       {request{pin: "workshop"}, pinned, pinned},
	} {
		t.Run(name, func(t *testing.T) {
			folder := filepath.Join(t.TempDir(), "shop")
			for file, text := range c.before {
				write(t, folder, file, []byte(text))
			}
			c.request.apply(t, folder, map[string][]byte{model: []byte("new")}, []byte("new"))
			if diff := cmp.Diff(c.want, readFolder(t, folder)); diff != "" {
				t.Errorf("(-want +got):\n%s", diff)
			}
		})
	}
}

func readFolder(t *testing.T, folder string) map[string]string {
	texts := map[string]string{}
	for _, entry := range list(t, folder) {
		text, err := os.ReadFile(filepath.Join(folder, entry.Name()))
		if err != nil {
			t.Fatal(err)
		}
		texts[entry.Name()] = string(text)
	}
	return texts
}
