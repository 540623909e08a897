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
	if a.rows++; label < meanLabel {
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
	for index := max(2, t.Rows-footerRows); found == nil && index < t.Rows; index++ {
		if !slices.ContainsFunc(t.Columns, func(c kernel.DataColumn) bool { return mayBeSum(c.Ints, index) || mayBeSum(c.Floats, index) }) {
			continue
		}
		if m := matchSummary(t, columns, index, 0, index); m.allTerms >= beyondChance && m.best.differ && !m.best.hasNegative && !m.hasData {
			found = m
		}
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

// markedSummary tries each run of marked rows against the rows before it, or after it at the top of the file.
// Most runs must match, since a few would by chance if their label were a category.
func (a *totalsAudit) markedSummary(t *kernel.DataTable, columns []ColumnFormat) (found *summaryMatch) {
	runs, matches, from := 0, 0, int64(0)
	for rest := a.marked; len(rest) > 0; runs++ {
		length := 1
		for length < len(rest) && rest[length] == rest[length-1]+1 {
			length++
		}
		run, to := rest[:length], rest[0]
		if rest = rest[length:]; to == 0 {
			if from, to = int64(length), t.Rows; len(rest) > 0 {
				to = rest[0]
			}
		}
		matched := false
		for _, index := range run[:min(length, footerRows)] {
			m := matchSummary(t, columns, index, from, to)
			matched = matched || m.best.measure != ""
			if found == nil && m.isTelling() {
				found = m
			}
		}
		if from = run[length-1] + 1; matched {
			matches++
		}
	}
	if 2*matches <= runs {
		return nil
	}
	return found
}
