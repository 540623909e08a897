package kernel

import "sort"

// DataTable is an input as it was read. Workers share it, so nothing changes it.
type DataTable struct {
	File    string
	Rows    int64
	Columns []DataColumn // in the order declared
	// Stretches are in order, and the first has Index 0.
	Stretches []RowStretch
}

// DataColumn holds its values in the one field that suits their type. Times are Floats.
type DataColumn struct {
	Ints     []int64
	Floats   []float64
	Bools    []bool
	Ordinals []int32 // of an enum
}

// RowStretch starts a run of rows that follow one another in the file.
type RowStretch struct{ Index, FileRow int64 }

// FileRow is the number that a spreadsheet shows beside the row at index.
func (t *DataTable) FileRow(index int64) int64 {
	from := t.Stretches[sort.Search(len(t.Stretches), func(i int) bool { return t.Stretches[i].Index > index })-1]
	return from.FileRow + index - from.Index
}
