// Package source holds the text of a model's files, places in them, and what
// is reported about those places.
package source

import (
	"cmp"
	"path/filepath"
	"sort"
	"strings"
	"unicode/utf8"

	"github.com/desgen/desgen/ir"
)

// markSpacing bounds the work of finding a column, however long its line is.
const markSpacing = 128

// File is one decoded file.
type File struct {
	Path  string // as the user gave it
	Text  string // UTF-8 with \n line ends
	Order int    // its place among the model's files

	base       string
	lineStarts []int
	marks      []int // how many characters come before each multiple of markSpacing
}

// NewFile indexes text, which Decode has made.
func NewFile(path, text string, order int) *File {
	f := &File{Path: path, Text: text, Order: order, lineStarts: []int{0}}
	f.base = strings.ToValidUTF8(filepath.Base(path), "?")
	characters := 0
	for i := 0; i <= len(text); i++ {
		if i%markSpacing == 0 {
			f.marks = append(f.marks, characters)
		}
		if i == len(text) {
			break
		}
		if utf8.RuneStart(text[i]) {
			characters++
		}
		if text[i] == '\n' {
			f.lineStarts = append(f.lineStarts, i+1)
		}
	}
	return f
}

// Span returns the bytes from start up to end, cut to fit the file.
func (f *File) Span(start, end int) Span {
	start = min(max(start, 0), len(f.Text))
	return Span{f, start, min(max(end, start), len(f.Text))}
}

func (f *File) charactersBefore(offset int) int {
	count := f.marks[offset/markSpacing]
	for i := offset - offset%markSpacing; i < offset; i++ {
		if utf8.RuneStart(f.Text[i]) {
			count++
		}
	}
	return count
}

// Span is a stretch of a file, in bytes.
type Span struct {
	File       *File
	Start, End int
}

// Text is what is written there.
func (s Span) Text() string { return s.File.Text[s.Start:s.End] }

// To returns the span from the start of s to the end of last.
func (s Span) To(last Span) Span { return s.File.Span(s.Start, last.End) }

// Pos is where s starts.
func (s Span) Pos() ir.Pos {
	f := s.File
	line := sort.SearchInts(f.lineStarts, s.Start+1)
	start, end := f.lineStarts[line-1], len(f.Text)
	if line < len(f.lineStarts) {
		end = f.lineStarts[line] - 1
	}
	column := f.charactersBefore(s.Start) - f.charactersBefore(start) + 1
	return ir.Pos{File: f.base, Line: line, Column: column, Text: f.Text[start:end]}
}

// Compare orders spans by where they start.
func (s Span) Compare(other Span) int {
	switch {
	case s.File == other.File:
		return s.Start - other.Start
	case s.File.Order != other.File.Order:
		return s.File.Order - other.File.Order
	}
	// One is a corrected copy of the other, with the same lines.
	a, b := s.Pos(), other.Pos()
	return cmp.Or(a.Line-b.Line, a.Column-b.Column)
}
