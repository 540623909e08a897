package table

import (
	"fmt"
	"strings"
)

// timeOrigin is the timestamp that is time 0. Its zero value is midnight of no day.
type timeOrigin struct {
	written  writtenMoment
	midnight int64 // in Unix seconds, if it has a date
}

func parseOrigin(format *TableFormat) (timeOrigin, error) {
	if format.Origin == "" {
		return timeOrigin{}, nil
	}
	m, ok := parseMoment([]byte(format.Origin))
	// Every input shares the origin, so no input's date_order applies to it.
	midnight, _, isClear := m.resolve(dayFirst | monthFirst | yearFirst)
	if !ok || m.count > 0 && !isClear {
		return timeOrigin{}, fmt.Errorf(`origin must be a date or time that reads only one way, such as "2026-03-02 08:00", not %q`, format.Origin)
	}
	return timeOrigin{m, midnight.Unix()}, nil
}

// firstTimestamp is a cell that later ones must resemble.
type firstTimestamp struct {
	written writtenMoment
	place   string // empty until there is one
}

func (f *firstTimestamp) keep(m *writtenMoment, cell []byte, row int64) {
	if f.place == "" {
		f.written, f.place = *m, fmt.Sprintf("%s in row %d", quoteCell(cell), row)
	}
}

func (r *tableReader) readTimestamp(c *columnReader, cell []byte, row int64) (float64, *TableError) {
	m, ok := parseMoment(cell)
	if !ok && decimalReadings(cell) != 0 {
		return 0, badCell(cell, "is a number, not a date or time", "Save the column as dates, or give it the type float.")
	} else if !ok {
		return 0, badCell(cell, "is not a date or time", "Write it as in 2026-03-02 08:30:00.")
	}
	c.first.keep(&m, cell, row)
	r.first.keep(&m, cell, row)
	origin := &r.origin.written
	seconds := m.seconds - origin.seconds
	if m.count != c.first.written.count {
		return 0, badCell(cell, "cannot be compared with "+c.first.place+", since only one has a date", "Give every cell of the column a date.")
	}
	if m.count > 0 {
		midnight, valid, isClear := m.resolve(r.dates.possible)
		if !isClear {
			return 0, r.unclearDate(cell, &m, valid)
		}
		if origin.count == 0 {
			return 0, badCell(cell, "has a date, but the model does not say which date is time 0",
				fmt.Sprintf("Set origin = %q, or another, in the model block.", midnight.Format("2006-01-02 15:04")))
		}
		seconds += midnight.Unix() - r.origin.midnight
	}
	switch first := &r.first.written; {
	case m.hasOffset != first.hasOffset:
		return 0, badCell(cell, "cannot be compared with "+r.first.place+", since only one has an offset from UTC", "Give every timestamp an offset, or none.")
	case m.hasOffset && origin.hasOffset:
		seconds += origin.offset - m.offset
	case m.offset != first.offset:
		return 0, badCell(cell, "has another offset from UTC than "+r.first.place+", and the origin has none",
			`Give it one in the model block, as in origin = "2026-03-02 08:00+01:00".`)
	}
	return r.modelTime(seconds, m.nanoseconds-origin.nanoseconds), nil
}

func (r *tableReader) unclearDate(cell []byte, m *writtenMoment, valid readings) *TableError {
	if valid == 0 && m.needsOrder() && m.validOrders() != 0 {
		return badCell(cell, "does not have the order of day, month and year shown by "+r.dates.basis, "Write all dates the same way.")
	} else if valid == 0 {
		return badCell(cell, "is not a day of the calendar", "Correct the cell.")
	}
	var dates, settings []string
	for i, setting := range dateOrderSettings {
		if date, _ := m.date(1 << i); valid&(1<<i) != 0 {
			dates, settings = append(dates, date.Format("2 January 2006")), append(settings, setting)
		}
	}
	return badCell(cell, "could be "+strings.Join(dates, " or ")+", and nothing in the file shows which", settingMend("date_order", settings...))
}
