// Package bundle copies the support code that a model uses into the model's own package.
//
// The support packages merge into one namespace, in which stats.Tally is tally.
// The work is done on syntax alone, so it needs no Go toolchain.
package bundle

import (
	"fmt"
	"sync"

	"github.com/desgen/desgen/runtime"
)

var embedded = sync.OnceValues(func() (*library, error) { return load(runtime.Source) })

// Names returns every top-level name of the merged support code and every
// package name that it imports, so that the generator can avoid them.
func Names() map[string]bool {
	support, err := embedded()
	if err != nil {
		return map[string]bool{} // Inline reports it
	}
	return support.names()
}

// Inline returns the support files that the generated files need: one for each
// support package, named support_PACKAGE.gen.go and starting with header, which
// ends in the package clause.
//
// A declaration or method in the generated files replaces the one of the same
// name in the support code.
func Inline(header string, generated map[string][]byte) (map[string][]byte, error) {
	support, err := embedded()
	if err != nil {
		return nil, err
	}
	return support.inline(header, generated)
}

func (l *library) names() map[string]bool {
	names := map[string]bool{}
	for name := range l.topLevel {
		names[name] = true
	}
	for _, pkg := range l.packages {
		for _, file := range pkg.files {
			for name := range file.imports {
				names[name] = true
			}
		}
	}
	return names
}

func (l *library) inline(header string, generated map[string][]byte) (map[string][]byte, error) {
	model, err := l.readModel(generated)
	if err != nil {
		return nil, err
	}
	kept := l.reach(model)

	// Formatting takes most of the time, so the packages share the cores.
	texts := make([][]byte, len(l.packages))
	errs := make([]error, len(l.packages))
	var rendering sync.WaitGroup
	for i, pkg := range l.packages {
		rendering.Go(func() { texts[i], errs[i] = l.render(header, pkg, kept, model) })
	}
	rendering.Wait()

	files := map[string][]byte{}
	for i, pkg := range l.packages {
		if errs[i] != nil {
			return nil, fmt.Errorf("inlining support package %s: %w", pkg.name, errs[i])
		}
		if texts[i] != nil {
			files["support_"+pkg.name+".gen.go"] = texts[i]
		}
	}
	return files, nil
}
