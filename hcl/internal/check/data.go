package check

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"

	"github.com/desgen/desgen/hcl/internal/source"
	"github.com/desgen/desgen/ir"
	"github.com/desgen/desgen/runtime"
)

const mendData = "Mend the file, or the settings of the input."

// FileReader gives the bytes of a data file.
type FileReader func(path string) ([]byte, error)

// readData reads each input's file with the simulator's own reader, so that a fault in it shows before any run.
func (c *checker) readData(read FileReader) {
	for _, input := range ir.All[*ir.Input](c.model) {
		f := c.entryOf[input].form
		input.Origin = cmp.Or(input.Origin, c.model.Origin)
		format, known := c.tableFormat(input)
		if !known || f.confused {
			continue
		}
		if setting, err := runtime.CheckTableFormat(format); err != nil {
			c.Error(c.placeOf(setting, f), err.Error(), "Correct "+quote(setting)+".")
			continue
		}
		if !f.has("path") {
			continue
		}
		at, path := f.value("path").Span(), filepath.FromSlash(input.File)
		if filepath.IsAbs(path) {
			input.File = filepath.Base(path) // generated code holds no path of one machine
		} else {
			path = filepath.Join(filepath.Dir(at.File.Path), path)
		}
		var err error
		input.Data, err = read(path)
		if err != nil {
			c.Error(at, fmt.Sprintf("cannot read %s: %v", path, cmp.Or(errors.Unwrap(err), err)),
				"A `path` starts from the folder of the model's file. Without one, each run gives a file with `-input`.")
		} else if mend, missing, err := runtime.CheckTable(format, input.File, input.Data); err != nil {
			for _, block := range f.block.Blocks {
				if len(block.Labels) > 0 && block.Labels[0].Text == missing {
					at = block.Labels[0].At
				}
			}
			c.Error(at, err.Error(), cmp.Or(mend, mendData))
		}
	}
}

// tableFormat is what the reader needs. It is not known if a column's type has failed.
func (c *checker) tableFormat(input *ir.Input) (format *runtime.TableFormat, known bool) {
	format = &runtime.TableFormat{
		Input: input.Name, TimeUnit: c.model.TimeUnit, Origin: input.Origin, Separator: input.Separator,
		Decimal: input.Decimal, DateOrder: input.DateOrder, Lengths: input.Lengths, Encoding: input.Encoding, Totals: input.Totals,
	}
	for _, column := range input.Columns {
		described := runtime.ColumnFormat{Name: column.Name, Header: column.Heading, Type: column.FileType(), InOrder: column.InOrder}
		enum, isEnum := column.Type.Of.(*ir.Enum)
		if isEnum {
			described.Values = enum.Values
		}
		if column.Type == noType || isEnum && enum.Values == nil {
			return nil, false
		}
		format.Columns = append(format.Columns, described)
	}
	return format, format.Columns != nil
}

// placeOf finds a setting in an input or else in the model block.
func (c *checker) placeOf(setting string, input *form) source.Span {
	for _, f := range []*form{input, c.modelForm} {
		if f != nil && f.has(setting) {
			return f.value(setting).Span()
		}
	}
	return input.block.Labels[0].At
}
