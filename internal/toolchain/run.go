package toolchain

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"syscall"
)

// Run builds a program for this machine, unless the cache has it, and runs the
// simulator with argv, whose first word is its name. It returns the exit status,
// but where it can, the simulator takes over this process and Run never returns.
func Run(program Program, argv []string) (status int, err error) {
	binary, err := cached(program)
	switch {
	case errors.Is(err, errNoCache):
		err = borrowUncached(program, func(binary string) (err error) {
			status, err = Supervise(binary, argv)
			return err
		})
		return status, err
	case err != nil:
		return 0, err
	}
	return handOver(binary, argv)
}

// Borrow builds a program for this machine, unless the cache has it, and calls
// use with the simulator's path, which is good until use returns.
func Borrow(program Program, use func(binary string) error) error {
	binary, err := cached(program)
	switch {
	case errors.Is(err, errNoCache):
		return borrowUncached(program, use)
	case err != nil:
		return err
	}
	return use(binary)
}

func borrowUncached(program Program, use func(binary string) error) error {
	dir, err := Scratch("run")
	if err != nil {
		return err
	}
	defer discard(dir)
	binary := filepath.Join(dir, executableName("simulator"))
	if err := program.buildHere(binary); err != nil {
		return err
	}
	return use(binary)
}

// Supervise runs a simulator with this process's streams, passes signals on to it, and returns its exit status.
func Supervise(binary string, argv []string) (int, error) {
	signals := make(chan os.Signal, 2)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	defer signal.Stop(signals)

	child := exec.Cmd{Path: binary, Args: argv, Stdin: os.Stdin, Stdout: os.Stdout, Stderr: os.Stderr}
	if err := child.Start(); err != nil {
		return 0, fmt.Errorf("cannot start the simulator: %w", err)
	}
	ended := make(chan error)
	go func() { ended <- child.Wait() }()
	for {
		select {
		case received := <-signals:
			// A terminal sends Ctrl-C to the child too, which takes the two as one.
			_ = child.Process.Signal(received) // it may just have ended
		case err := <-ended:
			if status := child.ProcessState.ExitCode(); status >= 0 {
				return status, nil
			}
			return 0, fmt.Errorf("the simulator was ended: %w", err)
		}
	}
}
