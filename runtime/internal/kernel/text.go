package kernel

import (
	"iter"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/desgen/desgen/runtime/internal/fault"
)

// BoolText spells a bool.
func BoolText(b bool) string { return strconv.FormatBool(b) }

// ShortText spells a float for a trace, without the noise in its last digits.
func ShortText(x float64) string {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'g', max(6, 3+len(strconv.FormatFloat(math.Abs(x), 'f', 0, 64))), 64), 64)
	return fault.FloatText(rounded)
}

// EntityText spells an entity by its type and id.
func EntityText(name string, id int64) string { return name + "#" + fault.IntText(id) }

// ArrayText spells an array.
func ArrayText[T any](array []T, spell func(T) string) string {
	return "[" + strings.Join(MapArray(array, spell), ", ") + "]"
}

// traceItems is how much of a list one cell of a trace shows.
const traceItems = 12

// CellText spells the start of a list for a trace.
func CellText[T any](items []T, spell func(T) string) string {
	text := strings.Join(MapArray(items[:min(len(items), traceItems)], spell), " ")
	if len(items) > traceItems {
		text += " +" + strconv.Itoa(len(items)-traceItems) + " more"
	}
	return text
}

// SortedNotices puts notices in the order in which they are due.
func SortedNotices(notices iter.Seq[Notice]) []Notice {
	return slices.SortedFunc(notices, func(a, b Notice) int { return int(b.Before(&a)) - int(a.Before(&b)) })
}

// CalendarText spells the first of some sorted notices for a trace.
func CalendarText(notices []Notice, spell func(*Notice) string) string {
	return CellText(notices, func(n Notice) string { return spell(&n) + "@" + ShortText(NoticeTime(&n)) })
}
