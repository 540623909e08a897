//nolint:revive // Merged into a simulator, names lose their package, so they repeat it.
package table

import (
	"fmt"
	"strconv"
	"strings"
)

// TableError is a fault in a file. Row and Column count from 1, and are 0 where they do not apply.
type TableError struct {
	File        string
	Row, Column int64
	ColumnName  string
	Missing     string // the name of a declared column that the header lacks
	Problem     string
	Mend        string // whole sentences
}

func (e *TableError) Error() string {
	text := e.File
	if e.Row > 0 {
		text += fmt.Sprintf(", row %d", e.Row)
	}
	if e.Column > 0 {
		text += fmt.Sprintf(", column %d", e.Column)
	}
	if e.ColumnName != "" {
		text += " (" + e.ColumnName + ")"
	}
	text += ": " + e.Problem
	if e.Mend != "" {
		text += ". " + e.Mend
	}
	return text
}

// at places the error in a row, and in the column of that index unless it is -1.
func (e *TableError) at(row int64, index int, name string) *TableError {
	e.Row, e.Column, e.ColumnName = row, int64(index+1), name
	return e
}

// badCell says that a cell's text is at fault.
func badCell(cell []byte, problem, mend string) *TableError {
	return &TableError{Problem: quoteCell(cell) + " " + problem, Mend: mend}
}

// quoteCell makes text from a file safe and short enough for a message.
func quoteCell(cell []byte) string {
	const mostShown = 40
	shown := 0
	for i := range string(cell) {
		shown++
		if shown > mostShown {
			return strconv.Quote(string(cell[:i]) + "…")
		}
	}
	return strconv.Quote(string(cell))
}

// settingMend tells the user to choose between values of an input block's setting.
func settingMend(setting string, values ...string) string {
	return "Set " + setting + ` = "` + strings.Join(values, `" or `+setting+` = "`) + `" in the input block.`
}
