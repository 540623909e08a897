package gen

import (
	"slices"
	"strings"

	"github.com/desgen/desgen/gen/internal/plan"
	"github.com/desgen/desgen/ir"
)

const safeBits = 63

var checkedOperators = map[string]string{"+": "addInts", "-": "subtractInts", "*": "multiplyInts", "%": "moduloInts"}

func (b *body) unary(e *ir.Unary) code {
	operand := b.expr(e.Operand)
	if e.Result == ir.IntType && b.g.Bounds.Bits(e) > safeBits {
		return primary(call("subtractInts", "0", operand.text, b.place("minus", e.At)))
	}
	return code{text: e.Op + operand.within(primaryBinding), binds: unaryBinding}
}

func not(condition code) string {
	if condition.binds == unaryBinding && condition.text[0] == '!' {
		return condition.text[1:]
	}
	return "!" + condition.within(primaryBinding)
}

func (b *body) binary(e *ir.Binary) code {
	if e.Op == "&&" || e.Op == "||" {
		return b.logical(e)
	}
	values := b.inOrder(b.borrow, []ir.Expr{e.Left, e.Right})
	left, right, t := values[0], values[1], e.Left.Type()
	switch {
	case e.Result == ir.BoolType && t.Depth > 0:
		equal := b.g.equalArrays(t, b.g.typed(t, left), right.text)
		return code{text: onlyIf(e.Op == "!=", "!") + equal, binds: unaryBinding}
	case e.Result == ir.BoolType:
		if left.untyped && right.untyped {
			left = primary(b.g.typed(t, left))
		}
		if b.g.Model.TimeStep != nil && isClock(e.Left) != isClock(e.Right) {
			return b.compareWithStep(e, left, right)
		}
		return comparison(e, left, right)
	case t == ir.IntType && (e.Op == "%" || b.g.Bounds.Bits(e) > safeBits):
		return primary(call(checkedOperators[e.Op], left.text, right.text, b.place("arithmetic", e.At)))
	case e.Op == "%":
		return primary(call("moduloFloats", left.text, right.text, b.place("arithmetic", e.At)))
	case e.Op == "*" && t == ir.FloatType:
		// The conversion keeps Go from fusing the product into a sum, which only some processors do.
		return primary(call("float64", infix(left, e.Op, right, productBinding).text))
	case e.Op == "*" || e.Op == "/":
		return infix(left, e.Op, right, productBinding)
	}
	return infix(left, e.Op, right, sumBinding)
}

func isClock(e ir.Expr) bool {
	now, ok := e.(*ir.Now)
	return ok && !now.Elapsed
}

// compareWithStep compares now with a time that may be a rounding error away from this step.
func (b *body) compareWithStep(e *ir.Binary, left, right code) code {
	other := &left
	if isClock(e.Left) {
		other = &right
	}
	*other = primary(call("s.grid.Snap", "s.clock.Now", other.text))
	return infix(left, e.Op, right, compareBinding)
}

func comparison(e *ir.Binary, left, right code) code {
	compared := code{text: left.within(sumBinding) + " " + e.Op + " " + right.within(sumBinding), binds: compareBinding}
	if plan.IsLiteral(e.Right) || right.untyped {
		compared.tests = []string{e.Op + left.text}
	} else if plan.IsLiteral(e.Left) || left.untyped {
		compared.tests = []string{e.Op + right.text}
	}
	return compared
}

// testsIn lists what go vet forbids twice in one chain: any operand, and in a
// chain of && an == (in one of ||, a !=) of one value with constants.
func (c code) testsIn(chain int) []string {
	exclusive := map[int]string{andBinding: "==", orBinding: "!="}[chain]
	if c.binds == chain || c.binds == compareBinding && c.tests != nil && strings.HasPrefix(c.tests[0], exclusive) {
		return c.tests
	}
	return []string{c.text}
}

func infix(left code, op string, right code, binding int) code {
	return code{text: left.within(binding) + " " + op + " " + right.within(binding+1), binds: binding}
}

func (b *body) logical(e *ir.Binary) code {
	left := b.expr(e.Left)
	var right code
	before := b.divert(func() { right = b.expr(e.Right) })
	binding := map[string]int{"&&": andBinding, "||": orBinding}[e.Op]
	earlier, later := left.testsIn(binding), right.testsIn(binding)
	if len(before) == 0 && !slices.ContainsFunc(later, func(test string) bool { return slices.Contains(earlier, test) }) {
		chain := infix(left, e.Op, right, binding)
		chain.tests = slices.Concat(earlier, later)
		return chain
	}
	holds := b.hold("holds", ir.BoolType, left)
	b.guard(onlyIf(e.Op == "||", "!")+holds.text, append(before, holds.text+" = "+right.text)...)
	return holds
}

func (b *body) choice(e *ir.Choice) code {
	condition := b.expr(e.Condition)
	if b.g.isHarmless(e.Then) && b.g.isHarmless(e.Else) {
		then, otherwise := b.expr(e.Then), b.expr(e.Else)
		pick := "pick" + onlyIf(then.untyped && otherwise.untyped, "["+b.g.goType(e.Result)+"]")
		return primary(call(pick, condition.text, then.text, otherwise.text))
	}
	return b.either(e.Result, condition.text, func() code { return b.expr(e.Then) }, func() code { return b.expr(e.Else) })
}

// toFloat converts ints. A choice between two int literals is written as one between floats.
func (b *body) toFloat(e *ir.ToFloat) code {
	if choice, ok := e.Operand.(*ir.Choice); ok {
		then, thenIsLiteral := choice.Then.(*ir.Int)
		otherwise, elseIsLiteral := choice.Else.(*ir.Int)
		if thenIsLiteral && elseIsLiteral {
			return primary(call("pick", b.expr(choice.Condition).text, floatLiteral(float64(then.Value)).text, floatLiteral(float64(otherwise.Value)).text))
		}
	}
	return primary(b.g.toFloats(e.Operand.Type(), b.borrow(e.Operand)))
}

// either evaluates just one of two values.
func (b *body) either(t ir.Type, condition string, then, otherwise func() code) code {
	name := b.fresh("chosen")
	b.do("var " + name + " " + b.g.goType(t))
	b.whenElse(condition, func() { b.do(name + " = " + then().text) }, func() { b.do(name + " = " + otherwise().text) })
	return primary(name)
}

// isHarmless reports whether e is cheap, cannot fail and changes nothing, so it may be evaluated in vain.
func (g *generator) isHarmless(e ir.Expr) bool {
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
