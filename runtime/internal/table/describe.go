package table

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"
)

// DescribeTable lists a file's columns in order, each with a guess at its type.
// It heeds the settings of format, but not its columns.
func DescribeTable(format *TableFormat, file string, data io.ReadSeeker) ([]ColumnFormat, error) {
	settings := *format
	settings.Columns = nil
	r, err := newTableReader(&settings, data)
	if err == nil {
		err = r.guessLayout()
	}
	if err != nil {
		return nil, inDataFile(file, err)
	}
	guesses := make([]typeGuess, r.layout.width)
	bools, err := newColumnReader(&ColumnFormat{Type: "bool"})
	if err == nil {
		err = r.eachRow(func(_ int64, cells [][]byte) error {
			for i := range guesses {
				guesses[i].add(cellAt(cells, i), bools)
			}
			return nil
		})
	}
	if err != nil {
		return nil, inDataFile(file, err)
	}
	var columns []ColumnFormat
	taken := map[string]bool{"": true}
	for i, guess := range guesses {
		c := ColumnFormat{Header: string(cellAt(r.layout.headings, i)), Type: guess.likeliest()}
		c.Name = nameFromHeading(c.Header)
		if taken[c.Name] {
			c.Name = fmt.Sprintf("column_%d", i+1)
		}
		if c.Header == "" && r.layout.headings != nil {
			c.Type = "text" // ReadTable has no way to ask for it
		}
		taken[c.Name], columns = true, append(columns, c)
	}
	return columns, nil
}

// guessLayout is findLayout with no declared columns to go by.
func (r *tableReader) guessLayout() error {
	samples, err := r.samples()
	if err != nil {
		return err
	}
	sample, err := r.guessSeparator(samples)
	if err != nil {
		return err
	}
	top := sample.firstUncommented()
	if top < 0 && sample.err != nil {
		return sample.err
	} else if top < 0 {
		return &TableError{Problem: "the file has only comments in its first 100 rows", Mend: "Put the names of the columns in its first row."}
	}
	typical := sample.typicalRow()
	r.layout = tableLayout{separator: sample.separator, firstRow: sample.rows[top].number, width: 1}
	usual := r.layout.joinMoments(slices.Clone(typical))
	r.layout.width = max(1, filledWidth(usual))
	// The header is the last row of words above the data that is wide enough.
	for i, row := range sample.rows {
		if !row.isComment && slices.ContainsFunc(row.cells, looksLikeData) {
			// Details of an export have values too, but are narrower or start with a label.
			if len(row.cells) >= len(usual) && (r.layout.headings != nil || looksLikeData(row.cells[0]) == looksLikeData(typical[0])) {
				break
			}
			continue
		}
		headings := sample.headings(i, nil)
		isNarrow := filledWidth(headings) < min(filledWidth(usual), 2) || len(headings) < filledWidth(usual)
		if isNarrow || slices.ContainsFunc(headings, looksLikeValue) || sample.separator == ' ' && len(headings) > len(typical) {
			continue
		}
		if r.layout.headings != nil && !slices.ContainsFunc(headings, func(h []byte) bool { return !marksMissingValue(h) }) {
			break
		}
		r.layout.headings, r.layout.firstRow, r.layout.width = headings, row.number+1, len(headings)
		if !slices.ContainsFunc(typical, looksLikeData) {
			break
		}
	}
	if r.layout.headings == nil {
		r.layout.width = max(r.layout.width, sample.widestWithoutSpaces())
	}
	return nil
}

// guessSeparator takes the first that splits a typical row, unless it cuts values apart.
func (r *tableReader) guessSeparator(samples []fileSample) (fileSample, error) {
	whole, best := samples[0], samples[0]
	for _, separator := range []byte("\t;|, ") {
		i := slices.IndexFunc(samples, func(s fileSample) bool { return s.separator == separator })
		if i >= 0 && len(samples[i].typicalRow()) > 1 {
			best = samples[i]
			break
		}
	}
	if len(samples) == 1 || best.separator != ',' && best.separator != ' ' {
		return best, nil
	}
	if spaced := samples[len(samples)-1]; spaced.valueRows() > best.valueRows() && spaced.valueRows() > whole.valueRows() {
		return spaced, nil
	}
	if whole.valueRows() == 0 || whole.valueRows() < best.valueRows() {
		return best, nil
	}
	// Each line, such as 1,5, reads as one value too. The header shows which is meant.
	first := slices.IndexFunc(best.rows, func(row sampleRow) bool { return slices.ContainsFunc(row.cells, looksLikeValue) && !row.isComment })
	_, isMoment := parseMoment(cellAt(whole.typicalRow(), 0))
	hasLoneValue := slices.ContainsFunc(best.rows, func(row sampleRow) bool { return len(row.cells) == 1 && looksLikeValue(row.cells[0]) })
	switch {
	case isMoment, first > 0 && len(best.rows[first-1].cells) == 1, hasLoneValue && (first <= 0 || best.separator == ' '):
		return whole, nil
	case first > 0, best.separator == ' ':
		return best, nil
	case r.format.Decimal == ",":
		return whole, nil
	}
	return best, &TableError{Problem: "the file has no header, and its commas could separate columns or be part of numbers",
		Mend: `Add a header, or set separator = "," or decimal = "," in the input block.`}
}

