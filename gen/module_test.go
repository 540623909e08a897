package gen_test

import (
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"maps"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/desgen/desgen/gen"
	"github.com/desgen/desgen/internal/modeltest"
	"github.com/desgen/desgen/internal/toolchain"
)

func generateModule(t *testing.T, modelPath string) files {
	t.Helper()
	module, err := gen.GenerateModule(modeltest.Load(t, modelPath))
	if err != nil {
		t.Fatalf("%s: %v", modelPath, err)
	}
	return module
}

func supportOf(module files) files {
	support := maps.Clone(module)
	maps.DeleteFunc(support, func(name string, _ []byte) bool { return path.Dir(name) == "." })
	return support
}

// moduleChecker type-checks the modules that have one and the same support code.
type moduleChecker struct {
	support  files
	standard types.Importer
	checked  map[string]*types.Package
}

func (c *moduleChecker) Import(importPath string) (pkg *types.Package, err error) {
	folder, isSupport := strings.CutPrefix(importPath, "simulator/")
	if !isSupport {
		return c.standard.Import(importPath)
	}
	if c.checked[folder] == nil {
		c.checked[folder], err = c.check(c.support, folder)
	}
	return c.checked[folder], err
}

func (c *moduleChecker) check(module files, folder string) (*types.Package, error) {
	positions := token.NewFileSet()
	var parsed []*ast.File
	for name, text := range module {
		if path.Dir(name) == folder && path.Ext(name) == ".go" {
			file, err := parser.ParseFile(positions, name, text, parser.SkipObjectResolution)
			if err != nil {
				return nil, err
			}
			parsed = append(parsed, file)
		}
	}
	config := types.Config{GoVersion: "go1.24", Importer: c}
	return config.Check(folder, positions, parsed, nil)
}

// The flat form would let a model use a field or method that its support package does not export.
func TestEveryModuleIsWellTyped(t *testing.T) {
	t.Parallel()
	standard := importer.Default()
	var checkers []*moduleChecker
	for _, modelPath := range runnableModels(t, "../testdata/conformance", "../testdata/models", "../examples") {
		if len(modeltest.Load(t, modelPath).GoFunctions()) > 0 {
			continue
		}
		module := generateModule(t, modelPath)
		support := supportOf(module)
		i := slices.IndexFunc(checkers, func(c *moduleChecker) bool { return len(differing(c.support, support)) == 0 })
		if i < 0 {
			i, checkers = len(checkers), append(checkers, &moduleChecker{support, standard, map[string]*types.Package{}})
		}
		if _, err := checkers[i].check(module, "."); err != nil {
			t.Errorf("%s: %v", modelPath, err)
		}
	}
	choices := []string{"internal/kernel/notice.gen.go", "internal/random/engine.gen.go"}
	for _, c := range checkers {
		for _, name := range differing(checkers[0].support, c.support) {
			if !slices.Contains(choices, name) {
				t.Errorf("%s depends on the model, so Go cannot cache it", name)
			}
		}
	}
}

func TestModulesGiveTheAnswersOfTheirModels(t *testing.T) {
	t.Parallel()
	stride := 60
	if modeltest.Thorough() {
		stride = 6
	}
	for models := range slices.Chunk(runnableModels(t, "../testdata/conformance", "../testdata/models"), stride) {
		t.Run(filepath.Base(models[0]), func(t *testing.T) {
			modeltest.CheckWith(t, models[0], func() []string {
				binary := filepath.Join(t.TempDir(), "simulator.exe")
				if err := toolchain.Build(generateModule(t, models[0]), binary); err != nil {
					t.Fatal(err)
				}
				return []string{binary}
			})
		})
	}
}
