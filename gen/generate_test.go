package gen_test

import (
	"bytes"
	"go/ast"
	"go/format"
	"go/parser"
	"go/token"
	"io/fs"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/desgen/desgen/internal/modeltest"
)

type files = map[string][]byte

// runnableModels returns the path of every model that check accepts.
func runnableModels(t *testing.T, folders ...string) (models []string) {
	t.Helper()
	for _, folder := range folders {
		err := filepath.WalkDir(folder, func(path string, _ fs.DirEntry, err error) error {
			if err != nil || filepath.Ext(path) != ".hcl" {
				return err
			}
			source, err := os.ReadFile(path)
			if !bytes.Contains(source, []byte("# refused\n")) {
				models = append(models, path)
			}
			return err
		})
		if err != nil {
			t.Fatal(err)
		}
	}
	return models
}

func write(t *testing.T, path string, text []byte) {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(path), 0o750); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, text, 0o600); err != nil {
		t.Fatal(err)
	}
}

func generate(t *testing.T, source string) files {
	t.Helper()
	path := filepath.Join(t.TempDir(), "model.hcl")
	write(t, path, []byte(source))
	return modeltest.Generate(t, path)
}

func parse(t *testing.T, text []byte) *ast.File {
	t.Helper()
	file, err := parser.ParseFile(token.NewFileSet(), "", text, parser.ParseComments|parser.SkipObjectResolution)
	if err != nil {
		t.Fatal(err)
	}
	return file
}

// differing returns the keys that are in one map only, or whose texts differ.
func differing(a, b files) []string {
	both := maps.Clone(a)
	maps.Copy(both, b)
	return slices.DeleteFunc(slices.Sorted(maps.Keys(both)), func(key string) bool {
		return (a[key] == nil) == (b[key] == nil) && bytes.Equal(a[key], b[key])
	})
}

// declarations returns the text of each function, type, field, constant and variable that is the model's own.
func declarations(t *testing.T, output files) files {
	t.Helper()
	found := files{}
	for _, name := range []string{"model.gen.go", "experiment.gen.go", "places.gen.go"} {
		text := output[name]
		note := func(key string, node ast.Node) { found[key] = text[node.Pos()-1 : node.End()-1] }
		ast.Inspect(parse(t, text), func(node ast.Node) bool {
			switch n := node.(type) {
			case *ast.FuncDecl:
				note("func "+n.Name.Name, n)
				return false
			case *ast.ValueSpec:
				note("value "+n.Names[0].Name, n)
			case *ast.TypeSpec:
				note("type "+n.Name.Name, n)
				if record, ok := n.Type.(*ast.StructType); ok {
					for _, field := range record.Fields.List {
						note(n.Name.Name+"."+field.Names[0].Name, field)
					}
				}
			}
			return true
		})
	}
	return found
}

// Other tests build every model as a program, so this one takes each as a library.
func TestOutputIsCleanGo(t *testing.T) {
	t.Parallel()
	module := t.TempDir()
	write(t, filepath.Join(module, "go.mod"), []byte("module simulators\n\ngo 1.24\n"))
	for i, path := range runnableModels(t, "../testdata/conformance", "../testdata/models", "../examples") {
		if i%10 != 0 && !strings.Contains(path, "awkward") && !modeltest.Thorough() {
			continue
		}
		folder := strings.TrimSuffix(strings.TrimPrefix(filepath.ToSlash(path), "../"), ".hcl")
		// The go command skips a folder called testdata.
		folder = strings.TrimPrefix(folder, "testdata/")
		for name, text := range modeltest.GeneratePackage(t, path, "library") {
			write(t, filepath.Join(module, folder, name), text)
			if filepath.Ext(name) != ".go" {
				continue
			}
			if formatted, err := format.Source(text); err != nil || !bytes.Equal(formatted, text) {
				t.Errorf("%s: gofmt would change %s (%v)", path, name, err)
			}
			file := parse(t, text)
			if !ast.IsGenerated(file) {
				t.Errorf("%s: %s does not say that it is generated", path, name)
			}
			for _, spec := range file.Imports {
				imported, _ := strconv.Unquote(spec.Path.Value)
				if root, _, _ := strings.Cut(imported, "/"); strings.Contains(root, ".") {
					t.Errorf("%s: %s imports %s", path, name, imported)
				}
			}
		}
	}
	// Without -trimpath, the temporary folder's name would defeat the build cache.
	vet := exec.CommandContext(t.Context(), "go", "vet", "-trimpath", "./...")
	vet.Dir, vet.Env = module, append(os.Environ(), "GOWORK=off", "GOFLAGS=")
	if said, err := vet.CombinedOutput(); err != nil || len(said) > 0 {
		t.Errorf("go vet: %v\n%s", err, said)
	}
}

var blockStart = regexp.MustCompile(`(?m)^[a-z]`)

