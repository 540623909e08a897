package table

import (
	"bytes"
	"math"
	"slices"

	"github.com/desgen/desgen/runtime/internal/kernel"
)

var (
	sumWords  = []string{"total", "totals", "subtotal", "sum", "summe", "zwischensumme", "gesamt", "gesamtergebnis", "ergebnis", "somme", "sous-total"}
	meanWords = []string{"average", "mean", "mittelwert", "moyenne"}
	sumTitles = []string{"grand total", "total général"}
)

// totalsAudit finds a row that sums up those above it, by its label, its gaps and its numbers.
type totalsAudit struct {
	rows        int64
	above, last rowShape // what all rows before the last share, and the last

	lastLabel []byte
	ratings   int   // rows labelled "average"
	subtotal  int64 // the index of the first row after the second whose label speaks of a sum, or 0
}

// rowShape has a bit for each of the first 64 cells.
type rowShape struct{ filled, startsWithDigit uint64 }

// observe takes a row. hasLabel is set if its first cell is not read, and so cannot object to a word.
func (a *totalsAudit) observe(cells [][]byte, hasLabel bool) {
	if a.rows == 1 {
		a.above = a.last
	}
	a.above.filled &= a.last.filled
	a.above.startsWithDigit &= a.last.startsWithDigit
	a.last = rowShape{}
	for i, cell := range cells[:min(len(cells), 64)] {
		if len(cell) > 0 {
			a.last.filled |= 1 << i
			if isDigitByte(cell[0]) {
				a.last.startsWithDigit |= 1 << i
			}
		}
	}
	if hasLabel {
		a.lastLabel = append(a.lastLabel[:0], bytes.TrimRight(cells[0], ": ")...)
		if isAmong(a.lastLabel, []string{"average", "moyenne"}) {
			a.ratings++
		}
		if a.subtotal == 0 && a.rows >= 2 && mentions(a.lastLabel, sumWords) {
			a.subtotal = a.rows
		}
	}
	a.rows++
}

func isAmong(text []byte, words []string) bool {
	return slices.ContainsFunc(words, func(word string) bool { return len(text) == len(word) && bytes.EqualFold(text, []byte(word)) })
}

// mentions looks at the first and last words, as in "Total minutes" and "Monday Total".
func mentions(label []byte, words []string) bool {
	first, _, hasMore := bytes.Cut(label, []byte(" "))
	return isAmong(first, words) || hasMore && isAmong(label[bytes.LastIndexByte(label, ' ')+1:], words)
}

func (a *totalsAudit) check(t *kernel.DataTable, columns []ColumnFormat) error {
	refuse := func(index int64, problem string) error {
		return &TableError{Row: t.FileRow(index), Problem: problem,
			Mend: `Delete it, and any others like it. If it is data, set totals = "none" in the input block.`}
	}
	last := t.Rows - 1
	switch {
	case a.subtotal > 0 && compareWithAbove(t, columns, a.subtotal).mostTerms >= 2:
		return refuse(a.subtotal, "the row is the total of those above it, not data")
	case a.labelsSummary() || last >= 2 && a.looksLikeSummary(compareWithAbove(t, columns, last)):
		return refuse(last, "the last row is a total or an average, not data")
	}
	return nil
}

func (a *totalsAudit) labelsSummary() bool {
	if a.ratings > 1 && isAmong(a.lastLabel, meanWords) {
		return false // other rows have that label too, so it is a rating
	}
	return isAmong(a.lastLabel, slices.Concat(sumWords, meanWords, sumTitles))
}

// looksLikeSummary asks more of the last row's numbers the less else sets it apart, since data may add up by chance.
func (a *totalsAudit) looksLikeSummary(found summaryEvidence) bool {
	const beyondChance = 8 // terms of a sum
	emptied, worded := a.above.filled&^a.last.filled, a.above.startsWithDigit&^a.last.startsWithDigit
	switch {
	case emptied&1 != 0 || mentions(a.lastLabel, slices.Concat(sumWords, meanWords)) && a.ratings <= 1:
		return found.mostTerms >= 2 || found.hasMean
	case emptied|worded != 0:
		return found.mostTerms >= 3 && !found.hasData
	}
	return found.mostTerms >= beyondChance && !found.hasData
}

// summaryEvidence says how the values of a row relate to those above them.
type summaryEvidence struct {
	mostTerms int  // other than 0, of a sum that one of them equals
	hasMean   bool // of values that differ
	hasData   bool // one is neither a sum nor a mean
}

func compareWithAbove(t *kernel.DataTable, columns []ColumnFormat, index int64) (found summaryEvidence) {
	for i, c := range t.Columns {
		switch columns[i].Type {
		case "int":
			weighColumn(&found, c.Ints[:index], c.Ints[index])
		case "float":
			weighColumn(&found, c.Floats[:index], c.Floats[index])
		case "bool", "enum", "timestamp":
			found.hasData = true
		}
	}
	return found
}

func weighColumn[T int64 | float64](found *summaryEvidence, above []T, value T) {
	const slack = 0.005 // a spreadsheet adds up exact values, but saves rounded ones
	sum, terms, differ, hasNegative := 0.0, 0, false, false
	for _, v := range above {
		sum, differ, hasNegative = sum+float64(v), differ || v != above[0], hasNegative || v < 0
		if v != 0 {
			terms++
		}
	}
	isNear := func(target float64) bool { return math.Abs(float64(value)-target) <= slack*math.Abs(target) }
	switch {
	case isNear(sum):
		if hasNegative {
			terms = min(terms, 3) // however many they are, their sum may be as small as one of them
		}
		found.mostTerms = max(found.mostTerms, terms)
	case isNear(sum / float64(len(above))):
		found.hasMean = found.hasMean || differ
	default:
		found.hasData = true
	}
}
