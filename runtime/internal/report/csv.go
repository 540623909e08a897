package report

import (
	"math"
	"strconv"
	"strings"
)

// CSVTable writes a row for each replication or batch, with a column for every
// metric that any scenario has.
type CSVTable struct {
	named, batched bool
	metrics        int                             // how many columns they have
	indexes        map[*ScenarioResults]indexSpans // from those columns
}

// NewCSVTable returns the table and its header. The scenarios must have their layouts.
func NewCSVTable(x *ExperimentResults) (table *CSVTable, header []byte) {
	table = &CSVTable{named: x.Scenarios[0].Name != "", batched: x.Batches > 0, indexes: map[*ScenarioResults]indexSpans{}}
	header = []byte("replication")
	if table.batched {
		header = append(header, ",batch"...)
	}
	if table.named {
		header = append(header, ",scenario"...)
	}
	for _, p := range x.Scenarios[0].Params {
		header = appendCSVCell(append(header, ','), csvHeading(p.Name))
	}
	keys, layouts := metricKeys(x.Scenarios)
	for _, key := range keys {
		header = appendCSVCell(append(header, ','), csvHeading(key))
	}
	table.metrics = len(keys)
	for layout, scenarios := range layouts {
		spans := layout.spansOf(keys)
		for _, r := range scenarios {
			table.indexes[r] = spans
		}
	}
	return table, append(header, '\n')
}

// metricKeys lists those that any scenario has, and groups the scenarios that share a layout.
func metricKeys(scenarios []*ScenarioResults) (keys []string, layouts map[*SheetLayout][]*ScenarioResults) {
	seen := map[string]bool{}
	layouts = map[*SheetLayout][]*ScenarioResults{}
	for _, r := range scenarios {
		layouts[r.Layout] = append(layouts[r.Layout], r)
		if len(layouts[r.Layout]) > 1 {
			continue
		}
		for _, key := range r.Layout.Keys() {
			if !seen[key] {
				keys, seen[key] = append(keys, key), true
			}
		}
	}
	return keys, layouts
}

// csvHeading keeps a param or an output apart from the table's own columns.
func csvHeading(name string) string {
	if name == "replication" || name == "batch" || name == "scenario" {
		return "model." + name
	}
	return name
}

// Hold keeps the sheets of a scenario's first replication, whose rows must wait for the header.
func (x *ExperimentResults) Hold(r *ScenarioResults, sheets []Sheet) error {
	for i := range sheets {
		held, err := x.holdNumbers(sheets[i].values)
		if err != nil {
			return err
		}
		r.held = append(r.held, held)
	}
	return nil
}

// AppendHeld appends the rows of what Hold has kept, and forgets that.
func (t *CSVTable) AppendHeld(rows []byte, r *ScenarioResults, replication int64) ([]byte, error) {
	for batch, held := range r.held {
		values, err := held.fetch()
		if err != nil {
			return rows, err
		}
		rows = t.AppendRow(rows, r, replication, batch, &Sheet{values: values})
	}
	r.held = nil
	return rows, nil
}

// AppendRow appends the row of one sheet. A metric with no value leaves its cell empty.
func (t *CSVTable) AppendRow(rows []byte, r *ScenarioResults, replication int64, batch int, s *Sheet) []byte {
	rows = strconv.AppendInt(rows, replication, 10)
	if t.batched {
		rows = strconv.AppendInt(append(rows, ','), int64(batch), 10)
	}
	if t.named {
		rows = appendCSVCell(append(rows, ','), r.Name)
	}
	for _, p := range r.Params {
		rows = appendCSVCell(append(rows, ','), p.Text)
	}
	column := 0
	for _, span := range t.indexes[r] {
		rows = append(rows, strings.Repeat(",", span.slot-column)...)
		for _, x := range s.values[span.index:][:span.length] {
			rows = appendCSVNumber(append(rows, ','), x)
		}
		column = span.slot + span.length
	}
	rows = append(rows, strings.Repeat(",", t.metrics-column)...)
	return append(rows, '\n')
}

func appendCSVNumber(row []byte, x float64) []byte {
	switch {
	case x == math.Trunc(x) && math.Abs(x) < 1<<53:
		return strconv.AppendInt(row, int64(x), 10)
	case isFiniteFigure(x):
		return strconv.AppendFloat(row, x, 'g', -1, 64)
	}
	return row
}

// appendCSVCell quotes text if it must, and puts an apostrophe before what a
// spreadsheet would run as a formula.
func appendCSVCell(row []byte, text string) []byte {
	if bare := strings.TrimLeft(text, " \t\r\n"); bare != "" && strings.IndexByte("=+-@", bare[0]) >= 0 {
		if x, err := strconv.ParseFloat(text, 64); err != nil || !isFiniteFigure(x) {
			text = "'" + text
		}
	}
	if strings.ContainsAny(text, ",;\"\t\r\n") {
		text = `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
	}
	return append(row, text...)
}
