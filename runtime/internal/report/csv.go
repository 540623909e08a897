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
	indexes        map[*ScenarioResults][]int // for each column, the scenario's metric or -1
}

// NewCSVTable returns the table and its header. The scenarios must have their layouts.
func NewCSVTable(x *ExperimentResults) (table *CSVTable, header []byte) {
	table = &CSVTable{named: x.Scenarios[0].Name != "", batched: x.Batches > 0, indexes: map[*ScenarioResults][]int{}}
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
	var keys []string
	seen := map[string]bool{}
	for _, r := range x.Scenarios {
		for _, key := range r.Layout.Keys {
			if !seen[key] {
				keys, seen[key] = append(keys, key), true
				header = appendCSVCell(append(header, ','), csvHeading(key))
			}
		}
	}
	for _, r := range x.Scenarios {
		for _, key := range keys {
			table.indexes[r] = append(table.indexes[r], r.Layout.IndexOf(key))
		}
	}
	return table, append(header, '\n')
}

// csvHeading keeps a param or an output apart from the table's own columns.
func csvHeading(name string) string {
	if name == "replication" || name == "batch" || name == "scenario" {
		return "model." + name
	}
	return name
}

// AppendLatest appends the rows of a scenario's first replication, while that is the last one added.
func (t *CSVTable) AppendLatest(rows []byte, r *ScenarioResults, replication int64) []byte {
	size := len(r.metrics)
	for batch := range int(max(1, r.observations)) {
		rows = t.AppendRow(rows, r, replication, batch, &Sheet{values: r.latest[batch*size:][:size]})
	}
	return rows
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
	for _, i := range t.indexes[r] {
		if rows = append(rows, ','); i < 0 {
			continue
		}
		if x := s.values[i]; x == math.Trunc(x) && math.Abs(x) < 1<<53 {
			rows = strconv.AppendInt(rows, int64(x), 10)
		} else if isFiniteFigure(x) {
			rows = strconv.AppendFloat(rows, x, 'g', -1, 64)
		}
	}
	return append(rows, '\n')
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
