package ir

import "fmt"

// described is what each declaration says of itself, next to its definition.
type described interface {
	// inspectSettings visits the expressions that lowering leaves where they are, but for a family's Count.
	inspectSettings(visitor)
	// inspectLowered visits the statements and expressions that lowering moves into events.
	inspectLowered(visitor)
	measures() measures
}

func asDescribed(declaration Declaration) described {
	known, ok := declaration.(described)
	if !ok {
		panic(fmt.Sprintf("ir: unknown declaration %T", declaration))
	}
	return known
}

// visitor is what Inspect calls.
type visitor func(Node) bool

func (v visitor) inspect(values ...Expr) { InspectAll(values, v) }

// Inspect visits every expression and statement of the model, but for those of its tests.
func (m *Model) Inspect(visit func(Node) bool) {
	m.inspectSettings(visit)
	InspectAll(m.Init, visit)
	for _, declaration := range m.Declarations {
		asDescribed(declaration).inspectLowered(visit)
	}
}

// inspectSettings visits the expressions that lowering leaves where they are.
func (m *Model) inspectSettings(visit func(Node) bool) {
	InspectAll([]Expr{m.Until, m.Warmup, m.TimeStep}, visit)
	for _, declaration := range m.Declarations {
		if family, ok := declaration.(Countable); ok {
			Inspect(family.Family().Count, visit)
		}
		asDescribed(declaration).inspectSettings(visit)
	}
}
