package graph

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/desgen/desgen/ir"
)

const (
	lineWidth    = 30
	linesOfText  = 3
	longestWords = 48
)

// wrap folds text into a few short lines without control characters, and cuts off the rest.
func wrap(text string) []string {
	var lines []string
	for _, word := range strings.FieldsFunc(text, func(r rune) bool { return unicode.IsSpace(r) || !unicode.IsGraphic(r) }) {
		if runes := []rune(word); len(runes) > longestWords {
			word = string(runes[:longestWords]) + "…"
		}
		last := len(lines) - 1
		switch {
		case last >= 0 && utf8.RuneCountInString(lines[last]+word) < lineWidth:
			lines[last] += " " + word
		case len(lines) == linesOfText:
			lines[last] += " …"
			return lines
		default:
			lines = append(lines, word)
		}
	}
	return lines
}

// label wraps each of some phrases by itself. An empty one takes no line.
func label(phrases ...string) []string {
	var lines []string
	for _, phrase := range phrases {
		lines = append(lines, wrap(phrase)...)
	}
	return lines
}

// phrase is words and then a value, or nothing without a value.
func (s speller) phrase(words string, value ir.Expr) string {
	if value == nil {
		return ""
	}
	return words + " " + s.text(value)
}

func (s speller) timing(notice *ir.Schedule) string {
	if notice.Absolute {
		return s.phrase("at", notice.Time)
	}
	return s.phrase("after", notice.Time)
}

func (s speller) loop(loop *ir.For) string { return s.phrase("for "+loop.Item.Name+" in", loop.Over) }

func signature(r *ir.Routine) string {
	if len(r.Args) == 0 {
		return r.Name
	}
	names := make([]string, len(r.Args))
	for i, arg := range r.Args {
		names[i] = arg.Name
	}
	return r.Name + "(" + strings.Join(names, ", ") + ")"
}

func isTrue(condition ir.Expr) bool {
	literal, ok := condition.(*ir.Bool)
	return ok && literal.Value
}
