// Package trace boils a simulator's CSV trace down to what a page can show, in memory that does not grow with it.
package trace

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// ErrNotTrace is for a file that does not start like a CSV trace.
var ErrNotTrace = errors.New(`its first line does not start with "time,event"; give a trace as the simulator wrote it`)

// Summary is what is kept of a trace.
type Summary struct {
	Levels []*Level
	// Chronogram is nil if the trace does not say who waits.
	Chronogram *Chronogram
	// End is the time of the last row.
	End float64
}

// Read reads a trace, whose name is for errors.
func Read(name string, file io.Reader) (*Summary, error) {
	rows := csv.NewReader(transform.NewReader(file, unicode.BOMOverride(transform.Nop)))
	header, err := rows.Read()
	if _, malformed := errors.AsType[*csv.ParseError](err); err != nil && !malformed && !errors.Is(err, io.EOF) {
		return nil, err
	}
	if err != nil || len(header) < 2 || header[0] != "time" || header[1] != "event" {
		return nil, ErrNotTrace
	}
	if slices.ContainsFunc(header, func(heading string) bool { return strings.Contains(heading, "\r") }) {
		return nil, fmt.Errorf("%s:1: its lines end in CR alone; use the trace as the simulator wrote it", name)
	}
	r := newReader(header)
	for rows.ReuseRecord = true; ; {
		row, err := rows.Read()
		if flaw, malformed := errors.AsType[*csv.ParseError](err); malformed {
			// A simulator that is killed leaves its last row torn.
			if _, err = rows.Read(); !errors.Is(err, io.EOF) || len(row) > len(header) {
				return nil, fmt.Errorf("%s:%d: %w", name, flaw.StartLine, flaw.Err)
			}
		}
		if errors.Is(err, io.EOF) {
			return r.finish(), nil
		}
		if err != nil {
			return nil, err
		}
		if err := r.take(row); err != nil {
			line, _ := rows.FieldPos(0)
			return nil, fmt.Errorf("%s:%d: %w", name, line, err)
		}
	}
}

type reader struct {
	Summary
	header  []string
	columns []levelColumn // one for each of Levels
	waits   int           // the column who_waits, or -1
}

func newReader(header []string) *reader {
	r := &reader{header: header, columns: levelColumns(header), waits: slices.Index(header, "who_waits")}
	for _, c := range r.columns {
		r.Levels = append(r.Levels, NewLevel(c.level))
	}
	if r.waits >= 0 {
		r.Chronogram = newChronogram()
	}
	return r
}

func (r *reader) take(row []string) error {
	if !slices.ContainsFunc(row, func(cell string) bool { return cell != "" }) {
		return nil
	}
	now, err := strconv.ParseFloat(strings.TrimSpace(row[0]), 64)
	switch {
	case err != nil || !(now >= 0) || math.IsInf(now, 1):
		return fmt.Errorf("%q is not a time", row[0])
	case now < r.End:
		return fmt.Errorf("the time %s is before that of the row above; a trace must stay in its order", row[0])
	}
	r.End = now
	for i, c := range r.columns {
		if bad := c.feed(r.Levels[i], now, row); bad >= 0 {
			return fmt.Errorf("%q in the column %q is not a number", row[bad], r.header[bad])
		}
	}
	if r.Chronogram != nil {
		r.Chronogram.take(now, row[r.waits], r.isThinned(row))
	}
	return nil
}

// isThinned finds a row that has nothing but the sums of levels. A whole one has at least a population.
func (r *reader) isThinned(row []string) bool {
	for i, cell := range row[2:] {
		if cell != "" && !strings.Contains(r.header[2+i], ":") {
			return false
		}
	}
	return true
}

func (r *reader) finish() *Summary {
	if r.Chronogram != nil {
		r.Chronogram.finish()
	}
	return &r.Summary
}
