package gen

import (
	"maps"

	"github.com/desgen/desgen/gen/internal/bundle"
	"github.com/desgen/desgen/gen/internal/inline"
	"github.com/desgen/desgen/ir"
)

const moduleName = "simulator"

// GenerateModule returns the slash-separated paths and the contents of the files of a Go module
// whose root is the program that [Generate] writes for package main. It is for building, not for
// reading: its layout, which may change, lets Go's build cache reuse what models have in common.
func GenerateModule(model *ir.Model) (map[string][]byte, error) {
	files, err := moduleSource(model)
	if err != nil {
		return nil, err
	}
	files["go.mod"] = []byte("module " + moduleName + "\n\ngo 1.24\n")
	return files, nil
}

func moduleSource(model *ir.Model) (map[string][]byte, error) {
	own, data, err := ownFiles(model, "main")
	if err != nil {
		return nil, err
	}
	// Only the flat form keeps its names apart from those of the user's Go, and can limit inlining.
	if len(model.GoFunctions()) > 0 || len(inline.Overused(own[modelFile])) > 0 {
		return flatten(model, "main", own, data)
	}
	files, err := bundle.Separate(moduleName, own)
	if err != nil {
		return nil, err
	}
	maps.Copy(files, data)
	return files, nil
}
