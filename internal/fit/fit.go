// Package fit turns a column of data into a line for a model: a distribution, or a table of arrival rates.
package fit

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"strings"

	"github.com/desgen/desgen/internal/cmdline"
	"github.com/desgen/desgen/runtime"
)

// Request holds the operand and flags of "desgen fit". An empty setting takes its default.
type Request struct {
	File, Column, Unit string
	Gaps               bool
	As                 string
	Rates, Cycle       string
	Format             string
	// Reader holds the settings that an input block would.
	Reader runtime.TableFormat
}

func usagef(format string, args ...any) error {
	return cmdline.UsageError(fmt.Sprintf(format, args...))
}

// report has its JSON form in its exported fields.
type report interface{ writeText(text *strings.Builder) }

// heading is what every report starts with.
type heading struct {
	Format   int      `json:"format"`
	File     string   `json:"file"`
	Column   string   `json:"column"`
	Unit     string   `json:"unit,omitempty"`
	Size     int      `json:"n"`
	Warnings []string `json:"warnings"`

	name string // of the column, as a model would declare it
}

func (h *heading) warn(format string, args ...any) {
	h.Warnings = append(h.Warnings, fmt.Sprintf(format, args...))
}

// Run reads the file and writes the report.
func Run(request Request, out io.Writer) error {
	if request.Reader.Separator == `\t` { // as a model writes it, and easier to type than a tab
		request.Reader.Separator = "\t"
	}
	if err := request.check(); err != nil {
		return err
	}
	data, err := readColumn(request)
	if err != nil {
		return err
	}
	var result report
	if request.Rates != "" {
		result, err = estimateRates(data, request)
	} else {
		result, err = rankDistributions(data, request)
	}
	if err != nil {
		return err
	}
	if request.Format == "json" {
		encoder := json.NewEncoder(out)
		encoder.SetIndent("", "  ")
		return encoder.Encode(result)
	}
	var text strings.Builder
	result.writeText(&text)
	_, err = io.WriteString(out, text.String())
	return err
}

func (r Request) check() error {
	_, knownUnit := runtime.SecondsIn(cmp.Or(r.Unit, defaultUnit))
	switch {
	case r.Format != "" && r.Format != "text" && r.Format != "json":
		return usagef("-format is text or json, not %q", r.Format)
	case r.As != "" && r.As != asDiscrete && r.As != asContinuous:
		return usagef("-as is discrete or continuous, not %q", r.As)
	case !knownUnit:
		return usagef("-unit is milliseconds, seconds, minutes, hours, days or weeks, not %q", r.Unit)
	case r.Rates == "" && r.Cycle != "":
		return cmdline.UsageError("-cycle needs -rates, such as -rates hour")
	case r.Rates != "" && (r.Gaps || r.As != ""):
		return cmdline.UsageError("-rates fits no distribution, so it does not go with -gaps or -as")
	}
	if setting, err := runtime.CheckTableFormat(&r.Reader); err != nil {
		return cmdline.UsageError(strings.Replace(err.Error(), setting, flagFor(setting), 1))
	}
	return nil
}
