package kernel

import (
	"math"

	"github.com/desgen/desgen/runtime/internal/fault"
)

// RowAt checks the index of a row.
func (t *DataTable) RowAt(index int64, at fault.Place) int64 {
	if uint64(index) >= uint64(t.Rows) {
		fault.Fail(at, "there is no row at index "+fault.IntText(index)+": "+t.File+" has "+fault.IntText(t.Rows)+", counted from 0")
	}
	return index
}

// ArrivalTime checks the time of a row against that of the one before. columns names what the time was made from.
func (t *DataTable) ArrivalTime(row int64, previous, time float64, columns string, at fault.Place) float64 {
	if time >= previous {
		return math.Abs(time) // minus zero would have the greatest key
	}
	problem := "its time " + fault.FloatText(time) + " is before the " + fault.FloatText(previous) + " of the row above; the rows must be in order of time"
	if math.IsNaN(time) {
		problem = "its time is NaN (not a number)"
	} else if row == 0 {
		problem = "its time " + fault.FloatText(time) + " is before the run starts at 0; for a timestamp, give an earlier origin"
	}
	fault.Fail(at, t.File+", row "+fault.IntText(t.FileRow(row))+columns+": "+problem)
	return 0
}
