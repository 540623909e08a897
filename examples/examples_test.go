package examples

import (
	"os"
	"strings"
	"testing"

	"github.com/desgen/desgen/hcl"
	"github.com/desgen/desgen/internal/modeltest"
)

func TestAnswers(t *testing.T) { modeltest.Each(t, ".", modeltest.Check) }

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
