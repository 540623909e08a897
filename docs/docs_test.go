package docs

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/desgen/desgen/hcl"
	"github.com/desgen/desgen/internal/modeltest"
)

var (
	fenced      = regexp.MustCompile("(?ms)^```(\\w*)\n(.*?)^```$")
	inlineCode  = regexp.MustCompile("`[^`\n]*`")
	modelBlock  = regexp.MustCompile(`(?m)^model "`)
	link        = regexp.MustCompile(`\]\(([^):]+)\)`) // without a scheme
	heading     = regexp.MustCompile(`(?m)^#+ (.*)$`)
	notInAnchor = regexp.MustCompile(`[^\pL\pN _-]`)
)

func pages(t *testing.T) []string {
	manual, err := filepath.Glob("*.md")
	if err != nil || len(manual) == 0 {
		t.Fatalf("no pages: %v", err)
	}
	return append(manual, "../README.md", "../examples/README.md")
}

func read(t *testing.T, path string) string {
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func TestModels(t *testing.T) {
	t.Parallel()
	found := false
	for _, page := range pages(t) {
		for _, block := range fenced.FindAllStringSubmatch(read(t, page), -1) {
			if language, source := block[1], block[2]; language == "hcl" && modelBlock.MatchString(source) {
				found = true
				t.Run(filepath.Base(page), func(t *testing.T) { checkModel(t, source) })
			}
		}
	}
	if !found {
		t.Error("no page has a model")
	}
}

// checkModel wants neither errors nor warnings, and when thorough the answers that the model's comments give.
func checkModel(t *testing.T, source string) {
	t.Parallel()
	path := filepath.Join(t.TempDir(), "model.hcl")
	if err := os.WriteFile(path, []byte(source), 0o666); err != nil {
		t.Fatal(err)
	}
	if _, diagnostics, err := hcl.Load(path); err != nil || len(diagnostics) > 0 {
		t.Fatalf("%v\n%s", err, diagnostics)
	}
	if strings.Contains(source, "# run:") && modeltest.Thorough() {
		modeltest.Check(t, path)
	}
}

func TestLinks(t *testing.T) {
	for _, page := range pages(t) {
		prose := inlineCode.ReplaceAllString(fenced.ReplaceAllString(read(t, page), ""), "")
		for _, match := range link.FindAllStringSubmatch(prose, -1) {
			file, anchor, _ := strings.Cut(match[1], "#")
			target := page
			if file != "" {
				target = filepath.Join(filepath.Dir(page), file)
			}
			if _, err := os.Stat(target); err != nil {
				t.Errorf("%s: %v", page, err)
			} else if anchor != "" && !slices.Contains(anchors(read(t, target)), anchor) {
				t.Errorf("%s: there is no heading for %s", page, match[1])
			}
		}
	}
}

func anchors(page string) []string {
	var names []string
	for _, match := range heading.FindAllStringSubmatch(fenced.ReplaceAllString(page, ""), -1) {
		names = append(names, strings.ReplaceAll(notInAnchor.ReplaceAllString(strings.ToLower(match[1]), ""), " ", "-"))
	}
	return names
}

func TestEachPageIsListed(t *testing.T) {
	index := read(t, "README.md")
	for _, page := range pages(t) {
		if filepath.Base(page) != "README.md" && !strings.Contains(index, "("+page+")") {
			t.Errorf("docs/README.md must link to %s", page)
		}
	}
}
