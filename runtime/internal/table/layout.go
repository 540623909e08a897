package table

import (
	"bytes"
	"fmt"
	"slices"
)

// tableLayout is where a file keeps the declared columns.
type tableLayout struct {
	separator byte
	firstRow  int64    // no earlier row is data
	headings  [][]byte // nil without a header
	width     int
	indexes   []int // of each declared column's cell, or -1

	joined []byte
}

// findLayout tries each separator and each row that could be the header, and keeps what reads best.
func (r *tableReader) findLayout() error {
	samples, err := r.samples()
	if err != nil {
		return err
	}
	var best *headerGuess
	for _, sample := range samples {
		for _, guess := range r.headerGuesses(sample, len(samples) == 1) {
			if best == nil || guess.beats(best) {
				best = guess
			}
		}
	}
	if best != nil && best.missing == nil {
		r.layout = best.layout
		return r.checkHeader(best)
	}
	layout, sample, doubt := r.layoutWithoutHeader(samples)
	if top := sample.firstUncommented(); top >= 0 && (best == nil || best.found == 0) {
		for i, cell := range sample.rows[top].cells {
			if looksLikeValue(cell) || i < len(r.columns) && r.columns[i].format.Type != "text" && r.columns[i].accepts(cell) {
				r.layout = layout
				return doubt
			}
		}
	}
	switch {
	case best != nil && (best.found > 0 || sample.err == nil):
		return r.missingColumn(best)
	case sample.err != nil:
		return sample.err
	}
	return &TableError{Problem: "the file has neither a header nor data in its first 100 rows", Mend: "Put the names of the columns in its first row."}
}

// declaredLayout takes the columns in the order declared.
func (r *tableReader) declaredLayout(separator byte) tableLayout {
	layout := tableLayout{separator: separator, width: len(r.columns)}
	for i := range r.columns {
		layout.indexes = append(layout.indexes, i)
	}
	return layout
}

// layoutWithoutHeader chooses the separator under which the most rows read. One that
// gives just the declared columns comes first, so that 1,5 is not a 1 and a spare cell.
func (r *tableReader) layoutWithoutHeader(samples []fileSample) (best tableLayout, from fileSample, doubt error) {
	from = samples[0]
	var bestScore []int
	for _, sample := range samples {
		top := sample.firstUncommented()
		if top < 0 {
			continue
		}
		rows, exact := sample.rows[top:], r.declaredLayout(sample.separator)
		exact.firstRow = rows[0].number
		layout := exact.withSpareColumns(rows, len(samples) == 1)
		score := []int{r.fitness(&exact, rows, 0), r.fitness(&layout, rows, 0), 0}
		switch width := len(rows[0].cells); {
		case score[0] > 0:
			score[1] = 0
		case score[1] > 0:
			score[2] = sample.valueRows()
		// If no row reads, the first row's width picks the separator that makes the clearest error.
		case width > 1 && width == exact.width:
			score[2] = 2
		case width > 1:
			score[2] = 1
		}
		switch order := slices.Compare(score, bestScore); {
		case order > 0:
			best, from, bestScore = layout, sample, score
		case order == 0 && score[1] > 0 && best.separator == ',' && sample.separator == ' ' && r.columns[0].format.Type != "timestamp":
			doubt = &TableError{Row: exact.firstRow, Problem: "the file has no header, and either commas or spaces could separate its columns",
				Mend: settingMend("separator", ",", " ")}
		}
	}
	return best, from, doubt
}

// withSpareColumns widens a layout without a header to the rows. certain is set if its separator was stated.
func (l *tableLayout) withSpareColumns(rows []sampleRow, certain bool) tableLayout {
	wide := *l
	if l.separator != ' ' {
		for _, row := range rows {
			wide.width = max(wide.width, filledWidth(row.cells))
		}
		return wide
	}
	// The word after a lone value may be its unit, as in "2 h".
	if cells := l.joinMoments(slices.Clone(rows[0].cells)); len(cells) > l.width && (certain || l.width > 1 || looksLikeValue(cells[1])) {
		wide.width = len(cells)
	}
	return wide
}

// fitness rewards each row that reads as data under a layout, and takes penalty off for each other.
func (r *tableReader) fitness(layout *tableLayout, rows []sampleRow, penalty int) (score int) {
	for _, row := range rows {
		switch {
		case !r.readsAsData(layout, row):
			score -= penalty
		case len(row.cells) < layout.width:
			score++
		default:
			score += 2
		}
	}
	return score
}

func (r *tableReader) readsAsData(layout *tableLayout, row sampleRow) bool {
	cells := layout.joinMoments(slices.Clone(row.cells))
	for i, index := range layout.indexes {
		if !r.columns[i].accepts(cellAt(cells, index)) {
			return false
		}
	}
	return layout.holds(cells)
}

// joinMoments puts together the timestamps that spaces split, while the row is too wide.
func (l *tableLayout) joinMoments(cells [][]byte) [][]byte {
	const mostWords = 7
	l.joined = l.joined[:0]
	for i := 0; l.separator == ' ' && len(cells) > l.width && i < len(cells); i++ {
		for end := min(i+mostWords, i+1+len(cells)-l.width, len(cells)); end > i+1; end-- {
			start := len(l.joined)
			for _, word := range cells[i:end] {
				l.joined = append(append(l.joined, word...), ' ')
			}
			text := bytes.TrimSpace(l.joined[start:])
			if _, ok := parseMoment(text); ok {
				cells = slices.Replace(cells, i, end, text)
				break
			}
			l.joined = l.joined[:start]
		}
	}
	return cells
}

// holds reports whether each cell has a column. Spaces cannot show which cell of a short row is missing.
func (l *tableLayout) holds(cells [][]byte) bool {
	return len(cells) == l.width || l.separator != ' ' && filledWidth(cells) <= l.width
}

func (l *tableLayout) wrongWidth(cells int) *TableError {
	problem := fmt.Sprintf("the row has %s, but the header has %d", cellCount(cells), l.width)
	mend := "Put quotes around any cell that holds the separator."
	switch {
	case l.headings == nil && l.width > len(l.indexes):
		problem = fmt.Sprintf("the row has %s, but the file has no header and its first rows have %d", cellCount(cells), l.width)
		mend = "Give every row the same number of cells, and put quotes around any that holds the separator."
	case l.headings == nil:
		problem = fmt.Sprintf("the row has %s, but the file has no header and the input declares %d", cellCount(cells), l.width)
		mend = "Add a header, or give each row one cell for each column block."
	case l.separator == ' ':
		mend = "Fill in every cell, and put quotes around any that holds a space."
	case l.separator == ',':
		mend = `Put quotes around any cell that holds a comma, as in "1,234".`
	}
	return &TableError{Problem: problem, Mend: mend}
}

func cellCount(n int) string {
	if n == 1 {
		return "1 cell"
	}
	return fmt.Sprintf("%d cells", n)
}