// typicalRow is the last row of the commonest width, among those with data if there are any.
func (s fileSample) typicalRow() (typical [][]byte) {
	votes, most := map[int]int{}, 0
	for _, row := range s.rows {
		if row.isComment {
			continue
		}
		votes[len(row.cells)]++
		if slices.ContainsFunc(row.cells, looksLikeData) {
			votes[len(row.cells)] += sampledRows
		}
		if votes[len(row.cells)] >= most {
			typical, most = row.cells, votes[len(row.cells)]
		}
	}
	return typical
}

func (s fileSample) widestWithoutSpaces() (widest int) {
	for _, row := range s.rows {
		if !row.isComment && s.separator != ' ' {
			widest = max(widest, filledWidth(row.cells))
		}
	}
	return widest
}

// valueRows counts the rows that hold only numbers and times.
func (s fileSample) valueRows() (count int) {
	for _, row := range s.rows {
		if !slices.ContainsFunc(row.cells, func(cell []byte) bool { return !looksLikeValue(cell) }) {
			count++
		}
	}
	return count
}

// looksLikeData leaves out y and n, which also head columns.
func looksLikeData(cell []byte) bool {
	return looksLikeValue(cell) || slices.Contains([]string{"true", "false"}, foldedName(cell))
}

// typeGuess counts the cells of a column by what they look like.
type typeGuess struct {
	ints, floats, timesOfDay, timestamps, bools, words int

	lastTime     int64
	rises, falls int // from one time of day to the next
}

func (g *typeGuess) add(cell []byte, bools *columnReader) {
	if _, ok := plainNumber(cell, 0); ok {
		g.ints++
	} else if decimalReadings(cell) != 0 {
		g.floats++
	} else if length, ok := parseLength(cell); ok {
		g.addLength(length)
	} else if _, ok := parseMoment(cell); ok {
		g.timestamps++
	} else if bools.accepts(cell) {
		g.bools++
	} else if !marksMissingValue(cell) {
		g.words++
	}
}

// addLength tells lengths from the times of day in a log, which are nearly
// in order and are seldom in the hour after midnight.
func (g *typeGuess) addLength(length clockFace) {
	seconds := length.seconds()
	switch {
	case seconds < 3600 || seconds >= 24*3600 || length.isNegative:
		g.floats++
		return
	case g.timesOfDay > 0 && seconds > g.lastTime:
		g.rises++
	case seconds < g.lastTime:
		g.falls++
	}
	g.timesOfDay, g.lastTime = g.timesOfDay+1, seconds
}

// likeliest goes by most cells, so that ReadTable reports the few bad ones.
func (g *typeGuess) likeliest() string {
	numbers := g.ints + g.floats + g.timesOfDay
	switch most := max(numbers, g.timestamps, g.bools); {
	case most == 0 || g.words > most:
		return "text"
	case most == g.timestamps, g.timesOfDay > 4*(g.ints+g.floats+min(g.rises, g.falls)):
		return "timestamp"
	case most == g.bools:
		return "bool"
	case numbers == g.ints:
		return "int"
	}
	return "float"
}

// nameFromHeading makes "Service (min)" service_min. It is empty if that would not start with a letter.
func nameFromHeading(heading string) string {
	words := strings.FieldsFunc(strings.ToLower(heading), func(c rune) bool { return !unicode.IsLetter(c) && !unicode.IsDigit(c) })
	if len(words) == 0 || isDigitByte(words[0][0]) {
		return ""
	}
	return strings.Join(words, "_")
}
