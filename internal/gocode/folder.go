// Package gocode finds the Go functions that a model calls, and holds them to their declarations.
package gocode

import (
	"bytes"
	"fmt"
	"go/ast"
	"go/build"
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"strings"
)

// folder is the user's own Go files in one directory: neither tests nor what desgen wrote.
type folder struct {
	dir      string
	files    []*goFile // in name order
	declared map[string]declaration
}

type goFile struct {
	path   string
	text   []byte
	syntax *ast.File
}

// declaration is a top-level name.
type declaration struct {
	file     *goFile
	name     *ast.Ident
	function *ast.FuncDecl // or nil
}

func readFolder(dir string) (*folder, error) {
	f := &folder{dir: dir, declared: map[string]declaration{}}
	entries, err := os.ReadDir(dir)
	if os.IsNotExist(err) {
		return f, nil
	}
	for _, entry := range entries {
		name := entry.Name()
		if entry.IsDir() || !strings.HasSuffix(name, ".go") || strings.HasSuffix(name, "_test.go") || strings.HasSuffix(name, ".gen.go") {
			continue
		}
		if built, _ := build.Default.MatchFile(dir, name); !built {
			continue
		}
		file, err := readFile(filepath.Join(dir, name))
		if err != nil {
			return nil, err
		}
		f.add(file)
	}
	return f, err
}

func readFile(path string) (*goFile, error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	return parseFile(path, text)
}

func parseFile(path string, text []byte) (file *goFile, err error) {
	file = &goFile{path: path, text: bytes.ReplaceAll(text, []byte("\r\n"), []byte("\n"))}
	file.syntax, err = parser.ParseFile(token.NewFileSet(), path, file.text, parser.SkipObjectResolution)
	return file, err
}

func (f *folder) add(file *goFile) {
	f.files = append(f.files, file)
	for _, top := range file.syntax.Decls {
		switch d := top.(type) {
		case *ast.FuncDecl:
			if d.Recv == nil && d.Name.Name != "init" {
				f.declared[d.Name.Name] = declaration{file, d.Name, d}
			}
		case *ast.GenDecl:
			for _, spec := range d.Specs {
				for _, name := range namesIn(spec) {
					f.declared[name.Name] = declaration{file, name, nil}
				}
			}
		}
	}
	delete(f.declared, "_")
}

func namesIn(spec ast.Spec) []*ast.Ident {
	switch spec := spec.(type) {
	case *ast.TypeSpec:
		return []*ast.Ident{spec.Name}
	case *ast.ValueSpec:
		return spec.Names
	}
	return nil
}

func (file *goFile) offset(pos token.Pos) int { return int(pos - file.syntax.FileStart) }

// where is the file and line of a declaration.
func (d declaration) where() string {
	return fmt.Sprintf("%s:%d", d.file.path, 1+bytes.Count(d.file.text[:d.file.offset(d.name.Pos())], []byte("\n")))
}

// candidates returns dir, then the folders in it that hold a generated simulator.
func candidates(dir string) []string {
	dirs := []string{dir}
	entries, _ := os.ReadDir(dir) // one that cannot be read is reported when it is searched
	for _, entry := range entries {
		if _, err := os.Stat(filepath.Join(dir, entry.Name(), "model.gen.go")); err == nil {
			dirs = append(dirs, filepath.Join(dir, entry.Name()))
		}
	}
	return dirs
}
