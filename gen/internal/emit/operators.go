package emit

import (
	"slices"
	"strings"

	. "github.com/desgen/desgen/gen/internal/gotext"
	"github.com/desgen/desgen/gen/internal/plan"
	"github.com/desgen/desgen/ir"
)

const safeBits = 63

var checkedOperators = map[string]string{"+": "addInts", "-": "subtractInts", "*": "multiplyInts", "%": "moduloInts"}

func (b *Body) unary(e *ir.Unary) Code {
	operand := b.Expr(e.Operand)
	if e.Result == ir.IntType && b.G.Bounds.Bits(e) > safeBits {
		return Primary(Call("subtractInts", "0", operand.Text, b.Place("minus", e.At)))
	}
	return Code{Text: e.Op + operand.Within(PrimaryBinding), binds: unaryBinding}
}

// Not is Go for the opposite of a condition.
func Not(condition Code) string {
	if condition.binds == unaryBinding && condition.Text[0] == '!' {
		return condition.Text[1:]
	}
	return "!" + condition.Within(PrimaryBinding)
}

func (b *Body) binary(e *ir.Binary) Code {
	if e.Op == "&&" || e.Op == "||" {
		return b.logical(e)
	}
	values := b.InOrder(b.Borrow, []ir.Expr{e.Left, e.Right})
	left, right, t := values[0], values[1], e.Left.Type()
	switch {
	case e.Result == ir.BoolType && t.Depth > 0:
		equal := b.G.equalArrays(t, b.G.Typed(t, left), right.Text)
		return Code{Text: OnlyIf(e.Op == "!=", "!") + equal, binds: unaryBinding}
	case e.Result == ir.BoolType:
		if left.untyped && right.untyped {
			left = Primary(b.G.Typed(t, left))
		}
		if b.G.Model.TimeStep != nil && isClock(e.Left) != isClock(e.Right) {
			return b.compareWithStep(e, left, right)
		}
		return comparison(e, left, right)
	case t == ir.IntType && (e.Op == "%" || b.G.Bounds.Bits(e) > safeBits):
		return Primary(Call(checkedOperators[e.Op], left.Text, right.Text, b.Place("arithmetic", e.At)))
	case e.Op == "%":
		return Primary(Call("moduloFloats", left.Text, right.Text, b.Place("arithmetic", e.At)))
	case e.Op == "*" && t == ir.FloatType:
		// The conversion keeps Go from fusing the product into a sum, which only some processors do.
		return Primary(Call("float64", Infix(left, e.Op, right, productBinding).Text))
	case e.Op == "*" || e.Op == "/":
		return Infix(left, e.Op, right, productBinding)
	}
	return Infix(left, e.Op, right, SumBinding)
}

func isClock(e ir.Expr) bool {
	now, ok := e.(*ir.Now)
	return ok && !now.Elapsed
}

// compareWithStep compares now with a time that may be a rounding error away from this step.
func (b *Body) compareWithStep(e *ir.Binary, left, right Code) Code {
	other := &left
	if isClock(e.Left) {
		other = &right
	}
	*other = Primary(Call("s.grid.Snap", "s.clock.Now", other.Text))
	return Infix(left, e.Op, right, compareBinding)
}

func comparison(e *ir.Binary, left, right Code) Code {
	compared := Code{Text: left.Within(SumBinding) + " " + e.Op + " " + right.Within(SumBinding), binds: compareBinding}
	if plan.IsLiteral(e.Right) || right.untyped {
		compared.tests = []string{e.Op + left.Text}
	} else if plan.IsLiteral(e.Left) || left.untyped {
		compared.tests = []string{e.Op + right.Text}
	}
	return compared
}

// testsIn lists what go vet forbids twice in one chain: any operand, and in a
// chain of && an == (in one of ||, a !=) of one value with constants.
func (c Code) testsIn(chain int) []string {
	exclusive := map[int]string{AndBinding: "==", orBinding: "!="}[chain]
	if c.binds == chain || c.binds == compareBinding && c.tests != nil && strings.HasPrefix(c.tests[0], exclusive) {
		return c.tests
	}
	return []string{c.Text}
}

// Infix joins two operands, with the parentheses that they need.
func Infix(left Code, op string, right Code, binding int) Code {
	return Code{Text: left.Within(binding) + " " + op + " " + right.Within(binding+1), binds: binding}
}

func (b *Body) logical(e *ir.Binary) Code {
	left := b.Expr(e.Left)
	var right Code
	before := b.Divert(func() { right = b.Expr(e.Right) })
	binding := map[string]int{"&&": AndBinding, "||": orBinding}[e.Op]
	earlier, later := left.testsIn(binding), right.testsIn(binding)
	if len(before) == 0 && !slices.ContainsFunc(later, func(test string) bool { return slices.Contains(earlier, test) }) {
		chain := Infix(left, e.Op, right, binding)
		chain.tests = slices.Concat(earlier, later)
		return chain
	}
	holds := b.Hold("holds", ir.BoolType, left)
	b.Guard(OnlyIf(e.Op == "||", "!")+holds.Text, append(before, holds.Text+" = "+right.Text)...)
	return holds
}

func (b *Body) choice(e *ir.Choice) Code {
	condition := b.Expr(e.Condition)
	if b.G.isHarmless(e.Then) && b.G.isHarmless(e.Else) {
		then, otherwise := b.Expr(e.Then), b.Expr(e.Else)
		pick := "pick" + OnlyIf(then.untyped && otherwise.untyped, "["+b.G.GoType(e.Result)+"]")
		return Primary(Call(pick, condition.Text, then.Text, otherwise.Text))
	}
	return b.either(e.Result, condition.Text, func() Code { return b.Expr(e.Then) }, func() Code { return b.Expr(e.Else) })
}

// toFloat converts ints. A choice between two int literals is written as one between floats.
func (b *Body) toFloat(e *ir.ToFloat) Code {
	if choice, ok := e.Operand.(*ir.Choice); ok {
		then, thenIsLiteral := choice.Then.(*ir.Int)
		otherwise, elseIsLiteral := choice.Else.(*ir.Int)
		if thenIsLiteral && elseIsLiteral {
			return Primary(Call("pick", b.Expr(choice.Condition).Text, FloatLiteral(float64(then.Value)).Text, FloatLiteral(float64(otherwise.Value)).Text))
		}
	}
	return Primary(b.G.toFloats(e.Operand.Type(), b.Borrow(e.Operand)))
}

// either evaluates just one of two values.
func (b *Body) either(t ir.Type, condition string, then, otherwise func() Code) Code {
	name := b.Fresh("chosen")
	b.Do("var " + name + " " + b.G.GoType(t))
	b.WhenElse(condition, func() { b.Do(name + " = " + then().Text) }, func() { b.Do(name + " = " + otherwise().Text) })
	return Primary(name)
}

// isHarmless reports whether e is cheap, cannot fail and changes nothing, so it may be evaluated in vain.
func (g *Generator) isHarmless(e ir.Expr) bool {
	if e.Type().Depth > 0 {
		return false
	}
	switch e := e.(type) {
	case *ir.Now, *ir.ParamRef, *ir.ConstantRef, *ir.LocalRef:
		return true
	case *ir.StateRef:
		return e.Index == nil
	case *ir.Member:
		return e.Index == nil
	case *ir.ToFloat:
		return g.isHarmless(e.Operand)
	case *ir.Binary:
		unchecked := e.Op != "%" && (e.Result != ir.IntType || g.Bounds.Bits(e) <= safeBits)
		return unchecked && g.isHarmless(e.Left) && g.isHarmless(e.Right)
	}
	return plan.IsLiteral(e)
}
