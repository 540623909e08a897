package table

import (
	"bytes"
	"fmt"
	"slices"
)

// cellKinds is a set of the things that a cell may hold.
type cellKinds uint8

const (
	holdsNothing cellKinds = 1 << iota
	holdsNumber
	holdsMoment
	holdsChoice // a word that the last declared column accepts
	holdsText
)

func (a *shortRowAudit) kindOf(cell []byte) cellKinds {
	switch {
	case len(cell) == 0:
		return holdsNothing
	case looksLikeFloat(cell):
		return holdsNumber
	case looksLikeValue(cell):
		return holdsMoment
	case a.lastReader.accepts(cell):
		return holdsChoice
	}
	return holdsText
}

// shortRowAudit tells a row that leaves off its last cells from one that lost a cell further left.
type shortRowAudit struct {
	lastRead   int // the index of the rightmost column that is read
	lastReader *columnReader
	columns    []columnContents // up to the last with a heading
	paddedRow  int64            // one that writes out an empty last cell
	widestRow  int64
	widest     int
}

type columnContents struct {
	kinds  cellKinds
	filled int
}

func (r *tableReader) newShortRowAudit() shortRowAudit {
	l := &r.layout
	a := shortRowAudit{columns: make([]columnContents, l.width)}
	if l.headings != nil {
		a.columns = a.columns[:filledWidth(l.headings)]
	}
	for i, index := range l.indexes {
		if c := r.columns[i]; c.format.Type != "text" && index >= a.lastRead {
			a.lastRead, a.lastReader = index, c
		}
	}
	return a
}

func (a *shortRowAudit) observe(row int64, cells [][]byte) {
	const enough = 1000 // cells to know a column by; parsing them all would slow a wide file
	width := min(len(cells), len(a.columns))
	if width > a.widest {
		a.widest, a.widestRow = width, row
	}
	if a.paddedRow == 0 && width == len(a.columns) && width > 0 && len(cells[width-1]) == 0 {
		a.paddedRow = row
	}
	for i := a.lastRead + 1; i < width; i++ {
		if c := &a.columns[i]; len(cells[i]) == 0 {
			c.kinds |= holdsNothing
		} else if c.filled < enough {
			c.kinds |= a.kindOf(cells[i])
			c.filled++
		}
	}
}

// check needs every row to have been observed. A row that lacks a declared cell is left to that cell's error.
func (a *shortRowAudit) check(cells [][]byte) *TableError {
	if len(cells) >= a.widest || len(cells) <= a.lastRead {
		return nil
	}
	other := a.paddedRow
	if other == 0 {
		if !a.suitsLaterColumns(cells) {
			return nil
		}
		other = a.widestRow
	}
	return &TableError{
		Problem: fmt.Sprintf("the row has %s, but row %d has %d, so its values may be in the wrong columns", cellCount(len(cells)), other, a.widest),
		Mend:    "Give every row the same number of separators, with nothing between them where a cell is empty.",
	}
}

// suitsLaterColumns reports whether the row's end, from its last declared cell, could belong further right.
func (a *shortRowAudit) suitsLaterColumns(cells [][]byte) bool {
	var buffer [16]cellKinds
	kinds := buffer[:0]
	for _, cell := range cells[a.lastRead:] {
		kinds = append(kinds, a.kindOf(cell))
	}
	for start := a.lastRead + 1; start+len(kinds) <= a.widest; start++ {
		if slices.EqualFunc(kinds, a.columns[start:start+len(kinds)], func(k cellKinds, c columnContents) bool { return c.kinds&k != 0 }) {
			return true
		}
	}
	return false
}

// commentAudit finds a comment among the data, where the first column is not read and so cannot object.
type commentAudit struct {
	rows, comments int
	first          int64
}

func (a *commentAudit) observe(row int64, label []byte) {
	a.rows++
	if bytes.HasPrefix(label, []byte("# ")) {
		a.comments++
		if a.comments == 1 {
			a.first = row
		}
	}
}

func (a *commentAudit) check() error {
	if a.comments > 0 && a.comments < a.rows {
		return &TableError{Row: a.first, Problem: `the row starts with "# ", but comments may only come before the data`, Mend: `Delete the row, or its "# ".`}
	}
	return nil
}
