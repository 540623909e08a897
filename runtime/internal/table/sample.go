package table

import (
	"bytes"
	"slices"
)

const sampledRows = 100

// fileSample is the top of a file, as one of the separators that it may have splits it.
type fileSample struct {
	separator byte
	rows      []sampleRow
	err       error // what cut it short
}

type sampleRow struct {
	number    int64
	cells     [][]byte
	isComment bool
}

// samples has an entry for each separator that the file may have, the likelier first.
func (r *tableReader) samples() ([]fileSample, error) {
	first := newRowScanner(r.data, r.format.Encoding, noSeparator)
	if !first.next() && first.err != nil {
		return nil, first.err
	}
	separators := []byte{noSeparator, '\t', ';', ',', '|', ' '}
	if r.format.Separator != "" {
		separators = []byte(r.format.Separator)
	} else if first.announced != 0 {
		separators = []byte{first.announced}
	}
	var samples []fileSample
	for _, separator := range separators {
		sample, size := fileSample{separator: separator}, 0
		s := newRowScanner(r.data, r.format.Encoding, separator)
		for len(sample.rows) < sampledRows && size < longestDataRow && s.next() {
			// The space tells a comment from #N/A.
			row := sampleRow{number: s.row, isComment: string(s.line) == "#" || bytes.HasPrefix(s.line, []byte("# "))}
			for _, cell := range s.cells {
				row.cells = append(row.cells, slices.Clone(cell))
				size += len(cell) + 1
			}
			sample.rows = append(sample.rows, row)
		}
		sample.err = s.err
		if s.err == nil && len(sample.rows) == 0 {
			return nil, &TableError{Problem: "the file is empty", Mend: "A table with no rows still needs its header."}
		}
		samples = append(samples, sample)
	}
	return samples, nil
}

// firstUncommented is the index of the first row that is not a comment, or -1.
func (s fileSample) firstUncommented() int {
	return slices.IndexFunc(s.rows, func(row sampleRow) bool { return !row.isComment })
}

// headings gives a row's cells as a header would have them, or nil if it cannot be one.
// Where spaces separate, the words that spell one of names are a single heading.
func (s fileSample) headings(index int, names []string) [][]byte {
	const mostWords = 6
	row := s.rows[index]
	cells := slices.Clone(row.cells)
	for i := 0; s.separator == ' ' && i < len(cells); i++ {
		for end := min(i+mostWords, len(cells)); end > i+1; end-- {
			if words := bytes.Join(cells[i:end], []byte(" ")); string(cells[i]) != "#" && slices.Contains(names, foldedName(words)) {
				cells = slices.Replace(cells, i, end, words)
				break
			}
		}
	}
	if !row.isComment {
		return cells
	}
	// NumPy and gnuplot write the header as a comment. Prose is not as wide as the row below.
	if index+1 == len(s.rows) || s.rows[index+1].isComment {
		return nil
	}
	cells[0] = bytes.TrimLeft(cells[0], "# ")
	if s.separator == ' ' {
		cells = cells[1:]
	}
	below := tableLayout{separator: s.separator, width: len(cells)}
	if len(below.joinMoments(slices.Clone(s.rows[index+1].cells))) != len(cells) {
		return nil
	}
	return cells
}

// looksLikeValue tells data from headings.
func looksLikeValue(cell []byte) bool {
	_, isMoment := parseMoment(cell)
	return isMoment || looksLikeFloat(cell)
}

func looksLikeFloat(cell []byte) bool {
	_, isLength := parseLength(cell)
	return isLength || decimalReadings(cell) != 0
}
