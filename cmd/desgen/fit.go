package main

import (
	"flag"

	"github.com/spf13/cobra"

	"github.com/desgen/desgen/internal/fit"
)

func fitCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "fit [flags] FILE",
		Short: "choose a distribution or arrival rates from data",
		Long: `Fit ranks the model language's distributions for a column of a data file, or for
the gaps between its times, and prints a line to paste into a model. With -rates
it estimates a source's table of arrival rates instead.

It reads the file as a model reads an input, and needs no Go toolchain.`,
		Example: "desgen fit visits.csv -column service\n" +
			"desgen fit visits.csv -gaps -unit seconds\n" +
			"desgen fit visits.csv -rates hour -cycle week",
	}
	var request fit.Request
	var flags flag.FlagSet
	flags.StringVar(&request.Column, "column", "", "fit the column with this `NAME`, or number from 1")
	flags.BoolVar(&request.Gaps, "gaps", false, "fit the gaps between the column's times; implied for timestamps")
	flags.StringVar(&request.Unit, "unit", "", "the model's time `UNIT` (default for timestamps and lengths: minutes)")
	flags.StringVar(&request.As, "as", "", "take whole numbers as this `KIND`: discrete, or continuous and rounded")
	flags.StringVar(&request.Rates, "rates", "", "estimate a rate for each `PERIOD`, such as hour, 30min or 60")
	flags.StringVar(&request.Cycle, "cycle", "", "repeat the rates after this `LENGTH` (default day)")
	flags.StringVar(&request.Format, "format", "", "report in `FORMAT`: text (default) or json")
	flags.StringVar(&request.Reader.Separator, "separator", "", "the `CHARACTER` between cells")
	flags.StringVar(&request.Reader.Decimal, "decimal", "", "the decimal `MARK`: . or ,")
	flags.StringVar(&request.Reader.DateOrder, "date-order", "", "the `ORDER` of a date: dmy, mdy or ymd")
	flags.StringVar(&request.Reader.Lengths, "lengths", "", "the `FORM` of 04:30: h:mm or m:ss")
	flags.StringVar(&request.Reader.Encoding, "encoding", "", "the file's `ENCODING`: utf-8, utf-16 or windows-1252")
	flags.StringVar(&request.Reader.Totals, "totals", "", "take a row that looks like a total as data, if this `WORD` is none")
	return withFlags(command, &flags, func(operands []string) error {
		if len(operands) != 1 {
			return usageError("name one FILE of data")
		}
		request.File = operands[0]
		return fit.Run(request, command.OutOrStdout())
	})
}
