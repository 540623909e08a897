package report

import (
	"bytes"
	"encoding/json"
	"errors"
	"math"
	"slices"
	"strconv"
)

// storedNumbers is a JSON array that keeps every float: NaN is null, and infinity 1e999.
type storedNumbers []float64

func (numbers storedNumbers) MarshalJSON() ([]byte, error) {
	text := append(make([]byte, 0, 16*len(numbers)), '[')
	for i, x := range numbers {
		if i > 0 {
			text = append(text, ',')
		}
		switch {
		case math.IsNaN(x):
			text = append(text, "null"...)
		case math.IsInf(x, 0):
			text = append(strconv.AppendFloat(text, math.Copysign(1, x), 'g', -1, 64), "e999"...)
		default:
			text = strconv.AppendFloat(text, x, 'g', -1, 64)
		}
	}
	return append(text, ']'), nil
}

func (numbers *storedNumbers) UnmarshalJSON(text []byte) error {
	for word := range bytes.FieldsFuncSeq(text, func(c rune) bool { return c == '[' || c == ',' || c == ']' }) {
		x, err := strconv.ParseFloat(string(word), 64)
		if string(word) == "null" {
			x = math.NaN()
		} else if errors.Is(err, strconv.ErrSyntax) {
			return err
		}
		*numbers = append(*numbers, x)
	}
	return nil
}

// StoredSheet is a sheet as a results file holds it.
type StoredSheet struct {
	Values   storedNumbers  `json:"values"`
	EndTime  float64        `json:"end"`
	WhyEnded string         `json:"why,omitempty"`
	Left     []leftInSystem `json:"left,omitempty"`
	Warnings []RunWarning   `json:"warnings,omitempty"`
}

// Stored shares the sheet's memory.
func (s *Sheet) Stored() StoredSheet {
	return StoredSheet{s.values, s.endTime, s.whyEnded, s.left, s.warnings}
}

// Restored undoes Sheet.Stored.
func (s StoredSheet) Restored() Sheet {
	return Sheet{values: s.Values, endTime: s.EndTime, whyEnded: s.WhyEnded, left: s.Left, warnings: s.Warnings}
}

type storedEntry struct {
	Kind        string        `json:"kind"`
	Name        string        `json:"name"`
	Member      *int          `json:"member,omitempty"`
	Part        string        `json:"part,omitempty"`
	Description string        `json:"description,omitempty"`
	Shape       entryShape    `json:"shape"`
	Metrics     []string      `json:"metrics"`
	Of          string        `json:"of,omitempty"`
	OfLevel     bool          `json:"of_level,omitempty"`
	Edges       storedNumbers `json:"edges,omitempty"`
}

// MarshalJSON describes every statistic, so that a results file can be read without its model.
func (l *SheetLayout) MarshalJSON() ([]byte, error) {
	stored := []storedEntry{}
	for e := range l.entries {
		s := storedEntry{e.owner.kind, e.owner.name, nil, e.part, e.owner.description, e.shape, e.keys(), e.of, e.ofLevel, e.edges}
		if e.owner.member >= 0 {
			s.Member = &e.owner.member
		}
		stored = append(stored, s)
	}
	return json.Marshal(stored)
}

// UnmarshalJSON undoes MarshalJSON.
func (l *SheetLayout) UnmarshalJSON(text []byte) error {
	var stored []storedEntry
	if err := json.Unmarshal(text, &stored); err != nil {
		return err
	}
	var runs []entryRun
	first := 0
	for _, s := range stored {
		e := sheetEntry{sheetOwner{s.Kind, s.Name, s.Description, -1}, s.Part, s.Shape, first, s.Of, s.OfLevel, s.Edges}
		if s.Member != nil {
			e.owner.member = *s.Member
		}
		if !slices.Equal(e.keys(), s.Metrics) {
			return errors.New("the statistic " + e.stem() + " has metrics that are not known")
		}
		runs, first = addEntry(runs, e), first+len(s.Metrics)
	}
	*l = *newSheetLayout(runs)
	return nil
}
