// Package gotext spells pieces of Go as text. The packages that write Go import it with a dot.
package gotext

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// Blank is an empty line between groups of fields or statements.
const Blank = ""

// Call leaves out the arguments that are empty.
func Call(function string, args ...string) string { return function + "(" + Commas(args...) + ")" }

// Commas joins the items that are not empty.
func Commas(items ...string) string {
	return strings.Join(slices.DeleteFunc(slices.Clone(items), func(item string) bool { return item == "" }), ", ")
}

// OnlyIf is text or nothing.
func OnlyIf(condition bool, text string) string {
	if condition {
		return text
	}
	return ""
}

// Braces writes a block, or the fields of a struct.
func Braces(header string, lines ...string) string {
	if len(lines) == 0 {
		return header + " {}"
	}
	return header + " {\n" + strings.Join(lines, "\n") + "\n}"
}

// Constants writes a group of them.
func Constants(lines ...string) string { return "const (\n" + strings.Join(lines, "\n") + "\n)" }

// Rows writes a composite literal with one element on each line.
func Rows(goType string, elements ...string) string {
	if len(elements) == 0 {
		return goType + "{}"
	}
	return goType + "{\n" + strings.Join(elements, ",\n") + ",\n}"
}

// QuotedFields writes the fields of a literal from pairs of a name and a text, but none that is empty.
func QuotedFields(pairs ...string) []string {
	var fields []string
	for pair := range slices.Chunk(pairs, 2) {
		if pair[1] != "" {
			fields = append(fields, pair[0]+": "+Quote(pair[1]))
		}
	}
	return fields
}

// ListField writes a field of a literal that holds a slice or a map, unless that is empty.
func ListField(nameAndType string, elements []string) []string {
	if len(elements) == 0 {
		return nil
	}
	return []string{Rows(nameAndType, elements...)}
}

// StringsLiteral spells a slice of texts.
func StringsLiteral(texts []string) string {
	quoted := make([]string, len(texts))
	for i, text := range texts {
		quoted[i] = strconv.Quote(text)
	}
	return "[]string{" + Commas(quoted...) + "}"
}

// Quote spells a text with the fewest escapes.
func Quote(text string) string {
	isPlain := !strings.ContainsFunc(text, func(r rune) bool { return !strconv.IsPrint(r) })
	if isPlain && strings.Contains(text, `"`) && strconv.CanBackquote(text) {
		return "`" + text + "`"
	}
	return strconv.Quote(text)
}

// Commented starts a declaration with its comment. Whatever a model says stays inside the comment.
func Commented(comment string) string {
	var text strings.Builder
	for line := range strings.Lines(comment) {
		line = strings.TrimSpace(strings.Map(func(r rune) rune {
			if unicode.IsGraphic(r) {
				return r
			}
			return ' '
		}, strings.ToValidUTF8(line, "?")))
		if strings.HasPrefix(line, "+build") {
			line = "(" + line + ")"
		}
		text.WriteString("// " + line + "\n")
	}
	return text.String()
}

// RunsOf splits items wherever two neighbours do not go together.
func RunsOf[T any](items []T, together func(a, b T) bool) (runs [][]T) {
	for i, item := range items {
		if i == 0 || !together(items[i-1], item) {
			runs = append(runs, nil)
		}
		runs[len(runs)-1] = append(runs[len(runs)-1], item)
	}
	return runs
}
