package main

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"
)

func rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use: "desgen COMMAND",
		Long: `desgen compiles a discrete-event model, written in HCL, into a standalone Go
simulator. A MODEL is one .hcl file, or a folder of them.

The exit status is 0 when done, 1 if the model or its run failed, and 2 for
wrong usage.`,
		Example:                    "desgen run checkout.hcl -reps 20\ndesgen help generate",
		Args:                       cobra.ArbitraryArgs,
		RunE:                       withoutCommand,
		DisableFlagParsing:         true,
		SilenceErrors:              true,
		SilenceUsage:               true,
		SuggestionsMinimumDistance: 2,
		CompletionOptions:          cobra.CompletionOptions{DisableDefaultCmd: true},
	}
	root.AddCommand(checkCommand(), generateCommand(), buildCommand(), runCommand(), submitCommand(), fitCommand(), versionCommand())
	root.SetHelpCommand(helpCommand())
	return root
}

func withoutCommand(root *cobra.Command, args []string) error {
	switch {
	case len(args) == 0:
		fmt.Fprint(root.ErrOrStderr(), helpText(root))
		return wrongUsage
	case asksForHelp(args[0]):
		return showHelp(root)
	case args[0] == "-version", args[0] == "--version":
		return showVersion(root)
	}
	return unknownCommand(root, args[0])
}

func unknownCommand(root *cobra.Command, name string) error {
	message := fmt.Sprintf("there is no command %q", name)
	if strings.HasSuffix(name, ".hcl") {
		message += fmt.Sprintf("; did you mean \"desgen run %s\"?", name)
	} else if near := root.SuggestionsFor(name); len(near) > 0 {
		message += fmt.Sprintf("; did you mean %q?", near[0])
	}
	return usageError(message)
}
