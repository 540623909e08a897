package table

import (
	"bytes"
	"math"
	"strconv"
	"strings"
	"unicode/utf8"
)

const (
	decimalPoint readings = 1 << iota
	decimalComma
)

var decimalSettings = []string{".", ","}

// plainNumber reads the commonest cells: at most 15 digits, perhaps with a minus and a decimal mark.
// Its one division is of exact numbers, so it rounds as strconv does.
func plainNumber(cell []byte, mark byte) (value float64, ok bool) {
	sign := 1.0
	if len(cell) > 1 && cell[0] == '-' {
		sign, cell = -1, cell[1:]
	}
	if len(cell) == 0 || len(cell) > 15 {
		return 0, false
	}
	digits, places := int64(0), 0
	for i, c := range cell {
		switch {
		case isDigitByte(c):
			digits = digits*10 + int64(c-'0')
		case c == mark && mark != 0 && places == 0 && i < len(cell)-1:
			places = len(cell) - 1 - i
		default:
			return 0, false
		}
	}
	return sign * float64(digits) / math.Pow10(places), true
}

// appendNumber spells a cell as strconv does, if it is a number that has this decimal mark or none.
func appendNumber(text, cell []byte, mark byte) (spelt []byte, ok bool) {
	cell, isPercent := bytes.CutSuffix(cell, []byte("%"))
	cell, isNegative := cutNumberSign(bytes.TrimSpace(cell))
	if isNegative {
		text = append(text, '-')
	}
	_, digits := leadingNumber(cell)
	mayGroup := digits >= 1 && digits <= 3 && cell[0] != '0'
	text, cell = append(text, cell[:digits]...), cell[digits:]
	grouper, size := utf8.DecodeRune(cell)
	mayGroup = mayGroup && grouper != rune(mark) && strings.ContainsRune(",. '’\u00a0\u202f\u2009", grouper)
	isGrouped := false
	for group := cell[:size]; mayGroup && bytes.HasPrefix(cell, group); isGrouped = true {
		if _, n := leadingNumber(cell[size:]); n != 3 {
			return text, false
		}
		text, cell = append(text, cell[size:size+3]...), cell[size+3:]
	}
	if len(cell) > 0 && cell[0] == mark {
		_, n := leadingNumber(cell[1:])
		text, cell, digits = append(append(text, '.'), cell[1:1+n]...), cell[1+n:], digits+n
	}
	switch {
	case len(cell) > 0 && cell[0]|0x20 == 'e' && !isGrouped && !isPercent:
		exponent, isNegative := cutNumberSign(cell[1:])
		text = append(text, 'e')
		if isNegative {
			text = append(text, '-')
		}
		_, n := leadingNumber(exponent)
		return append(text, exponent...), digits > 0 && n > 0 && n == len(exponent)
	case isPercent:
		text = append(text, "e-2"...)
	}
	return text, digits > 0 && len(cell) == 0
}

// decimalReadings gives the decimal marks under which a cell is a number.
func decimalReadings(cell []byte) (valid readings) {
	var text [32]byte
	for i, mark := range decimalSettings {
		if _, ok := appendNumber(text[:0], cell, mark[0]); ok {
			valid |= 1 << i
		}
	}
	return valid
}

// spellNumber puts a cell into strconv's spelling, by the file's convention.
func (r *tableReader) spellNumber(cell []byte) ([]byte, *TableError) {
	mark, ok := r.decimalMark, false
	isOpen := !r.decimal.possible.isSingle() && hasDecimalMark(cell) && (mark == 0 || bytes.IndexByte(cell, ',') >= 0)
	if mark == 0 {
		mark = '.'
	}
	r.spelt, ok = appendNumber(r.spelt[:0], cell, mark)
	if ok && !isOpen {
		return r.spelt, nil
	}
	switch _, isMoment := parseMoment(cell); {
	case ok:
		return nil, badCell(cell, "could have a decimal mark or a thousands separator, and nothing in the file shows which", settingMend("decimal", decimalSettings...))
	case decimalReadings(cell) != 0:
		return nil, badCell(cell, "does not have the decimal mark shown by "+r.decimal.basis, "Write all numbers the same way.")
	case isMoment:
		return nil, badCell(cell, "is not a number", "If the column holds dates or times, give it the type timestamp.")
	}
	return nil, badCell(cell, "is not a number", "Write the number alone, as in 12 or 4.5.")
}

func (r *tableReader) readFloat(cell []byte) (float64, *TableError) {
	if value, ok := plainNumber(cell, r.decimalMark); ok {
		return value, nil
	}
	if length, ok := parseLength(cell); ok {
		return r.readLength(cell, length)
	}
	text, e := r.spellNumber(cell)
	if e != nil {
		return 0, e
	}
	value, err := strconv.ParseFloat(string(text), 64)
	if err != nil {
		return 0, badCell(cell, "is too large for a float", "Correct the cell.")
	}
	return value, nil
}

func (r *tableReader) readInt(cell []byte) (int64, *TableError) {
	if value, ok := plainNumber(cell, r.decimalMark); ok && value == math.Trunc(value) {
		return int64(value), nil
	}
	text, e := r.spellNumber(cell)
	if e != nil {
		return 0, e
	}
	// The exponent moves digits, since a float would round those of a large int.
	mantissa, exponent, _ := bytes.Cut(text, []byte("e"))
	whole, fraction, _ := bytes.Cut(mantissa, []byte("."))
	shift, err := int64(0), error(nil)
	if len(exponent) > 0 {
		shift, err = strconv.ParseInt(string(exponent), 10, 8)
	}
	if err != nil {
		return 0, badCell(cell, "has too large an exponent for an int", "Correct the cell, or give the column the type float.")
	}
	digits := text[:len(whole)+copy(text[len(whole):], fraction)]
	for shift -= int64(len(fraction)); shift > 0; shift-- {
		digits = append(digits, '0')
	}
	for ; shift < 0 && len(digits) > 0 && digits[len(digits)-1] != '-'; shift++ {
		if digits[len(digits)-1] != '0' {
			mend := "Correct the cell, or give the column the type float."
			if !r.decimal.possible.isSingle() {
				mend = `Give the column the type float, or set decimal = "," in the input block if points separate thousands.`
			}
			return 0, badCell(cell, "is not a whole number", mend)
		}
		digits = digits[:len(digits)-1]
	}
	if len(bytes.TrimLeft(digits, "-")) == 0 {
		return 0, nil
	}
	value, err := strconv.ParseInt(string(digits), 10, 64)
	if err != nil {
		return 0, badCell(cell, "is too large for an int", "Correct the cell, or give the column the type float.")
	}
	return value, nil
}

func cutNumberSign(text []byte) (rest []byte, isNegative bool) {
	switch c, size := utf8.DecodeRune(text); c {
	case '-', '−', '–':
		return text[size:], true
	case '+':
		return text[size:], false
	}
	return text, false
}

// leadingNumber reads the digits that text starts with. The value overflows beyond 18 of them.
func leadingNumber(text []byte) (value int64, digits int) {
	for ; digits < len(text) && isDigitByte(text[digits]); digits++ {
		value = value*10 + int64(text[digits]-'0')
	}
	return value, digits
}

func isDigitByte(c byte) bool { return c-'0' <= 9 }

func hasDecimalMark(cell []byte) bool {
	return bytes.IndexByte(cell, '.') >= 0 || bytes.IndexByte(cell, ',') >= 0
}
