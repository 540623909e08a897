// Package respace changes the spaces and tabs of a file, and keeps all its other bytes.
//
// Decoding a model loses its byte-order mark, its line ends and how each accent
// was stored, so a new layout is carried over to the original, not encoded afresh.
package respace

import (
	"bytes"
	"regexp"
	"slices"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/desgen/desgen/hcl/internal/source"
)

const blanks = " \t"

var (
	lineEnd        = regexp.MustCompile(`\r{0,2}\n|\r`)
	leadingLineEnd = regexp.MustCompile(`^(?:` + lineEnd.String() + `)`)

	wideEncodings = []encoding.Encoding{
		utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM), utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM),
		unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
	}
)

// Apply returns data with the spaces and tabs that layout gives it. Layout sees UTF-8 with \n
// line ends, and may also add a last one. ok is false if data would not survive its own encoding.
func Apply(data []byte, layout func([]byte) []byte) (result []byte, ok bool) {
	text := source.Decode(data)
	for _, wide := range wideEncodings {
		narrow, err := wide.NewDecoder().Bytes(data)
		if err != nil || len(data) == 0 || source.Decode(narrow) != text {
			continue
		}
		if again, err := wide.NewEncoder().Bytes(narrow); err != nil || !bytes.Equal(again, data) {
			return nil, false
		}
		result, err = wide.NewEncoder().Bytes(applyNarrow(narrow, layout))
		return result, err == nil
	}
	return applyNarrow(data, layout), true
}

// applyNarrow is Apply for the encodings that extend ASCII.
func applyNarrow(data []byte, layout func([]byte) []byte) []byte {
	unmarked := bytes.TrimLeft(data, "\ufeff")
	body := bytes.TrimSuffix(unmarked, []byte("\x1a"))
	laidOut := layout(lineEnd.ReplaceAll(withStandIns(body), []byte("\n")))
	return slices.Concat(data[:len(data)-len(unmarked)], carryOver(laidOut, body), unmarked[len(body):])
}

// withStandIns puts a letter for each byte that is not UTF-8: it is as wide, and may stand in the same places.
func withStandIns(data []byte) []byte {
	text := bytes.Clone(data)
	for i := 0; i < len(text); {
		r, size := utf8.DecodeRune(text[i:])
		if r == utf8.RuneError && size == 1 {
			text[i] = 'x'
		}
		i += size
	}
	return text
}

// carryOver takes the blanks from laidOut, and all else from original.
func carryOver(laidOut, original []byte) []byte {
	result, end := make([]byte, 0, len(laidOut)), []byte("\n")
	for _, b := range laidOut {
		original = bytes.TrimLeft(original, blanks)
		switch {
		case b == ' ' || b == '\t':
			result = append(result, b)
		case b == '\n':
			if own := leadingLineEnd.Find(original); own != nil {
				end, original = own, original[len(own):]
			}
			result = append(result, end...)
		case len(original) > 0:
			result, original = append(result, original[0]), original[1:]
		}
	}
	return result
}
