package table

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/desgen/desgen/runtime/internal/kernel"
)

// columnReader gathers the values of a declared column.
type columnReader struct {
	format  *ColumnFormat
	heading string           // folded
	words   map[string]int32 // the spellings of a bool or an enum
	values  kernel.DataColumn

	folded   []byte
	first    firstTimestamp
	previous []byte // the last cell, if the column must be in order
}

// A spreadsheet saves a bool in its user's language.
var boolSpellings = map[string]int32{
	"false": 0, "no": 0, "n": 0, "f": 0, "0": 0, "falsch": 0, "nein": 0, "faux": 0, "non": 0, "falso": 0, "onwaar": 0,
	"true": 1, "yes": 1, "y": 1, "t": 1, "1": 1, "wahr": 1, "ja": 1, "vrai": 1, "oui": 1, "verdadero": 1, "verdadeiro": 1, "vero": 1, "waar": 1,
}

func newColumnReader(format *ColumnFormat) (*columnReader, error) {
	c := &columnReader{format: format, heading: foldedName([]byte(format.heading()))}
	switch format.Type {
	case "int", "float", "timestamp", "text":
	case "bool":
		c.words = boolSpellings
	case "enum":
		c.words = map[string]int32{}
		for i, value := range format.Values {
			folded := foldedName([]byte(value))
			if _, taken := c.words[folded]; taken {
				i = -1 // values that fold alike must be spelt exactly
			}
			c.words[folded] = int32(i)
		}
		for i, value := range format.Values {
			c.words[value] = int32(i)
		}
	default:
		return nil, fmt.Errorf("column %s has the unknown type %q", format.Name, format.Type)
	}
	return c, nil
}

// accepts reports whether a cell could be of the column's type under some convention.
func (c *columnReader) accepts(cell []byte) (ok bool) {
	switch c.format.Type {
	case "int", "float":
		return looksLikeFloat(cell)
	case "timestamp":
		_, ok = parseMoment(cell)
	case "bool", "enum":
		_, ok = c.findWord(cell)
	default:
		ok = true
	}
	return ok
}

func (c *columnReader) findWord(cell []byte) (ordinal int32, ok bool) {
	ordinal, ok = c.words[string(cell)]
	if !ok && !bytes.HasPrefix(cell, []byte("-")) { // -1 is not 1
		c.folded = appendFolded(c.folded[:0], cell)
		ordinal, ok = c.words[string(c.folded)]
	}
	return ordinal, ok && ordinal >= 0
}

// readCell adds a value to its column, which is made for rows of them.
func (r *tableReader) readCell(c *columnReader, cell []byte, row int64, rows int) (e *TableError) {
	v := &c.values
	switch c.format.Type {
	case "int":
		var value int64
		value, e = r.readInt(cell)
		v.Ints = appendSized(v.Ints, value, rows)
	case "float":
		var value float64
		value, e = r.readFloat(cell)
		v.Floats = appendSized(v.Floats, value, rows)
	case "timestamp":
		var value float64
		value, e = r.readTimestamp(c, cell, row)
		v.Floats = appendSized(v.Floats, value, rows)
	case "bool":
		ordinal, ok := c.findWord(cell)
		v.Bools = appendSized(v.Bools, ordinal == 1, rows)
		if !ok {
			e = badCell(cell, "is not true or false", "Write true or false, yes or no, y or n, or 1 or 0.")
		}
	case "enum":
		ordinal, ok := c.findWord(cell)
		v.Ordinals = appendSized(v.Ordinals, ordinal, rows)
		if !ok {
			e = badCell(cell, "is not one of "+strings.Join(c.format.Values, ", "), "Correct the cell, or add the value to the enum.")
		}
	}
	switch {
	case e != nil && len(cell) == 0:
		return &TableError{Problem: "the cell is empty", Mend: "Fill it in, or delete the row."}
	case e != nil && marksMissingValue(cell):
		return badCell(cell, "marks a missing value", "Fill it in, or delete the row.")
	case e != nil || !c.format.InOrder:
		return e
	case endsInFall(v.Floats) || endsInFall(v.Ints):
		return badCell(cell, "is earlier than "+quoteCell(c.previous)+" above it", "Sort the rows by this column, since arrivals are taken from it.")
	}
	c.previous = append(c.previous[:0], cell...)
	return nil
}

func appendSized[T int64 | float64 | bool | int32](values []T, value T, size int) []T {
	if values == nil {
		values = make([]T, 0, size)
	}
	return append(values, value)
}

func endsInFall[T int64 | float64](values []T) bool {
	return len(values) > 1 && values[len(values)-1] < values[len(values)-2]
}

func marksMissingValue(cell []byte) bool {
	return slices.Contains([]string{"", "na", "n/a", "#n/a", "nan", "nat", "null", "none", "<na>", `\n`, ".", "?"}, foldedName(cell))
}
