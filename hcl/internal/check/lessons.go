package check

import (
	"maps"

	"github.com/desgen/desgen/hcl/internal/source"
	"github.com/desgen/desgen/hcl/internal/syntax"
	"github.com/desgen/desgen/ir"
)

// lessons are the types that follow from later uses. Those uses may depend on
// such types in turn, so the model is checked again until a pass learns nothing.
type lessons struct {
	// floatCounters have a float recorded in them. The others are ints.
	floatCounters map[string]bool
	// localTypes are for the locals that start as null or [], by where they are named.
	localTypes map[source.Span]typeName
}

// typeName is a type in a form that outlasts the declarations of one pass.
type typeName struct {
	kind  ir.Kind
	depth int
	of    string
}

// untypedLocal is a local that waits for an assignment to tell its type.
type untypedLocal struct {
	at   source.Span
	open ir.Type
}

func (l lessons) count() int { return len(l.floatCounters) + len(l.localTypes) }

func (l lessons) clone() lessons {
	return lessons{maps.Clone(l.floatCounters), maps.Clone(l.localTypes)}
}

// learntType returns what an earlier pass found out about the local named at a place.
func (c *checker) learntType(at source.Span) (ir.Type, bool) {
	name, ok := c.localTypes[at]
	t := ir.Type{Kind: name.kind, Depth: name.depth}
	e := c.names[name.of]
	if ok && name.of != "" {
		t.Of = e.declaration
	}
	return t, ok
}

// learnFrom notes the type that an assignment gives to an untyped local, or to its elements.
func (s *scope) learnFrom(target syntax.Expr, value ir.Type) {
	root, path := pathOf(target)
	name, ok := root.(*syntax.Name)
	if !ok || value == noType || isOpen(value) {
		return
	}
	for _, step := range path {
		if step.key == nil {
			return
		}
		value = value.Array()
	}
	local := s.local(name.Text)
	if waiting, ok := s.untyped[local]; ok && fits(waiting.open, value) {
		learnt := typeName{kind: value.Kind, depth: value.Depth}
		if value.Of != nil {
			learnt.of = value.Of.Header().Name
		}
		s.localTypes[waiting.at] = learnt
		delete(s.untyped, local)
	}
}
