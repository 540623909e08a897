package main

import (
	"flag"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/desgen/desgen/internal/graph"
)

func graphCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "graph [-format mermaid|dot] [-o FILE] [-events | -process NAME] MODEL",
		Short: "draw a model's events and processes",
		Long: `Graph draws who schedules, calls, cancels, interrupts or wakes whom, and the flow
of each process, as text for Mermaid or Graphviz. The text is stable enough to
commit. It needs no Go toolchain.`,
		Example: "desgen graph -o checkout.mmd checkout.hcl\ndesgen graph -format dot checkout.hcl | dot -Tsvg -o checkout.svg",
	}
	var flags flag.FlagSet
	format := flags.String("format", "", "write `FORMAT`: mermaid or dot (default: dot for a FILE in .dot or .gv, else mermaid)")
	output := flags.String("o", "", "write to `FILE` (default: standard output)")
	eventsOnly := flags.Bool("events", false, "draw only the event graph")
	process := flags.String("process", "", "draw only the flow of the process `NAME`")
	return withModel(command, &flags, func(modelPath string) error {
		render, err := graphFormat(*format, *output)
		if err != nil {
			return err
		}
		if *eventsOnly && *process != "" {
			return usageError("-events and -process exclude each other; without either, all is drawn")
		}
		model, err := loadModel(command.ErrOrStderr(), modelPath, "")
		if err != nil {
			return err
		}
		var diagram graph.Diagram
		switch {
		case *eventsOnly:
			diagram = graph.Events(model.Model)
		case *process == "":
			diagram = graph.Whole(model.Model)
		default:
			if diagram, err = graph.Process(model.Model, *process); err != nil {
				return usageError(err.Error())
			}
		}
		if *output != "" && *output != "-" {
			return graph.Save(*output, render(diagram))
		}
		_, err = command.OutOrStdout().Write(render(diagram))
		return err
	})
}

func graphFormat(name, output string) (func(graph.Diagram) []byte, error) {
	switch ending := strings.ToLower(filepath.Ext(output)); {
	case name == "dot", name == "" && (ending == ".dot" || ending == ".gv"):
		return graph.Diagram.DOT, nil
	case name == "" && (ending == ".png" || ending == ".svg" || ending == ".pdf"):
		return nil, usageError(fmt.Sprintf("graph writes text; for a picture, pipe -format dot into \"dot -T%s -o %s\"", ending[1:], output))
	case name == "mermaid", name == "":
		return graph.Diagram.Mermaid, nil
	}
	return nil, usageError(fmt.Sprintf("-format is mermaid or dot, not %q", name))
}
