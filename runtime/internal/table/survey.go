package table

import (
	"bytes"
	"fmt"
	"slices"
)

// readings is a set of ways to read a cell. Bit i stands for value i of the setting that chooses one.
type readings uint8

func (r readings) isSingle() bool { return r&(r-1) == 0 }

// convention is what a file shows of how it writes numbers, dates or lengths.
type convention struct {
	possible  readings
	elsewhere readings // what the columns that are not read allow
	basis     string   // what last narrowed it
}

func newConvention(setting, value string, values []string) convention {
	if i := slices.Index(values, value); i >= 0 {
		return convention{possible: 1 << i, basis: fmt.Sprintf("the setting %s = %q", setting, value)}
	}
	all := readings(1<<len(values) - 1)
	return convention{possible: all, elsewhere: all}
}

// observe takes a cell as evidence. One that contradicts earlier cells is refused when it is read.
func (c *convention) observe(allowed readings, isRead bool, cell []byte, row int64) {
	switch left := c.possible & allowed; {
	case allowed == 0:
	case !isRead:
		c.elsewhere &= allowed
	case left != 0 && left != c.possible:
		c.possible, c.basis = left, fmt.Sprintf("%s in row %d", quoteCell(cell), row)
	}
}

// heedOtherColumns lets them settle, if they agree, what the declared columns left open.
func (c *convention) heedOtherColumns() {
	if left := c.possible & c.elsewhere; left != 0 && left != c.possible {
		c.possible, c.basis = left, "the file's other columns"
	}
}

// survey counts the rows, and settles the conventions from the whole file.
func (r *tableReader) survey() (rows, stretches int, err error) {
	types := make([]string, r.layout.width)
	for i, index := range r.layout.indexes {
		if kind := r.columns[i].format.Type; kind != "text" {
			types[index] = kind
		}
	}
	hasNumbers, hasDates := r.format.hasType("int") || r.format.hasType("float"), r.format.hasType("timestamp")
	var shortDates shortDateSpread
	lastRow, comments := int64(-1), commentAudit{}
	r.shortRows = r.newShortRowAudit()
	err = r.eachRow(func(row int64, cells [][]byte) error {
		rows++
		if row != lastRow+1 {
			stretches++
		}
		lastRow = row
		if types[0] == "" {
			comments.observe(row, cells[0])
		}
		if r.format.seeksTotals() {
			r.totals.observe(cells, types)
		}
		r.shortRows.observe(row, cells)
		for i, cell := range cells[:min(len(cells), len(types))] {
			kind := types[i]
			isRead, isNumber := kind != "", kind == "int" || kind == "float"
			if hasNumbers && (isNumber || !isRead) && !r.decimal.possible.isSingle() && hasDecimalMark(cell) {
				r.decimal.observe(decimalReadings(cell), isRead, cell, row)
			}
			if kind == "float" && !r.lengths.possible.isSingle() && bytes.IndexByte(cell, ':') >= 0 {
				if length, ok := parseLength(cell); ok && length.count == 2 && length.hasFraction {
					r.lengths.observe(minutesAndSeconds, true, cell, row)
				}
			}
			if hasDates && (kind == "timestamp" || !isRead) && !r.dates.possible.isSingle() && !startsWithYear(cell) {
				if m, ok := parseMoment(cell); ok && m.needsOrder() {
					r.dates.observe(m.validOrders(), isRead, cell, row)
					if isRead {
						shortDates.add(m.fields)
					}
				}
			}
		}
		return nil
	})
	if err == nil {
		err = comments.check()
	}
	// Days change faster than years.
	if shortDates.of(0) > shortDates.of(2) && !r.dates.possible.isSingle() {
		r.dates.possible &^= yearFirst
	}
	r.dates.heedOtherColumns()
	r.settleDecimal()
	return rows, stretches, err
}

// settleDecimal takes 1.234 for a fraction unless something hints at decimal commas.
// Other columns cannot make it a thousand where points are usual, since they may hold lists or addresses.
func (r *tableReader) settleDecimal() {
	separator, hintsAtCommas := r.layout.separator, r.decimal.elsewhere == decimalComma
	if separator == ';' || !hintsAtCommas {
		r.decimal.heedOtherColumns()
	}
	switch {
	case r.decimal.possible == decimalComma:
		r.decimalMark = ','
	case r.decimal.possible == decimalPoint, separator == ',', separator != ';' && !hintsAtCommas:
		r.decimalMark = '.'
	}
}

// shortDateSpread is the range of each field of dates such as 13/04/26.
type shortDateSpread struct {
	least, most [3]int64
	started     bool
}

func (s *shortDateSpread) add(fields [3]int64) {
	if !s.started {
		s.least, s.most, s.started = fields, fields, true
	}
	for i, field := range fields {
		s.least[i], s.most[i] = min(s.least[i], field), max(s.most[i], field)
	}
}

func (s *shortDateSpread) of(field int) int64 { return s.most[field] - s.least[field] }

func startsWithYear(cell []byte) bool {
	_, digits := leadingNumber(cell)
	return digits >= 4
}
