package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/desgen/desgen/internal/cmdline"
	"github.com/desgen/desgen/internal/spelling"
)

type usageError = cmdline.UsageError

// withFlags gives a command its flags and its action. The standard parser reads
// them, as it does a simulator's, because cobra's takes -package for -p -a -c ….
func withFlags(command *cobra.Command, flags *flag.FlagSet, action func(operands []string) error) *cobra.Command {
	flags.SetOutput(io.Discard)
	command.DisableFlagParsing = true
	command.Flags().AddGoFlagSet(flags)
	command.RunE = func(_ *cobra.Command, args []string) error {
		operands, err := parseAnywhere(flags, args)
		if err != nil {
			return flagMistake(command, err)
		}
		return action(operands)
	}
	return command
}

// flagMistake answers an error of the standard parser, which -h is too.
func flagMistake(command *cobra.Command, err error) error {
	if errors.Is(err, flag.ErrHelp) {
		return showHelp(command)
	}
	name, unknown := strings.CutPrefix(err.Error(), "flag provided but not defined: -")
	if !unknown {
		return usageError(err.Error())
	}
	var names []string
	command.Flags().VisitAll(func(f *pflag.Flag) { names = append(names, f.Name) })
	message := "there is no flag -" + name
	if meant := spelling.Nearest(name, names); meant != "" {
		message += "; did you mean -" + meant + "?"
	}
	return usageError(message)
}

// withModel is withFlags for a command whose one operand is a model.
func withModel(command *cobra.Command, flags *flag.FlagSet, action func(modelPath string) error) *cobra.Command {
	return withFlags(command, flags, func(operands []string) error {
		switch {
		case len(operands) == 0:
			return errNoModel
		case len(operands) > 1:
			return usageError(fmt.Sprintf("%s takes one MODEL, not %d; for a model in several files, name their folder",
				command.Name(), len(operands)))
		}
		return action(operands[0])
	})
}

const errNoModel usageError = "name a MODEL: an .hcl file, or a folder of them"

const errDashOutput usageError = "this command cannot write to standard output; give -o a name"

// parseAnywhere reads flags on either side of the operands, which it returns.
func parseAnywhere(flags *flag.FlagSet, args []string) ([]string, error) {
	var operands []string
	for {
		if err := flags.Parse(args); err != nil {
			return nil, err
		}
		if flags.NArg() == 0 {
			return operands, nil
		}
		operands, args = append(operands, flags.Arg(0)), flags.Args()[1:]
	}
}
