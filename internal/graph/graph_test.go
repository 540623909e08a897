package graph

import (
	"bytes"
	"encoding/xml"
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/desgen/desgen/hcl"
	"github.com/desgen/desgen/internal/modeltest"
	"github.com/desgen/desgen/ir"
)

var update = flag.Bool("update", false, "rewrite the expected diagrams")

func read(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func draw(t *testing.T, source string) Diagram {
	t.Helper()
	return Whole(load(t, source))
}

func load(t *testing.T, source string) *ir.Model {
	t.Helper()
	path := filepath.Join(t.TempDir(), "model.hcl")
	if err := os.WriteFile(path, []byte(source), 0o666); err != nil {
		t.Fatal(err)
	}
	model, diagnostics, err := hcl.Load(path)
	if model == nil {
		t.Fatalf("%v\n%s", err, diagnostics)
	}
	return model
}

func TestTexts(t *testing.T) {
	modeltest.Each(t, "testdata", func(t *testing.T, path string) {
		diagram := draw(t, read(t, path))
		for ending, text := range map[string][]byte{".dot": diagram.DOT(), ".mmd": diagram.Mermaid()} {
			expected := strings.TrimSuffix(path, ".hcl") + ending
			if *update {
				if err := Save(expected, text); err != nil {
					t.Fatal(err)
				}
			}
			if diff := cmp.Diff(read(t, expected), string(text)); diff != "" {
				t.Errorf("(-want +got); if it is right, run go test ./internal/graph -update\n%s", diff)
			}
		}
	})
}

func TestManualShowsWhatIsDrawn(t *testing.T) {
	want := draw(t, read(t, "../../examples/dump_trucks.hcl")).Mermaid()
	if !strings.Contains(read(t, "../../docs/graph.md"), string(want)) {
		t.Errorf("docs/graph.md should show\n%s", want)
	}
}

func TestOrderOfDeclarationsChangesNothing(t *testing.T) {
	modeltest.Each(t, "testdata", func(t *testing.T, path string) {
		source := read(t, path)
		blocks := regexp.MustCompile(`(?m)^\w.*\}$|^\w.*\{\n(?:  .*\n)*\}$`).FindAllString(source, -1)
		slices.Reverse(blocks)
		if diff := cmp.Diff(string(draw(t, source).DOT()), string(draw(t, strings.Join(blocks, "\n# moved\n")).DOT())); diff != "" {
			t.Error(diff)
		}
	})
}

func TestSmallEditChangesFewLines(t *testing.T) {
	source := read(t, "testdata/port.hcl")
	before := strings.Split(string(draw(t, source).Mermaid()), "\n")
	for _, edit := range []struct {
		old, new string
		lines    int
	}{
		{"at = 40", "at = 50", 1},
		{"for = 20", "for = 25", 1},
		{`  cancel "calm" {}`, `  cancel "calm" {}` + "\n" + `  cancel "arrive" {}`, 1},
		{`  use "b" {`, "  wait { for = berths }\n" + `  use "b" {`, 3},
	} {
		after := strings.Split(string(draw(t, strings.Replace(source, edit.old, edit.new, 1)).Mermaid()), "\n")
		if changed := slices.DeleteFunc(after, func(line string) bool { return slices.Contains(before, line) }); len(changed) != edit.lines {
			t.Errorf("%q gives these new lines, want %d:\n%s", edit.new, edit.lines, strings.Join(changed, "\n"))
		}
	}
}

func TestEveryEdgeJoinsTwoNodes(t *testing.T) {
	for _, folder := range []string{"../../examples", "../../testdata/models"} {
		modeltest.Each(t, folder, func(t *testing.T, path string) {
			model, diagnostics, err := hcl.Load(path)
			if model == nil {
				t.Fatalf("%v\n%s", err, diagnostics)
			}
			panelOf := map[string]*panel{}
			for _, p := range Whole(model).panels {
				for _, n := range p.nodes {
					if panelOf[n.id] != nil || len(n.lines) == 0 {
						t.Errorf("%s is there twice, or has no label", n.id)
					}
					panelOf[n.id] = p
				}
				for _, e := range p.edges {
					if panelOf[e.from] != p || panelOf[e.to] != p {
						t.Errorf("the edge %v has a loose end", e)
					}
				}
			}
		})
	}
}

func TestMermaidTextHasNoMarkup(t *testing.T) {
	entity := regexp.MustCompile(`#\d+;`)
	for _, text := range []string{`"a" \n`, "<b>&amp;", "#35;", "`a`", "%%{init}%%", "$$a$$", "*a* _b_", "fa:fa-car", "direction TB", "- a", "[a](b)"} {
		quoted := mermaidText([]string{text})
		escaped := quoted[1 : len(quoted)-1]
		if bare := entity.ReplaceAllString(escaped, ""); strings.ContainsAny(bare, "\"\\<>&#`%$*_:(") || strings.Contains(bare, "direction ") || escaped[0] == '-' {
			t.Errorf("%s leaves markup in %s", text, escaped)
		}
		shown := entity.ReplaceAllStringFunc(escaped, func(code string) string {
			n, _ := strconv.Atoi(strings.Trim(code, "#;"))
			return string(rune(n))
		})
		if shown != text {
			t.Errorf("%s is shown as %s", text, shown)
		}
	}
}

func TestGraphvizShowsEachLabelAsItIs(t *testing.T) {
	if _, err := exec.LookPath("dot"); err != nil {
		t.Skip("Graphviz's dot is not installed")
	}
	modeltest.Each(t, "testdata", func(t *testing.T, path string) {
		diagram := draw(t, read(t, path))
		var complaints bytes.Buffer
		dot := exec.CommandContext(t.Context(), "dot", "-Tsvg")
		dot.Stdin, dot.Stderr = bytes.NewReader(diagram.DOT()), &complaints
		svg, err := dot.Output()
		var picture struct {
			Texts []string `xml:"g>g>text"`
		}
		if err != nil || xml.Unmarshal(svg, &picture) != nil {
			t.Fatalf("%v\n%s%s", err, &complaints, svg)
		}
		var got, want []string
		for _, text := range picture.Texts {
			got = append(got, strings.TrimSpace(text))
		}
		for _, p := range diagram.panels {
			want = append(want, p.title...)
			for _, n := range p.nodes {
				want = append(want, n.lines...)
			}
			for _, e := range p.edges {
				want = append(want, e.lines...)
			}
		}
		if diff := cmp.Diff(slices.Sorted(slices.Values(want)), slices.Sorted(slices.Values(got))); diff != "" {
			t.Errorf("(-want +got)\n%s", diff)
		}
	})
}

// These stand for constructs that this package has never heard of.
type (
	shuffle  struct{ *ir.Release }
	guard    struct{ *ir.While }
	downtime struct{ *ir.Output }
)

func (*downtime) Keyword() string { return "downtime" }

const withOneProcess = `model "m" {}
resource "lathe" {}
process "job" {
  use "lathe" {}
}
`

func TestNewConstructsAreDrawnPlainly(t *testing.T) {
	model := load(t, withOneProcess)
	job := ir.All[*ir.Routine](model)[0]
	lathe := job.Body[0].(*ir.Request).Resource
	job.Body = []ir.Stmt{&shuffle{&ir.Release{Resource: lathe}}}
	model.Declarations = append(model.Declarations, &downtime{&ir.Output{Named: ir.Named{Name: "repair"}, Value: lathe}})
	text := string(Whole(model).Mermaid())
	for _, want := range []string{
		`["shuffle lathe"]`, `process_job -->|"shuffle"| resource_lathe`,
		`["downtime repair"]`, "downtime_repair --> resource_lathe",
	} {
		if !strings.Contains(text, want) {
			t.Errorf("want %s in\n%s", want, text)
		}
	}
}

func TestStatementsInsideANewOneAreNotDropped(t *testing.T) {
	model := load(t, withOneProcess)
	job := ir.All[*ir.Routine](model)[0]
	job.Body = []ir.Stmt{&guard{&ir.While{Body: job.Body}}}
	defer func() {
		message, _ := recover().(string)
		if !strings.Contains(message, "graph.guard") {
			t.Errorf("want a panic that names the type, got %q", message)
		}
	}()
	Whole(model)
}
