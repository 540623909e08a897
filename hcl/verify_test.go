package hcl

import (
	"slices"
	"testing"

	"github.com/desgen/desgen/ir"
)

// verifier holds a model to what package ir promises the back end.
type verifier struct{ t testing.TB }

func verify(t testing.TB, model *ir.Model) {
	v := verifier{t}
	v.fixed(ir.FloatType, model.Until, model.Warmup, model.TimeStep)
	v.nodes(model.Init)
	for _, declaration := range model.Declarations {
		if family, ok := declaration.(ir.Countable); ok {
			v.that(declaration.Header().At, "a family has a count and an index", (family.Family().Count == nil) == (family.Family().Index == nil))
			v.fixed(ir.IntType, family.Family().Count)
		}
		v.declaration(declaration)
	}
}

func (v verifier) that(at ir.Pos, rule string, holds bool) {
	if !holds {
		v.t.Errorf("line %d, column %d breaks the rule that %s: %s", at.Line, at.Column, rule, at.Text)
	}
}

// optional checks the types of those values that are there.
func (v verifier) optional(t ir.Type, values ...ir.Expr) {
	for _, value := range values {
		if value != nil {
			v.that(value.Position(), "this is a "+t.String(), value.Type() == t)
		}
	}
}

func (v verifier) required(at ir.Pos, t ir.Type, values ...ir.Expr) {
	v.that(at, "no operand is nil", !slices.Contains(values, nil))
	v.optional(t, values...)
}

func (v verifier) present(at ir.Pos, values ...ir.Expr) bool {
	ok := !slices.Contains(values, nil)
	v.that(at, "no operand is nil", ok)
	return ok
}

// settings checks a declaration's values, and all inside them.
func (v verifier) settings(t ir.Type, values ...ir.Expr) {
	v.optional(t, values...)
	ir.InspectAll(values, v.node)
}

func (v verifier) fixed(t ir.Type, values ...ir.Expr) {
	v.settings(t, values...)
	for _, value := range values {
		v.that(ir.Pos{}, "a fixed value is fixed", ir.IsFixed(value))
	}
}

func (v verifier) nodes(body []ir.Stmt) { ir.InspectAll(body, v.node) }

func isType(t ir.Type) bool {
	named := t.Kind == ir.EnumKind || t.Kind == ir.EntityKind || t.Kind == ir.MemberKind || t.Kind == ir.RowKind
	return t.Kind >= ir.IntKind && t.Kind <= ir.ResourceKind && t.Depth >= 0 && named == (t.Of != nil)
}

