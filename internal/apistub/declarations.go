package main

import (
	"fmt"
	"go/constant"
	"go/types"
	"strings"
)

func (s *stub) declaration(object types.Object) string {
	switch object := object.(type) {
	case *types.Const:
		return s.constant(object)
	case *types.Var:
		return "var " + object.Name() + " " + s.spell(object.Type())
	case *types.Func:
		return "func " + s.function(object)
	case *types.TypeName:
		return s.typeDeclaration(object)
	}
	panic(fmt.Sprintf("unknown declaration %v", object))
}

func (s *stub) constant(c *types.Const) string {
	value := c.Val().ExactString()
	if c.Val().Kind() == constant.Float {
		// The exact form is a fraction, which Go would divide as integers.
		nearest, _ := constant.Float64Val(c.Val())
		value = fmt.Sprintf("%#g", nearest)
	}
	basic, isBasic := c.Type().(*types.Basic)
	if isBasic && basic.Info()&types.IsUntyped != 0 {
		return "const " + c.Name() + " = " + value
	}
	return "const " + c.Name() + " " + s.spell(c.Type()) + " = " + value
}

func (s *stub) function(f *types.Func) string {
	return f.Name() + strings.TrimPrefix(s.spell(f.Type()), "func") + " { panic(0) }"
}

func (s *stub) typeDeclaration(name *types.TypeName) string {
	head := "type " + s.spell(name.Type())
	if alias, ok := name.Type().(*types.Alias); ok {
		return head + " = " + s.spell(alias.Rhs())
	}
	lines := []string{head + " " + s.underlying(name.Type())}
	for method := range name.Type().(*types.Named).Methods() {
		if method.Exported() || s.seals[method.Id()] {
			lines = append(lines, "func ("+s.spell(method.Signature().Recv().Type())+") "+s.function(method))
		}
	}
	return strings.Join(lines, "\n\n")
}

// underlying leaves out a struct's unexported fields, but not their effect on ==.
func (s *stub) underlying(t types.Type) string {
	record, isStruct := t.Underlying().(*types.Struct)
	if !isStruct {
		return s.spell(t.Underlying())
	}
	var fields strings.Builder
	for field := range record.Fields() {
		switch {
		case field.Embedded():
			fmt.Fprintln(&fields, s.spell(field.Type()))
		case field.Exported():
			fmt.Fprintln(&fields, field.Name(), s.spell(field.Type()))
		}
	}
	if !types.Comparable(t) {
		fmt.Fprintln(&fields, "_ [0]func()")
	}
	return "struct {\n" + fields.String() + "}"
}
