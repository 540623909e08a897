package ir

import "math"

// interval bounds an int, an enum's ordinal, or a bool as 0 or 1.
type interval struct{ low, high float64 }

var anyValue = interval{math.Inf(-1), math.Inf(1)}

// largestExact keeps sums of literals well within what a float holds exactly.
const largestExact = 1 << 20

func exactly(value float64) interval { return interval{value, value} }

func (a interval) overlaps(b interval) bool { return a.low <= b.high && b.low <= a.high }

func isWhole(t Type) bool {
	_, isEnum := t.Of.(*Enum)
	return t == IntType || t == BoolType || isEnum && t.Depth == 0
}

// classesOf splits the values of a whole type into a few intervals.
func classesOf(t Type) []interval {
	if t == BoolType {
		return []interval{exactly(0), exactly(1)}
	}
	return []interval{{anyValue.low, -1}, exactly(0), exactly(1), exactly(2), exactly(3), {4, anyValue.high}}
}

// intervalOf bounds an expression, which may be nil, given bounds on the states.
func intervalOf(e Expr, of func(*State) interval) interval {
	switch e := e.(type) {
	case *Int:
		if -largestExact < e.Value && e.Value < largestExact {
			return exactly(float64(e.Value))
		}
	case *Bool:
		return truth(e.Value, !e.Value)
	case *EnumValue:
		return exactly(float64(e.Ordinal))
	case *ConstantRef:
		isLiteral := len(Operands(e.Constant.Value)) == 0
		if isLiteral {
			return intervalOf(e.Constant.Value, of)
		}
	case *StateRef:
		return of(e.State)
	case *Unary:
		if e.Op == "!" {
			return negation(intervalOf(e.Operand, of))
		}
	case *Binary:
		if isWhole(e.Left.Type()) {
			return combine(intervalOf(e.Left, of), e.Op, intervalOf(e.Right, of))
		}
	}
	return anyValue
}

func combine(a interval, op string, b interval) interval {
	switch op {
	case "+":
		return interval{a.low + b.low, a.high + b.high}
	case "-":
		return interval{a.low - b.high, a.high - b.low}
	case "<":
		return truth(a.low < b.high, a.high >= b.low)
	case ">":
		return combine(b, "<", a)
	case ">=":
		return negation(combine(a, "<", b))
	case "<=":
		return negation(combine(b, "<", a))
	case "==":
		return truth(a.overlaps(b), a != b || a.low != a.high)
	case "!=":
		return negation(combine(a, "==", b))
	case "&&":
		return truth(a.high >= 1 && b.high >= 1, a.low <= 0 || b.low <= 0)
	case "||":
		return negation(combine(negation(a), "&&", negation(b)))
	}
	return anyValue
}

func negation(a interval) interval { return truth(a.low <= 0, a.high >= 1) }

func truth(canHold, canFail bool) interval {
	switch {
	case !canFail:
		return exactly(1)
	case !canHold:
		return exactly(0)
	}
	return interval{0, 1}
}
