package report

import (
	"math"
	"strconv"
	"strings"
)

// AppendCSV appends the row of the replication that was just added, after the
// header if it is the first. A metric with no value leaves its cell empty.
func (r *ScenarioResults) AppendCSV(rows []byte, s *Sheet) []byte {
	if r.replications == 1 {
		rows = append(rows, "replication"...)
		for _, p := range r.Params {
			rows = appendCSVCell(append(rows, ','), p.Name)
		}
		for _, key := range r.keys() {
			rows = appendCSVCell(append(rows, ','), key)
		}
		rows = append(rows, '\n')
	}
	rows = strconv.AppendInt(rows, r.FirstReplication+(r.replications-1), 10)
	for _, p := range r.Params {
		rows = appendCSVCell(append(rows, ','), p.Text)
	}
	for _, x := range s.values {
		rows = append(rows, ',')
		if x == math.Trunc(x) && math.Abs(x) < 1<<53 {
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
