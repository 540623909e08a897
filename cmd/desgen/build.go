package main

import (
	"cmp"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"runtime"

	"github.com/spf13/cobra"

	"github.com/desgen/desgen/internal/modelname"
	"github.com/desgen/desgen/internal/toolchain"
)

func buildCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "build [-o FILE] MODEL",
		Short: "compile a model into a static binary",
		Long: `Build compiles a model into a static binary, for the system that GOOS and GOARCH
name. It needs Go on PATH, but no go.mod and no network. If FILE is a folder,
the binary goes inside it.`,
		Example: "desgen build checkout.hcl\nGOOS=linux GOARCH=arm64 desgen build -o checkout-arm checkout.hcl",
	}
	var flags flag.FlagSet
	outputFlag := flags.String("o", "", "write to `FILE` (default: the name of the model's file or folder)")
	return withModel(command, &flags, func(modelPath string) error {
		if *outputFlag == "-" {
			return errDashOutput
		}
		files, err := programFiles(command.ErrOrStderr(), modelPath)
		if err != nil {
			return err
		}
		name := simulatorName(modelPath)
		if cmp.Or(os.Getenv("GOOS"), runtime.GOOS) == "windows" {
			name += ".exe"
		}
		output := cmp.Or(*outputFlag, name)
		if modelname.HasEnding(output) {
			return usageError("-o " + output + " would be taken for a model; give the binary another name")
		}
		if !isFolder(output) {
			return toolchain.Build(files, output)
		}
		output = filepath.Join(output, name)
		if err := toolchain.Build(files, output); err != nil {
			return err
		}
		fmt.Fprintln(command.ErrOrStderr(), "desgen: wrote", output)
		return nil
	})
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return os.IsPathSeparator(path[len(path)-1]) || (err == nil && info.IsDir())
}
