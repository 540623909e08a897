package main

import (
	"flag"

	"github.com/spf13/cobra"

	webpage "github.com/desgen/desgen/internal/report"
)

func reportCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "report [-o FILE] FILE...",
		Short: "make a web page of results",
		Long: `Report makes one page that works offline from results files, such as those of
shards, and at most one CSV trace. It shows the outputs with their intervals, the
scenarios compared, histograms and utilisation, and from a trace the levels over
time and who waited when.

It needs neither the model nor Go. "desgen run MODEL -report FILE" runs a model
and makes its page in one step.`,
		Example: "desgen report results.jsonl trace.csv\ndesgen report -o study.html part*.jsonl",
	}
	var flags flag.FlagSet
	page := flags.String("o", "report.html", "write the page to this `FILE` (default report.html)")
	return withFlags(command, &flags, func(files []string) error {
		switch {
		case len(files) == 0:
			return usageError("name a FILE that a simulator wrote with -results")
		case *page == "" || *page == "-":
			return usageError("-o takes the name of the page to write, such as report.html")
		}
		return webpage.Write(*page, files, command.ErrOrStderr())
	})
}
