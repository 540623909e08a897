// Package terminal keeps the control characters of models and file names away from a terminal.
package terminal

import (
	"strings"
	"unicode"
)

// Line replaces whatever could end a line, start an escape sequence or reverse the text after it.
func Line(text string) string {
	return strings.Map(func(r rune) rune {
		if r != '\t' && unicode.In(r, unicode.Cc, unicode.Bidi_Control, unicode.Zl, unicode.Zp) {
			return unicode.ReplacementChar
		}
		return r
	}, text)
}
