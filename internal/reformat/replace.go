package reformat

import (
	"cmp"
	"errors"
	"os"
	"path/filepath"
)

// replace gives a file new contents in one step, and keeps its mode and any symbolic link to it.
func replace(path string, data []byte) error {
	info, err := os.Stat(path)
	if err != nil {
		return err
	}
	if !info.Mode().IsRegular() {
		return errors.New("it is not a plain file")
	}
	if path, err = filepath.EvalSymlinks(path); err != nil {
		return err
	}
	// A rename would also replace a file that is read-only.
	probe, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	_ = probe.Close()

	draft, err := os.CreateTemp(filepath.Dir(path), ".desgen-fmt-*")
	if err != nil {
		return err
	}
	defer func() { _ = os.Remove(draft.Name()) }() // gone already, unless something failed
	_, err = draft.Write(data)
	if err := cmp.Or(err, draft.Chmod(info.Mode()), draft.Sync(), draft.Close()); err != nil {
		return err
	}
	return os.Rename(draft.Name(), path)
}
