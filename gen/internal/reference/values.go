package reference

import (
	"slices"
	"strconv"
	"strings"

	"github.com/desgen/desgen/ir"
)

// value is a value of any type, whose zero is that of every type. Nothing changes an array in place.
type value struct {
	n        int64 // an int, a bool, an enum's ordinal, or the index of a member of a family
	x        float64
	items    []value
	entity   *entity
	resource *resource
}

// scope holds the locals of one run of a routine.
type scope map[*ir.Local]value

type entity struct {
	of         *ir.Entity
	attributes map[*ir.Attribute]value
	destroyed  bool
}

func truth(b bool) value {
	if b {
		return value{n: 1}
	}
	return value{}
}

func equal(a, b value) bool {
	return a.n == b.n && a.x == b.x && a.entity == b.entity && a.resource == b.resource && slices.EqualFunc(a.items, b.items, equal)
}

// float is a number or a bool as a float. Only one of the two fields is ever in use.
func (v value) float() float64 { return v.x + float64(v.n) }

func (v value) living(at ir.Node) *entity {
	if v.entity == nil || v.entity.destroyed {
		fail(at, "the entity is null or destroyed")
	}
	return v.entity
}

func spell(v value, t ir.Type) string {
	switch {
	case t.Depth > 0:
		var items []string
		for _, item := range v.items {
			items = append(items, spell(item, t.Element()))
		}
		return "[" + strings.Join(items, ", ") + "]"
	case t.Kind == ir.BoolKind:
		return strconv.FormatBool(v.n == 1)
	case t.Kind == ir.EnumKind:
		return t.Of.(*ir.Enum).Values[v.n]
	}
	return strconv.FormatFloat(v.float(), 'g', -1, 64)
}

func (w *world) newEntity(e *ir.New, s scope) value {
	d := e.Result.Of.(*ir.Entity)
	made := &entity{of: d, attributes: map[*ir.Attribute]value{d.Created: {x: w.now}}}
	for _, given := range e.Values {
		made.attributes[given.Attribute] = w.eval(given.Value, s)
	}
	for _, attribute := range d.Attributes {
		if _, given := made.attributes[attribute]; !given {
			made.attributes[attribute] = w.eval(attribute.Default, scope{})
		}
	}
	w.made[d]++
	made.attributes[d.ID] = value{n: w.made[d]}
	w.population[d]++
	return value{entity: made}
}

func (w *world) destroy(at ir.Node, e *entity) {
	for _, family := range w.lists {
		if slices.ContainsFunc(family, func(l *list) bool { return l.find(e) != nil }) {
			fail(at, "the entity is still in a list")
		}
	}
	e.destroyed = true
	w.population[e.of]--
	w.observe(measure{e.of, 0, "transit"}, w.now-e.attributes[e.of.Created].x)
}
