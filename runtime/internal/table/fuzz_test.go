package table

import (
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"
)

func FuzzReadTable(f *testing.F) {
	formats := []string{visitColumns, "a:int", "a:float", "a:timestamp", "a:int b:int", "a:text b:timestamp c:bool"}
	for _, text := range visitForms {
		f.Add(text, uint8(0))
	}
	for _, c := range faultyFiles {
		f.Add(c.text[:min(len(c.text), 200)], uint8(max(0, slices.Index(formats, c.format))))
	}
	f.Fuzz(func(t *testing.T, text string, choice uint8) {
		checkError := func(err error) {
			if e := new(TableError); err != nil && (!errors.As(err, &e) || e.Mend == "" || strings.ContainsAny(e.Error(), "\r\n\x1b")) {
				t.Errorf("not a one-line error with a way to mend it: %q", err)
			}
		}
		_, err := DescribeTable(declare(""), "f.csv", strings.NewReader(text))
		checkError(err)
		format := formats[int(choice)%len(formats)]
		table, err := readText(format, text)
		checkError(err)
		if err == nil {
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
