package table

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"io"
	"unicode/utf16"
	"unicode/utf8"
)

// decodedText starts data again, past any byte-order mark, and turns UTF-16 into UTF-8.
// It gives the encoding of what is left, or "" if each line must show that for itself.
func decodedText(data io.ReadSeeker, setting string) (text io.Reader, encoding string, err error) {
	if _, err := data.Seek(0, io.SeekStart); err != nil {
		return nil, "", err
	}
	source := bufio.NewReader(data)
	head, err := source.Peek(1024)
	if err != nil && err != io.EOF {
		return nil, "", err
	}
	skip := func(mark string) bool {
		if !bytes.HasPrefix(head, []byte(mark)) {
			return false
		}
		_, err := source.Discard(len(mark))
		return err == nil
	}
	// Digits and separators in UTF-16 have a zero in every other byte.
	var zeros [2]int
	controls := 0
	for i, c := range head {
		if c == 0 {
			zeros[i%2]++
		}
		if c < '\t' || c > '\r' && c < 0x1a {
			controls++
		}
	}
	fewer, more := min(zeros[0], zeros[1]), max(zeros[0], zeros[1])
	wide := setting == "utf-16" || more > len(head)/8 && fewer <= more/8
	switch {
	case skip("PK\x03\x04"), skip("\xd0\xcf\x11\xe0"):
		return nil, "", &TableError{Problem: "the file is a workbook or a zip archive, not text", Mend: "Save the sheet as CSV."}
	case skip("\x1f\x8b"):
		return nil, "", &TableError{Problem: "the file is compressed", Mend: "Unpack it, and give the CSV file."}
	case skip("%PDF-"), skip("\xff\xfe\x00\x00"): // the second is UTF-32
	case skip("\xef\xbb\xbf"):
		return source, "", nil
	case skip("\xff\xfe"):
		return &utf16Text{source: source, order: binary.LittleEndian}, "utf-8", nil
	case skip("\xfe\xff"), wide && zeros[0] > zeros[1]:
		return &utf16Text{source: source, order: binary.BigEndian}, "utf-8", nil
	case wide:
		return &utf16Text{source: source, order: binary.LittleEndian}, "utf-8", nil
	case controls <= 1+len(head)/32:
		return source, setting, nil
	}
	return nil, "", &TableError{Problem: "the file is not text in UTF-8, UTF-16 or Windows-1252", Mend: "Save it as CSV."}
}

// utf16Text reads UTF-16 as UTF-8.
type utf16Text struct {
	source  *bufio.Reader
	order   binary.ByteOrder
	decoded bytes.Buffer
}

func (t *utf16Text) Read(into []byte) (int, error) {
	if t.decoded.Len() > 0 {
		return t.decoded.Read(into)
	}
	units, err := t.source.Peek(t.source.Size())
	if len(units) == 1 && err == io.EOF && units[0] != ctrlZ {
		return 0, &TableError{Problem: "the file ends in the middle of a UTF-16 character", Mend: "Save it again."}
	}
	if len(units) < 2 || err != nil && err != io.EOF {
		return 0, err
	}
	text, used := t.decoded.AvailableBuffer(), 0
	// A character that the buffer may have cut in two waits for the next call.
	for ; used+4 <= len(units) || err == io.EOF && used+2 <= len(units); used += 2 {
		c := rune(t.order.Uint16(units[used:]))
		if utf16.IsSurrogate(c) && used+4 <= len(units) {
			c = utf16.DecodeRune(c, rune(t.order.Uint16(units[used+2:])))
			if c != utf8.RuneError {
				used += 2
			}
		}
		text = utf8.AppendRune(text, c)
	}
	t.decoded.Write(text)
	if _, err := t.source.Discard(used); err != nil {
		return 0, err
	}
	return t.decoded.Read(into)
}

// windows1252Extras are the characters 0x80 to 0x9f. The rest of the code page is as in Unicode.
var windows1252Extras = []rune("€\ufffd‚ƒ„…†‡ˆ‰Š‹Œ\ufffdŽ\ufffd\ufffd‘’“”•–—˜™š›œ\ufffdžŸ")

func appendWindows1252(text, line []byte) []byte {
	for _, b := range line {
		c := rune(b)
		if b >= 0x80 && b < 0xa0 {
			c = windows1252Extras[b-0x80]
		}
		text = utf8.AppendRune(text, c)
	}
	return text
}
