package main

import (
	"strings"

	"github.com/spf13/cobra"

	webpage "github.com/desgen/desgen/internal/report"
	"github.com/desgen/desgen/internal/toolchain"
)

func runCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "run MODEL [simulator flags]",
		Short: "build a model and run it",
		Long: `Run builds a model for this machine and runs it. Everything after MODEL goes to
the simulator, whose -h lists its flags and the model's params. Only
-report FILE stays with desgen, which then writes a web page of the results.

A model that has not changed starts at once, from a cache in $DESGEN_CACHE or
else in the user's cache folder. Any other needs Go on PATH.`,
		Example:            "desgen run checkout.hcl -reps 20 -set cashiers=3\ndesgen run checkout.hcl -report checkout.html\ndesgen run checkout.hcl -h",
		DisableFlagParsing: true,
		RunE:               runModel,
	}
}

func runModel(command *cobra.Command, args []string) error {
	switch {
	case len(args) == 0:
		return errNoModel
	case asksForHelp(args[0]):
		return showHelp(command)
	case strings.HasPrefix(args[0], "-"):
		return usageError("MODEL comes first, and the simulator's flags such as " + args[0] + " after it")
	}
	page, flags, err := webpage.CutFlag(args[1:])
	if err != nil {
		return usageError(err.Error())
	}
	model, err := loadModel(command.ErrOrStderr(), args[0], "")
	if err != nil {
		return err
	}
	var status int
	if argv := append([]string{simulatorName(args[0])}, flags...); page == "" {
		status, err = toolchain.Run(model.program(), argv)
	} else {
		status, err = webpage.Run(page, model.program(), argv, command.ErrOrStderr())
	}
	if err != nil {
		return err
	}
	return exitStatus(status)
}
