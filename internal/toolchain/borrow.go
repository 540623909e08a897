package toolchain

import (
	"errors"
	"os"
	"path/filepath"
)

// Borrow builds a program for this machine, unless the cache has it, and calls
// use with the simulator's path, which is good until use returns.
func Borrow(program Program, use func(binary string) error) error {
	binary, err := cached(program)
	if errors.Is(err, errNoCache) {
		var dir string
		if dir, err = os.MkdirTemp("", "desgen-run-"); err != nil {
			return err
		}
		defer discard(dir)
		binary = filepath.Join(dir, executableName("simulator"))
		err = program.buildHere(binary)
	}
	if err != nil {
		return err
	}
	return use(binary)
}
