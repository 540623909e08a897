package fit

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"os"
	"slices"
	"time"

	"github.com/desgen/desgen/runtime"
)

const defaultUnit = "minutes"

// epoch is a Monday's midnight, so that days and weeks counted from it start as they do in the calendar.
var epoch = time.Date(1970, time.January, 5, 0, 0, 0, 0, time.UTC)

type columnKind int

const (
	numbers columnKind = iota
	bools
	lengths    // such as 00:04:30, held in seconds
	timestamps // held in seconds from epoch
)

// column is the one column that is fitted.
type column struct {
	heading
	kind   columnKind
	values []float64
	// perUnit divides a value to give it in the report's unit.
	perUnit float64
	// inUTC is set for timestamps that are not on the clock they were written by.
	inUTC bool
}

func readColumn(request Request) (*column, error) {
	// The reader goes over the data more than once, which a pipe would not allow.
	content, err := os.ReadFile(request.File)
	if err != nil {
		return nil, fmt.Errorf("cannot read %s: %w", request.File, errors.Unwrap(err))
	}
	format := request.Reader
	if format.Columns, err = runtime.DescribeTable(&format, request.File, content); err != nil {
		return nil, explainWithFlags(request.File, err)
	}
	chosen, err := chooseColumn(format.Columns, request)
	if err != nil {
		return nil, err
	}
	hasHeader := func(c runtime.ColumnFormat) bool { return c.Header != "" }
	if !hasHeader(format.Columns[chosen]) && slices.ContainsFunc(format.Columns, hasHeader) {
		return nil, fmt.Errorf("%s, column %d: it has no header, though others do. Give it one", request.File, chosen+1)
	}
	c := &column{perUnit: 1, heading: heading{
		Format: 1, File: request.File, Column: title(format.Columns[chosen]), Unit: request.Unit, Warnings: []string{},
		name: format.Columns[chosen].Name,
	}}
	if err := c.read(format, chosen, content); err != nil {
		return nil, explainWithFlags(request.File, err)
	}
	if c.kind == lengths || c.kind == timestamps {
		c.Unit = cmp.Or(c.Unit, defaultUnit)
		c.perUnit, _ = runtime.SecondsIn(c.Unit)
	}
	return c, nil
}

func (c *column) read(format runtime.TableFormat, chosen int, content []byte) error {
	columnType := format.Columns[chosen].Type
	switch columnType {
	case "int", "text":
		columnType = "float" // for text, the reader then points to a cell that is no number
	case "bool":
		c.kind = bools
	case "timestamp":
		c.kind, format.TimeUnit, format.Origin = timestamps, "seconds", epoch.Format(time.DateTime)
	}
	for i := range format.Columns {
		format.Columns[i].Type = "text"
	}
	format.Columns[chosen].Type = columnType

	values, rowOf, err := runtime.ReadColumn(&format, c.File, content, chosen)
	if err != nil && c.kind == numbers {
		// Lengths are the floats that cannot be read without a unit.
		c.kind, format.TimeUnit = lengths, "seconds"
		values, rowOf, err = runtime.ReadColumn(&format, c.File, content, chosen)
	} else if err != nil && c.kind == timestamps {
		// Offsets that differ, as across a change of the clocks, need an origin that has one.
		c.inUTC, format.Origin = true, epoch.Format(time.RFC3339)
		values, rowOf, err = runtime.ReadColumn(&format, c.File, content, chosen)
	}
	if err != nil {
		return err
	}
	c.values = values
	// Beyond this, sums of squares overflow.
	const largest = 1e100
	if i := slices.IndexFunc(c.values, func(v float64) bool { return !(math.Abs(v) <= largest) }); i >= 0 {
		return fmt.Errorf("%s, row %d, column %d (%s): %v is too large to fit", c.File, rowOf(int64(i)), chosen+1, c.Column, c.values[i])
	}
	return nil
}

// sortTimes puts a log in order, such as one that is newest first.
func (c *column) sortTimes() {
	if !slices.IsSorted(c.values) {
		c.warn("The times are not in order, so they were sorted first.")
		slices.Sort(c.values)
	}
}

func (c *column) errorf(format string, args ...any) error {
	return fmt.Errorf("%s, column %s: %s", c.File, c.Column, fmt.Sprintf(format, args...))
}
