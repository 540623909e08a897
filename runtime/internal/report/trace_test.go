package report

import (
	"errors"
	"io"
	"math"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func writeRow(table *Trace, now float64, event string, mean float64, line string) {
	table.Row(now, event)
	table.Number("mean", mean)
	table.Text("line", line)
	table.EndRow()
}

func traced(t *testing.T, asCSV bool, fill func(table *Trace)) string {
	t.Helper()
	var out strings.Builder
	table := NewTrace(&out, asCSV)
	fill(table)
	if err := table.Flush(); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestTraceFormats(t *testing.T) {
	fill := func(table *Trace) {
		writeRow(table, 0, "init", math.NaN(), "")
		writeRow(table, 2.5, "arrival", 1.0/3, "a,\"b\"\n")
		writeRow(table, 123456.7891, "départ", -12, "=1+1")
		table.Row(2e5, "cut short")
		table.Number("mean", 1)
	}
	for asCSV, want := range map[bool]string{
		false: `    time    event     mean       line
     0      init       -
     2.5    arrival    0.333333  a,"b"
123456.789  départ   -12         =1+1
`,
		true: `time,event,mean,line
0,init,,
2.5,arrival,0.3333333333333333,"a,""b""
"
123456.7891,départ,-12,'=1+1
`,
	} {
		if diff := cmp.Diff(want, traced(t, asCSV, fill)); diff != "" {
			t.Error(diff)
		}
	}
}

func TestTraceOfNoEventsHasAHeader(t *testing.T) {
	for asCSV, want := range map[bool]string{false: "time  event\n", true: "time,event\n"} {
		if got := traced(t, asCSV, func(*Trace) {}); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestFormulasAreDefused(t *testing.T) {
	for cell, want := range map[string]string{
		"=A1": "'=A1", "+x": "'+x", "-1+2": "'-1+2", "@f": "'@f", "  =A1": "'  =A1", "\t=A1": "\"'\t=A1\"",
		"-infinity": "'-infinity", "-1.5e-7": "-1.5e-7", "a=b": "a=b", "": "",
	} {
		if got := string(appendCSVCell(nil, cell)); got != want {
			t.Errorf("%q: got %q, want %q", cell, got, want)
		}
	}
}

func TestLongTraceIsWrittenInPages(t *testing.T) {
	got := traced(t, false, func(table *Trace) {
		for i := range 2 * tracePageRows {
			writeRow(table, float64(i), "tick", 0, "")
		}
		writeRow(table, 1e4, "tick", 0, strings.Repeat("x", tracePageBytes))
		if held := len(table.columns[0].cells); held != 0 {
			t.Errorf("%d rows are held after a page's worth of bytes", held)
		}
	})
	if headers, rows := strings.Count(got, "event"), strings.Count(got, "tick"); headers != 3 || rows != 2*tracePageRows+1 {
		t.Errorf("%d headers and %d rows", headers, rows)
	}
}

func TestTraceReportsWriteErrors(t *testing.T) {
	for _, asCSV := range []bool{false, true} {
		reader, writer := io.Pipe()
		full := errors.New("disk full")
		reader.CloseWithError(full)
		table := NewTrace(writer, asCSV)
		for i := range 5000 {
			writeRow(table, float64(i), "arrival", 1, "a long enough cell")
		}
		if failed, err := table.Failed(), table.Flush(); !failed || !errors.Is(err, full) {
			t.Errorf("CSV %v: Failed is %v, Flush gives %v", asCSV, failed, err)
		}
	}
}
