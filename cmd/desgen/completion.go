package main

import (
	"flag"
	"strings"

	"github.com/spf13/cobra"

	"github.com/desgen/desgen/internal/completion"
)

func completionCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "completion SHELL",
		Short: "print a script that completes commands in a shell",
		Long: `Completion prints a script for bash, zsh, fish or powershell. With it, Tab
completes commands, flags, files and a model's params. Put the line for your
shell in its start-up file. Bash needs the package bash-completion, and zsh
needs compinit first.`,
		Example: "source <(desgen completion bash)\nsource <(desgen completion zsh)\ndesgen completion fish | source\n" +
			"desgen completion powershell | Out-String | Invoke-Expression",
	}
	return withFlags(command, new(flag.FlagSet), func(operands []string) error {
		root, stdout := command.Root(), command.OutOrStdout()
		switch strings.Join(operands, " ") {
		case "bash":
			return root.GenBashCompletionV2(stdout, true)
		case "zsh":
			return root.GenZshCompletion(stdout)
		case "fish":
			return root.GenFishCompletion(stdout, true)
		case "powershell":
			return root.GenPowerShellCompletionWithDesc(stdout)
		}
		return usageError("name one SHELL: " + strings.Join(completion.Shells, ", "))
	})
}
