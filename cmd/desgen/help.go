package main

import (
	"flag"
	"fmt"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

func helpCommand() *cobra.Command {
	command := &cobra.Command{
		Use:     "help [COMMAND]",
		Short:   "explain a command",
		Long:    "Help explains a command, or lists them all.",
		Example: "desgen help run",
	}
	return withFlags(command, new(flag.FlagSet), func(operands []string) error {
		topic, rest, err := command.Root().Find(operands)
		switch {
		case len(operands) > 1:
			return usageError("help explains one command at a time")
		case err != nil || len(rest) > 0:
			return unknownCommand(command.Root(), operands[0])
		}
		return showHelp(topic)
	})
}

func asksForHelp(word string) bool { return word == "-h" || word == "-help" || word == "--help" }

func showHelp(command *cobra.Command) error {
	_, err := fmt.Fprint(command.OutOrStdout(), helpText(command))
	return err
}

// helpText stands in for cobra's, which spells flags with two dashes.
func helpText(command *cobra.Command) string {
	var commands, flags []string
	for _, child := range command.Commands() {
		commands = append(commands, child.Name()+"\t"+child.Short)
	}
	command.Flags().VisitAll(func(f *pflag.Flag) {
		if f.Name != "help" {
			value, meaning := pflag.UnquoteUsage(f)
			flags = append(flags, "-"+f.Name+" "+value+"\t"+meaning)
		}
	})
	return usageLine(command) + "\n" + command.Long + "\n" +
		section("Commands", commands) + section("Flags", flags) + section("Examples", strings.Split(command.Example, "\n"))
}

func section(title string, rows []string) string {
	if len(rows) == 0 {
		return ""
	}
	var text strings.Builder
	table := tabwriter.NewWriter(&text, 0, 0, 3, ' ', 0)
	fmt.Fprintf(table, "\n%s:\n  %s\n", title, strings.Join(rows, "\n  "))
	_ = table.Flush() // a Builder cannot fail
	return text.String()
}

func usageLine(command *cobra.Command) string {
	if command.HasParent() {
		return "usage: desgen " + command.Use + "\n"
	}
	return "usage: " + command.Use + "\n"
}

func shortUsage(command *cobra.Command) string {
	topic := strings.TrimPrefix(command.CommandPath(), "desgen")
	return usageLine(command) + "Run \"desgen help" + topic + "\" for more.\n"
}
