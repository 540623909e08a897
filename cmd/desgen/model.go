package main

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"path/filepath"
	"strings"

	"github.com/desgen/desgen/gen"
	"github.com/desgen/desgen/hcl"
	"github.com/desgen/desgen/internal/gocode"
	"github.com/desgen/desgen/internal/modelname"
	"github.com/desgen/desgen/internal/terminal"
	"github.com/desgen/desgen/internal/toolchain"
	"github.com/desgen/desgen/ir"
)

// checkedModel is a model without errors, and the user's Go files that it calls.
type checkedModel struct {
	*ir.Model
	goFiles map[string][]byte
}

// checkModel looks for Go functions in goDir, or if that is empty beside the model.
func checkModel(path, goDir string) (checkedModel, hcl.Diagnostics, error) {
	model, diagnostics, err := hcl.Load(path)
	if unread, ok := errors.AsType[*fs.PathError](err); ok {
		err = fmt.Errorf("cannot read %s: %w", terminal.Line(unread.Path), unread.Err)
	}
	if model == nil {
		return checkedModel{}, diagnostics, err
	}
	goFiles, mismatches, err := gocode.Link(model, path, goDir)
	return checkedModel{model, goFiles}, append(diagnostics, mismatches...), err
}

// loadModel is checkModel that shows the errors and warnings.
func loadModel(stderr io.Writer, path, goDir string) (checkedModel, error) {
	model, diagnostics, err := checkModel(path, goDir)
	fmt.Fprint(stderr, diagnostics.String())
	if diagnostics.HasErrors() {
		return model, failed
	}
	return model, err
}

// generatedFiles returns what generate writes into dir.
func generatedFiles(stderr io.Writer, path, packageName, dir string) (map[string][]byte, error) {
	model, err := loadModel(stderr, path, dir)
	if err != nil {
		return nil, err
	}
	files, err := gen.Generate(model.Model, packageName)
	if err != nil {
		return nil, internalError{err} // every checked model can be generated
	}
	return files, gocode.CheckNames(dir, files)
}

// programFiles returns all the source of a model's simulator.
func programFiles(stderr io.Writer, path string) (map[string][]byte, error) {
	model, err := loadModel(stderr, path, "")
	if err != nil {
		return nil, err
	}
	return model.programFiles()
}

func (m checkedModel) programFiles() (map[string][]byte, error) {
	files, err := gen.GenerateModule(m.Model)
	if err != nil {
		return nil, internalError{err}
	}
	maps.Copy(files, m.goFiles)
	return files, nil
}

// program is the simulator for the cache.
func (m checkedModel) program() toolchain.Program {
	return toolchain.Program{Digest: m.Digest, Generate: m.programFiles}
}

// simulatorName is the name of a model's folder, or of its file without .hcl.
func simulatorName(path string) string {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	if modelname.HasEnding(path) {
		path = strings.TrimSuffix(path, filepath.Ext(path))
	}
	return filepath.Base(path)
}
