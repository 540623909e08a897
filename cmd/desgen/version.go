package main

import (
	"flag"
	"fmt"
	"runtime"
	"runtime/debug"

	"github.com/spf13/cobra"
)

func versionCommand() *cobra.Command {
	command := &cobra.Command{
		Use:     "version",
		Short:   "print desgen's version",
		Long:    "Version prints the version of desgen, and of the Go that built it.",
		Example: "desgen version",
	}
	return withFlags(command, new(flag.FlagSet), func(operands []string) error {
		if len(operands) > 0 {
			return usageError("version takes no arguments")
		}
		return showVersion(command)
	})
}

func showVersion(command *cobra.Command) error {
	_, err := fmt.Fprintln(command.OutOrStdout(), versionLine())
	return err
}

func versionLine() string {
	version := "(devel)"
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		version = info.Main.Version
	}
	return fmt.Sprintf("desgen %s %s %s/%s", version, runtime.Version(), runtime.GOOS, runtime.GOARCH)
}
