// Package report collects the statistics of replications and writes them as
// text, JSON or CSV, and writes the trace of one replication.
package report

import (
	"strings"

	"github.com/desgen/desgen/runtime/internal/fault"
	"github.com/desgen/desgen/runtime/internal/stats"
)

// Sheet takes down the statistics of one replication or batch. All of a scenario
// make the same calls in the same order, so only one sheet need keep names.
type Sheet struct {
	values   []float64
	left     []leftInSystem
	warnings []RunWarning
	whyEnded string
	endTime  float64

	named   bool
	current sheetOwner
	runs    []entryRun
}

type leftInSystem struct {
	What  string  `json:"what"`
	Count float64 `json:"count"`
}

// Begin empties the sheet. It keeps the names of what follows if named is set.
func (s *Sheet) Begin(named bool) {
	*s = Sheet{values: s.values[:0], left: s.left[:0], warnings: s.warnings[:0], named: named}
}

// Section starts the statistics of a declaration; kind is its block's keyword.
//
//go:noinline
func (s *Sheet) Section(kind, name, description string) {
	if s.named {
		s.current = sheetOwner{kind, name, description, -1}
	}
}

// Member starts the statistics of member i of the section's family.
func (s *Sheet) Member(i int) {
	const mostFigures = 10_000_000
	s.current.member = i
	if len(s.values) > mostFigures {
		fault.Fail(fault.Nowhere, "the families have more than "+fault.IntText(mostFigures)+" statistics in all; make them smaller, or give states stats = false")
	}
}

// Level writes the statistics of a value over time.
//
//go:noinline
func (s *Sheet) Level(part string, l stats.LevelSummary) {
	s.describe(part, levelShape)
	s.values = append(s.values, l.Mean, l.Deviation, l.Min, l.Max, l.Area, l.Final)
}

// Occupancy writes a level's mean as a share of its capacity.
//
//go:noinline
func (s *Sheet) Occupancy(part string, share float64) {
	s.describe(part, occupancyShape)
	s.values = append(s.values, share)
}

// Observations writes the statistics of a tally.
//
//go:noinline
func (s *Sheet) Observations(part string, t *stats.Tally) {
	s.describe(part, observationsShape)
	s.values = append(s.values, float64(t.Count()), t.Sum(), t.Mean(), t.Deviation(), t.Min(), t.Max())
}

// Value writes a single number.
//
//go:noinline
func (s *Sheet) Value(part string, x float64) {
	s.describe(part, valueShape)
	s.values = append(s.values, x)
}

// Histogram writes the distribution of the statistic named of.
func (s *Sheet) Histogram(of string, ofLevel bool, h *stats.Histogram) {
	if s.named {
		s.runs = addEntry(s.runs, sheetEntry{owner: s.current, shape: histogramShape, first: len(s.values), of: of, ofLevel: ofLevel, edges: h.Edges()})
	}
	s.values = append(s.values, h.Under())
	for i := range h.Bins() {
		s.values = append(s.values, h.Bin(i))
	}
	s.values = append(s.values, h.Over())
}

// Left notes that n of something, such as "customer entities", were left in the system.
func (s *Sheet) Left(what string, n int64) {
	if n != 0 {
		s.left = append(s.left, leftInSystem{what, float64(n)})
	}
}

// Fullest says where most were left waiting, or is empty. Entities count where they wait, not as such.
func (s *Sheet) Fullest() string {
	var most leftInSystem
	for _, left := range s.left {
		if left.Count > most.Count && !strings.HasSuffix(left.What, " entities") {
			most = left
		}
	}
	if most.Count < 1000 {
		return ""
	}
	return fault.IntText(int64(most.Count)) + " " + most.What
}

// Warn notes a doubt about this replication.
func (s *Sheet) Warn(at fault.Place, message string) {
	s.warnings = append(s.warnings, RunWarning{At: at, Message: message})
}

// Size is how many numbers have been written.
func (s *Sheet) Size() int { return len(s.values) }

// At returns the number with an index in the layout.
func (s *Sheet) At(index int) float64 { return s.values[index] }

// Warnings returns what Warn has noted.
func (s *Sheet) Warnings() []RunWarning { return s.warnings }

// Ended notes when the replication ended, and why as a clause: "nothing was left to happen".
func (s *Sheet) Ended(now float64, why string) { s.endTime, s.whyEnded = now, why }

func (s *Sheet) describe(part string, shape entryShape) {
	if s.named {
		s.runs = addEntry(s.runs, sheetEntry{owner: s.current, part: part, shape: shape, first: len(s.values)})
	}
}
