package trace

import (
	"math"
	"strconv"
	"strings"
)

// levelColumn says where a trace has a level.
type levelColumn struct {
	level string // as its metrics start: line.length
	form  cellForm
	at    int
}

type cellForm int

const (
	numberCell cellForm = iota
	listCell
	// stretchCells are the low, mean and high since the row before, and then the value.
	stretchCells
)

// levelColumns prefers the columns of a thinned trace, which alone go on to its end.
func levelColumns(header []string) []levelColumn {
	has := map[string]bool{}
	for _, heading := range header {
		has[heading] = true
	}
	var whole, thinned []levelColumn
	for at := 2; at < len(header); at++ {
		heading := header[at]
		_, part, _ := strings.Cut(heading, ".")
		switch level, isLow := strings.CutSuffix(heading, ":low"); {
		case isLow && at+3 < len(header) && header[at+3] == level+":now":
			thinned = append(thinned, levelColumn{level, stretchCells, at})
		case heading == "process" && at == 2 && has["who_waits"]:
		case part == "busy" || part == "queue" || part == "length" || part == "population" || has[heading+".area"]:
			whole = append(whole, levelColumn{heading, numberCell, at})
		case has[heading+".length.area"] && !has[heading+".length"] || strings.HasSuffix(heading, "]"):
			whole = append(whole, levelColumn{heading + ".length", listCell, at})
		}
	}
	if thinned != nil {
		return thinned
	}
	return whole
}

// feed gives a level its part of a row. It returns the index of a cell that it cannot read, or -1.
func (c levelColumn) feed(l *Level, now float64, row []string) int {
	if c.form == listCell {
		l.Change(now, listLength(row[c.at]))
		return -1
	}
	var values [4]float64
	cells := row[c.at : c.at+1]
	if c.form == stretchCells {
		cells = row[c.at : c.at+4]
	}
	for i, cell := range cells {
		var ok bool
		values[i], ok = number(cell)
		if !ok {
			return c.at + i
		}
	}
	if c.form == stretchCells {
		l.add(Stretch{l.since, now, values[0], values[1], values[2]})
	}
	l.Change(now, values[len(cells)-1])
	return -1
}

// number gives NaN for a cell that is empty or infinite, which no chart can show.
func number(cell string) (float64, bool) {
	cell = strings.TrimPrefix(strings.TrimSpace(cell), "'")
	x, err := strconv.ParseFloat(cell, 64)
	switch {
	case cell == "" || math.IsInf(x, 0):
		return math.NaN(), true
	case err == nil:
		return x, true
	case strings.EqualFold(cell, "true"):
		return 1, true
	}
	return 0, strings.EqualFold(cell, "false")
}

// listLength counts a cell such as "truck#1 truck#5 +3 more".
func listLength(cell string) float64 {
	named, rest, _ := strings.Cut(cell, " +")
	more, _ := strconv.Atoi(strings.TrimSuffix(rest, " more"))
	return float64(len(strings.Fields(named)) + more)
}
