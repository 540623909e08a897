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
		"footer":                  {"a:float", eightLengths + "45.8\n5.7\n8", 10},
		"footer of other figures": {"b:int", "a,b\nx,2\ny,7\nz,3\nMax,7\nMean,4\nSD,3", 6},
		"label further right":     {"calls:int", "site,day,calls\nA,Mon,3\nA,Tue,4\nA,Total,7\nB,Mon,1\nB,Total,1", 4},
		"at the top":              {"b:int", "a,b\nTotal,7\nx,2\ny,5", 2},
		"first group of one":      {"b:int", "a,b\nMon,2\nMon Total,2\nTue,1\nTue,3\nTue Total,4", 6},
		"unlabelled subtotals":    {"b:int", "a,b\nx,2\nx,3\n,5\ny,1\ny,1\n,2\n,7", 4},
		"unknown word":            {"b:int", "a,b\n" + strings.Repeat("x,2\ny,3\n", 4) + "Yhteensä,20", 10},
		"two short columns":       {"b:int c:int", "a,b,c\nw,1,2\nx,3,5\ny,2,2\nz,4,1\nWeek,10,10", 6},
		"label in bold":           {"b:int", "a,b\nx,2\n**Total**,7", 3},
		"label alone":             {"b:int", "a,b\nx,2\nTotal,7", 3},
		"empty label":             {"b:int", "a,b\nx,2\ny,5\n,7", 4},
		"empty label, mean":       {"b:float", "a,b\nx,2\ny,5\nz,3.5\n,3.5", 5},
		"after an empty row":      {"b:int", "a,b\nx,2\ny,5\n\n,7", 5},
		"another language":        {"b:int", "a,b\n1,2\n2,5\n3,1\n合計,8", 5},
		"longer label":            {"b:int", "a,b\nx,2\ny,5\nTotal minutes:,7", 4},
		"rounded mean":            {"b:float", "a,b\nw,3\nx,4\ny,8\nz,6\nAverage wait,5.3", 6},
		"lengths":                 {"b:float", "a;b\nx;0:20:00\ny;0:45:30\n;1:05:30", 4},
		"one sum among others":    {"b:int c:int", "a,b,c\n" + strings.Repeat("x,2,9\ny,5,4\n", 4) + ",28,9", 10},
		"subtotal":                {"b:int", "a,b\nMon,2\nMon,5\nMon Total,7\nTue,1", 4},
		"numbers alone":           {"a:float", eightLengths + "45.8", 10},
		"sum of unrounded ones":   {"a:float", eightLengths + "45.9", 10},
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
		"a short count":                {"a:int", "a\n1\n2\n3"},
		"shares":                       {"a:float", "a\n0.1\n0.1\n0.1\n0.2\n0.5"},
		"zeros":                        {"b:int", "a,b\n" + strings.Repeat("x,0\n", 20) + ",0"},
		"one value throughout":         {"b:int", "a,b\nx,1\ny,1\n,1"},
		"closed for the night":         {"rate:float length:int", "rate,length\n" + strings.Repeat("0.5,60\n", 12) + "0,720"},
		"a kind in the row":            {"a:int b:enum", "a,b\n" + strings.Repeat("1,booked\n", 9) + "9,walk_in"},
		"times that add up":            {"b:timestamp", "a,b\nx,08:01\ny,08:02\n,08:03"},
		"a night shift":                {"length:int", "shift,length\n8-12,240\n12-13,60\n13-17,240\n17-20,180\nclosed,720"},
		"twelve hours open":            {"length:int", "length\n" + strings.Repeat("60\n", 12) + "720"},
		"weights that vary little":     {"b:float", "a,b\n1,499\n2,502\n3,500\n4,498\n,500.8"},
		"a short scale":                {"b:int", "a,b\nLight,5\nHeavy,30\nAverage,12"},
		"a category that once adds up": {"b:int", "a,b\nx,30\ny,60\nTotal hip,90\nx,20\nTotal hip,95\ny,55"},
		"an open visit":                {"b:int", "a,b,left\nx,2,8:00\ny,6,8:05\nz,4,"},
		"labels often missing":         {"b:int", "a,b\n,2\ny,5\n,7"},
		"a kind of operation":          {"b:int", "a,b\npartial,50\npartial,45\ntotal,80\npartial,40"},
		"gains and losses":             {"a:int", "a\n1\n-1\n2\n-2\n3\n-3\n4\n-2\n2"},
		"near the sum, not it":         {"a:float", eightLengths + "45"},
		"a rating that is mean":        {"b:int", "a,b\nAverage,1\nGood,3\nAverage,2"},
	} {
		if table, err := readText(c.format, c.text); err != nil || table.Rows != int64(strings.Count(c.text, "\n")) {
			t.Errorf("%s: got %+v, %v", name, table, err)
		}
	}
}

func TestRandomDataIsSeldomTakenForTotals(t *testing.T) {
	const files = 1000
	random := rand.New(rand.NewPCG(1, 2))
	for _, labels := range [][]string{{"x"}, {"Good", "Average", "Below average"}, {"Hernia", "Total hip"}, {"Ann", "Max", ""}} {
		refused := 0
		for range files {
			text := []byte("a,b\n")
			for range 20 + random.IntN(100) {
				text = fmt.Appendf(text, "%s,%.0f\n", labels[random.IntN(len(labels))], math.Exp(2+random.NormFloat64()))
			}
			if _, err := readText("b:int", string(text)); err != nil {
				refused++
			}
		}
		if refused > files/200 {
			t.Errorf("with the labels %q, %d of %d files were refused", labels, refused, files)
		}
	}
}
