package experiment

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/desgen/desgen/runtime/internal/kernel"
)

// InputInfo describes an input.
type InputInfo struct {
	Name, Description string
	Columns           string // for the help
	// File names the data that the simulator was built with, or is empty if there is none.
	// Data is that file, below one line that marks it as generated.
	File, Data string
	Read       func(file string, data io.ReadSeeker) (*kernel.DataTable, error)
}

// readInputs reads each input once, from the file of its last setting or else from the built-in data.
func readInputs(declared []InputInfo, settings []string) ([]ParamValue, error) {
	var names []string
	for _, input := range declared {
		names = append(names, input.Name)
	}
	paths := map[string]string{}
	for _, setting := range settings {
		name, path := splitSetting(setting)
		paths[name] = path
		if !slices.Contains(names, name) {
			return nil, usageError(fmt.Sprintf("-input: the model has no input %q%s", name, nearestNameHint(name, names)))
		}
	}
	values := make([]ParamValue, len(declared))
	for i, input := range declared {
		var err error
		if values[i].Table, err = input.readFrom(paths[input.Name]); err != nil {
			return nil, err
		}
	}
	return values, nil
}

func (input *InputInfo) readFrom(path string) (*kernel.DataTable, error) {
	if path == "" && input.File == "" {
		return nil, usageError(fmt.Sprintf("input %s has no path in the model; give it a file with -input %[1]s=FILE", input.Name))
	}
	if path == "" {
		_, data, _ := strings.Cut(input.Data, "\n")
		return input.Read(input.File, strings.NewReader(data))
	}
	file, err := os.Open(path)
	if err == nil {
		defer func() { _ = file.Close() }() // it is only read
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			return input.Read(path, file)
		}
		// A pipe can be read only once.
		var data []byte
		if data, err = io.ReadAll(file); err == nil {
			return input.Read(path, bytes.NewReader(data))
		}
	}
	return nil, fmt.Errorf("cannot read input %s from %s: %w", input.Name, path, cmp.Or(errors.Unwrap(err), err))
}

// mayComeFrom goes by a file's name or its text, since a simulator does not know where it was built.
func (input *InputInfo) mayComeFrom(path string, size int64) bool {
	if input.File == "" {
		return false
	}
	if filepath.Base(path) == filepath.Base(input.File) {
		return true
	}
	_, data, _ := strings.Cut(input.Data, "\n")
	if size > 2*int64(len(data)) {
		return false
	}
	text, err := os.ReadFile(path)
	return err == nil && strings.ReplaceAll(string(text), "\r", "") == strings.ReplaceAll(data, "\r", "")
}
