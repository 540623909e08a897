package report

import (
	"bufio"
	"io"
	"math"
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
	out     *bufio.Writer
	csv     bool
	err     error
	columns []tableColumn // with the cells of the page so far
	row     []string
	rows    int64
	bytes   int // on this page
}

// NewTrace starts a trace as CSV or as aligned text. Call Flush at its end.
func NewTrace(w io.Writer, asCSV bool) *Trace {
	columns := []tableColumn{{heading: "time", figures: true}, {heading: "event"}}
	return &Trace{out: bufio.NewWriterSize(w, 1<<16), csv: asCSV, columns: columns}
}

// Row starts a row.
func (t *Trace) Row(now float64, event string) {
	t.row = append(t.row[:0], t.figure(now), event)
}

// Number adds a number to the row. NaN is a cell with no value.
func (t *Trace) Number(column string, x float64) { t.cell(column, true, t.figure(x)) }

// Text adds text to the row.
func (t *Trace) Text(column, value string) { t.cell(column, false, value) }

// EndRow finishes the row. One that a fault cuts short is left out.
func (t *Trace) EndRow() {
	if t.rows++; t.csv {
		if t.rows == 1 {
			t.writeCSVHeader()
		}
		t.writeCSV(t.row)
		return
	}
	for i := range t.columns {
		cell := ""
		if i < len(t.row) {
			cell = PrintableText(t.row[i])
		}
		t.columns[i].cells = append(t.columns[i].cells, cell)
		t.bytes += len(cell)
	}
	if len(t.columns[0].cells) == tracePageRows || t.bytes >= tracePageBytes {
		t.writePage()
	}
}

// Failed reports whether a write has failed.
func (t *Trace) Failed() bool { return t.err != nil }

// Flush ends the trace, and returns the first error in writing it.
func (t *Trace) Flush() error {
	if t.csv && t.rows == 0 {
		t.writeCSVHeader()
	} else if !t.csv && (t.rows == 0 || len(t.columns[0].cells) > 0) {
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
