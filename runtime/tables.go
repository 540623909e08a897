package runtime

import (
	"bytes"
	"errors"

	"github.com/desgen/desgen/runtime/internal/table"
)

type (
	// TableFormat is what an input block says of a data file: its Columns, and
	// settings such as Separator, which are found from the file if they are empty.
	TableFormat = table.TableFormat
	// ColumnFormat is what a column block says.
	ColumnFormat = table.ColumnFormat
)

// CheckTableFormat checks the settings without a file. setting is the model's word for the one at fault.
func CheckTableFormat(format *TableFormat) (setting string, err error) {
	return table.CheckTableFormat(format)
}

// CheckTable returns the fault that a simulator would find in a data file, and apart from it any advice
// on mending it, and the name of a declared column that is missing. file is the name for messages.
func CheckTable(format *TableFormat, file string, data []byte) (mend, missing string, err error) {
	_, err = table.ReadTable(format, file, bytes.NewReader(data))
	if fault, ok := errors.AsType[*table.TableError](err); ok {
		mend, missing, fault.Mend = fault.Mend, fault.Missing, ""
	}
	return mend, missing, err
}

// DescribeTable lists a file's columns in order, each with a guess at its type.
func DescribeTable(format *TableFormat, file string, data []byte) ([]ColumnFormat, error) {
	return table.DescribeTable(format, file, bytes.NewReader(data))
}

// ReadColumn reads format.Columns[column], of floats, timestamps or bools, with true as 1.
// rowOf gives the row that a spreadsheet shows for an index of values.
func ReadColumn(format *TableFormat, file string, data []byte, column int) (values []float64, rowOf func(index int64) int64, err error) {
	read, err := table.ReadTable(format, file, bytes.NewReader(data))
	if err != nil {
		return nil, nil, err
	}
	values = read.Columns[column].Floats
	for _, truth := range read.Columns[column].Bools {
		value := 0.0
		if truth {
			value = 1
		}
		values = append(values, value)
	}
	return values, read.FileRow, nil
}

// SecondsIn gives the length of a model's time_unit, if it has a fixed one.
func SecondsIn(timeUnit string) (float64, bool) { return table.SecondsIn(timeUnit) }
