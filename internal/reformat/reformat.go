// Package reformat formats the model files that a command line names.
package reformat

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/desgen/desgen/hcl"
	"github.com/desgen/desgen/internal/modelname"
)

// Job is one use of desgen fmt.
type Job struct {
	CheckOnly      bool
	Stdin          io.Reader
	Stdout, Stderr io.Writer
}

const stdinPath, stdinName = "-", "<stdin>"

// errShown is a failure that the user has been told of.
var errShown = errors.New("shown already")

// Run formats files, folders and standard input, and goes on past any that it
// cannot. It reports whether all went well; err is for standard output.
func (j Job) Run(paths []string) (ok bool, err error) {
	ok = true
	fail := func(err error) {
		ok = false
		if !errors.Is(err, errShown) {
			fmt.Fprintln(j.Stderr, "desgen:", err)
		}
	}
	for _, path := range paths {
		for _, file := range modelFiles(path, fail) {
			output, err := j.format(file)
			if err != nil {
				fail(err)
			}
			if len(output) == 0 {
				continue
			}
			if _, err := j.Stdout.Write(output); err != nil {
				return false, err
			}
		}
	}
	return ok, nil
}

// format returns what is to be printed about one file.
func (j Job) format(path string) ([]byte, error) {
	name := path
	if path == stdinPath {
		name = stdinName
	}
	var original bytes.Buffer
	formatted, diagnostics, err := j.read(path, name, &original)
	switch {
	case err != nil:
		return nil, fmt.Errorf("cannot read %s: %w", name, cause(err))
	case diagnostics.HasErrors():
		fmt.Fprint(j.Stderr, diagnostics.String())
		return nil, errShown
	case path == stdinPath && !j.CheckOnly:
		return formatted, nil
	case bytes.Equal(formatted, original.Bytes()):
		return nil, nil
	case j.CheckOnly:
		return []byte(name + "\n"), errShown
	}
	if err := replace(path, formatted); err != nil {
		return nil, fmt.Errorf("cannot write %s: %w", path, cause(err))
	}
	return []byte(name + "\n"), nil
}

func (j Job) read(path, name string, original io.Writer) ([]byte, hcl.Diagnostics, error) {
	in := j.Stdin
	if path != stdinPath {
		file, err := os.Open(path)
		if err != nil {
			return nil, nil, err
		}
		defer func() { _ = file.Close() }()
		in = file
	}
	return hcl.Format(name, io.TeeReader(in, original))
}

// modelFiles returns path, or if it is a folder the .hcl files at any depth that are not hidden.
func modelFiles(path string, fail func(error)) (files []string) {
	if info, err := os.Stat(path); path == stdinPath || err != nil || !info.IsDir() {
		return []string{path}
	}
	// Through DirFS, a folder that is named by a link is entered too.
	_ = fs.WalkDir(os.DirFS(path), ".", func(inner string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			fail(fmt.Errorf("cannot read %s: %w", filepath.Join(path, inner), cause(err)))
		case inner != "." && strings.HasPrefix(entry.Name(), "."):
			if entry.IsDir() {
				return fs.SkipDir
			}
		case !entry.IsDir() && modelname.HasEnding(inner):
			files = append(files, filepath.Join(path, inner))
		}
		return nil
	})
	if len(files) == 0 {
		fail(fmt.Errorf("the folder %s has no .hcl file", path))
	}
	return files
}

// cause leaves out the operation and the path, which may be that of a temporary file.
func cause(err error) error {
	if inner := errors.Unwrap(err); inner != nil {
		return inner
	}
	return err
}
