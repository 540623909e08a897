package starter

import (
	"bytes"
	"cmp"
	"go/token"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"
)

const toolPath = "github.com/desgen/desgen/cmd/desgen"

var (
	accent  = regexp.MustCompile(`\p{Mn}`)
	notWord = regexp.MustCompile(`[^a-z0-9]+`)
)

// site is what a folder's name and place decide about a repository in it.
type site struct {
	name                 string // fit for a model, a file and a module
	inModule, pinsDesgen bool
}

func (s site) modelFile() string { return s.name + ".hcl" }

func survey(dir string) (site, error) {
	absolute, err := filepath.Abs(dir)
	if err != nil {
		return site{}, err
	}
	at := site{name: modelName(filepath.Base(absolute))}
	for folder := absolute; ; folder = filepath.Dir(folder) {
		// Go ignores a go.mod in the temporary folder itself.
		if text, err := os.ReadFile(filepath.Join(folder, "go.mod")); err == nil && folder != filepath.Clean(os.TempDir()) {
			at.inModule, at.pinsDesgen = true, bytes.Contains(text, []byte(toolPath))
			return at, nil
		}
		if folder == filepath.Dir(folder) {
			return at, nil
		}
	}
}

func modelName(folder string) string {
	name := strings.Trim(notWord.ReplaceAllString(accent.ReplaceAllString(norm.NFD.String(strings.ToLower(folder)), ""), "_"), "_")
	name = cmp.Or(name, "model")
	if name[0] <= '9' {
		return "model_" + name
	}
	return name
}

func packageName(model string) string {
	name := strings.ReplaceAll(model, "_", "")
	if token.IsKeyword(name) || slices.Contains([]string{"main", "init", "documentation"}, name) {
		return name + "model"
	}
	return name
}
