package main

import (
	"flag"

	"github.com/spf13/cobra"

	"github.com/desgen/desgen/internal/reformat"
)

func fmtCommand() *cobra.Command {
	command := &cobra.Command{
		Use:        "fmt [-check] PATH...",
		SuggestFor: []string{"format"},
		Short:      "lay model files out in the standard way",
		Long: `Fmt indents and aligns model files, and lists those that it changes. A PATH is a
file, a folder to search at any depth, or - to format standard input onto
standard output.

Comments, line ends and the encoding stay as they are. A file with a syntax
error is reported and left alone.`,
		Example: "desgen fmt checkout.hcl\ndesgen fmt -check .",
	}
	var flags flag.FlagSet
	checkOnly := flags.Bool("check", false, "change nothing; list what would change, and fail if there is any")
	return withFlags(command, &flags, func(paths []string) error {
		if len(paths) == 0 {
			return usageError("name a PATH: a file, a folder such as ., or - for standard input")
		}
		job := reformat.Job{CheckOnly: *checkOnly, Stdin: command.InOrStdin(), Stdout: command.OutOrStdout(), Stderr: command.ErrOrStderr()}
		ok, err := job.Run(paths)
		if err == nil && !ok {
			return failed
		}
		return err
	})
}
