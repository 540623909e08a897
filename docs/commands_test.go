package docs

import (
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/desgen/desgen/internal/modeltest"
)

// testedElsewhere says where, by how a block starts. These need a cluster, a clone or minutes.
var testedElsewhere = map[string]string{
	"go run ./cmd/desgen": ".ci/run",
	"desgen submit":       "internal/cluster",
	".ci/with-slurm":      ".ci/run",
	"GOOS=linux":          "testdata/scripts/cross.txtar",
	"go mod edit":         "testdata/scripts/go_tool.txtar",
	"go run ./bench":      "bench/compare",
	"go test ./bench":     "bench",
}

// TestCommands types the sh blocks of every page. The tutorial has a test of its own.
func TestCommands(t *testing.T) {
	tools := buildTools(t)
	// Pages in one group use each other's files.
	groups := [][]string{{"../README.md", "simulator.md", "report.md"}, {"cluster.md"}, {"commands.md"}, {"experiments.md"}, {"data.md"}}
	others := slices.DeleteFunc(pages(t), func(page string) bool {
		return page == "tutorial.md" || slices.Contains(slices.Concat(groups...), page)
	})
	for _, group := range append(groups, others) {
		t.Run(strings.TrimPrefix(group[0], "../"), func(t *testing.T) {
			t.Parallel()
			if group[0] != "../README.md" && !modeltest.Thorough() {
				t.Skip("this builds more simulators; set DESGEN_THOROUGH=1")
			}
			w := newWorkshop(t, tools)
			for _, page := range group {
				w.mustRun(t, scriptOf(t, page))
				w.checkTranscripts(t, page)
			}
		})
	}
	t.Run("go.md", func(t *testing.T) {
		t.Parallel()
		newWorkshop(t, tools).checkGoExamples(t)
	})
}

func scriptOf(t *testing.T, page string) (script string) {
	for _, block := range blocks(t, page, "sh") {
		wanted := true
		for start := range testedElsewhere {
			wanted = wanted && !strings.HasPrefix(block, start)
		}
		for _, program := range []string{"parallel", "dot"} {
			if _, err := exec.LookPath(program); err != nil && strings.Contains(block, "| "+program+" ") {
				t.Logf("%s: a block is skipped, since %s is not installed", page, program)
				wanted = false
			}
		}
		if wanted {
			script += block
		}
	}
	return script
}

// checkTranscripts runs each "$ " line in a page's console blocks, and wants the lines below it among what it prints, in order.
func (w workshop) checkTranscripts(t *testing.T, page string) {
	var command string
	var printed []string
	for line := range strings.Lines(strings.Join(blocks(t, page, "console"), "")) {
		if typed, isCommand := strings.CutPrefix(line, "$ "); isCommand {
			output, _ := w.run(t, typed) // a guide may show a failure
			command, printed = typed, slices.Collect(strings.Lines(output))
		} else if i := slices.Index(printed, line); i >= 0 {
			printed = printed[i+1:]
		} else {
			t.Errorf("%s: %sdoes not print, in its turn:\n%s", page, command, line)
		}
	}
}

func (w workshop) checkGoExamples(t *testing.T) {
	code := blocks(t, "go.md", "go")
	w.write(t, "go.mod", "module example.test\n\ngo 1.24\n")
	w.write(t, "checkout/doc.go", code[0])
	w.write(t, "checkout/travel.go", "package checkout\n\nvar minutes = [][]float64{{0, 2}}\n\n"+code[3])
	w.write(t, "checkout/checkout.hcl", read(t, "testdata/checkout.hcl")+blocks(t, "go.md", "hcl")[0])
	w.write(t, "main.go", `package main
import ("context"; "fmt"; "example.test/checkout")
func show(ctx context.Context) error {
`+code[1]+"{\n"+code[2]+`}}
func main() { fmt.Println("ended with", show(context.Background())) }
`)
	output := w.mustRun(t, "go generate ./... && go run .")
	for _, want := range []string{"2.00 ± 0.00\n", "\n1 come 1\n", "ended with <nil>"} {
		if !strings.Contains(output, want) {
			t.Errorf("no %q in:\n%s", want, output)
		}
	}
}

func TestExcerptsAreFromTheExample(t *testing.T) {
	for _, excerpt := range blocks(t, "data.md", "hcl") {
		if !modelBlock.MatchString(excerpt) && !strings.Contains(read(t, "../examples/clinic_replayed.hcl"), excerpt) {
			t.Errorf("clinic_replayed.hcl lacks:\n%s", excerpt)
		}
	}
}
