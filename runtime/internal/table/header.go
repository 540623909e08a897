package table

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// headerGuess is a row tried as the header.
type headerGuess struct {
	layout  tableLayout
	above   []sampleRow
	found   int   // how many declared columns it names
	missing []int // those that it does not
	score   int
}

func (g *headerGuess) beats(other *headerGuess) bool {
	return g.found > other.found || g.found == other.found && g.score > other.score
}

// headerGuesses tries the rows of a sample. certain is set if its separator was stated.
func (r *tableReader) headerGuesses(sample fileSample, certain bool) (guesses []*headerGuess) {
	var names []string
	for _, c := range r.columns {
		names = append(names, c.heading)
	}
	asDeclared := r.declaredLayout(sample.separator)
	for i, row := range sample.rows {
		headings := sample.headings(i, names)
		if headings == nil || !certain && !splitsWell(headings, sample.separator) {
			continue
		}
		// A header that comes again is not a reason to pass over the rows before it.
		if slices.ContainsFunc(guesses, func(g *headerGuess) bool { return slices.EqualFunc(g.layout.headings, headings, bytes.Equal) }) {
			continue
		}
		g := &headerGuess{above: sample.rows[:i]}
		g.layout = tableLayout{separator: sample.separator, firstRow: row.number + 1, headings: headings, width: len(headings)}
		folded := make([]string, len(headings))
		for k, heading := range headings {
			folded[k] = foldedName(heading)
		}
		for k, c := range r.columns {
			index := -1
			if c.format.Type != "text" {
				index = slices.Index(folded, c.heading)
				if index >= 0 {
					g.found++
				} else {
					g.missing = append(g.missing, k)
				}
			}
			g.layout.indexes = append(g.layout.indexes, index)
		}
		below := sample.rows[i+1:]
		switch {
		case g.missing == nil:
			g.score = r.fitness(&g.layout, below, 1)
		case g.found == 0 && row.isComment, r.readsAsData(&asDeclared, row):
			continue
		case slices.ContainsFunc(headings, looksLikeValue):
			// Probably data, in which a word is also the name of a column.
			g.found, g.score = 0, -1
		case len(below) > 0 && len(below[0].cells) == len(headings):
			g.score = mostDataCells + len(headings)
		case sample.separator != ' ':
			g.score = len(headings)
		default:
			g.found = 0 // the words of a title
		}
		guesses = append(guesses, g)
	}
	return guesses
}

// splitsWell refuses a separator that the row lacks, and spaces in a row that has a better one.
func splitsWell(headings [][]byte, separator byte) bool {
	if separator == ' ' && slices.ContainsFunc(headings, func(h []byte) bool { return bytes.ContainsAny(h, ",;|") }) {
		return false
	}
	return separator == noSeparator || len(headings) > 1
}

// checkHeader refuses a header that names a column twice, or that has data above it.
func (r *tableReader) checkHeader(g *headerGuess) error {
	row := g.layout.firstRow - 1
	for i, first := range g.layout.indexes {
		for k, heading := range g.layout.headings {
			if c := r.columns[i]; first >= 0 && k > first && foldedName(heading) == c.heading {
				return badCell(heading, fmt.Sprintf("also heads column %d", first+1), "Rename one of the two.").at(row, k, c.format.Name)
			}
		}
	}
	for _, above := range g.above {
		if !above.isComment && r.readsAsData(&g.layout, above) {
			return &TableError{Row: above.number, Problem: fmt.Sprintf("the row looks like data, but the header is in row %d", row),
				Mend: `Move it below the header, or start it with "# " if it is a comment.`}
		}
	}
	return nil
}

func (r *tableReader) missingColumn(g *headerGuess) error {
	c := r.columns[g.missing[0]]
	var nearest []byte
	most := -1.0
	for i, heading := range g.layout.headings {
		if alike := headingLikeness(foldedName(heading), c.heading); alike > most && len(heading) > 0 && !slices.Contains(g.layout.indexes, i) {
			nearest, most = heading, alike
		}
	}
	e := &TableError{Row: g.layout.firstRow - 1, Missing: c.format.Name,
		Problem: fmt.Sprintf("no column is headed %q", c.format.heading()), Mend: "Add the column to the file."}
	if nearest != nil {
		e.Problem += "; the nearest is " + quoteCell(nearest)
		e.Mend = fmt.Sprintf("Correct the file, or set header = %s in the block of column %q.", quoteCell(nearest), c.format.Name)
	}
	var others []string
	for _, k := range g.missing[1:] {
		others = append(others, fmt.Sprintf("%q", r.columns[k].format.heading()))
	}
	if others != nil {
		e.Problem += "; the header also lacks " + strings.Join(others, ", ")
	}
	if len(g.layout.headings) == 1 && len(r.columns) > 1 {
		e.Mend = `Add the column, or name the file's separator in the input block, as in separator = ":".`
	}
	return e
}

// headingLikeness grows with the share of letters, and of pairs of them, that a heading has of a name.
func headingLikeness(heading, name string) float64 {
	shared := 0
	for i := range len(name) {
		for _, part := range []string{name[i : i+1], name[i:min(i+2, len(name))]} {
			if strings.Contains(heading, part) {
				shared += len(part)
			}
		}
	}
	return float64(shared) / float64(len(heading)+len(name)+1)
}

func foldedName(text []byte) string { return string(appendFolded(nil, text)) }

// appendFolded drops the case and spacing of a name, so that "Arrival Time" is arrival_time.
func appendFolded(folded, text []byte) []byte {
	for _, c := range string(text) {
		if c != '_' && c != '-' && c != '\ufeff' && !unicode.IsSpace(c) {
			folded = utf8.AppendRune(folded, unicode.ToLower(c))
		}
	}
	return folded
}
