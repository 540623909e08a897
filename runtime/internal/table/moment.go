package table

import (
	"bytes"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"
)

const (
	dayFirst readings = 1 << iota
	monthFirst
	yearFirst
)

var dateOrderSettings = []string{"dmy", "mdy", "ymd"}

// writtenMoment is a date, a time of day or both, before the order of the date's fields is known.
type writtenMoment struct {
	fields [3]int64
	digits [3]int // 0 for the name of a month
	count  int    // of fields: 0 or 3

	seconds, nanoseconds int64 // since midnight
	offset               int64 // seconds ahead of UTC
	hasClock, hasOffset  bool
}

func parseMoment(text []byte) (m writtenMoment, ok bool) {
	if len(text) >= 15 && text[8] == 'T' && bytes.IndexByte(text[:15], ':') < 0 && startsWithYear(text) && isDigitByte(text[4]) {
		t := text // ISO 8601's basic form
		text = append([]byte{t[0], t[1], t[2], t[3], '-', t[4], t[5], '-', t[6], t[7], 'T', t[9], t[10], ':', t[11], t[12], ':'}, t[13:]...)
	}
	marks, afterClock := 0, false
	for ok = true; ok && len(text) > 0; {
		switch c := text[0]; {
		case isDigitByte(c):
			value, digits := leadingNumber(text)
			afterClock = digits < len(text) && text[digits] == ':'
			if afterClock {
				text, ok = m.cutClock(text)
			} else {
				text, ok = text[digits:], m.addField(value, digits)
			}
		case isLetterByte(c):
			text, ok = m.cutWord(text)
		case afterClock && (c == '+' || c == '-'):
			text, ok = m.cutOffset(text)
		case c == '/' || c == '-' || c == '.':
			text, ok = text[1:], m.count > 0
			if m.count < 3 {
				marks++
			}
		default:
			gap, size := utf8.DecodeRune(text)
			text, ok = text[size:], gap == ',' || unicode.IsSpace(gap)
		}
	}
	if m.count == 0 {
		// 08:00-09:00 is a period, not a time with an offset.
		return m, ok && m.hasClock && m.offset == 0
	}
	return m, ok && m.count == 3 && (marks == 2 || m.digits[0] == 0 || m.digits[1] == 0) && (m.digits[0] == 4 || m.digits[2] >= 2)
}

func (m *writtenMoment) addField(value int64, digits int) bool {
	if m.count == 3 || digits == 3 || digits > 4 {
		return false
	}
	m.fields[m.count], m.digits[m.count] = value, digits
	m.count++
	return true
}

func (m *writtenMoment) cutClock(text []byte) (rest []byte, ok bool) {
	face, rest, ok := cutClockFace(text)
	ok = ok && !m.hasClock && (face.count == 3 || !face.hasFraction)
	m.seconds, m.nanoseconds, m.hasClock = face.seconds(), face.nanoseconds, true
	return rest, ok && m.seconds <= 24*3600
}

// cutOffset reads +01, +0100 or +01:00.
func (m *writtenMoment) cutOffset(text []byte) (rest []byte, ok bool) {
	hours, digits := leadingNumber(text[1:])
	minutes, rest := int64(0), text[1+digits:]
	if digits == 4 {
		hours, minutes, digits = hours/100, hours%100, 2
	} else if digits == 2 && len(rest) > 0 && rest[0] == ':' {
		minutes, digits = leadingNumber(rest[1:])
		rest = rest[1+digits:]
	}
	ok = digits == 2 && hours <= 14 && minutes < 60 && m.offset == 0
	m.offset, m.hasOffset = hours*3600+minutes*60, true
	if text[0] == '-' {
		m.offset = -m.offset
	}
	return rest, ok
}

