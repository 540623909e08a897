package table

import (
	"strings"
	"testing"
)

func TestDescribedColumnsCanBeRead(t *testing.T) {
	for _, c := range []struct{ settings, text, want string }{
		{"", visits, "arrival_time:timestamp service:float size:int urgent:bool kind:text"},
		{"", visitForms["titles"], "arrival_time:timestamp service:float size:int urgent:bool kind:text"},
		{"", visitForms["header as a comment"], "arrival_time:timestamp service:float size:int urgent:bool kind:text"},
		{"", visitForms["decimal commas"], "arrival_time:timestamp service:float size:float urgent:bool kind:text"},
		{"", visitForms["no header, comments"], "column_1:timestamp column_2:float column_3:int column_4:bool column_5:text"},
		{"", "   12.448   13.919\n   22.242    4.606\n", "column_1:float column_2:float"},
		{"", "1,5 2,5\n3,5 4,5\n", "column_1:float column_2:float"},
		{"", "Rows,2\n\nn,Wait (min)\n1,2.5\n2,3\n", "n:int wait_min:float"},
		{"", ",x,y\n0,1,2\n", "column_1:text x:int y:int"},
		{"", "Title\nService time\n1,5\n2,25\n", "service_time:float"},
		{"", "Service time\n1.5\n2\n", "service_time:float"},
		{"", "a,b\n1,5\n2,25\n", "a:int b:int"},
		{"", "a b\n1 234\n2 345\n", "a:int b:int"},
		{"", "stay\n2:10:00\n1:30:00\n3:00:00\n", "stay:float"},
		{"", "Arrival time\n2026-03-02 08:00\n", "arrival_time:timestamp"},
		{"", "1,5\n2\n", "column_1:float"},
		{"decimal=,", "1,5\n2,25\n", "column_1:float"},
		{"separator=,", "1,5\n2,25\n", "column_1:int column_2:int"},
		{"", "2026-03-02 08:00\n2026-03-02 09:00\n", "column_1:timestamp"},
		{"", "at,took,who\n08:01:00,00:04:30,Ann Lee\n09:00:00,00:10:00,Bo\n", "at:timestamp took:float who:text"},
	} {
		format := declare(c.settings)
		columns, err := DescribeTable(format, "f.csv", strings.NewReader(c.text))
		var got []string
		for _, column := range columns {
			got = append(got, column.Name+":"+column.Type)
		}
		format.Columns = columns
		if err == nil {
			_, err = ReadTable(format, "f.csv", strings.NewReader(c.text))
		}
		if err != nil || strings.Join(got, " ") != c.want {
			t.Errorf("%q: got %v, %v; want %s", c.text, got, err, c.want)
		}
	}
}

func TestDescribeAsksWhatCommasAre(t *testing.T) {
	_, err := DescribeTable(declare(""), "f.csv", strings.NewReader("1,5\n2,25\n"))
	if err == nil || !strings.Contains(err.Error(), "could separate columns or be part of numbers") {
		t.Errorf("got %v", err)
	}
}
