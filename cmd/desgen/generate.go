package main

import (
	"cmp"
	"flag"
	"fmt"
	"go/token"
	"os"

	"github.com/spf13/cobra"

	"github.com/desgen/desgen/internal/outdir"
)

func generateCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "generate [-o DIR] [-package NAME] MODEL",
		Short: "write a simulator's Go source",
		Long: `Generate writes a simulator as *.gen.go files that import only the standard
library: a program in package main, and in any other a library with a typed Run.
It removes its own stale files, and never overwrites a file that it
did not write. It needs no Go toolchain.`,
		Example: "desgen generate -o sim checkout.hcl\n//go:generate desgen generate checkout.hcl",
	}
	var flags flag.FlagSet
	dir := flags.String("o", "", "write to the folder `DIR` (default: this one)")
	packageFlag := flags.String("package", "", "the package's `NAME` (default: $GOPACKAGE under go generate, else main)")
	return withModel(command, &flags, func(modelPath string) error {
		packageName := cmp.Or(*packageFlag, os.Getenv("GOPACKAGE"), "main")
		if !token.IsIdentifier(packageName) || packageName == "_" {
			return usageError(fmt.Sprintf("%q cannot be the name of a Go package", packageName))
		}
		files, err := generatedFiles(command.ErrOrStderr(), modelPath, packageName, cmp.Or(*dir, "."))
		if err != nil {
			return err
		}
		return outdir.Write(cmp.Or(*dir, "."), files)
	})
}
