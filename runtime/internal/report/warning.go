package report

import (
	"encoding/json"

	"github.com/desgen/desgen/runtime/internal/fault"
)

// RunWarning is a doubt about a replication that did not stop it.
type RunWarning struct {
	At       fault.Place    // until it is located
	Position fault.Position // once it is; zero for the model as a whole
	Message  string
}

// LocateWarnings turns their places into positions, since a place means nothing to another simulator.
func (s *Sheet) LocateWarnings(positions []fault.Position) {
	for i := range s.warnings {
		w := &s.warnings[i]
		if w.At > fault.Nowhere && int(w.At) < len(positions) {
			w.Position = positions[w.At]
		}
		w.At = fault.Nowhere
	}
}

// storedWarning has a Place for readers that expect one. It is written as Nowhere, and never believed.
type storedWarning struct {
	Place    fault.Place    `json:"place"`
	Message  string         `json:"message"`
	Position storedPosition `json:"position,omitzero"`
}

type storedPosition struct {
	File   string `json:"file"`
	Line   int    `json:"line"`
	Column int    `json:"column"`
	Text   string `json:"text"`
}

// MarshalJSON spells a located warning for a results file.
func (w RunWarning) MarshalJSON() ([]byte, error) {
	p := w.Position
	return json.Marshal(storedWarning{fault.Nowhere, w.Message, storedPosition{p.File, p.Line, p.Column, p.Text}})
}

// UnmarshalJSON undoes MarshalJSON.
func (w *RunWarning) UnmarshalJSON(text []byte) error {
	var stored storedWarning
	err := json.Unmarshal(text, &stored)
	p := stored.Position
	*w = RunWarning{Message: stored.Message, Position: fault.Position{File: p.File, Line: p.Line, Column: p.Column, Text: p.Text}}
	return err
}
