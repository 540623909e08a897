package main

import (
	"flag"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/desgen/desgen/internal/spelling"
	"github.com/desgen/desgen/internal/starter"
)

func initCommand() *cobra.Command {
	var rows []string
	for _, template := range starter.Templates {
		rows = append(rows, template.Name+"\t"+template.Summary)
	}
	command := &cobra.Command{
		Use:        "init [TEMPLATE] DIR",
		SuggestFor: []string{"new", "create"},
		Short:      "start a model repository",
		Long: `Init writes a small model with its tests, its generated code, a README,
.gitattributes and, outside any Go module, a go.mod. The model takes its name
from DIR. If a file is in the way, nothing is written.
` + strings.TrimSuffix(section("Templates, of which the first is the default", rows), "\n"),
		Example: "desgen init checkout\ndesgen init library depot",
	}
	return withFlags(command, new(flag.FlagSet), func(operands []string) error {
		template, dir, err := readInitOperands(operands)
		if err != nil {
			return err
		}
		modelPath, err := template.Write(dir)
		if err != nil {
			return err
		}
		if err := (&destination{dir: dir}).generate(command.ErrOrStderr(), modelPath); err != nil {
			return err
		}
		_, err = fmt.Fprintf(command.OutOrStdout(), "Wrote %s. The README.md beside it says what to do next.\n", modelPath)
		return err
	})
}

func readInitOperands(operands []string) (template starter.Template, dir string, err error) {
	names := starter.Names()
	switch {
	case len(operands) == 0 || len(operands) > 2 || operands[len(operands)-1] == "":
		return template, "", usageError("name one DIR for the new model")
	case len(operands) == 1 && slices.Contains(names, operands[0]):
		return template, "", usageError(fmt.Sprintf("%s is a template, so name a DIR after it; for a folder of that name, write ./%[1]s", operands[0]))
	case len(operands) == 1:
		return starter.Templates[0], operands[0], nil
	}
	if i := slices.Index(names, operands[0]); i >= 0 {
		return starter.Templates[i], operands[1], nil
	}
	hint := "the templates are " + strings.Join(names, ", ")
	if meant := spelling.Nearest(operands[0], names); meant != "" {
		hint = fmt.Sprintf("did you mean %q?", meant)
	}
	return template, "", usageError(fmt.Sprintf("there is no template %q; %s", operands[0], hint))
}
