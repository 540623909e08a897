package report

import (
	"slices"
	"strconv"
)

// SheetLayout names the numbers on the sheets of one scenario. It never changes.
type SheetLayout struct {
	// Keys are the names of the metrics, such as line.wait.mean.
	Keys    []string
	entries []sheetEntry
	indexes map[string]int
}

// Layout returns the names that a named sheet has kept.
func (s *Sheet) Layout() *SheetLayout { return newSheetLayout(s.entries) }

func newSheetLayout(entries []sheetEntry) *SheetLayout {
	l := &SheetLayout{entries: entries, indexes: map[string]int{}}
	for _, e := range entries {
		for _, key := range e.keys() {
			l.indexes[key] = len(l.Keys)
			l.Keys = append(l.Keys, key)
		}
	}
	return l
}

// IndexOf finds a metric, or returns -1.
func (l *SheetLayout) IndexOf(key string) int {
	if i, found := l.indexes[key]; found {
		return i
	}
	return -1
}

// stem is what the keys of the entry's values start with.
func (e sheetEntry) stem() string {
	if e.part == "" {
		return e.owner.label()
	}
	return e.owner.label() + "." + e.part
}

func (e sheetEntry) keys() []string {
	keys := e.suffixes()
	for i, suffix := range keys {
		keys[i] = e.stem() + suffix
	}
	return keys
}

// headlineIndex is that of the entry's mean, or of its only value.
func (e sheetEntry) headlineIndex() int { return e.first + max(0, slices.Index(e.suffixes(), ".mean")) }

func (e sheetEntry) hasMean() bool { return e.shape == levelShape || e.shape == observationsShape }

// label is the owner's name as an expression would spell it.
func (o sheetOwner) label() string {
	if o.member < 0 {
		return o.name
	}
	return o.name + "[" + strconv.Itoa(o.member) + "]"
}

// suffixes end the keys of the entry's values, in the order of those values.
func (e sheetEntry) suffixes() []string {
	switch e.shape {
	case occupancyShape:
		return []string{".occupancy"}
	case levelShape:
		return []string{".mean", ".sd", ".min", ".max", ".area", ".final"}
	case observationsShape:
		return []string{".count", ".sum", ".mean", ".sd", ".min", ".max"}
	case histogramShape:
		names := []string{".under"}
		for i := range len(e.edges) - 1 {
			names = append(names, "["+strconv.Itoa(i)+"]")
		}
		return append(names, ".over")
	}
	return []string{""}
}
