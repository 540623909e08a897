package bundle

import (
	"bytes"
	"go/ast"
	"go/format"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"maps"
	"slices"
	"testing"
)

var standardLibrary = importer.Default()

// typeCheck fails the test unless the files are a valid package for Go 1.24.
func typeCheck(t *testing.T, files map[string][]byte) {
	t.Helper()
	positions := token.NewFileSet()
	var parsed []*ast.File
	for _, name := range slices.Sorted(maps.Keys(files)) {
		file, err := parser.ParseFile(positions, name, files[name], parser.SkipObjectResolution)
		if err != nil {
			t.Fatal(err)
		}
		parsed = append(parsed, file)
	}
	config := types.Config{GoVersion: "go1.24", Importer: standardLibrary, Error: func(err error) { t.Error(err) }}
	_, _ = config.Check("main", positions, parsed, nil)
}

func checkFormat(t *testing.T, files map[string][]byte) {
	t.Helper()
	for name, text := range files {
		if formatted, err := format.Source(text); err != nil || !bytes.Equal(formatted, text) {
			t.Errorf("gofmt would change %s (%v)", name, err)
		}
	}
}
