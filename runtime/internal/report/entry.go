package report

import (
	"slices"
	"strconv"
)

// sheetOwner is the declaration, or member of a family, that a statistic describes.
type sheetOwner struct {
	kind, name, description string
	member                  int // -1 outside a family
}

// sheetEntry names a run of values that one call wrote.
type sheetEntry struct {
	owner sheetOwner
	part  string
	shape entryShape
	first int // the index of its first value

	// Only for a histogram:
	of      string
	ofLevel bool
	edges   []float64
}

type entryShape string

const (
	valueShape        entryShape = "value"
	occupancyShape    entryShape = "occupancy"
	levelShape        entryShape = "level"
	observationsShape entryShape = "observations"
	histogramShape    entryShape = "histogram"
)

// stem is what the keys of the entry's values start with.
func (e sheetEntry) stem() string {
	if e.part == "" {
		return e.owner.label()
	}
	return e.owner.label() + "." + e.part
}

func (e sheetEntry) keys() []string {
	stem, keys := e.stem(), e.suffixes()
	for i, suffix := range keys {
		keys[i] = stem + suffix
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

// size is how many values the entry names.
func (e sheetEntry) size() int {
	switch e.shape {
	case levelShape, observationsShape:
		return 6
	case histogramShape:
		return max(1, len(e.edges)) + 1
	}
	return 1
}

// movedBy gives the entry of a later member of the family, whose members have stride values each.
func (e sheetEntry) movedBy(members, stride int) sheetEntry {
	e.owner.member += members
	e.first += members * stride
	return e
}

func (e sheetEntry) equals(other sheetEntry) bool {
	return e.owner == other.owner && e.part == other.part && e.shape == other.shape && e.first == other.first &&
		e.of == other.of && e.ofLevel == other.ofLevel && slices.Equal(e.edges, other.edges)
}
