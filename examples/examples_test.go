package examples

import (
	"os"
	"strings"
	"testing"

	"github.com/desgen/desgen/gen"
	"github.com/desgen/desgen/hcl"
	"github.com/desgen/desgen/internal/modeltest"
	"github.com/desgen/desgen/internal/tester"
	"github.com/desgen/desgen/internal/toolchain"
)

func TestAnswers(t *testing.T) {
	t.Setenv("DESGEN_CACHE", t.TempDir())
	modeltest.Each(t, ".", func(t *testing.T, path string) {
		model, diagnostics, err := hcl.Load(path)
		if model == nil {
			t.Fatalf("%v\n%s", err, diagnostics)
		}
		generate := func() (map[string][]byte, error) { return gen.Generate(model, "main") }
		suite := tester.Suite{Path: path, Model: model, Program: toolchain.Program{Digest: model.Digest, Generate: generate}}
		if ran, failed, err := suite.Run(t.Output()); err != nil || failed > 0 {
			t.Errorf("%d of %d tests failed; error: %v", failed, ran, err)
		}
	})
}

func TestNoWarnings(t *testing.T) {
	modeltest.Each(t, ".", func(t *testing.T, path string) {
		if _, diagnostics, err := hcl.Load(path); err != nil || len(diagnostics) > 0 {
			t.Errorf("%v\n%s", err, diagnostics)
		}
	})
}

func TestEachIsListed(t *testing.T) {
	index, err := os.ReadFile("README.md")
	if err != nil {
		t.Fatal(err)
	}
	modeltest.Each(t, ".", func(t *testing.T, path string) {
		if !strings.Contains(string(index), "]("+path+")") {
			t.Errorf("README.md has no link to %s", path)
		}
	})
}
