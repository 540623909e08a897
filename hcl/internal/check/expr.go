package check

import (
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/desgen/desgen/hcl/internal/source"
	"github.com/desgen/desgen/hcl/internal/syntax"
	"github.com/desgen/desgen/ir"
)

// maxDepth keeps a chain of declarations, each needing the next, within the stack.
const maxDepth = 50_000

// expr checks an expression that has a type of its own.
func (s *scope) expr(e syntax.Expr) ir.Expr {
	return s.settled(s.open(e, noType), e.Span(), "Put it where a type is known: in a state or an attribute with a `type`, in an argument, or beside a value that has one.")
}

// settled refuses a value that still has an open type.
func (c *checker) settled(value ir.Expr, at source.Span, mend string) ir.Expr {
	if value != nil && isOpen(value.Type()) {
		return c.fail(at, "the type of "+describe(value.Type())+" cannot be told here", mend)
	}
	return value
}

// open checks an expression whose type may be open. The type hoped for only improves messages.
func (s *scope) open(e syntax.Expr, hope ir.Type) ir.Expr {
	if s.depth >= maxDepth {
		return s.fail(e.Span(), "too many declarations depend on one another in a chain", "Shorten the chain.")
	}
	s.depth++
	value := s.dispatch(e, hope)
	s.depth--
	if typeOf(value) == noType || s.isTooDeep(value.Type(), e.Span()) {
		return nil
	}
	return value
}

func (s *scope) dispatch(e syntax.Expr, hope ir.Type) ir.Expr {
	switch e := e.(type) {
	case *syntax.Number:
		return s.numeral(e.Digits, e.At)
	case *syntax.Bool:
		return boolAt(e.Value, e.At)
	case *syntax.Null:
		return &ir.Null{Term: term(nullType, e.At)}
	case *syntax.String:
		return s.fail(e.At, "text cannot be a value", s.withoutQuotes(strings.Trim(e.At.Text(), `"`), hope))
	case *syntax.Object:
		return s.fail(e.At, "`{ … }` cannot be a value", "Use an array `[a, b]`, or an entity with attributes.")
	case *syntax.Name:
		return s.name(e)
	case *syntax.Dot:
		return s.dot(e)
	case *syntax.Index:
		return s.index(e)
	case *syntax.Call:
		return s.call(e)
	case *syntax.Unary:
		return s.unary(e)
	case *syntax.Binary:
		return s.binary(e)
	case *syntax.Choice:
		return s.choice(e, hope)
	case *syntax.Array:
		return s.arrayOf(e)
	case *syntax.For:
		return s.comprehension(e)
	case *syntax.Splat:
		return s.splat(e)
	case *syntax.SplatItem:
		return localRef(s.splatItem, e.At)
	}
	return nil
}

func (s *scope) withoutQuotes(text string, hope ir.Type) string {
	if enum, ok := hope.Of.(*ir.Enum); ok && slices.Contains(enum.Values, text) {
		return didYouMean(enum.Name + "." + text)
	}
	if value := s.enumValueCalled(text); value != "" {
		return didYouMean(value)
	}
	_, err := strconv.ParseFloat(text, 64)
	if err == nil || text == "true" || text == "false" || s.names[text] != nil || s.local(text) != nil || strings.ContainsAny(text, "<>=(") {
		return "Leave out the quotes: " + quote(text) + "."
	}
	return "For one of several words, declare an enum: `enum \"status\" { values = [\"idle\", \"busy\"] }` gives `status.idle`."
}

func (c *checker) numeral(digits string, at source.Span) ir.Expr {
	if !strings.ContainsAny(digits, ".eE") {
		value, err := strconv.ParseInt(digits, 10, 64)
		if err != nil {
			return c.fail(at, "this is too large for an int", "Write it as a float: "+quote(digits+".0")+".")
		}
		return intAt(value, at)
	}
	value, err := strconv.ParseFloat(digits, 64)
	switch {
	case errors.Is(err, strconv.ErrRange):
		return c.fail(at, "this is too large for a float", "The largest is about 1.8e308. Beyond it there is `infinity`.")
	case err != nil:
		return c.fail(at, quote(digits)+" is not a number", "Write it like `12`, `0.5` or `1e-3`.")
	}
	return floatAt(value, at)
}

// numeric checks an expression that must be an int or a float.
func (s *scope) numeric(e syntax.Expr, what string) ir.Expr {
	return s.asNumber(s.open(e, ir.FloatType), e.Span(), what)
}

func (c *checker) asNumber(value ir.Expr, at source.Span, what string) ir.Expr {
	if value == nil || value.Type().IsNumber() {
		return value
	}
	return c.mismatch(value, at, ir.FloatType, what+" must be a number")
}

func (s *scope) unary(e *syntax.Unary) ir.Expr {
	var operand ir.Expr
	if e.Op == "!" {
		operand = s.expect(e.Operand, ir.BoolType, "the operand of `!`")
	} else if digits, ok := e.Operand.(*syntax.Number); ok && "-"+digits.Digits == strconv.FormatInt(math.MinInt64, 10) {
		return intAt(math.MinInt64, e.At)
	} else {
		operand = s.numeric(e.Operand, "the operand of `-`")
	}
	switch operand := operand.(type) {
	case nil:
		return nil
	case *ir.Bool:
		return boolAt(!operand.Value, e.At)
	case *ir.Int:
		return s.foldInts("-", 0, operand.Value, e.At)
	case *ir.Float:
		return floatAt(-operand.Value, e.At)
	}
	return &ir.Unary{Term: term(operand.Type(), e.At), Op: e.Op, Operand: operand}
}