func (v verifier) declaration(declaration ir.Declaration) {
	at := declaration.Header().At
	value := func(e ir.Expr) {
		if v.present(at, e) {
			v.settings(e.Type(), e)
		}
	}
	switch d := declaration.(type) {
	case *ir.Param:
		v.that(at, "a param has a type", isType(d.Type))
		v.fixed(d.Type, d.Default)
		v.fixed(ir.Type{Kind: d.Type.Kind}, d.Min, d.Max)
	case *ir.Constant:
		value(d.Value)
	case *ir.Enum:
		v.that(at, "an enum has values", len(d.Values) > 0)
	case *ir.Entity:
		for _, attribute := range d.Attributes {
			v.that(at, "an attribute has a type", isType(attribute.Type))
			v.settings(attribute.Type, attribute.Default)
		}
	case *ir.State:
		v.that(at, "a state has a type", isType(d.Type))
		v.settings(d.Type, d.Init)
		v.settings(ir.FloatType, d.Capacity)
	case *ir.List:
		v.that(at, "a list is whole", d.Of != nil && (d.Until == nil) == (d.Then == nil) && (d.Timeout == nil) == (d.OnTimeout == nil) && ir.IsPure(d.Until))
		v.settings(ir.FloatType, d.Rank, d.Timeout)
		v.settings(ir.BoolType, d.Until)
		v.settings(ir.IntType, d.Capacity)
	case *ir.Function:
		value(d.Value)
	case *ir.Activity:
		value(d.Condition)
		v.settings(ir.FloatType, d.Duration)
		v.nodes(slices.Concat(d.Begin, d.End))
	case *ir.Routine:
		v.that(at, "arguments have types", !slices.ContainsFunc(d.Args, func(arg *ir.Local) bool { return !isType(arg.Type) }))
		v.fixed(ir.FloatType, d.Priority)
		v.nodes(d.Body)
	case *ir.Source:
		v.that(at, "a source has every, rate or a time", (d.Every == nil && d.Time == nil) != (d.Rate == nil))
		v.arguments(at, d.Start, d.With, true)
		ir.InspectAll(ir.Values(d.With), v.node)
		v.settings(ir.FloatType, d.First, d.Every, d.Time)
		if d.Durations == nil {
			v.settings(ir.FloatType, d.Rate)
		} else {
			v.fixed(ir.FloatType.Array(), d.Rate)
		}
		v.settings(ir.IntType, d.Batch, d.Limit)
	case *ir.Histogram:
		v.that(at, "a histogram is of a series", d.Of.IsLevel() || d.Of.IsObservations())
		v.present(at, d.Lower, d.Width, d.Bins)
		v.fixed(ir.FloatType, d.Lower, d.Width)
		v.fixed(ir.IntType, d.Bins, d.Of.Index)
	case *ir.Output:
		value(d.Value)
	case *ir.Invariant:
		value(d.Condition)
	case *ir.Rendezvous:
		v.that(at, "a rendezvous has a size or sides", (d.Size == nil) != (d.Sides == nil))
	}
}

func (v verifier) arguments(at ir.Pos, routine *ir.Routine, bindings []ir.Binding, all bool) {
	v.that(at, "a routine gets its arguments", routine != nil && (!all || len(bindings) == len(routine.Args)))
	for _, binding := range bindings {
		v.required(at, binding.Arg.Type, binding.Value)
	}
}

func (v verifier) node(node ir.Node) bool {
	if e, ok := node.(ir.Expr); ok {
		v.that(e.Position(), "an expression has a type", isType(e.Type()))
		v.expr(e)
	} else {
		v.stmt(node)
	}
	return true
}

func areScalarLiterals(values ...ir.Expr) bool {
	return !slices.ContainsFunc(values, func(e ir.Expr) bool {
		switch e.(type) {
		case *ir.Int, *ir.Float, *ir.Bool, *ir.EnumValue, *ir.Null:
			return false
		}
		return true
	})
}

func (v verifier) expr(e ir.Expr) {
	at, t := e.Position(), e.Type()
	switch e := e.(type) {
	case *ir.Null:
		v.that(at, "null is an entity or a resource", t.Depth == 0 && (t.Kind == ir.EntityKind || t.Kind == ir.ResourceKind))
	case *ir.LocalRef:
		v.optional(e.Local.Type, e)
	case *ir.StateRef:
		v.that(at, "just a family has an index", (e.Index == nil) == (e.State.Count == nil))
		v.optional(ir.IntType, e.Index)
		v.optional(e.State.Type, e)
	case *ir.Member:
		v.that(at, "just a family has an index", (e.Index == nil) == (e.Of.Family().Count == nil))
	case *ir.ArrayOf:
		v.required(at, t.Element(), e.Elements...)
	case *ir.Comprehension:
		v.required(at, e.Item.Type.Array(), e.Over)
		v.required(at, t.Element(), e.Value)
		v.optional(ir.BoolType, e.Filter)
	case *ir.Element:
		v.required(at, t.Array(), e.Array)
		v.required(at, ir.IntType, e.Index)
	case *ir.Unary:
		v.required(at, t, e.Operand)
		v.that(at, "literals are folded", !areScalarLiterals(e.Operand))
	case *ir.Binary:
		v.required(at, e.Left.Type(), e.Right)
		v.that(at, "literals are folded", !areScalarLiterals(e.Left, e.Right))
		v.that(at, "/ is on floats", e.Op != "/" || e.Left.Type() == ir.FloatType)
	case *ir.Choice:
		v.required(at, ir.BoolType, e.Condition)
		v.required(at, t, e.Then, e.Else)
		v.that(at, "literals are folded", !areScalarLiterals(e.Condition))
	case *ir.ToFloat:
		v.required(at, ir.Type{Kind: ir.IntKind, Depth: t.Depth}, e.Operand)
		v.that(at, "literals are folded", t.Kind == ir.FloatKind && !areScalarLiterals(e.Operand))
	case *ir.Apply:
		for i, arg := range e.Function.Args {
			v.required(at, arg.Type, e.Args[i])
		}
	case *ir.Sequence:
		v.required(at, t.Array(), e.Values)
		v.optional(t, e.Last)
	case *ir.New:
		for _, given := range e.Values {
			v.required(at, given.Attribute.Type, given.Value)
		}
	case *ir.Builtin, *ir.Draw, *ir.Field, *ir.Property, *ir.Pop, *ir.Contents:
		v.present(at, ir.Operands(e)...)
	}
}

