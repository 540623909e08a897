package table

import (
	"math"

	"github.com/desgen/desgen/runtime/internal/kernel"
)

// summaryMatch says how the values of the row at index relate to those of the rows in [from, to).
type summaryMatch struct {
	index, from, to int64
	hasData         bool // some value is neither a sum nor a mean
	allTerms        int  // of all its sums
	best            columnMatch
}

type columnMatch struct {
	column, measure     string // measure is "sum", "mean" or ""
	terms               int    // of a sum, other than 0
	differ, hasNegative bool
}

func (m *summaryMatch) isTelling() bool {
	return m.allTerms >= beyondChance || !m.hasData && (m.best.terms >= 2 || m.best.measure == "mean" && m.best.differ && m.to-m.from >= 3)
}

func matchSummary(t *kernel.DataTable, columns []ColumnFormat, index, from, to int64) *summaryMatch {
	m := &summaryMatch{index: index, from: from, to: to}
	for i, c := range t.Columns {
		var one columnMatch
		switch columns[i].Type {
		case "text":
			continue
		case "int":
			one = matchColumn(c.Ints[from:to], c.Ints[index])
		case "float":
			one = matchColumn(c.Floats[from:to], c.Floats[index])
		}
		m.allTerms += one.terms
		one.column = columns[i].Name
		if one.measure == "" {
			m.hasData = true
		} else if one.terms > m.best.terms || m.best.terms == 0 && !m.best.differ {
			m.best = one
		}
	}
	return m
}

// A spreadsheet works with exact values but saves rounded ones, so a summary may be out by these shares.
const slackOfSum, slackOfDeviation = 0.005, 0.03

// mayBeSum spares most rows a pass over the whole column: a sum of values that are not negative exceeds the last few.
func mayBeSum[T int64 | float64](values []T, index int64) bool {
	if values == nil {
		return false
	}
	recent := 0.0
	for _, v := range values[max(0, index-100):index] {
		recent += float64(v)
	}
	return float64(values[index]) >= (1-slackOfSum)*recent
}

func matchColumn[T int64 | float64](others []T, value T) (m columnMatch) {
	sum, squares, terms, size := 0.0, 0.0, 0, float64(len(others))
	for _, v := range others {
		sum, m.differ, m.hasNegative = sum+float64(v), m.differ || v != others[0], m.hasNegative || v < 0
		if v != 0 {
			terms++
		}
	}
	mean := sum / size
	for _, v := range others {
		squares += float64((float64(v) - mean) * (float64(v) - mean))
	}
	switch {
	case len(others) == 0:
	case math.Abs(float64(value)-sum) <= slackOfSum*math.Abs(sum):
		m.measure, m.terms = "sum", terms
	case math.Abs(float64(value)-mean) <= slackOfDeviation*math.Sqrt(squares/size):
		m.measure = "mean"
	}
	return m
}