func (m *writtenMoment) cutWord(text []byte) (rest []byte, ok bool) {
	const accentLead = 0xc3 // starts ä, é and û in UTF-8, whose second byte changes case as ASCII does
	word := make([]byte, 0, 16)
	for ; len(text) > 0 && len(word) < cap(word) && (isLetterByte(text[0]) || text[0] == '.' || text[0] == accentLead && len(text) > 1); text = text[1:] {
		if text[0] == accentLead {
			word, text = append(word, accentLead), text[1:]
		}
		if text[0] != '.' {
			word = append(word, text[0]|0x20)
		}
	}
	switch string(word) {
	case "t", "at", "of", "st", "nd", "rd", "th":
		return text, m.count > 0
	case "z", "utc", "gmt":
		m.hasOffset = true
		return text, m.hasClock
	case "am", "pm":
		const noon = 12 * 3600
		ok = m.hasClock && m.seconds < noon+3600
		m.seconds %= noon
		if word[0] == 'p' {
			m.seconds += noon
		}
		return text, ok
	}
	abbreviates := func(name string) bool {
		return len(word) >= 3 && len(word) <= len(name) && name[2] == word[2] && strings.EqualFold(name[:len(word)], string(word))
	}
	for month := time.January; month <= time.December; month++ {
		if abbreviates(month.String()) {
			return text, m.addField(int64(month), 0)
		}
	}
	for day := time.Sunday; day <= time.Saturday; day++ {
		if abbreviates(day.String()) {
			return text, true
		}
	}
	month, ok := germanAndFrenchMonths[string(word)]
	return text, ok && m.addField(month, 0)
}

// germanAndFrenchMonths has the spellings that do not also start an English month's name.
var germanAndFrenchMonths = map[string]int64{
	"jän": 1, "jänner": 1, "mär": 3, "mrz": 3, "märz": 3, "mai": 5, "juni": 6, "juli": 7,
	"okt": 10, "oktober": 10, "dez": 12, "dezember": 12,
	"janv": 1, "janvier": 1, "févr": 2, "février": 2, "mars": 3, "avr": 4, "avril": 4, "juin": 6, "juil": 7, "juillet": 7,
	"août": 8, "septembre": 9, "octobre": 10, "novembre": 11, "déc": 12, "décembre": 12,
}

// needsOrder reports whether neither a leading year nor a month's name shows the order of the fields.
func (m *writtenMoment) needsOrder() bool {
	return m.count == 3 && m.digits[0] != 4 && m.digits[0] != 0 && m.digits[1] != 0
}

// orders gives the ways in which to read the date, where the file allows those in possible.
func (m *writtenMoment) orders(possible readings) readings {
	switch {
	case m.needsOrder():
		return possible
	case m.digits[0] == 0:
		return monthFirst
	case m.digits[0] == 4, possible == yearFirst && m.digits[2] != 4:
		return yearFirst
	}
	return dayFirst
}

// date reads the fields in one order.
func (m *writtenMoment) date(order readings) (midnight time.Time, ok bool) {
	y, mo, d := 2, 1, 0
	switch order {
	case monthFirst:
		mo, d = 0, 1
	case yearFirst:
		y, d = 0, 2
	}
	year, month, day := int(m.fields[y]), time.Month(m.fields[mo]), int(m.fields[d])
	if m.digits[y] == 2 {
		year = 1969 + (year+31)%100
	}
	midnight = time.Date(year, month, day, 0, 0, 0, 0, time.UTC)
	ok = m.digits[y] >= 2 && m.digits[mo] <= 2 && m.digits[d] <= 2 && m.digits[d] > 0 && month >= 1 && month <= 12
	return midnight, ok && day >= 1 && (day <= 28 || midnight.Day() == day)
}

func (m *writtenMoment) validOrders() (valid readings) {
	for order := dayFirst; order <= yearFirst; order <<= 1 {
		if _, ok := m.date(order); ok {
			valid |= order
		}
	}
	return valid
}

// resolve gives the date and the orders under which it exists. isClear is false if those disagree.
func (m *writtenMoment) resolve(possible readings) (midnight time.Time, valid readings, isClear bool) {
	possible, isClear = m.orders(possible), true
	for order := dayFirst; order <= possible; order <<= 1 {
		if possible&order == 0 {
			continue
		}
		if date, ok := m.date(order); ok {
			isClear = isClear && (valid == 0 || date.Equal(midnight))
			midnight, valid = date, valid|order
		}
	}
	return midnight, valid, isClear && valid != 0
}

func isLetterByte(c byte) bool { return (c|0x20)-'a' < 26 }
