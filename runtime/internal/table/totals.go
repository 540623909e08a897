package table

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/desgen/desgen/runtime/internal/kernel"
)

// rowLabel is what the words of a row say of it, from the weakest to the strongest.
type rowLabel uint8

const (
	ordinaryLabel rowLabel = iota
	hintingLabel           // such as "Monday Total", "Max", or none at all
	meanLabel
	totalLabel
)

var rowLabels = func() map[string]rowLabel {
	labels := map[string]rowLabel{}
	for label, words := range map[rowLabel]string{
		totalLabel: "total,totals,grand total,subtotal,sub-total,sum,summe,gesamt,gesamtsumme,gesamtergebnis,ergebnis,insgesamt," +
			"zwischensumme,teilergebnis,somme,totaux,total général,sous-total,totale,totaal,suma,summa,итого,合计,合計",
		meanLabel:    "average,avg,mean,mittelwert,durchschnitt,moyenne",
		hintingLabel: "all,overall,count,min,max,minimum,maximum,median,media",
	} {
		for word := range strings.SplitSeq(words, ",") {
			labels[word] = label
		}
	}
	return labels
}()

const (
	labelledCells = 4  // at the start of a row
	footerRows    = 10 // at the end of a file
	beyondChance  = 8  // values that sums need if little else speaks for them
)

// totalsAudit finds a row that sums up others, by its words and its numbers.
type totalsAudit struct {
	rows    int64
	marked  []int64 // the first rows whose label is not ordinary
	plain   int64   // how many rows are labelled just as a total or a mean
	closing int64   // how many of those end the file
	isTotal bool    // one of them is a total
	lowered []byte
}

// observe takes a row. Cells with a type are left to object to a word themselves.
func (a *totalsAudit) observe(cells [][]byte, types []string) {
	const mostMarked = 100
	label := ordinaryLabel
	for i, cell := range cells[:min(len(cells), len(types), labelledCells)] {
		if types[i] == "" && (len(cell) > 0 || i == 0) {
			label = max(label, a.labelOf(cell))
		}
	}
	if label != ordinaryLabel && len(a.marked) < mostMarked {
		a.marked = append(a.marked, a.rows)
	}
	a.rows++
	if label < meanLabel {
		a.closing = 0
	} else {
		a.plain, a.closing, a.isTotal = a.plain+1, a.closing+1, a.isTotal || label == totalLabel
	}
}

func (a *totalsAudit) labelOf(cell []byte) rowLabel {
	if len(cell) == 0 {
		return hintingLabel
	} else if isDigitByte(cell[0]) && isDigitByte(cell[len(cell)-1]) {
		return ordinaryLabel
	}
	a.lowered = a.lowered[:0]
	for _, c := range string(bytes.Trim(cell, "*.: ")) {
		a.lowered = utf8.AppendRune(a.lowered, unicode.ToLower(c))
	}
	if label, found := rowLabels[string(a.lowered)]; found {
		return label
	}
	if first, _, hasMore := bytes.Cut(a.lowered, []byte(" ")); hasMore {
		last := a.lowered[bytes.LastIndexByte(a.lowered, ' ')+1:]
		if max(rowLabels[string(first)], rowLabels[string(last)]) >= meanLabel {
			return hintingLabel
		}
	}
	return ordinaryLabel
}

// explain mends the advice for a cell that could not be read, if its row is a total.
func (a *totalsAudit) explain(e *TableError, cells [][]byte) {
	if slices.ContainsFunc(cells, func(cell []byte) bool { return a.labelOf(cell) == totalLabel }) {
		e.Mend = "If the row is a total, delete it. Otherwise: " + e.Mend
	}
}

func (a *totalsAudit) check(t *kernel.DataTable, columns []ColumnFormat) error {
	refuse := func(index int64, reason string) error {
		return &TableError{Row: t.FileRow(index), Problem: "the row looks like a summary, since " + reason,
			Mend: `If it is one, delete it and any others like it. If it is data, set totals = "none" in the input block.`}
	}
	found := a.markedSummary(t, columns)
	if found == nil {
		found = footerSummary(t, columns)
	}
	switch {
	case found != nil:
		return refuse(found.index, fmt.Sprintf("its %s is the %s of rows %d to %d", found.best.column, found.best.measure, t.FileRow(found.from), t.FileRow(found.to-1)))
	// A label that rows further up have too is a category, and so may a mean be in a short table.
	case a.closing > 0 && a.closing == a.plain && (a.isTotal || a.rows > beyondChance):
		return refuse(a.rows-a.closing, "it is labelled as one")
	}
	return nil
}

// footerSummary tries each of the last rows against all above it, whatever its label.
func footerSummary(t *kernel.DataTable, columns []ColumnFormat) *summaryMatch {
	for index := max(2, t.Rows-footerRows); index < t.Rows; index++ {
		if !slices.ContainsFunc(t.Columns, func(c kernel.DataColumn) bool { return mayBeSum(c.Ints, index) || mayBeSum(c.Floats, index) }) {
			continue
		}
		if m := matchSummary(t, columns, index, 0, index); m.allTerms >= beyondChance && m.best.differ && !m.best.hasNegative && !m.hasData {
			return m
		}
	}
	return nil
}

// markedSummary tries each run of marked rows against the rows before it, or after it at the top of the file.
// Most runs must match, since a few would by chance if their label were a category.
func (a *totalsAudit) markedSummary(t *kernel.DataTable, columns []ColumnFormat) (found *summaryMatch) {
	runs, matches := a.markedRuns(), 0
	for i, run := range runs {
		from, to := int64(0), run.start
		switch {
		case i > 0:
			from = runs[i-1].end
		case run.start == 0 && len(runs) > 1:
			from, to = run.end, runs[1].start
		case run.start == 0:
			from, to = run.end, t.Rows
		}
		matched := false
		for index := run.start; index < min(run.end, run.start+footerRows); index++ {
			m := matchSummary(t, columns, index, from, to)
			matched = matched || m.best.measure != ""
			if found == nil && m.isTelling() {
				found = m
			}
		}
		if matched {
			matches++
		}
	}
	if 2*matches <= len(runs) {
		return nil
	}
	return found
}

// markedRun is the neighbouring marked rows in [start, end).
type markedRun struct{ start, end int64 }

func (a *totalsAudit) markedRuns() (runs []markedRun) {
	for _, index := range a.marked {
		if last := len(runs) - 1; last >= 0 && runs[last].end == index {
			runs[last].end++
		} else {
			runs = append(runs, markedRun{index, index + 1})
		}
	}
	return runs
}
