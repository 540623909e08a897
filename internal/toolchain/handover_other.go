//go:build !unix

package toolchain

// handOver waits for the simulator, as this system cannot replace a process.
func handOver(binary string, argv []string) (int, error) { return Supervise(binary, argv) }
