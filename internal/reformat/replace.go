package reformat

import (
	"errors"
	"os"

	"github.com/desgen/desgen/internal/atomicfile"
)

// replace refuses what an editor could not save either.
func replace(path string, data []byte) error {
	info, err := os.Stat(path)
	if err != nil {
		return err
	}
	if !info.Mode().IsRegular() {
		return errors.New("it is not a plain file")
	}
	// A rename would also replace a file that is read-only.
	probe, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	_ = probe.Close()

	return atomicfile.Write(path, data)
}
