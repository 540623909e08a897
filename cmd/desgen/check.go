package main

import (
	"flag"

	"github.com/spf13/cobra"
)

func checkCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "check MODEL",
		Short: "report a model's errors and warnings",
		Long: `Check reports every error and warning in a model, and is silent if there are
none. Only errors make it fail. It needs no Go toolchain.`,
		Example: "desgen check checkout.hcl",
	}
	return withModel(command, new(flag.FlagSet), func(modelPath string) error {
		_, err := loadModel(command.ErrOrStderr(), modelPath, "")
		return err
	})
}
