package table

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"

	"github.com/desgen/desgen/runtime/internal/kernel"
)

// CheckTableFormat checks the settings without a file. setting is the model's word for the one at fault.
func CheckTableFormat(format *TableFormat) (setting string, err error) {
	if _, fixed := SecondsIn(format.TimeUnit); !fixed && slices.ContainsFunc(format.Columns, func(c ColumnFormat) bool { return c.Type == "timestamp" }) {
		return "time_unit", errors.New("timestamps need a time_unit of fixed length")
	}
	return "", nil
}

// DescribeTable lists a file's columns in order, each with a guess at its type.
func DescribeTable(format *TableFormat, file string, data io.ReadSeeker) ([]ColumnFormat, error) {
	header, err := csv.NewReader(data).Read()
	var columns []ColumnFormat
	for _, name := range header {
		columns = append(columns, ColumnFormat{Name: name, Header: name, Type: "float"})
	}
	return columns, err
}

// ReadTable reads data from its start, perhaps more than once. file names it in messages.
func ReadTable(format *TableFormat, file string, data io.ReadSeeker) (*kernel.DataTable, error) {
	if _, err := data.Seek(0, io.SeekStart); err != nil {
		return nil, err
	}
	rows, err := csv.NewReader(data).ReadAll()
	if err != nil || len(rows) == 0 {
		return nil, &TableError{File: file, Problem: "the file is not a table"}
	}
	t := &kernel.DataTable{File: file, Rows: int64(len(rows) - 1), Stretches: []kernel.RowStretch{{FileRow: 2}}}
	for _, c := range format.Columns {
		at := slices.IndexFunc(rows[0], func(h string) bool { return h == c.Name || h != "" && h == c.Header })
		if at < 0 {
			return nil, &TableError{File: file, Row: 1, Problem: fmt.Sprintf("no column is headed %q", c.Name)}
		}
		var values kernel.DataColumn
		for i, row := range rows[1:] {
			switch c.Type {
			case "int":
				values.Ints = append(values.Ints, 0)
				values.Ints[i], err = strconv.ParseInt(row[at], 10, 64)
			case "bool":
				values.Bools = append(values.Bools, false)
				values.Bools[i], err = strconv.ParseBool(row[at])
			case "enum":
				values.Ordinals = append(values.Ordinals, int32(slices.Index(c.Values, row[at])))
				if values.Ordinals[i] < 0 {
					err = strconv.ErrSyntax
				}
			case "float", "timestamp":
				values.Floats = append(values.Floats, 0)
				values.Floats[i], err = strconv.ParseFloat(row[at], 64)
			}
			if err != nil {
				return nil, &TableError{File: file, Row: int64(i + 2), Column: int64(at + 1), ColumnName: c.Name, Problem: fmt.Sprintf("%q is not of type %s", row[at], c.Type)}
			}
		}
		t.Columns = append(t.Columns, values)
	}
	return t, nil
}
