package check

import (
	"github.com/desgen/desgen/hcl/internal/source"
	"github.com/desgen/desgen/hcl/internal/syntax"
	"github.com/desgen/desgen/ir"
)

// variable describes for messages what is being given a value.
type variable struct {
	what string
	// widen says how to make it a float.
	widen string
}

func attributeTarget(attribute *ir.Attribute) variable {
	return variable{"the attribute " + quote(attribute.Name), "Give the attribute `type = float` or a default such as `0.0`"}
}

// assigned checks a value for a variable of a type.
func (s *scope) assigned(e syntax.Expr, t ir.Type, v variable) ir.Expr {
	value := s.open(e, t)
	have := typeOf(value)
	if v.widen != "" && have.Kind == ir.FloatKind && t.Kind == ir.IntKind && have.Depth == t.Depth {
		mend := v.widen + ", or round this with `floor`, `ceil` or `round`."
		if isQuotient(value) {
			mend += " `/` always gives a float, and `div(a, b)` an int."
		}
		return s.fail(e.Span(), v.what+" is "+describe(t)+", but this is "+describe(have), mend)
	}
	return s.within(s.coerce(value, e.Span(), t, v.what), e.Span(), anyNumber, v.what)
}

func (s *scope) let(f *form) []ir.Stmt {
	if len(f.block.Labels) > 0 {
		s.bindUnknown(f.block)
		return nil
	}
	var lets []ir.Stmt
	for _, setting := range f.block.Settings {
		value := s.open(setting.Value, noType)
		first := typeOf(value)
		if t, ok := s.learntType(setting.Name.At); ok && isOpen(first) {
			value = convert(value, t)
		}
		value = s.settled(value, setting.Value.Span(), "This local takes its type from what `set` gives it later, and nothing does. Start it with a value that has a type.")
		local := s.declareLocal(setting.Name, typeOf(value))
		if value == nil && isOpen(first) {
			s.untyped[local] = untypedLocal{setting.Name.At, first}
		}
		s.bound[local] = value
		lets = append(lets, &ir.Let{Step: ir.Step{At: setting.Name.At.Pos()}, Local: local, Value: value})
	}
	return lets
}

func (s *scope) set(f *form) []ir.Stmt {
	if len(f.block.Labels) == 0 {
		var assignments []ir.Stmt
		for _, setting := range f.block.Settings {
			assignments = append(assignments, s.assign(syntax.NameOf(setting.Name), setting.Value, setting.Name.At))
		}
		return assignments
	}
	return one(s.assign(syntax.Reference(f.block.Labels[0], s.Report), f.value("to"), f.at()))
}

func (s *scope) assign(target, value syntax.Expr, at source.Span) ir.Stmt {
	assignment := &ir.Assign{Step: ir.Step{At: at.Pos()}, Target: s.expr(target)}
	v, ok := s.variableOf(assignment.Target, target.Span())
	if !ok {
		assignment.Target = nil
		if dot, isDot := target.(*syntax.Dot); isDot && dot.Name.Text == "capacity" {
			s.anyCapacityMayChange = true
		}
	}
	if value == nil {
		return assignment
	}
	if assignment.Target == nil {
		s.learnFrom(target, typeOf(s.open(value, noType)))
		return assignment
	}
	assignment.Value = s.assigned(value, assignment.Target.Type(), v)
	if property, ok := assignment.Target.(*ir.Property); ok {
		s.within(assignment.Value, value.Span(), notNegative, v.what)
		s.capacityChanges = append(s.capacityChanges, capacityChange{property.Resource, target.Span()})
	}
	return assignment
}

// variableOf reports whether target can be assigned.
func (s *scope) variableOf(target ir.Expr, at source.Span) (variable, bool) {
	text := at.Text()
	summary, mend := quote(text)+" cannot be assigned", "`set` changes a state, a local, an attribute, an element of one of these, or a resource's capacity."
	switch t := target.(type) {
	case nil:
		return variable{}, false
	case *ir.StateRef:
		return variable{"the " + title(t.State), "Write its `init` as a float, such as " + floatLike(t.State.Init)}, true
	case *ir.LocalRef:
		if !s.readOnly[t.Local] {
			s.reassigned[t.Local] = true
			return variable{"the local " + quote(t.Local.Name), "Make it a float where it is declared, such as with " + floatLike(s.bound[t.Local])}, true
		}
		mend = "It stands for the resource that was granted. Copy it with `let` if you need a variable."
	case *ir.Field:
		return attributeTarget(t.Attribute), s.isSettable(t.Entity.Type().Of.(*ir.Entity), t.Attribute, at)
	case *ir.Element:
		v, ok := s.variableOf(t.Array, at)
		v.what = "an element of " + v.what
		return v, ok
	case *ir.Property:
		if t.Name == "capacity" {
			return variable{what: "a capacity"}, true
		}
		mend = "Of a resource, only `capacity` can be. The rest follows from `use`, `seize` and `release`."
	case *ir.ParamRef, *ir.ConstantRef:
		mend = "Params and constants keep their values for a whole run. Declare a state that has it as its `init`."
	case *ir.Rows, *ir.Row, *ir.Cell, *ir.Cells:
		mend = "An input keeps its values for a whole run. Copy what must change into a state or an entity."
	case *ir.Now:
		mend = "Time passes by `schedule` and `wait`."
	case *ir.Family:
		if is[*ir.State](t.Of) {
			mend = "It is a family. Set one member at a time: " + quote(`set "`+text+`[i]" { to = … }`) + "."
		}
	case *ir.Member, *ir.Contents:
		mend = "A list changes by `enter` and `leave`, a counter or a tally by `record`, and a resource by `set \"r.capacity\"`."
	}
	s.Error(at, summary, mend)
	return variable{}, false
}

// floatLike spells an int literal as a float.
func floatLike(e ir.Expr) string {
	if x, ok := number(e); ok && x < 1e15 && x > -1e15 {
		return quote(spell(x) + ".0")
	}
	return "`0.0`"
}

func (c *checker) isSettable(entity *ir.Entity, attribute *ir.Attribute, at source.Span) bool {
	if attribute != entity.ID && attribute != entity.Created {
		return true
	}
	c.Error(at, quote(attribute.Name)+" cannot be assigned", "An entity gets it when it is made. Declare an attribute of your own.")
	return false
}
