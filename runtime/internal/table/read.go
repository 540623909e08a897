package table

import (
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/desgen/desgen/runtime/internal/kernel"
)

// tableReader reads a file in three steps: its top for the layout, all of it
// for the conventions and the number of rows, and all of it again for the values.
type tableReader struct {
	format  *TableFormat
	data    io.ReadSeeker
	columns []*columnReader
	unit    float64 // in nanoseconds; 0 if it has no fixed length
	origin  timeOrigin

	layout                  tableLayout
	decimal, dates, lengths convention
	decimalMark             byte // 0 if the file leaves it open

	shortRows shortRowAudit
	totals    totalsAudit
	first     firstTimestamp
	spelt     []byte
}

// ReadTable reads data from its start, perhaps more than once. file names it in messages.
func ReadTable(format *TableFormat, file string, data io.ReadSeeker) (*kernel.DataTable, error) {
	r, err := newTableReader(format, data)
	if err != nil {
		return nil, inDataFile(file, err)
	}
	result, err := r.read()
	if err != nil {
		return nil, inDataFile(file, err)
	}
	result.File = file
	return result, nil
}

func inDataFile(file string, err error) error {
	var e *TableError
	if !errors.As(err, &e) {
		return fmt.Errorf("%s: %w", file, err)
	}
	e.File = file
	return e
}

func newTableReader(format *TableFormat, data io.ReadSeeker) (*tableReader, error) {
	if _, err := CheckTableFormat(format); err != nil {
		return nil, err
	}
	origin, err := parseOrigin(format)
	r := &tableReader{
		format: format, data: data, origin: origin, unit: millisecondsIn(format.TimeUnit) * 1e6,
		decimal: newConvention("decimal", format.Decimal, decimalSettings),
		dates:   newConvention("date_order", format.DateOrder, dateOrderSettings),
		lengths: newConvention("lengths", format.Lengths, lengthSettings),
	}
	for i := 0; i < len(format.Columns) && err == nil; i++ {
		var c *columnReader
		c, err = newColumnReader(&format.Columns[i])
		r.columns = append(r.columns, c)
	}
	return r, err
}

func (r *tableReader) read() (*kernel.DataTable, error) {
	if !slices.ContainsFunc(r.format.Columns, func(c ColumnFormat) bool { return c.Type != "text" }) {
		return nil, errors.New("the input has no column to read")
	}
	if err := r.findLayout(); err != nil {
		return nil, err
	}
	rows, stretches, err := r.survey()
	if err != nil {
		return nil, err
	}
	t := &kernel.DataTable{Stretches: make([]kernel.RowStretch, 0, stretches)}
	lastRow := int64(-1)
	err = r.eachRow(func(row int64, cells [][]byte) error {
		if row != lastRow+1 {
			t.Stretches = append(t.Stretches, kernel.RowStretch{Index: t.Rows, FileRow: row})
		}
		t.Rows, lastRow = t.Rows+1, row
		if e := r.shortRows.check(cells); e != nil {
			return e.at(row, -1, "")
		}
		for i, c := range r.columns {
			index := r.layout.indexes[i]
			if e := r.readCell(c, cellAt(cells, index), row, rows); e != nil {
				r.totals.explain(e, cells)
				return e.at(row, index, c.format.Name)
			}
		}
		return nil
	})
	if t.Rows == 0 {
		t.Stretches = []kernel.RowStretch{{FileRow: r.layout.firstRow}}
	}
	for _, c := range r.columns {
		t.Columns = append(t.Columns, c.values)
	}
	if err == nil && r.format.seeksTotals() {
		err = r.totals.check(t, r.format.Columns)
	}
	return t, err
}

// eachRow visits the rows of data, and refuses those whose cells may be in the wrong columns.
func (r *tableReader) eachRow(visit func(row int64, cells [][]byte) error) error {
	l := &r.layout
	// An empty cell too many is harmless, unless the last column may be empty and
	// only some rows have one: then an unquoted separator has shifted their cells.
	lastIsRead := slices.Contains(l.indexes, l.width-1)
	var wideRow, usualRow int64
	wideCells := 0
	s := newRowScanner(r.data, r.format.Encoding, l.separator)
	for s.next() {
		if s.row < l.firstRow {
			continue
		}
		cells := l.joinMoments(s.cells)
		if !l.holds(cells) {
			return l.wrongWidth(filledWidth(cells)).at(s.row, -1, "")
		}
		if len(cells) > l.width && wideRow == 0 {
			wideRow, wideCells = s.row, len(cells)
		} else if len(cells) <= l.width {
			usualRow = s.row
		}
		if wideRow > 0 && usualRow > 0 && !lastIsRead {
			return l.wrongWidth(wideCells).at(wideRow, -1, "")
		}
		if err := visit(s.row, cells); err != nil {
			return err
		}
	}
	return s.err
}
