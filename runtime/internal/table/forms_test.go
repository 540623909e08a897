package table

import (
	"encoding/binary"
	"fmt"
	"io"
	"reflect"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf16"

	"github.com/desgen/desgen/runtime/internal/kernel"
)

// declare makes a format from words such as "wait:float" and "decimal=,". A ! marks a column that is in order.
func declare(words string) *TableFormat {
	f := &TableFormat{TimeUnit: "minutes", Origin: "2026-03-02 08:00"}
	settings := map[string]*string{
		"separator": &f.Separator, "decimal": &f.Decimal, "date_order": &f.DateOrder, "lengths": &f.Lengths,
		"encoding": &f.Encoding, "totals": &f.Totals, "origin": &f.Origin, "time_unit": &f.TimeUnit,
	}
	for _, word := range strings.Fields(words) {
		if setting, value, ok := strings.Cut(word, "="); ok {
			*settings[setting] = value
			continue
		}
		word, inOrder := strings.CutSuffix(word, "!")
		parts := append(strings.Split(word, ":"), "")
		f.Columns = append(f.Columns, ColumnFormat{Name: parts[0], Type: parts[1], Header: parts[2], InOrder: inOrder, Values: []string{"walk_in", "booked"}})
	}
	return f
}

func readText(words, text string) (*kernel.DataTable, error) {
	return ReadTable(declare(words), "f.csv", strings.NewReader(text))
}

func inUTF16(order binary.AppendByteOrder, text string) string {
	var data []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		data = order.AppendUint16(data, unit)
	}
	return string(data)
}

const (
	visitColumns = "arrival_time:timestamp! service:float size:int urgent:bool kind:enum"
	visitHeader  = "arrival_time,service,size,urgent,kind\n"
	visitRows    = "2026-03-02 08:05,4.5,1,true,walk_in\n2026-03-13 14:00,1234.25,1200,false,booked\n"
	visits       = visitHeader + visitRows
)

func visitsWith(oldAndNew ...string) string { return strings.NewReplacer(oldAndNew...).Replace(visits) }

var visitForms = map[string]string{
	"clean":                    visits,
	"byte-order mark":          "\ufeff" + visits,
	"UTF-16 LE":                inUTF16(binary.LittleEndian, "\ufeff"+visitsWith(",", "\t", "\n", "\r\n")),
	"UTF-16 BE":                inUTF16(binary.BigEndian, "\ufeff"+visits),
	"UTF-16 LE, unmarked":      inUTF16(binary.LittleEndian, visits),
	"UTF-16 BE, unmarked":      inUTF16(binary.BigEndian, "Visits 🏥\n"+visits),
	"Windows-1252":             "Caf\xe9 \x80\n" + visitsWith("1200", "1\xa0200"),
	"CRLF":                     visitsWith("\n", "\r\n"),
	"CR":                       visitsWith("\n", "\r"),
	"CRCRLF":                   visitsWith("\n", "\r\r\n"),
	"no final line end":        strings.TrimSpace(visits),
	"Ctrl-Z":                   visits + "\x1a",
	"semicolons":               visitsWith(",", ";"),
	"decimal commas":           visitsWith(",", ";", "1234.", "1.234,", ".", ",", "1200", "1.200"),
	"tabs":                     visitsWith(",", "\t"),
	"pipes":                    visitsWith(",", " | "),
	"spaces":                   "  " + visitsWith(",", "   ", "\n", "\n  "),
	"spaces in a heading":      visitsWith(",", " ", "arrival_time", "Arrival Time", "2026-03-13 14:00", "13 Mar 2026 2:00 PM"),
	"spaces and quotes":        visitsWith(",", " \t", "walk_in", `"walk in"`),
	"spaces below a title":     "Service and size by kind\n" + visitsWith(",", " "),
	"header as a comment":      "# made up\n# " + visitsWith(",", " "),
	"sep= line":                "sep=~\n" + visitsWith(",", "~"),
	"all quoted":               `"` + strings.TrimSuffix(visitsWith(",", `", "`, "\n", "\"\n\""), `"`),
	"quoted notes":             visitsWith("kind\n", "kind,note\n", "walk_in\n", "walk_in,\"a, \"\"b\"\"\n\nc\"\n", "booked\n", "booked,5\" tall\n"),
	"quoted thousands":         visitsWith("1234.25", `"1,234.25"`, "1200", `"1,200"`),
	"titles":                   "Service\nExported,2026-04-01\n# by the clinic\n\n" + visits,
	"empty rows":               "\n" + visitsWith(",", ";", "\n", "\n;;;;\n  \n"),
	"trailing separators":      visitsWith("\n", ",\n"),
	"trailing in rows":         visitHeader + strings.ReplaceAll(visitRows, "\n", ",\n"),
	"short rows":               visitsWith("kind\n", "kind,note\n"),
	"other case":               visitsWith("arrival_time", " Arrival-Time ", "service", "SERVICE", "true", "Y", "false", "No", "walk_in", "Walk In"),
	"other order":              "id,kind,urgent,size,service,ArrivalTime\na,walk_in,1,1.0,4.5,2026-03-02T08:05\nb,booked,0,1.2e3,1234.25,2026-03-13T14:00\n",
	"no header":                visitRows,
	"no header, spare columns": strings.ReplaceAll(visitRows, "\n", ",7,Ann Lee\n"),
	"no header, spare, spaces": strings.NewReplacer(",", " ", "\n", " 7 x\n").Replace(visitRows),
	"no header, a note":        strings.Replace(visitRows, "booked", "booked,late", 1),
	"German Excel":             "Arrival time;Service;Size;Urgent;Kind;Gr\xf6\xdfe\r\n02. Mrz 26 08:05;4,5;1;WAHR;walk_in;\r\n13.03.2026 14:00;1.234,25;1.200;FALSCH;booked;3\r\n;;;;;\r\n",
	"French Excel":             "\ufeffArrival time;Service;Size;Urgent;Kind\r\n02-mars-26 08:05;4,5;1;VRAI;walk_in\r\n13/03/2026 14:00;1\u202f234,25;1\u202f200;FAUX;booked\r\n",
	"no header, comments":      "# arrival times\n" + strings.ReplaceAll(visitRows, ",", " "),
	"no header, commas":        strings.NewReplacer(",", ";", ".", ",").Replace(visitRows),
	"day first":                visitsWith("2026-03-02", "02/03/2026", "2026-03-13", "13/03/2026"),
	"month first":              visitsWith("2026-03-02", "3/2/26", "2026-03-13 14:00", "3/13/26 2:00 PM"),
	"short day first":          visitsWith("2026-03-02", "02.03.26", "2026-03-13", "13.03.26"),
	"lengths":                  visitsWith("4.5", "00:04:30", "1234.25", "20:34:15"),
}

