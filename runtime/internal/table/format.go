// Package table reads the file of an input, as a spreadsheet or a program saved it.
package table

import "fmt"

// TableFormat is what a model says of an input. An empty setting is found from the file.
type TableFormat struct {
	Input    string // the block's name
	Columns  []ColumnFormat
	TimeUnit string
	Origin   string // the timestamp that is time 0

	Separator string // one character; a space stands for any run of them
	Decimal   string // "." or ","
	DateOrder string // "dmy", "mdy" or "ymd"
	Lengths   string // "h:mm" or "m:ss": what 04:30 is
	Encoding  string // "utf-8", "utf-16" or "windows-1252"
}

// ColumnFormat is a column block.
type ColumnFormat struct {
	Name   string
	Header string   // what the file calls it, if that is not Name
	Type   string   // "int", "float", "bool", "timestamp", "enum", or "text" for a column to pass over
	Values []string // of an enum
	// InOrder is set if a source takes its times from it, so that they may not fall.
	InOrder bool
}

// TableError is a fault in a file. Row and Column count from 1, and are 0 where they do not apply.
type TableError struct {
	File        string
	Row, Column int64
	ColumnName  string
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
