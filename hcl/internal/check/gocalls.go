package check

import (
	"go/token"
	"go/types"
	"slices"
	"strings"

	"github.com/desgen/desgen/hcl/internal/source"
	"github.com/desgen/desgen/ir"
)

// goCall checks a function that the user writes in Go.
func (s *scope) goCall(function *ir.Function, f *form) ir.Expr {
	at := f.value("go").Span()
	name, ok := f.text("go")
	if ok && (!token.IsIdentifier(name) || strings.HasPrefix(name, "_") || slices.Contains([]string{"main", "init", "s"}, name) || types.Universe.Lookup(name) != nil) {
		return s.fail(at, quote(name)+" cannot name your Go function", "Go or the generated code keeps it. Give a name such as `travelTime`.")
	}
	f.require("returns = float")
	if !ok || !f.has("returns") {
		return nil
	}
	result := s.passable(s.writtenType(f.value("returns")), f.value("returns").Span())
	call := &ir.GoCall{Term: term(result, at), Name: name}
	for _, arg := range function.Args {
		if s.passable(arg.Type, f.value("args").Span()) == noType {
			return nil
		}
		call.Args = append(call.Args, localRef(arg, at))
	}
	if random, ok := s.literal(f, "random", ir.BoolType, anything).(*ir.Bool); ok && random.Value {
		call.Uniform = &ir.Draw{
			Term: term(ir.FloatType, at), Site: ir.Site{Block: function.Name, Name: "uniform"}, Stream: s.owner.stream,
			Args: []ir.Expr{floatAt(0, at), floatAt(1, at)},
		}
	} else {
		f.refuse("stream", "a Go function has a `stream` only if it is `random`", "Add `random = true`, or remove this.")
	}
	if result == noType {
		return nil
	}
	return call
}

// passable returns t if Go can take or give it.
func (c *checker) passable(t ir.Type, at source.Span) ir.Type {
	if t == noType || t.Kind == ir.IntKind || t.Kind == ir.FloatKind || t.Kind == ir.BoolKind {
		return t
	}
	c.Error(at, "a Go function cannot take or give "+describe(t), "It works on numbers and bools, and arrays of them. Pass the attributes that it needs.")
	return noType
}