// reversed reverses the blocks of a model, but for the init blocks, whose order is part of their meaning.
func reversed(source string) string {
	var blocks, inits []string
	end := len(source)
	for _, start := range slices.Backward(blockStart.FindAllStringIndex(source, -1)) {
		if block := source[start[0]:end]; strings.HasPrefix(block, "init ") {
			inits = slices.Insert(inits, 0, block)
		} else {
			blocks = append(blocks, block)
		}
		end = start[0]
	}
	return strings.Join(slices.Concat(blocks, inits), "\n")
}

func TestOutputIsStable(t *testing.T) {
	t.Parallel()
	for _, name := range []string{"array_values", "awkward_words", "delays", "members", "notices", "numbers", "sources", "statistics"} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			text, err := os.ReadFile("../testdata/models/events/" + name + ".hcl")
			if err != nil {
				t.Fatal(err)
			}
			source := string(text)
			output := generate(t, source)
			if changed := differing(output, generate(t, source)); len(changed) > 0 {
				t.Errorf("generating again changes %v", changed)
			}
			commented := blockStart.ReplaceAllString(source, "# a comment\n$0")
			if changed := differing(output, generate(t, commented)); !slices.Equal(changed, []string{"places.gen.go"}) {
				t.Errorf("comments change %v", changed)
			}
			before, after := declarations(t, output), declarations(t, generate(t, reversed(source)))
			for _, key := range differing(before, after) {
				if before[key] == nil || after[key] == nil {
					t.Errorf("only one order of declarations has %s", key)
				} else if strings.HasPrefix(key, "sim.") && !slices.EqualFunc(bytes.Fields(before[key]), bytes.Fields(after[key]), bytes.Equal) {
					t.Errorf("the order of declarations changes %s to %s", before[key], after[key])
				}
			}
		})
	}
}

func TestChangingOneEventChangesOneRoutine(t *testing.T) {
	t.Parallel()
	const model = `
model "shop" { until = 10 }
state "stock" { init = [5, 5] }
init {
  schedule "buy" {}
}
event "buy" {
  set "stock[0]" { to = stock[1] * 2 }
  schedule "sell" { after = exponential(1) }
}
event "sell" {
  set "stock[1]" { to = stock[0] * 3 }
  schedule "buy" { after = exponential(2) }
}
`
	before, after := generate(t, model), generate(t, strings.Replace(model, "stock[1] * 2", "stock[0] * stock[1] * 4", 1))
	if changed := differing(before, after); !slices.Equal(changed, []string{"model.gen.go", "places.gen.go"}) {
		t.Errorf("the files %v changed", changed)
	}
	changed := slices.DeleteFunc(differing(declarations(t, before), declarations(t, after)), func(key string) bool {
		return strings.HasPrefix(key, "value atBuy") || key == "value modelFiles" || key == "value fingerprint"
	})
	if !slices.Equal(changed, []string{"func buy"}) {
		t.Errorf("%v changed", changed)
	}
}

func TestGeneratedDeclarationsHaveComments(t *testing.T) {
	t.Parallel()
	for _, path := range runnableModels(t, "../examples") {
		output := modeltest.GeneratePackage(t, path, "library")
		for _, name := range []string{"model.gen.go", "experiment.gen.go", "places.gen.go", "api.gen.go"} {
			text := output[name]
			for _, declaration := range parse(t, text).Decls {
				commented := false
				switch d := declaration.(type) {
				case *ast.FuncDecl:
					commented = d.Doc != nil
				case *ast.GenDecl:
					commented = d.Doc != nil || d.Tok == token.IMPORT
				}
				if !commented {
					line, _, _ := bytes.Cut(text[declaration.Pos()-1:], []byte("\n"))
					t.Errorf("%s: in %s, %q has no comment", path, name, line)
				}
			}
		}
	}
}

func TestStepsAreNamedByWhatTheyDo(t *testing.T) {
	t.Parallel()
	code := generate(t, `
model "shop" { until = 10 }
state "open" { init = true }
resource "till" { capacity = 1 }
init {
  start "buyer" {}
}
process "buyer" {
  wait { for = 2 }
  wait { until = open }
  use "till" {
    timeout = 1
    wait "paying" { for = 1 }
    wait { for = 2 }
    on_timeout {
      stop {}
    }
  }
}
`)["model.gen.go"]
	for step, want := range map[string]string{
		"buyerEndsWaitBeforeOpen": "after its wait before open",
		"buyerSeesOpen":           "after its wait for a condition on open",
		"buyerHasTill":            `once its use of "till" is granted`,
		"buyerAfterPaying":        `after its wait "paying"`,
		"buyerLeavesTill":         `when its work with "till" is over`,
		"buyerGivesUpOnTill":      `when its use of "till" times out`,
	} {
		if comment := "// " + step + ` continues process "buyer" ` + want + ".\n"; !bytes.Contains(code, []byte(comment)) {
			t.Errorf("the code lacks %q", comment)
		}
	}
}
