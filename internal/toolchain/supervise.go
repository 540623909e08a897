package toolchain

import "os/exec"

// Simulator is a program that is built for this machine.
type Simulator struct{ binary string }

// Supervise is Borrow for a caller that runs the simulator as Run does, and has more to do after it.
func Supervise(program Program, use func(Simulator) error) error {
	return Borrow(program, func(binary string) error { return use(Simulator{binary}) })
}

// Run runs it with this process's streams, and returns its exit status.
func (s Simulator) Run(argv []string) (int, error) { return runChild(s.binary, argv) }

// RunQuietly runs it without any streams.
func (s Simulator) RunQuietly(argv []string) error {
	return (&exec.Cmd{Path: s.binary, Args: argv}).Run()
}
