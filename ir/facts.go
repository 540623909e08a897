package ir

// IsPure reports whether evaluating the expressions changes nothing.
func IsPure(exprs ...Expr) bool {
	pure := true
	for _, e := range exprs {
		Evaluates(e, func(inner Expr) {
			switch inner.(type) {
			case *Draw, *Sequence, *New, *Pop:
				pure = false
			}
		})
	}
	return pure
}

// IsFixed reports whether e has one value for as long as the params stay the same.
func IsFixed(e Expr) bool {
	fixed, own := true, map[*Local]bool{}
	Evaluates(e, func(inner Expr) {
		switch inner := inner.(type) {
		case *Int, *Float, *Bool, *EnumValue, *ParamRef, *ConstantRef,
			*ArrayOf, *Element, *Unary, *Binary, *Choice, *ToFloat, *Builtin, *GoCall, *Rows, *Row, *Cell, *Cells:
		case *Comprehension:
			own[inner.Key], own[inner.Item] = true, true
		case *Apply:
			for _, arg := range inner.Function.Args {
				own[arg] = true
			}
		case *LocalRef:
			fixed = fixed && own[inner.Local]
		default:
			fixed = false
		}
	})
	return fixed
}

// Mentions reports whether a local is written anywhere in node.
func Mentions(node Node, local *Local) bool {
	found := false
	Inspect(node, func(inner Node) bool {
		if ref, ok := inner.(*LocalRef); ok && ref.Local == local {
			found = true
		}
		return !found
	})
	return found
}

// CannotFail reports whether e is a short expression that is never an error and changes nothing.
func CannotFail(e Expr) bool {
	safe := true
	Inspect(e, func(node Node) bool {
		switch n := node.(type) {
		case *Int, *Float, *Bool, *EnumValue, *Now, *ParamRef, *ConstantRef, *Pending, *Contents:
		case *ToFloat:
			safe = safe && n.Result.Depth == 0
		case *StateRef:
			safe = safe && n.Index == nil && n.Result.Depth == 0
		case *Member:
			safe = safe && n.Index == nil
		case *Property:
			_, named := n.Resource.(*Member)
			safe = safe && named
		case *Builtin:
			safe = safe && n.Name == "length"
		case *Unary:
			safe = safe && n.Result != IntType
		case *Binary:
			safe = safe && n.Result != IntType && n.Op != "%" && n.Left.Type().Depth == 0
		default:
			safe = false
		}
		return safe
	})
	return safe
}
