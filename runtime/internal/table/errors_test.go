package table

import (
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "rewrite testdata/errors.txt")

var faultyFiles = []struct{ format, text string }{
	{"a:int", ""},
	{"a:int", "\ufeff\n \n"},
	{"a:int", "# only\n# comments\n"},
	{"a:int", "PK\x03\x04\x14\x00"},
	{"a:int", "\x1f\x8b\x08"},
	{"a:int", "\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR\x00\x00\x01"},
	{"a:int", "\xff\xfea\x00\n\x001"},
	{"a:int encoding=utf-8", "a,b\n1,caf\xe9"},
	{"a:int", "a\n" + strings.Repeat("1", longestDataRow)},
	{"a:int", "a,b\n1" + strings.Repeat(",", mostDataCells)},
	{"a:int", "a,b\n1,\"x\n2,y\n"},
	{"a:int", "a,b\n1,\"x\n2,y\n3,\"z\"\n"},
	{"a:int", "a,b\n1,\"x\n" + strings.Repeat("2,y\n", longestDataRow/2) + "\"\n"},

	{"arrival:float service:float", "Clinic\n\nid,arrival,note,Servce\n1,2,x,3"},
	{"arrival:float service:float", "id;arrivl;Service (min)\n1;2;3"},
	{"arrival:float service:float", "arrival servce\n1 2"},
	{"arrival:float service:float", "# servce arrival\n1 2"},
	{"arrival:float service:float", "arrival\n1"},
	{"arrival:float service:float", "arrival~service\n1~2"},
	{"service:float", "servce\n1\n2"},
	{"service:float", "id,total service\n1,2"},
	{"a:int", "a,b,A\n1,2,3"},
	{"a:int b:int", "1,2\na,b\n3,4"},
	{"a:int b:int", "a,b\nx,2\na,b\n3,4"},
	{"a:int b:int", "x,2\n3,4"},
	{"a:int b:int", "#N/A,2\n3,4"},
	{"a:int b:int", "1\n3,4"},
	{"a:int b:int", "1,234,5\n2,3"},
	{"a:int b:int", "1 2 3\n4 5"},
	{"a:float", "5 min\n2 h"},
	{"a:float", "1,5 200,5\n2,5 300,5"},
	{"a:int b:int", "a,x,b,y\n1,2,3,4\n5,7,8\n9,10,11,12"},
	{"a:int b:int", "a,x,b,y,note\n5,7,8,late\n1,2,3,4,early"},
	{"a:int b:int", "a,x,b,y,z,note\n1,2,3,4,5,early\n5,8,9,late"},
	{"a:int b:int", "a,b,note\n1,2,\n3,4"},
	{"b:int", "a;b\nx;2\nSumme;2"},
	{"b:int", "a,b\nx,2\nTotal,2\nAverage:,2"},
	{"b:int", "a,b\nx,2\n# y,3\nz,4"},
	{"a:int b:int", "a,b\n1,234,5"},
	{"a:int b:int", "a,b,note\n1,234,5,\n2,3,"},
	{"a:int b:int", "a b c\n1 2 3\n1 2"},
	{"a:int b:int", "a,b\n1,2\n3"},
	{"a:int", "a\n1\n\"\"\n2"},
	{"b:int", "a,b\nx,2\nTotal,2"},
	{"a:enum b:int", "a,b\nbooked,2\nTotal,2"},
	{"b:int", "a,b\nx,2\nx,3\nx Total,5\ny,1"},

	{"a:float", "a\n1\nNaN"},
	{"a:float", "a\ninf"},
	{"a:float", "a\n1e999"},
	{"a:float", "a\n12,34,567"},
	{"a:float", "a\n\x1b[1m" + strings.Repeat("é", 60)},
	{"a:float", "a\n2026-03-02"},
	{"a:float", "a\n1,234\n5"},
	{"a:float", "a;b\n1.234;5"},
	{"a:float", "a\tb\n1.234\t2,5"},
	{"a:float", "a\n1.5\n2,5"},
	{"a:float decimal=,", "a\n1.5"},
	{"a:int", "a\n1.5"},
	{"a:int", "a\n1.234"},
	{"a:int", "a\n9223372036854775808"},
	{"a:int", "a\n1e200"},
	{"a:bool", "a\n-1"},
	{"a:enum", "a\nbooked\nwalking"},
	{"a:float", "a\n04:30"},
	{"a:float lengths=h:mm", "a\n04:30.5"},
	{"a:float time_unit=months", "a\n00:04:30"},

	{"a:timestamp", "a\n46083.5"},
	{"a:timestamp", "a\n2026-03-02 25:00"},
	{"a:timestamp", "a\n2026-03-02 08:00 EST"},
	{"a:timestamp", "a\n08:00-09:00"},
	{"a:timestamp", "a\n2026-02-29"},
	{"a:timestamp", "a\n03/04/2026"},
	{"a:timestamp", "a\n26-03-02\n26-03-13"},
	{"a:timestamp", "a\n13/04/2026\n04/13/2026"},
	{"a:timestamp origin=", "a\n2 Mar 2026 08:15"},
	{"a:timestamp", "a\n2026-03-02 08:00\n09:00"},
	{"a:timestamp", "a\n2026-03-02 08:00Z\n2026-03-02 09:00"},
	{"a:timestamp", "a\n2026-03-02 08:00+01\n2026-04-02 09:00+02"},
	{"a:timestamp!", "a\n09:00\n09:00\n\n8:59 AM"},
	{"a:int!", "a\n2\n1"},

	{"a:timestamp time_unit=months", "a\n"},
	{"a:text", "a\n"},
	{"a:money", "a\n"},
}

func TestErrorMessages(t *testing.T) {
	var got strings.Builder
	for _, c := range faultyFiles {
		_, err := readText(c.format, c.text)
		if err == nil {
			t.Errorf("%s %.60q was accepted", c.format, c.text)
		}
		fmt.Fprintf(&got, "%s %.60q\n\t%v\n", c.format, c.text, err)
	}
	const path = "testdata/errors.txt"
	if *update {
		if err := os.WriteFile(path, []byte(got.String()), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	want, err := os.ReadFile(path)
	if err != nil || got.String() != string(want) {
		t.Errorf("the messages differ from %s (%v); run with -update and read the diff", path, err)
	}
}

func TestCheckNamesTheSettingAtFault(t *testing.T) {
	for words, want := range map[string]string{
		"a:timestamp separator=; decimal=, date_order=dmy lengths=m:ss encoding=utf-16 origin=08:00": "",

		"a:float time_unit=months": "", "a:timestamp time_unit=months": "time_unit", "a:timestamp time_unit=": "time_unit",
		"separator=;;": "separator", `separator="`: "separator", "decimal=;": "decimal", "date_order=DMY": "date_order",
		"lengths=hh:mm": "lengths", "encoding=gbk": "encoding", "totals=skip": "totals", "origin=03/04/2026": "origin", "origin=2026-02-30": "origin", "origin=dawn": "origin",
	} {
		if got, err := CheckTableFormat(declare(words)); got != want || (err == nil) != (want == "") {
			t.Errorf("%s: got %q, %v; want %q", words, got, err, want)
		}
	}
}

func TestSecondsIn(t *testing.T) {
	for unit, want := range map[string]float64{"ms": 0.001, "Second": 1, "mins": 60, "h": 3600, "days": 86400, "week": 604800, "months": 0, "m": 0} {
		if got, ok := SecondsIn(unit); got != want || ok != (want > 0) {
			t.Errorf("%s: got %v, %v; want %v", unit, got, ok, want)
		}
	}
}