// trickle gives a byte at a time, so that every line end and character is cut somewhere.
type trickle struct{ io.ReadSeeker }

func (t trickle) Read(into []byte) (int, error) { return iotest.OneByteReader(t.ReadSeeker).Read(into) }

func TestEveryFormGivesTheSameTable(t *testing.T) {
	want := []kernel.DataColumn{
		{Floats: []float64{5, 11*1440 + 360}}, {Floats: []float64{4.5, 1234.25}}, {Ints: []int64{1, 1200}},
		{Bools: []bool{true, false}}, {Ordinals: []int32{0, 1}},
	}
	for name, text := range visitForms {
		for _, data := range []io.ReadSeeker{strings.NewReader(text), trickle{strings.NewReader(text)}} {
			got, err := ReadTable(declare(visitColumns), "f.csv", data)
			if err != nil || got.Rows != 2 || !reflect.DeepEqual(got.Columns, want) {
				t.Errorf("%s: got %+v, %v", name, got, err)
			}
		}
	}
}

func TestValues(t *testing.T) {
	for _, c := range []struct{ format, text, want string }{
		{"a:float b:float", "      12.448      13.919\n      22.242       4.606\n", "[12.448 22.242][13.919 4.606]"},
		{"a:float b:float", "1.234,12.448", "[1.234][12.448]"},
		{"a:float b:float", "1.234\t12.448", "[1.234][12.448]"},
		{"a:float b:float", "1,5 2\n3 4,5", "[1.5 3][2 4.5]"},
		{"a:int b:int", "1,5\n2,25", "[1 2][5 25]"},
		{"a:text b:float", "x,1\ny,2", "[1 2]"},
		{"a:int b:int", "1,2,3\n4,5,6", "[1 4][2 5]"},
		{"a:float", "  12.448  13.919\n  22.242   4.606\n", "[12.448 22.242]"},
		{"a:float", "1,5;2,5\n3,5;4,5", "[1.5 3.5]"},
		{"a:float", "1,5 2,5\n3,5 4,5", "[1.5 3.5]"},
		{"a:float", "1.5,Ann Lee\n3,Bo", "[1.5 3]"},
		{"a:timestamp", "2026-03-02 08:05,x\n2026-03-02 08:06,y", "[5 6]"},
		{"a:timestamp", "2026-03-02 08:05 3\n2026-03-02 08:06 4", "[5 6]"},
		{"a:int b:int", "a,b,note\n1,2\n3,4,late\n5,6", "[1 3 5][2 4 6]"},
		{"b:int", "a,b,c,note\n1,2,x\n3,4,y,late", "[2 4]"},
		{"a:int b:int", "a,b,\n1,2,\n3,4", "[1 3][2 4]"},
		{"b:int", "a,b\nAverage,1\nGood,2\nAverage,3", "[1 2 3]"},
		{"b:int", "a,b\n# 1,1\n# 2,2", "[1 2]"},
		{"a:timestamp time_unit=days origin=2026-01-01", "a\n01-févr.-26\n1. MÄRZ 2026\n1 août 2026\n01. Dez 26", "[31 59 212 334]"},
		{"a:float", "a\n", ""},
		{"a:float", "1,5\n2\n1,234", "[1.5 2 1.234]"},
		{"a:float", "A\n" + strings.Repeat("\n", 200) + "1,234\n0,5", "[1.234 0.5]"},
		{"a:float", "A\nid,a\n1,5\n2,6", "[5 6]"},
		{"a:float", "a\n1,234\n1,234,567", "[1234 1.234567e+06]"},
		{"a:float", "a;b\n1.234;2,50", "[1234]"},
		{"a:float", "a,b\n1.234,\"2,5\"", "[1.234]"},
		{"b:float", "a\t\tb\tc\nlong\t2\t3", "[2]"},
		{"a:float decimal=,", "a\n1,234\n1.234", "[1.234 1234]"},
		{"a:float separator=:", "b:a\n1:2", "[2]"},
		{"a:float:Wait(€)", "wait (\x80)\n3", "[3]"},
		{"a:float:Ã© encoding=windows-1252", "é\n3", "[3]"},
		{"a:float", "a\n1 234.5\n1\u202f234\n1'234\n−2\n+.5\n5.\n1E-3\n12.5%\n0.1234567890123456789", "[1234.5 1234 1234 -2 0.5 5 0.001 0.125 0.12345678901234568]"},
		{"a:int", "a\n3.0\n-9223372036854775808\n9007199254740993.00\n1200e-2\n-0.0e0", "[3 -9223372036854775808 9007199254740993 12 0]"},
		{"a:float", "a\n1:02:03.75\n27:15:00\n-0:00:30\n2", "[62.0625 1635 -0.5 2]"},
		{"a:float", "a\n04:30\n00:01.5", "[4.5 0.025]"},
		{"a:float lengths=h:mm", "a\n04:30", "[270]"},
		{"a:float lengths=m:ss time_unit=ms", "a\n64:30", "[3.87e+06]"},
		{"a:timestamp", "a\n2 Mar 2026\nMarch 2, 2026 8:01 am\n02-Mar-26 12:00 AM\nMon, 2nd March 2026 at 12:30 p.m.\nMon Mar 2 08:02:00 2026\n2026/3/2 24:00\n20260302T080300", "[-480 1 -480 270 2 960 3]"},
		{"a:timestamp time_unit=s", "a\n2026-03-02T08:00:00.1\n2026-03-02 08:00:00,000000001", "[0.1 1e-09]"},
		{"a:timestamp time_unit=days origin=2000-01-01", "a\n31/12/99\n29/02/00", "[-1 59]"},
		{"a:timestamp", "a\n03/03/2026 08:00", "[1440]"},
		{"a:timestamp", "a,b\n03/04/2026 08:00,03/14/2026", "[2880]"},
		{"a:timestamp date_order=mdy", "a\n03/04/2026 08:00", "[2880]"},
		{"a:timestamp date_order=ymd", "a\n26-03-04 08:00", "[2880]"},
		{"a:timestamp", "a\n07:30\n1:00 PM", "[-30 300]"},
		{"a:timestamp origin=", "a\n07:30", "[450]"},
		{"a:timestamp", "a\n2026-03-02T09:00+05:30", "[60]"},
		{"a:timestamp origin=2026-03-02T08:00+01:00", "a\n2026-03-02T09:00", "[60]"},
		{"a:timestamp origin=2026-03-02T08:00+01:00", "a\n2026-03-02T09:00Z\n2026-03-02 09:00 -0230\n2026-03-02 09:00 UTC+02", "[120 270 0]"},
		{"a:timestamp b:float", "2026-03-02 00:04:30", "[-480][4.5]"},
	} {
		table, err := readText(c.format, c.text)
		if err != nil {
			t.Errorf("%s %q: %v", c.format, c.text, err)
			continue
		}
		got := ""
		for _, column := range table.Columns {
			got += strings.ReplaceAll(fmt.Sprintf("%v%v", column.Ints, column.Floats), "[]", "")
		}
		if got != c.want {
			t.Errorf("%s %q: got %s, want %s", c.format, c.text, got, c.want)
		}
	}
}

func TestEvidenceComesFromTheWholeFile(t *testing.T) {
	text := "a;b;c\n" + strings.Repeat("1,234;03/04/2026 08:00;🏥\n", 5000) + "0,5;03/13/2026 08:00;\n"
	table, err := readText("a:float b:timestamp", inUTF16(binary.LittleEndian, text))
	if err != nil {
		t.Fatal(err)
	}
	if a, b := table.Columns[0].Floats, table.Columns[1].Floats; a[0] != 1.234 || b[4999] != 2880 || cap(a) != 5001 {
		t.Errorf("got %v and %v, with room for %d", a[0], b[4999], cap(a))
	}
}

func TestRowsAreNumberedAsInASpreadsheet(t *testing.T) {
	table, err := readText("a:int", "sep=,\nTitle\na,note\n3,\"two\nlines\"\n4,\n\n,\n7,\n")
	if err != nil {
		t.Fatal(err)
	}
	for i, want := range table.Columns[0].Ints {
		if got := table.FileRow(int64(i)); got != want || table.Rows != 3 {
			t.Errorf("row %d of %d is numbered %d, want %d", i, table.Rows, got, want)
		}
	}
}
