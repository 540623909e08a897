package main

import (
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/desgen/desgen/gen"
	"github.com/desgen/desgen/hcl"
	"github.com/desgen/desgen/ir"
)

// loadModel reads and checks a model, and shows its errors and warnings.
func loadModel(stderr io.Writer, path string) (*ir.Model, error) {
	model, diagnostics, err := hcl.Load(path)
	if err != nil {
		return nil, err
	}
	fmt.Fprint(stderr, diagnostics.String())
	if diagnostics.HasErrors() {
		return nil, failed
	}
	return model, nil
}

// compileModel returns the Go files of a model.
func compileModel(stderr io.Writer, path, packageName string) (map[string][]byte, error) {
	model, err := loadModel(stderr, path)
	if err != nil {
		return nil, err
	}
	return generateFiles(model, packageName)
}

func generateFiles(model *ir.Model, packageName string) (map[string][]byte, error) {
	files, err := gen.Generate(model, packageName)
	if err != nil && packageName == "main" {
		return nil, internalError{err} // every checked model makes a program
	}
	return files, err
}

// simulatorName is the name of a model's folder, or of its file without .hcl.
func simulatorName(path string) string {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	return strings.TrimSuffix(filepath.Base(path), ".hcl")
}
