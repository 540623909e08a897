package main

import (
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/desgen/desgen/internal/completion"
	"github.com/desgen/desgen/internal/modelname"
	"github.com/desgen/desgen/internal/spelling"
)

func rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use: "desgen COMMAND",
		Long: `desgen compiles a discrete-event model, written in HCL, into a standalone Go
simulator. A MODEL is one .hcl file, or a folder of them.

The exit status is 0 when done, 1 if the model or its run failed, and 2 for
wrong usage.`,
		Example:            "desgen init checkout\ndesgen run checkout -reps 20\ndesgen help generate",
		Args:               cobra.ArbitraryArgs,
		RunE:               withoutCommand,
		DisableFlagParsing: true,
		SilenceErrors:      true,
		SilenceUsage:       true,
		CompletionOptions:  cobra.CompletionOptions{DisableDefaultCmd: true},
	}
	help := helpCommand()
	root.AddCommand(initCommand(), checkCommand(), fmtCommand(), generateCommand(), diffCommand(), buildCommand(), runCommand(), testCommand(),
		graphCommand(), reportCommand(), submitCommand(), fitCommand(), completionCommand(), versionCommand(), help)
	root.SetHelpCommand(help)
	completion.Attach(root)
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
	if modelname.HasEnding(name) {
		message += fmt.Sprintf("; did you mean \"desgen run %s\"?", name)
	} else if meant := nearestCommand(root, name); meant != "" {
		message += fmt.Sprintf("; did you mean %q?", meant)
	}
	return usageError(message)
}

// nearestCommand stands in for cobra's suggestions, which come in name order and not nearest first.
func nearestCommand(root *cobra.Command, word string) string {
	var names []string
	for _, command := range root.Commands() {
		if slices.Contains(command.SuggestFor, word) {
			return command.Name()
		}
		names = append(names, command.Name())
	}
	return spelling.Nearest(word, names)
}
