package gen

import (
	"slices"
	"strconv"
	"strings"

	"github.com/dave/jennifer/jen"
)

func call(function string, args ...string) string {
	return function + "(" + strings.Join(slices.DeleteFunc(slices.Clone(args), func(arg string) bool { return arg == "" }), ", ") + ")"
}

// onlyIf is text or nothing. call leaves out an empty argument.
func onlyIf(condition bool, text string) string {
	if condition {
		return text
	}
	return ""
}

// blank is an empty line between groups of fields or statements.
var blank jen.Code = jen.Id("")

// rows lays out a composite literal with one element on each line.
var rows = jen.Options{Open: "{", Close: "}", Separator: ",", Multi: true}

// quotedFields writes the fields of a literal from pairs of a name and a text, but none that is empty.
func quotedFields(pairs ...string) []string {
	var fields []string
	for pair := range slices.Chunk(pairs, 2) {
		if pair[1] != "" {
			fields = append(fields, pair[0]+": "+strconv.Quote(pair[1]))
		}
	}
	return fields
}

// listField writes a field of a literal that holds a slice or a map, unless that is empty.
func listField(nameAndType string, elements []jen.Code) []jen.Code {
	if len(elements) == 0 {
		return nil
	}
	return []jen.Code{jen.Id(nameAndType).Custom(rows, elements...)}
}

func stringsLiteral(texts []string) string {
	quoted := make([]string, len(texts))
	for i, text := range texts {
		quoted[i] = strconv.Quote(text)
	}
	return "[]string{" + strings.Join(quoted, ", ") + "}"
}
