//go:build unix

package toolchain

import (
	"fmt"
	"os"
	"syscall"
)

// handOver replaces this process, so that signals and the exit status are the simulator's own.
func handOver(binary string, argv []string) (int, error) {
	err := syscall.Exec(binary, argv, os.Environ())
	return 0, fmt.Errorf("cannot start %s: %w; set DESGEN_CACHE to another folder", binary, err)
}
