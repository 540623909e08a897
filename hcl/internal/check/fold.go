package check

import (
	"cmp"
	"math"
	"math/big"
	"slices"
	"strconv"

	"github.com/desgen/desgen/hcl/internal/source"
	"github.com/desgen/desgen/ir"
)

func term(t ir.Type, at source.Span) ir.Term { return ir.Term{Result: t, At: at.Pos()} }

func intAt(value int64, at source.Span) ir.Expr {
	return &ir.Int{Term: term(ir.IntType, at), Value: value}
}

func floatAt(value float64, at source.Span) ir.Expr {
	return &ir.Float{Term: term(ir.FloatType, at), Value: value}
}

func boolAt(value bool, at source.Span) ir.Expr {
	return &ir.Bool{Term: term(ir.BoolType, at), Value: value}
}

// isLiteral reports whether e is a value written out, or an array of such.
func isLiteral(e ir.Expr) bool {
	switch e := e.(type) {
	case *ir.Int, *ir.Float, *ir.Bool, *ir.EnumValue, *ir.Null:
		return true
	case *ir.ArrayOf:
		return areLiterals(e.Elements...)
	}
	return false
}

func areLiterals(values ...ir.Expr) bool {
	return !slices.ContainsFunc(values, func(e ir.Expr) bool { return !isLiteral(e) })
}

// number returns the value of an int or float literal.
func number(e ir.Expr) (float64, bool) {
	switch e := e.(type) {
	case *ir.Int:
		return float64(e.Value), true
	case *ir.Float:
		return e.Value, true
	}
	return 0, false
}

// literalNumbers returns the number that e is, or those written in it if it is an array.
func literalNumbers(e ir.Expr) []float64 {
	if x, ok := number(e); ok {
		return []float64{x}
	}
	var numbers []float64
	if array, ok := e.(*ir.ArrayOf); ok {
		for _, element := range array.Elements {
			numbers = append(numbers, literalNumbers(element)...)
		}
	}
	return numbers
}

// literalLength returns the length of an array that is written out.
func literalLength(e ir.Expr) (int, bool) {
	if array, ok := e.(*ir.ArrayOf); ok {
		return len(array.Elements), true
	}
	return 0, false
}

// spell writes a number as a model would.
func spell(x float64) string {
	switch {
	case math.IsInf(x, 1):
		return "infinity"
	case math.IsInf(x, -1):
		return "-infinity"
	case x == math.Trunc(x) && math.Abs(x) < 1e15:
		return strconv.FormatFloat(x, 'f', -1, 64)
	}
	return strconv.FormatFloat(x, 'g', -1, 64)
}

// foldBinary works out an operator on two literals of one type. A divisor is not zero, but for /.
func (c *checker) foldBinary(op string, left, right ir.Expr, at source.Span) ir.Expr {
	if op == "==" || op == "!=" {
		return boolAt(areEqual(left, right) == (op == "=="), at)
	}
	switch left := left.(type) {
	case *ir.Bool:
		if left.Value == (op == "||") {
			return boolAt(left.Value, at)
		}
		return boolAt(right.(*ir.Bool).Value, at)
	case *ir.Int:
		return c.foldInts(op, left.Value, right.(*ir.Int).Value, at)
	}
	return foldFloats(op, left.(*ir.Float).Value, right.(*ir.Float).Value, at)
}

func areEqual(a, b ir.Expr) bool {
	switch a := a.(type) {
	case *ir.Int:
		return a.Value == b.(*ir.Int).Value
	case *ir.Float:
		return a.Value == b.(*ir.Float).Value
	case *ir.Bool:
		return a.Value == b.(*ir.Bool).Value
	case *ir.EnumValue:
		return a.Ordinal == b.(*ir.EnumValue).Ordinal
	case *ir.ArrayOf:
		return slices.EqualFunc(a.Elements, b.(*ir.ArrayOf).Elements, areEqual)
	}
	return true // both are null
}

func (c *checker) foldInts(op string, a, b int64, at source.Span) ir.Expr {
	x, y := big.NewInt(a), big.NewInt(b)
	switch op {
	case "+":
		x.Add(x, y)
	case "-":
		x.Sub(x, y)
	case "*":
		x.Mul(x, y)
	case "div", "%":
		_, remainder := x.QuoRem(x, y, new(big.Int))
		if remainder.Sign() == -y.Sign() {
			x.Sub(x, big.NewInt(1))
			remainder.Add(remainder, y)
		}
		if op == "%" {
			x = remainder
		}
	default:
		return boolAt(compare(op, a, b), at)
	}
	if !x.IsInt64() {
		return c.fail(at, "this overflows an int", "An int has 64 bits. Make one operand a float, as `2.0` for `2`.")
	}
	return intAt(x.Int64(), at)
}

func foldFloats(op string, a, b float64, at source.Span) ir.Expr {
	switch op {
	case "+":
		return floatAt(a+b, at)
	case "-":
		return floatAt(a-b, at)
	case "*":
		return floatAt(a*b, at)
	case "/":
		return floatAt(a/b, at)
	case "%":
		remainder := math.Mod(a, b)
		if remainder != 0 && (remainder < 0) != (b < 0) {
			remainder += b
		}
		return floatAt(remainder, at)
	}
	return boolAt(compare(op, a, b), at)
}

func compare[N cmp.Ordered](op string, a, b N) bool {
	switch op {
	case "<":
		return a < b
	case "<=":
		return a <= b
	case ">":
		return a > b
	}
	return a >= b
}
