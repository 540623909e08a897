// Package table reads the file of an input, as a spreadsheet or a program saved it.
//
//nolint:revive // Merged into a simulator, names lose their package, so they repeat it.
package table

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
)

// TableFormat is what a model says of an input. An empty setting is found from the file.
type TableFormat struct {
	Input    string // the block's name
	Columns  []ColumnFormat
	TimeUnit string
	Origin   string // the timestamp that is time 0

	Separator string // one character; a space stands for any run of them
	Decimal   string // "." or ","
	DateOrder string // "dmy", "mdy" or "ymd"
	Lengths   string // "h:mm" or "m:ss": what 04:30 is
	Encoding  string // "utf-8", "utf-16" or "windows-1252"
	Totals    string // "none" if a row that looks like a total is data
}

func (f *TableFormat) seeksTotals() bool { return f.Totals != "none" }

// ColumnFormat is a column block.
type ColumnFormat struct {
	Name   string
	Header string   // what the file calls it, if that is not Name
	Type   string   // "int", "float", "bool", "timestamp", "enum", or "text" for a column to pass over
	Values []string // of an enum
	// InOrder is set if a source takes its times from it, so that they may not fall.
	InOrder bool
}

func (c *ColumnFormat) heading() string { return cmp.Or(c.Header, c.Name) }

// CheckTableFormat checks the settings without a file. setting is the model's word for the one at fault.
func CheckTableFormat(format *TableFormat) (setting string, err error) {
	if s := format.Separator; s != "" && (len(s) > 1 || !canSeparate(s[0])) {
		return "separator", fmt.Errorf(`separator must be one punctuation mark such as "," or ";", or "\t" or " ", not %q`, s)
	}
	for _, choice := range []struct {
		setting, value string
		allowed        []string
	}{
		{"decimal", format.Decimal, decimalSettings},
		{"date_order", format.DateOrder, dateOrderSettings},
		{"lengths", format.Lengths, lengthSettings},
		{"encoding", format.Encoding, []string{"utf-8", "utf-16", "windows-1252"}},
		{"totals", format.Totals, []string{"none"}},
	} {
		if choice.value != "" && !slices.Contains(choice.allowed, choice.value) {
			return choice.setting, fmt.Errorf(`%s must be "%s", not %q`, choice.setting, strings.Join(choice.allowed, `" or "`), choice.value)
		}
	}
	if _, err := parseOrigin(format); err != nil {
		return "origin", err
	}
	if format.hasType("timestamp") && millisecondsIn(format.TimeUnit) == 0 {
		return "time_unit", errors.New(`timestamps need a time_unit of fixed length, from "milliseconds" to "weeks", such as time_unit = "minutes"`)
	}
	return "", nil
}

func canSeparate(c byte) bool { return strings.IndexByte(",;\t |:~^!#$%&*/=?@\\_\x1f", c) >= 0 }

func (f *TableFormat) hasType(name string) bool {
	return slices.ContainsFunc(f.Columns, func(c ColumnFormat) bool { return c.Type == name })
}
