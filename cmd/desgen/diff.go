package main

import (
	"fmt"

	"github.com/spf13/cobra"
)

// The exit statuses of diff are those of diff(1).
const different, trouble exitStatus = 1, 2

func diffCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "diff [-o DIR] [-package NAME] MODEL",
		Short: "show where generated code is out of date",
		Long: `Diff shows what generate would change, add and remove, as a unified diff, and
writes nothing. It needs no Go toolchain.

The exit status is 0 if the files are up to date, 1 if they are not, and 2 for
any trouble, such as a model with errors.`,
		Example: "desgen diff checkout.hcl\ndesgen diff -o sim checkout.hcl",
	}
	var to destination
	return withModel(command, to.flags(), func(modelPath string) error {
		stderr := command.ErrOrStderr()
		plan, err := to.plan(stderr, modelPath)
		if err == nil {
			err = plan.WriteDiff(command.OutOrStdout())
		}
		switch {
		case err != nil:
			_ = report(stderr, command, err) // whatever status that would be
			return trouble
		case plan.Changes() > 0:
			fmt.Fprintf(stderr, "desgen: the code generated from %s is out of date; generate it again\n", modelPath)
			return different
		}
		return nil
	})
}
