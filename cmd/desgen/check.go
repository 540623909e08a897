package main

import (
	"flag"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/desgen/desgen/internal/editor"
)

func checkCommand() *cobra.Command {
	command := &cobra.Command{
		Use:        "check [-format FORMAT] MODEL",
		SuggestFor: []string{"validate", "lint", "vet"},
		Short:      "report a model's errors and warnings",
		Long: `Check reports every error and warning in a model, and is silent if there are
none. Only errors make it fail. It needs no Go toolchain.

For editors, -format json prints one object on standard output instead.`,
		Example: "desgen check checkout.hcl\ndesgen check -format json checkout.hcl",
	}
	var flags flag.FlagSet
	format := flags.String("format", "text", "report in `FORMAT`: text (default) or json")
	return withModel(command, &flags, func(modelPath string) error {
		switch *format {
		case "text":
			_, err := loadModel(command.ErrOrStderr(), modelPath, "")
			return err
		case "json":
			return checkAsJSON(command.OutOrStdout(), modelPath)
		}
		return usageError(fmt.Sprintf("-format takes text or json, not %q", *format))
	})
}

func checkAsJSON(stdout io.Writer, modelPath string) error {
	_, diagnostics, err := checkModel(modelPath, "")
	if err != nil {
		diagnostics = append(diagnostics, editor.Unreadable(modelPath, err))
	}
	if err := editor.Write(stdout, diagnostics); err != nil || !diagnostics.HasErrors() {
		return err
	}
	return failed
}
