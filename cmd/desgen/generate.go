package main

import (
	"cmp"
	"flag"
	"fmt"
	"go/token"
	"io"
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
It removes its own stale files, and never overwrites a file that it did not
write. It needs no Go toolchain.`,
		Example: "desgen generate -o sim checkout.hcl\n//go:generate desgen generate checkout.hcl",
	}
	var to destination
	return withModel(command, to.flags(), func(modelPath string) error {
		return to.generate(command.ErrOrStderr(), modelPath)
	})
}

// destination is where generated code goes. An empty field has its default.
type destination struct{ dir, packageName string }

func (d *destination) flags() *flag.FlagSet {
	var flags flag.FlagSet
	flags.StringVar(&d.dir, "o", "", "the folder `DIR` of the generated code (default: this one)")
	flags.StringVar(&d.packageName, "package", "", "the package's `NAME` (default: the folder's, $GOPACKAGE, or main)")
	return &flags
}

func (d *destination) plan(stderr io.Writer, modelPath string) (*outdir.Plan, error) {
	dir := cmp.Or(d.dir, ".")
	if dir == "-" {
		return nil, errDashOutput
	}
	if name := cmp.Or(d.packageName, os.Getenv("GOPACKAGE"), "main"); !token.IsIdentifier(name) || name == "_" {
		return nil, usageError(fmt.Sprintf("%q cannot be the name of a Go package", name))
	}
	packageName, err := outdir.Package(dir, d.packageName, os.Getenv("GOPACKAGE"))
	if err != nil {
		return nil, err
	}
	files, err := generatedFiles(stderr, modelPath, packageName, dir)
	if err != nil {
		return nil, err
	}
	return outdir.Compare(dir, files)
}

func (d *destination) generate(stderr io.Writer, modelPath string) error {
	plan, err := d.plan(stderr, modelPath)
	if err != nil {
		return err
	}
	if err = plan.Apply(); err == nil && plan.Notice != "" {
		fmt.Fprintln(stderr, "desgen:", plan.Notice)
	}
	return err
}
