package runtime

import (
	"io"

	"github.com/desgen/desgen/runtime/internal/kernel"
	"github.com/desgen/desgen/runtime/internal/table"
)

// The types of the reader of inputs, which the tool shares with every simulator.
type (
	// TableFormat is what a model says of an input.
	TableFormat = table.TableFormat
	// ColumnFormat is one of its columns.
	ColumnFormat = table.ColumnFormat
	// TableError is a fault in a data file.
	TableError = table.TableError
)

// ReadTable reads a data file as a simulator does.
func ReadTable(format *TableFormat, file string, data io.ReadSeeker) (*kernel.DataTable, error) {
	return table.ReadTable(format, file, data)
}

// DescribeTable lists a file's columns in order, each with a guess at its type.
func DescribeTable(format *TableFormat, file string, data io.ReadSeeker) ([]ColumnFormat, error) {
	return table.DescribeTable(format, file, data)
}

// CheckTableFormat checks the settings without a file. setting is the model's word for the one at fault.
func CheckTableFormat(format *TableFormat) (setting string, err error) {
	return table.CheckTableFormat(format)
}

// SecondsIn gives the length of a model's time_unit, if it has a fixed one.
func SecondsIn(timeUnit string) (float64, bool) { return table.SecondsIn(timeUnit) }
