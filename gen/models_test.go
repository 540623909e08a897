package gen_test

import (
	"slices"
	"testing"

	"github.com/desgen/desgen/gen/internal/batch"
	"github.com/desgen/desgen/internal/modeltest"
	"github.com/desgen/desgen/ir"
)

func TestModels(t *testing.T) {
	t.Parallel()
	paths := runnableModels(t, "../testdata/conformance", "../testdata/models")
	var models []*ir.Model
	for _, path := range paths {
		models = append(models, modeltest.Load(t, path))
	}
	commands, err := batch.Build(t.TempDir(), models, batch.Options{})
	if err != nil {
		t.Fatal(err)
	}
	for _, folder := range []string{"../testdata/conformance", "../testdata/models"} {
		modeltest.Each(t, folder, func(t *testing.T, path string) {
			modeltest.CheckWith(t, path, func() []string { return commands[slices.Index(paths, path)] })
		})
	}
}
