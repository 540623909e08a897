package report

import (
	"bufio"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/desgen/desgen/runtime/internal/fault"
)

// A text trace is aligned one page at a time, so that its memory is bounded.
const (
	tracePageRows  = 500
	tracePageBytes = 1 << 20
)

// Trace writes the snapshot table of a replication: one row for each event,
// with the same columns in each.
type Trace struct {
	// BeforeRow may be set to run after each routine, and can hold the replication there.
	BeforeRow func(now float64, event string)
	// AfterRow may be set to run when a row has been written. Rows then go out one by one.
	AfterRow func()

	out     *bufio.Writer // nil if only BeforeRow is wanted
	heading string        // the last one above a row that went out alone
	csv     bool
	err     error
	columns []tableColumn // with the cells of the page so far
	row     []string
	rows    int64
	bytes   int // on this page

	levels      []tracedLevel
	levelsGiven int // since the last Row
	thinning    traceThinning
	whereabouts traceWhereabouts
}

// NewTrace starts a trace as CSV or as aligned text. Call Flush at its end. w may be nil.
func NewTrace(w io.Writer, asCSV bool) *Trace {
	columns := []tableColumn{{heading: "time", figures: true}, {heading: "event"}}
	t := &Trace{csv: asCSV, columns: columns}
	if w != nil {
		t.out = bufio.NewWriterSize(w, 1<<16)
	}
	return t
}

// Row starts a row, and reports whether its cells are wanted.
func (t *Trace) Row(now float64, event string) bool {
	if t.BeforeRow != nil {
		t.BeforeRow(now, event)
	}
	t.levelsGiven = 0
	if t.out == nil || t.thinning.wholeRows > 0 && t.thinOut(now, event) {
		return false
	}
	t.row = append(t.row[:0], t.figure(now), event)
	return true
}

// Number adds a number to the row. NaN is a cell with no value.
//
//go:noinline
func (t *Trace) Number(column string, x float64) { t.cell(column, true, t.figure(x)) }

// Text adds text to the row.
//
//go:noinline
func (t *Trace) Text(column, value string) { t.cell(column, false, value) }

// EndRow finishes the row. One that a fault cuts short is left out.
func (t *Trace) EndRow() {
	if t.thinning.wholeRows > 0 {
		t.addStretch()
	}
	t.rows++
	if t.csv {
		if t.rows == 1 {
			t.writeCSVHeader()
		}
		t.writeCSV(t.row)
	} else {
		t.addToPage()
	}
	if t.AfterRow != nil {
		t.err = t.out.Flush()
		t.AfterRow()
	}
}

func (t *Trace) addToPage() {
	for i := range t.columns {
		cell := ""
		if i < len(t.row) {
			cell = PrintableText(t.row[i])
		}
		t.columns[i].cells = append(t.columns[i].cells, cell)
		t.bytes += len(cell)
	}
	if t.AfterRow != nil {
		t.writeAlone()
	} else if len(t.columns[0].cells) == tracePageRows || t.bytes >= tracePageBytes {
		t.writePage()
	}
}

// Failed reports whether a write has failed.
func (t *Trace) Failed() bool { return t.err != nil }

// Flush ends the trace, and returns the first error in writing it.
func (t *Trace) Flush() error {
	if t.thinning.event != "" {
		t.writeThinRow()
	}
	switch {
	case t.out == nil:
		return nil
	case t.csv && t.rows == 0:
		t.writeCSVHeader()
	case !t.csv && (t.rows == 0 || t.AfterRow == nil && len(t.columns[0].cells) > 0):
		t.writePage()
	}
	return t.out.Flush()
}

func (t *Trace) figure(x float64) string {
	switch {
	case t.csv && math.IsNaN(x):
		return ""
	case t.csv:
		return fault.FloatText(x + 0)
	case math.Abs(x) >= 1e3 && math.Abs(x) < 1e12:
		// Late in a run, the times of neighbouring events differ only in their decimals.
		return roundedFigure(x, 3+len(fault.IntText(int64(math.Abs(x)))))
	}
	return roundedFigure(x, 6)
}

func (t *Trace) cell(column string, figures bool, text string) {
	if t.rows == 0 && len(t.row) == len(t.columns) {
		t.columns = append(t.columns, tableColumn{heading: column, figures: figures})
	}
	t.row = append(t.row, text)
}

func (t *Trace) writeCSVHeader() {
	var headings []string
	for _, c := range t.columns {
		headings = append(headings, c.heading)
	}
	t.writeCSV(headings)
}

func (t *Trace) writeCSV(cells []string) {
	line := t.out.AvailableBuffer()
	for _, cell := range cells {
		line = append(appendCSVCell(line, cell), ',')
	}
	line[len(line)-1] = '\n'
	_, t.err = t.out.Write(line)
}

func (t *Trace) writePage() {
	if t.rows > int64(len(t.columns[0].cells)) {
		t.err = t.out.WriteByte('\n')
	}
	for _, line := range tableLines(t.columns) {
		_, t.err = t.out.WriteString(strings.TrimRight(line, " ") + "\n")
	}
	for i := range t.columns {
		t.columns[i].cells = t.columns[i].cells[:0]
	}
	t.bytes = 0
}

// writeAlone writes the last row, below the headings if it has widened a column.
func (t *Trace) writeAlone() {
	lines := tableLines(t.columns)
	if lines[0] != t.heading {
		t.heading = lines[0]
		_, t.err = t.out.WriteString(strings.TrimRight(t.heading, " ") + "\n")
	}
	_, t.err = t.out.WriteString(strings.TrimRight(lines[len(lines)-1], " ") + "\n")
	// Only the cells that set a column's width are kept: the longest on either side of where they line up.
	for i := range t.columns {
		c := &t.columns[i]
		whole := slices.MaxFunc(c.cells, func(a, b string) int { return c.wholeWidth(a) - c.wholeWidth(b) })
		rest := slices.MaxFunc(c.cells, func(a, b string) int { return textWidth(a[c.wholeWidth(a):]) - textWidth(b[c.wholeWidth(b):]) })
		c.cells = append(c.cells[:0], whole, rest)
	}
}
