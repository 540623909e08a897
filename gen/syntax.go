package gen

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// blank is an empty line between groups of fields or statements.
const blank = ""

// call leaves out the arguments that are empty.
func call(function string, args ...string) string { return function + "(" + commas(args...) + ")" }

// commas joins the items that are not empty.
func commas(items ...string) string {
	return strings.Join(slices.DeleteFunc(slices.Clone(items), func(item string) bool { return item == "" }), ", ")
}

// onlyIf is text or nothing.
func onlyIf(condition bool, text string) string {
	if condition {
		return text
	}
	return ""
}

// braces writes a block, or the fields of a struct.
func braces(header string, lines ...string) string {
	if len(lines) == 0 {
		return header + " {}"
	}
	return header + " {\n" + strings.Join(lines, "\n") + "\n}"
}

// constants writes a group of them.
func constants(lines ...string) string { return "const (\n" + strings.Join(lines, "\n") + "\n)" }

// rows writes a composite literal with one element on each line.
func rows(goType string, elements ...string) string {
	if len(elements) == 0 {
		return goType + "{}"
	}
	return goType + "{\n" + strings.Join(elements, ",\n") + ",\n}"
}

// quotedFields writes the fields of a literal from pairs of a name and a text, but none that is empty.
func quotedFields(pairs ...string) []string {
	var fields []string
	for pair := range slices.Chunk(pairs, 2) {
		if pair[1] != "" {
			fields = append(fields, pair[0]+": "+quote(pair[1]))
		}
	}
	return fields
}

// listField writes a field of a literal that holds a slice or a map, unless that is empty.
func listField(nameAndType string, elements []string) []string {
	if len(elements) == 0 {
		return nil
	}
	return []string{rows(nameAndType, elements...)}
}

func stringsLiteral(texts []string) string {
	quoted := make([]string, len(texts))
	for i, text := range texts {
		quoted[i] = strconv.Quote(text)
	}
	return "[]string{" + commas(quoted...) + "}"
}

// quote spells a text with the fewest escapes.
func quote(text string) string {
	isPlain := !strings.ContainsFunc(text, func(r rune) bool { return !strconv.IsPrint(r) })
	if isPlain && strings.Contains(text, `"`) && strconv.CanBackquote(text) {
		return "`" + text + "`"
	}
	return strconv.Quote(text)
}

// commented starts a declaration with its comment. Whatever a model says stays inside the comment.
func commented(comment string) string {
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
