package table

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"
)

const eightLengths = "a\n3.1\n4.1\n5.9\n2.6\n5.3\n5.8\n9.7\n9.3\n" // 45.8 in all

func TestSummaryRowsAreRefusedUnlessDeclaredData(t *testing.T) {
	for name, c := range map[string]struct {
		format, text string
		row          int64
	}{
		"label alone":           {"b:int", "a,b\nx,2\nTotal,7", 3},
		"empty label":           {"b:int", "a,b\nx,2\ny,5\n,7", 4},
		"empty label, mean":     {"b:float", "a,b\nx,2\ny,5\n,3.5", 4},
		"after an empty row":    {"b:int", "a,b\nx,2\ny,5\n\n,7", 5},
		"another language":      {"b:int", "a,b\n1,2\n2,5\n3,1\n合計,8", 5},
		"longer label":          {"b:int", "a,b\nx,2\ny,5\nTotal minutes:,7", 4},
		"longer label, mean":    {"b:int", "a,b\nx,2\ny,6\nMean length,4", 4},
		"gap further right":     {"a:int", "a,b\n2,x\n5,y\n4,z\n11,", 5},
		"lengths":               {"b:float", "a;b\nx;0:20:00\ny;0:45:30\n;1:05:30", 4},
		"one sum among others":  {"b:int c:int", "a,b,c\nx,2,9\ny,5,4\n,7,9", 4},
		"subtotal":              {"b:int", "a,b\nMon,2\nMon,5\nMon Total,7\nTue,1", 4},
		"numbers alone":         {"a:float", eightLengths + "45.8", 10},
		"sum of unrounded ones": {"a:float", eightLengths + "45.9", 10},
	} {
		var fault *TableError
		if _, err := readText(c.format, c.text); !errors.As(err, &fault) || fault.Row != c.row || !strings.Contains(fault.Mend, `totals = "none"`) {
			t.Errorf("%s: got %v, want row %d refused", name, err, c.row)
		}
		if table, err := readText(c.format+" totals=none", c.text); err != nil || table.FileRow(table.Rows-1) < c.row {
			t.Errorf("%s, declared to be data: got %+v, %v", name, table, err)
		}
	}
}

func TestDataThatHappensToAddUpIsRead(t *testing.T) {
	for name, c := range map[string]struct{ format, text string }{
		"a short count":         {"a:int", "a\n1\n2\n3"},
		"shares":                {"a:float", "a\n0.1\n0.1\n0.1\n0.2\n0.5"},
		"zeros":                 {"b:int", "a,b\n" + strings.Repeat("x,0\n", 20) + ",0"},
		"one value throughout":  {"b:int", "a,b\nx,1\ny,1\n,1"},
		"closed for the night":  {"rate:float length:int", "rate,length\n" + strings.Repeat("0.5,60\n", 12) + "0,720"},
		"a kind in the row":     {"a:int b:enum", "a,b\n" + strings.Repeat("1,booked\n", 9) + "9,walk_in"},
		"times that add up":     {"b:timestamp", "a,b\nx,08:01\ny,08:02\n,08:03"},
		"a night shift":         {"staff:int length:int", "shift,staff,length\n8-12,3,240\n12-16,4,240\n16-20,2,240\nnight,1,720"},
		"an open visit":         {"b:int", "a,b,left\nx,2,8:00\ny,6,8:05\nz,4,"},
		"labels often missing":  {"b:int", "a,b\n,2\ny,5\n,7"},
		"a kind of operation":   {"b:int", "a,b\npartial,50\npartial,45\ntotal,80\npartial,40"},
		"gains and losses":      {"a:int", "a\n1\n-1\n2\n-2\n3\n-3\n4\n-2\n2"},
		"near the sum, not it":  {"a:float", eightLengths + "45"},
		"a rating that is mean": {"b:int", "a,b\nAverage,1\nGood,3\nAverage,2"},
	} {
		if table, err := readText(c.format, c.text); err != nil || table.Rows != int64(strings.Count(c.text, "\n")) {
			t.Errorf("%s: got %+v, %v", name, table, err)
		}
	}
}

func TestRandomColumnsAreSeldomTakenForTotals(t *testing.T) {
	const files = 3000
	random, refused := rand.New(rand.NewPCG(1, 2)), 0
	for range files {
		text := []byte("a\n")
		for range 3 + random.IntN(20) {
			text = fmt.Appendf(text, "%.0f\n", math.Exp(1+random.NormFloat64()))
		}
		if _, err := readText("a:int", string(text)); err != nil {
			refused++
		}
	}
	if refused > files/1000 {
		t.Errorf("%d of %d files were refused", refused, files)
	}
}
