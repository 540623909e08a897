package starter

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// Write fills dir, which it creates if need be, and returns the path of the model.
// It writes all of the files or none, and overwrites nothing.
func (t Template) Write(dir string) (string, error) {
	at, err := survey(dir)
	if err != nil {
		return "", err
	}
	files, err := t.render(at)
	if err != nil {
		return "", err
	}
	if err := checkRoom(dir, files); err != nil {
		return "", err
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return "", fmt.Errorf("cannot create the folder %s: %w", dir, errors.Unwrap(err))
	}
	return filepath.Join(dir, at.modelFile()), createAll(dir, files)
}

// checkRoom also refuses other Go and other models, which would become part of the new one.
func checkRoom(dir string, files map[string][]byte) error {
	entries, err := os.ReadDir(dir)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("cannot use %s as a folder: %w", dir, errors.Unwrap(err))
	}
	var inTheWay []string
	for _, entry := range entries {
		name := entry.Name()
		_, wanted := files[name]
		if ending := filepath.Ext(name); wanted || name[0] != '.' && (ending == ".go" || ending == ".hcl") {
			inTheWay = append(inTheWay, name)
		}
	}
	const mostNamed = 4
	switch {
	case len(inTheWay) == 0:
		return nil
	case len(inTheWay) > mostNamed:
		inTheWay = append(inTheWay[:mostNamed], "…")
	}
	return fmt.Errorf("%s has files in the way (%s), so nothing was written; move them, or name a new folder", dir, strings.Join(inTheWay, ", "))
}

func createAll(dir string, files map[string][]byte) error {
	var created []string
	for _, name := range slices.Sorted(maps.Keys(files)) {
		path := filepath.Join(dir, name)
		file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
		if err == nil {
			created = append(created, path)
			_, err = file.Write(files[name])
			err = cmp.Or(err, file.Close())
		}
		if err != nil {
			for _, path := range created {
				_ = os.Remove(path) // the first error is the one to report
			}
			return fmt.Errorf("cannot write %s: %w", path, errors.Unwrap(err))
		}
	}
	return nil
}
