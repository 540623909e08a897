// Package hcl reads and checks a model, and gives its typed form or says what is wrong with it.
//
// The work has four stages, each a package under internal: source decodes the
// files, syntax parses them, check resolves names and types, and lint looks at
// the model as a whole.
package hcl

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/desgen/desgen/hcl/internal/check"
	"github.com/desgen/desgen/hcl/internal/lint"
	"github.com/desgen/desgen/hcl/internal/source"
	"github.com/desgen/desgen/hcl/internal/syntax"
	"github.com/desgen/desgen/internal/modelname"
	"github.com/desgen/desgen/ir"
)

// maxFileSize bounds the parser's memory, which is some hundred times that of the text.
const maxFileSize = 2 << 20

// maxDataSize is half of what Go can embed.
const maxDataSize = 1 << 30

// modelBlock tells a model under an odd name from data that was named by mistake.
var modelBlock = regexp.MustCompile(`\bmodel\b[^\n,;]*\{`)

// Load reads and checks a model: one file or a folder. The model is nil if any
// diagnostic is an error. err is for a path that cannot be read, or is plainly no model.
func Load(path string) (*ir.Model, Diagnostics, error) {
	paths, err := modelFiles(path)
	if err != nil {
		return nil, nil, err
	}
	files := make([]rawFile, len(paths))
	for i, path := range paths {
		data, err := readStart(path, maxFileSize+1)
		if err != nil {
			return nil, nil, err
		}
		if !modelname.HasEnding(path) && !modelBlock.MatchString(source.Decode(data)) {
			return nil, nil, fmt.Errorf("%s is not a model: its name does not end in .hcl, and it has no model block", path)
		}
		files[i] = rawFile{path, data}
	}
	model, found := compile(files)
	return model, found, nil
}

type rawFile struct {
	path string
	data []byte
}

func compile(files []rawFile) (*ir.Model, Diagnostics) {
	report := &source.Report{}
	var blocks []*syntax.Block
	readable := true
	for order, raw := range files {
		if len(raw.data) > maxFileSize {
			report.Error(source.NewFile(raw.path, "", order).Span(0, 0),
				fmt.Sprintf("this file is larger than %d MiB", maxFileSize>>20),
				"Split the model into several files in one folder.")
			readable = false
			continue
		}
		file := source.NewFile(raw.path, source.Decode(raw.data), order)
		parsed, ok := syntax.Parse(file, report)
		blocks, readable = append(blocks, parsed...), readable && ok
	}
	if !readable {
		return nil, diagnostics(report)
	}
	model := check.Model(blocks, readData, report)
	lint.Model(model, report)
	if report.Errors() > 0 {
		return nil, diagnostics(report)
	}
	model.Fingerprint, model.Digest = syntax.Fingerprint(blocks), digest(files, model)
	return model, diagnostics(report)
}

func digest(files []rawFile, model *ir.Model) string {
	hash := sha256.New()
	for _, input := range ir.All[*ir.Input](model) {
		files = append(files, rawFile{input.Name, input.Data})
	}
	for _, file := range files {
		fmt.Fprintf(hash, "%q %d\n", filepath.Base(file.path), len(file.data))
		hash.Write(file.data)
	}
	return fmt.Sprintf("%x", hash.Sum(nil))
}

// modelFiles returns path, or the model files in it by name if it is a folder.
func modelFiles(path string) ([]string, error) {
	info, err := os.Stat(path)
	if err != nil {
		return nil, err
	}
	if !info.IsDir() {
		return []string{path}, nil
	}
	entries, err := os.ReadDir(path)
	if err != nil {
		return nil, err
	}
	var paths []string
	for _, entry := range entries {
		// Editors and archivers leave hidden files with the same ending.
		name := entry.Name()
		if !entry.IsDir() && modelname.HasEnding(name) && !strings.HasPrefix(name, ".") {
			paths = append(paths, filepath.Join(path, name))
		}
	}
	if len(paths) == 0 {
		return nil, fmt.Errorf("the folder %s has no .hcl file", path)
	}
	return paths, nil
}

// readData reads the file of an input.
func readData(path string) ([]byte, error) {
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return nil, err
	case !info.Mode().IsRegular():
		return nil, errors.New("it is not a plain file")
	case info.Size() > maxDataSize:
		return nil, fmt.Errorf("it is larger than the %d MiB that a simulator can have built in", maxDataSize>>20)
	}
	return os.ReadFile(path)
}

func readStart(path string, size int64) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	return io.ReadAll(io.LimitReader(file, size))
}
