package table

import (
	"errors"
	"math"
	"strconv"
	"strings"
	"testing"
)

func FuzzReadTable(f *testing.F) {
	formats := []string{visitColumns, "a:int", "a:float", "a:timestamp", "a:int b:int", "a:text b:timestamp c:bool"}
	for _, text := range visitForms {
		f.Add(text)
	}
	for _, c := range faultyFiles {
		f.Add(c.text[:min(len(c.text), 200)])
	}
	f.Fuzz(func(t *testing.T, text string) {
		checkError := func(err error) {
			if e := new(TableError); err != nil && (!errors.As(err, &e) || e.Mend == "" || strings.ContainsAny(e.Error(), "\r\n\x1b")) {
				t.Errorf("not a one-line error with a way to mend it: %q", err)
			}
		}
		_, err := DescribeTable(declare(""), "f.csv", strings.NewReader(text))
		checkError(err)
		for _, format := range formats {
			table, err := readText(format, text)
			if checkError(err); err != nil {
				continue
			}
			last := table.Columns[len(table.Columns)-1]
			if n := len(last.Ints) + len(last.Floats) + len(last.Bools) + len(last.Ordinals); int64(n) != table.Rows {
				t.Errorf("%s: %d values in %d rows", format, n, table.Rows)
			}
		}
	})
}

func FuzzPlainNumberAgreesWithStrconv(f *testing.F) {
	for _, text := range []string{"0.1", "-0", "999999999999999", ".00000000000001", "123456.78901234"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		got, ok := plainNumber([]byte(text), '.')
		if want, err := strconv.ParseFloat(text, 64); ok && (err != nil || math.Float64bits(got) != math.Float64bits(want)) {
			t.Errorf("%q: got %v, want %v, %v", text, got, want, err)
		}
	})
}