func (v verifier) patience(at ir.Pos, p ir.Patience) {
	v.that(at, "a timeout has its handler", (p.Timeout == nil) == (p.OnTimeout == nil))
	v.optional(ir.FloatType, p.Timeout)
}

func (v verifier) entry(at ir.Pos, list, entity ir.Expr) {
	if v.present(at, list, entity) {
		v.optional(ir.Type{Kind: ir.EntityKind, Of: list.Type().Of.(*ir.List).Of}, entity)
	}
}

func (v verifier) stmt(node ir.Node) {
	switch at := node.Position(); s := node.(type) {
	case *ir.Let:
		v.required(at, s.Local.Type, s.Value)
	case *ir.Assign:
		if v.present(at, s.Target) {
			v.required(at, s.Target.Type(), s.Value)
		}
	case *ir.Schedule:
		v.optional(ir.FloatType, s.Time, s.Priority)
		v.arguments(at, s.Routine, s.With, true)
	case *ir.Call:
		v.arguments(at, s.Routine, s.With, true)
	case *ir.Cancel:
		v.arguments(at, s.Routine, s.Match, false)
	case *ir.Interrupt:
		v.arguments(at, s.Process, s.Match, false)
	case *ir.Reprioritize:
		v.arguments(at, s.Process, s.Match, false)
		v.required(at, ir.FloatType, s.Priority)
	case *ir.Enter:
		v.entry(at, s.List, s.Entity)
	case *ir.Leave:
		v.entry(at, s.List, s.Entity)
	case *ir.Rerank:
		v.entry(at, s.List, s.Entity)
	case *ir.Record:
		want := ir.FloatType
		if counter, ok := s.Target.Type().Of.(*ir.Counter); ok {
			want = counter.Type
		}
		v.required(at, want, s.Value)
	case *ir.If:
		v.required(at, ir.BoolType, s.Condition)
	case *ir.While:
		v.required(at, ir.BoolType, s.Condition)
	case *ir.Assert:
		v.required(at, ir.BoolType, s.Condition)
	case *ir.For:
		v.required(at, s.Item.Type.Array(), s.Over)
	case *ir.Wait:
		kinds := slices.DeleteFunc([]ir.Expr{s.For, s.Until, s.In}, func(e ir.Expr) bool { return e == nil })
		v.that(at, "a wait is of one kind", len(kinds) == 1 && (s.In == nil) == (s.Entity == nil) && (s.For == nil || s.Timeout == nil))
		v.patience(at, s.Patience)
	case *ir.Request:
		want := ir.ResourceType
		if s.Chosen != nil {
			want = want.Array()
		}
		v.required(at, want, s.Resource)
		v.patience(at, s.Patience)
	case *ir.Release:
		v.required(at, ir.ResourceType, s.Resource)
	case *ir.Jockey:
		v.required(at, ir.ResourceType, s.From, s.To)
	case *ir.Meet:
		v.present(at, s.Rendezvous)
		v.patience(at, s.Patience)
	case *ir.Destroy:
		v.present(at, s.Entity)
	}
}
