// Desgen compiles discrete-event models written in HCL into standalone Go simulators.
//
// Run "desgen help" for its commands.
package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/signal"
	"runtime/debug"
	"strings"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/desgen/desgen/internal/toolchain"
)

// exitStatus as an error ends a command that has already said all there is to say.
type exitStatus int

const (
	done exitStatus = iota
	failed
	wrongUsage
)

func (s exitStatus) Error() string { return fmt.Sprintf("exit status %d", int(s)) }

func main() {
	// A closed pipe then fails the write, which is reported, and does not end desgen without a word.
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE)
	os.Exit(int(execute(rootCommand(), os.Args[1:])))
}

func execute(root *cobra.Command, args []string) (status exitStatus) {
	defer func() {
		if cause := recover(); cause != nil {
			status = reportBug(root.ErrOrStderr(), fmt.Sprintf("%v\n\n%s", cause, debug.Stack()), nil)
		}
	}()
	root.SetArgs(args)
	if len(args) > 0 && strings.HasPrefix(args[0], cobra.ShellCompRequestCmd) {
		root.SetErr(io.Discard) // PowerShell would show cobra's remarks at each Tab
	}
	command, err := root.ExecuteC()
	return report(root.ErrOrStderr(), command, err)
}

func report(stderr io.Writer, command *cobra.Command, err error) exitStatus {
	if err == nil {
		return done
	}
	if status, ok := errors.AsType[exitStatus](err); ok {
		return status
	}
	if mistake, ok := errors.AsType[usageError](err); ok {
		fmt.Fprintf(stderr, "desgen: %v\n%s", mistake, shortUsage(command))
		return wrongUsage
	}
	if bug, ok := errors.AsType[*toolchain.CompileError](err); ok {
		return reportBug(stderr, bug.Error(), bug.Files)
	}
	if bug, ok := errors.AsType[internalError](err); ok {
		return reportBug(stderr, bug.Error(), nil)
	}
	fmt.Fprintf(stderr, "desgen: %v\n", cmp.Or(stdoutFailure(err), err))
	return failed
}

// stdoutFailure rewords a failed write to standard output, and is nil for any other error.
func stdoutFailure(err error) error {
	if write, ok := errors.AsType[*fs.PathError](err); ok && write.Op == "write" && write.Path == os.Stdout.Name() {
		return fmt.Errorf("cannot write to standard output: %w", write.Err)
	}
	return nil
}
