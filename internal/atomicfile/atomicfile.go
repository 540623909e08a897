// Package atomicfile replaces a file in one step, so that a failure leaves the old one whole.
package atomicfile

import (
	"cmp"
	"crypto/rand"
	"io/fs"
	"os"
	"path/filepath"
)

// Replace has create make a draft beside path, which then takes its place. A symbolic link at path is followed.
func Replace(path string, create func(draft string) error) error {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	draft := filepath.Join(filepath.Dir(path), ".desgen-"+rand.Text())
	defer func() { _ = os.Remove(draft) }() // gone already, unless something failed
	if err := create(draft); err != nil {
		return err
	}
	return os.Rename(draft, path)
}

// Write is Replace with the contents at hand. A file that is there keeps its mode.
func Write(path string, data []byte) error {
	return Replace(path, func(draft string) error {
		mode := fs.FileMode(0o666)
		old, _ := os.Stat(path)
		if old != nil {
			mode = old.Mode()
		}
		file, err := os.OpenFile(draft, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode.Perm())
		if err != nil {
			return err
		}
		if _, err = file.Write(data); err == nil && old != nil {
			err = file.Chmod(mode) // which the umask has cut
		}
		return cmp.Or(err, file.Sync(), file.Close())
	})
}
