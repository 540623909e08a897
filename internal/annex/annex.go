// Package annex holds the parts of a checked model that package ir does not
// export. A node embeds such a part under an unexported name, so only desgen
// can reach it.
package annex

// Label is the name that a model gives to a statement.
type Label struct{ text string }

func (l *Label) ownLabel() *Label { return l }

// Labelled is a node that embeds a Label.
type Labelled interface{ ownLabel() *Label }

// LabelOf returns the label of node, which is empty if it has none.
func LabelOf(node Labelled) string { return node.ownLabel().text }

// SetLabel gives node a label.
func SetLabel(node Labelled, text string) { node.ownLabel().text = text }