func isOrdering(op string) bool { return op[0] == '<' || op[0] == '>' }

func (s *scope) binary(e *syntax.Binary) ir.Expr {
	what := "each side of " + quote(e.Op)
	var left, right ir.Expr
	result := ir.BoolType
	switch e.Op {
	case "&&", "||":
		left, right = s.expect(e.Left, ir.BoolType, what), s.expect(e.Right, ir.BoolType, what)
	case "==", "!=":
		left, right = s.comparable(e)
	default:
		if first, ok := e.Left.(*syntax.Binary); ok && isOrdering(e.Op) && isOrdering(first.Op) {
			return s.fail(e.At, "comparisons cannot be chained",
				"Write "+quote(first.At.Text()+" && "+first.Right.Span().Text()+" "+e.Op+" "+e.Right.Span().Text())+".")
		}
		left, right = s.arithmetic(e, what)
		if !isOrdering(e.Op) {
			result = typeOf(left)
		}
	}
	switch {
	case left == nil || right == nil:
		return nil
	case areLiterals(left, right):
		return s.foldBinary(e.Op, left, right, e.At)
	case s.settled(left, e.At, "Compare it with a value that has a type.") == nil:
		return nil
	}
	return &ir.Binary{Term: term(result, e.At), Op: e.Op, Left: left, Right: right}
}

// arithmetic returns the operands of an operator on numbers, with one type.
func (s *scope) arithmetic(e *syntax.Binary, what string) (left, right ir.Expr) {
	left, right = s.operand(e, e.Left, what), s.operand(e, e.Right, what)
	if left == nil || right == nil || e.Op == "%" && s.isZeroDivisor(right, e.Right.Span()) {
		return nil, nil
	}
	operands, _ := common(left.Type(), right.Type())
	if e.Op == "/" {
		operands = ir.FloatType
	}
	return convert(left, operands), convert(right, operands)
}

// operand is numeric for one side of e, with advice for those who expect arithmetic on a whole array.
func (s *scope) operand(e *syntax.Binary, side syntax.Expr, what string) ir.Expr {
	value := s.open(side, ir.FloatType)
	_, isFamily := value.(*ir.Family)
	if value == nil || isFamily || value.Type().Depth != 1 || !value.Type().Element().IsNumber() {
		return s.asNumber(value, side.Span(), what)
	}
	array, each := side.Span().Text(), "item "+e.Op+" "+e.Right.Span().Text()
	if side == e.Right {
		each = e.Left.Span().Text() + " " + e.Op + " item"
	}
	return s.wrongType(value, side.Span(), what+" must be a number",
		"Pick one element with `[i]`, or take each in turn, as in "+quote("[for item in "+array+" : "+each+"]")+".")
}

func (c *checker) isZeroDivisor(divisor ir.Expr, at source.Span) bool {
	x, ok := number(divisor)
	if ok && x == 0 {
		c.Error(at, "division by zero", "`div` and `%` need a divisor other than 0.")
	}
	return ok && x == 0
}

// comparable returns the operands of == or !=, with one type.
func (s *scope) comparable(e *syntax.Binary) (left, right ir.Expr) {
	left = s.open(e.Left, noType)
	right = s.open(e.Right, typeOf(left))
	if left == nil || right == nil {
		return nil, nil
	}
	operands, ok := common(left.Type(), right.Type())
	if ok {
		return convert(left, operands), convert(right, operands)
	}
	mend := conversion(right, e.Right.Span().Text(), left.Type())
	if right.Type().IsNumber() && left.Type().Kind != ir.EnumKind {
		mend = conversion(left, e.Left.Span().Text(), right.Type())
	}
	s.Error(e.At, describe(left.Type())+" cannot be compared with "+describe(right.Type()), mend)
	return nil, nil
}

func (s *scope) choice(e *syntax.Choice, hope ir.Type) ir.Expr {
	condition := s.expect(e.Condition, ir.BoolType, "the condition before `?`")
	then, otherwise := s.open(e.Then, hope), s.open(e.Else, hope)
	if condition == nil || then == nil || otherwise == nil {
		return nil
	}
	result, ok := common(then.Type(), otherwise.Type())
	if !ok && then.Type().Kind == ir.MemberKind && otherwise.Type().Kind == ir.MemberKind {
		return s.fail(e.At, "`?:` cannot choose between "+describe(then.Type())+" and "+describe(otherwise.Type()), "Make them one family with `count`, and choose the index; or use `if` and `else`.")
	}
	if !ok {
		return s.mismatch(otherwise, e.Else.Span(), then.Type(), "both results of `?:` must have one type: the first is "+describe(then.Type()))
	}
	then, otherwise = convert(then, result), convert(otherwise, result)
	if known, ok := condition.(*ir.Bool); ok {
		if known.Value {
			return then
		}
		return otherwise
	}
	return &ir.Choice{Term: term(result, e.At), Condition: condition, Then: then, Else: otherwise}
}
