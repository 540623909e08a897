package main

import (
	"errors"
	"flag"
	"fmt"
	"regexp"

	"github.com/spf13/cobra"

	"github.com/desgen/desgen/internal/tester"
	"github.com/desgen/desgen/internal/toolchain"
)

func testCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "test [-run PATTERN] [-v] MODEL...",
		Short: "run a model's test blocks",
		Long: `Test builds each model once and runs its test blocks, such as this one:

  test "two cashiers keep waits short" {
    params       = { cashiers = 2 }
    replications = 20
    expect "line.wait.mean" { max = 3 }
  }

An expect has equals (with a tolerance, within), min and max, or covers for a
value in the confidence interval. A test with fails = "words" wants that error.
A model without tests fails, and so does a PATTERN that matches no test.`,
		Example: "desgen test checkout.hcl\ndesgen test -v -run 'waits' models/*.hcl",
	}
	var suite tester.Suite
	var flags flag.FlagSet
	flags.Func("run", "run only the tests whose labels match the regular expression `PATTERN`", func(text string) (err error) {
		suite.Only, err = regexp.Compile(text)
		return err
	})
	flags.BoolVar(&suite.Verbose, "v", false, "also show the tests that pass, their values, and what they print")
	return withFlags(command, &flags, func(paths []string) error {
		if len(paths) == 0 {
			return errNoModel
		}
		return testModels(command, suite, paths)
	})
}

// testModels goes on after a model that fails, so that one run shows all that is wrong.
func testModels(command *cobra.Command, suite tester.Suite, paths []string) error {
	status, total := done, 0
	for _, path := range paths {
		var ran, failures int
		model, err := loadModel(command.ErrOrStderr(), path, "")
		if err == nil {
			suite.Path, suite.Model, suite.Program = path, model.Model, model.program()
			ran, failures, err = suite.Run(command.OutOrStdout())
		}
		if errors.Is(err, toolchain.ErrNoGo) || stdoutFailure(err) != nil {
			return err // the next model would only repeat it
		}
		if report(command.ErrOrStderr(), command, err) != done || failures > 0 {
			status = failed
		}
		total += ran
	}
	if total == 0 && status == done {
		return fmt.Errorf("no test matches -run %q", suite.Only)
	}
	return status
}
