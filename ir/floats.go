package ir

import (
	"math"
	"slices"
)

// NeverNaN reports whether a float, or every float in an array, is certainly a number.
func NeverNaN(e Expr) bool {
	switch e := e.(type) {
	case *StateRef, *Family, *Field, *ParamRef, *Remaining, *Cell, *Cells, *RowTime, *TableTime:
		return true
	case *ArrayOf:
		return !slices.ContainsFunc(e.Elements, func(element Expr) bool { return !NeverNaN(element) })
	case *Comprehension:
		return NeverNaN(e.Value)
	case *Element:
		return NeverNaN(e.Array)
	case *Unary:
		return NeverNaN(e.Operand)
	case *Builtin:
		keepsNumbers := e.Name == "min" || e.Name == "max" || e.Name == "abs"
		return keepsNumbers && NeverNaN(&ArrayOf{Elements: e.Args})
	case *Choice:
		return NeverNaN(e.Then) && NeverNaN(e.Else)
	case *Apply:
		return e.Function.IsActivity || NeverNaN(e.Function.Value)
	case *Binary:
		harmless := isFinite
		if e.Op == "*" || e.Op == "/" {
			harmless = isScale
		}
		return e.Op != "%" && (harmless(e.Left) && NeverNaN(e.Right) || NeverNaN(e.Left) && harmless(e.Right)) || NeverNegative(e)
	case *Float:
		return !math.IsNaN(e.Value)
	}
	return isFinite(e) || NeverNegative(e)
}

// isScale reports whether e is a literal that is neither zero nor infinite.
func isScale(e Expr) bool {
	literal, ok := e.(*Float)
	return ok && literal.Value != 0 && isFinite(e)
}

func isFinite(e Expr) bool {
	switch e := e.(type) {
	case *Now, *ToFloat:
		return true
	case *Float:
		return !math.IsNaN(e.Value) && !math.IsInf(e.Value, 0)
	}
	return false
}

// NeverNegative reports whether a float is certainly a valid duration.
func NeverNegative(e Expr) bool {
	switch e := e.(type) {
	case *Float:
		return e.Value >= 0
	case *Now, *Remaining:
		return true
	case *Apply:
		return e.Function.IsActivity || NeverNegative(e.Function.Value)
	case *Choice:
		return NeverNegative(e.Then) && NeverNegative(e.Else)
	case *Binary:
		return e.Op == "+" && NeverNegative(e.Left) && NeverNegative(e.Right)
	case *Draw:
		return e.Site.Name == "exponential" || e.Site.Name == "rate" || e.Site.Name == "uniform" && NeverNegative(e.Args[0])
	}
	return false
}
