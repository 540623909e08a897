package table

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"unicode/utf8"
)

const (
	longestDataRow = 1 << 20 // bytes
	mostDataCells  = 16384   // in a row, as in a spreadsheet
	noSeparator    = '\n'    // of a file with one column
	ctrlZ          = 0x1a
)

// rowScanner splits a file into rows and cells. It reuses their memory for the next row.
type rowScanner struct {
	lines     *bufio.Scanner
	encoding  string
	separator byte
	announced byte // by a sep= line

	row   int64 // as a spreadsheet numbers it
	line  []byte
	cells [][]byte
	err   error

	recoded, unquoted []byte
}

func newRowScanner(data io.ReadSeeker, encoding string, separator byte) *rowScanner {
	text, encoding, err := decodedText(data, encoding)
	s := &rowScanner{lines: bufio.NewScanner(text), encoding: encoding, separator: separator, err: err}
	s.lines.Buffer(make([]byte, 16<<10), longestDataRow)
	s.lines.Split(splitAtLineEnd)
	return s
}

// splitAtLineEnd ends a line at LF, CR, CRLF or the CRCRLF of text translated twice.
func splitAtLineEnd(text []byte, atEnd bool) (advance int, line []byte, err error) {
	for i, c := range text {
		switch {
		case c > '\r':
		case c == '\n':
			return i + 1, text[:i], nil
		case c != '\r':
		case len(text) < i+3 && !atEnd:
			return 0, nil, nil
		case bytes.HasPrefix(text[i:], []byte("\r\n")):
			return i + 2, text[:i], nil
		case bytes.HasPrefix(text[i:], []byte("\r\r\n")):
			return i + 3, text[:i], nil
		default:
			return i + 1, text[:i], nil
		}
	}
	if atEnd && len(text) > 0 {
		return len(text), text, nil
	}
	return 0, nil, nil
}

// next moves to the next row that has something in it.
func (s *rowScanner) next() bool {
	for s.err == nil {
		s.row++
		if !s.nextLine() {
			break
		}
		if s.row == 1 && s.announced == 0 {
			// A spreadsheet does not show this line, so it has no number.
			if l := bytes.TrimPrefix(s.line, []byte(`"`)); len(l) > 4 && bytes.EqualFold(l[:4], []byte("sep=")) && canSeparate(l[4]) {
				s.announced, s.row = l[4], 0
				continue
			}
		}
		// Programs write "" for the missing cell of a lone column.
		s.split()
		if s.err == nil && (filledWidth(s.cells) > 0 || string(s.line) == `""`) {
			return true
		}
	}
	return false
}

func (s *rowScanner) nextLine() bool {
	if !s.lines.Scan() {
		if err := s.lines.Err(); errors.Is(err, bufio.ErrTooLong) {
			s.refuse(-1, "the row is longer than 1 MiB", "Save the file as CSV, with a line for each row.")
		} else {
			s.err = err
		}
		return false
	}
	s.line = bytes.TrimRight(s.lines.Bytes(), string(rune(ctrlZ)))
	if s.encoding == "windows-1252" || !utf8.Valid(s.line) {
		if s.encoding == "utf-8" {
			s.refuse(-1, "the row is not in UTF-8", settingMend("encoding", "windows-1252"))
			return false
		}
		s.recoded = appendWindows1252(s.recoded[:0], s.line)
		s.line = s.recoded
	}
	return true
}

func (s *rowScanner) refuse(index int, problem, mend string) {
	if s.err == nil {
		s.err = (&TableError{Problem: problem, Mend: mend}).at(s.row, index, "")
	}
}

func (s *rowScanner) split() {
	s.cells, s.unquoted = s.cells[:0], s.unquoted[:0]
	rest := s.line
	// A quoted cell may read more lines over this one, so the cells of such a row are copied.
	hasQuotes := bytes.IndexByte(rest, '"') >= 0
	for more := true; more && s.err == nil; {
		if s.separator == ' ' {
			rest = bytes.TrimSpace(rest)
			if len(rest) == 0 {
				return
			}
		}
		var cell []byte
		if hasQuotes {
			cell, rest, more = s.cutQuoted(rest)
		} else {
			cell, rest, more = s.cut(rest)
		}
		s.cells = append(s.cells, bytes.TrimSpace(cell))
		if len(s.cells) > mostDataCells {
			s.refuse(-1, "the row has more than 16,384 cells", "Save the file as CSV, with a line for each row.")
		}
	}
}

func (s *rowScanner) cut(text []byte) (cell, rest []byte, more bool) {
	for i, c := range text {
		if c == s.separator || c == '\t' && s.separator == ' ' {
			return text[:i], text[i+1:], true
		}
	}
	return text, nil, false
}

// cutQuoted is cut for a cell that may be in quotes.
func (s *rowScanner) cutQuoted(text []byte) (cell, rest []byte, more bool) {
	start, hasBreak := len(s.unquoted), false
	unclosed := func() {
		s.refuse(len(s.cells), "the quote that opens this cell is not closed", "Close it, or remove it.")
	}
	inside, open := bytes.CutPrefix(bytes.TrimLeft(text, " "), []byte(`"`))
	for open {
		part, after, found := bytes.Cut(inside, []byte(`"`))
		s.unquoted = append(s.unquoted, part...)
		switch {
		case len(s.unquoted) > longestDataRow, !found && !s.nextLine():
			unclosed()
			return nil, nil, false
		case !found:
			s.unquoted, inside, hasBreak = append(s.unquoted, '\n'), s.line, true
		case bytes.HasPrefix(after, []byte(`"`)):
			s.unquoted, inside = append(s.unquoted, '"'), after[1:]
		default:
			text, open = after, false
		}
	}
	tail, rest, more := s.cut(text)
	// What closed it was the opening quote of a later row, and the rows between would be lost.
	if hasBreak && len(bytes.TrimSpace(tail)) > 0 {
		unclosed()
	}
	s.unquoted = append(s.unquoted, tail...)
	return s.unquoted[start:], rest, more
}

// filledWidth counts cells up to the last that is not empty.
func filledWidth(cells [][]byte) int {
	width := len(cells)
	for width > 0 && len(cells[width-1]) == 0 {
		width--
	}
	return width
}

// cellAt is empty beyond the end of a short row.
func cellAt(cells [][]byte, index int) []byte {
	if index < 0 || index >= len(cells) {
		return nil
	}
	return cells[index]
}
