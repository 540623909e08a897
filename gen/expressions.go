package gen

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/desgen/desgen/gen/internal/plan"
	"github.com/desgen/desgen/ir"
)

// code is a Go expression. What Go cannot say in an expression has been written before it as statements.
type code struct {
	text  string
	binds int
	// untyped is set if Go would infer another type than the model's.
	untyped bool
	// tests are what a comparison, or a chain of && or of ||, looks at.
	tests []string
}

// How tightly an expression binds, as in Go.
const (
	orBinding = iota + 1
	andBinding
	compareBinding
	sumBinding
	productBinding
	unaryBinding
	primaryBinding
)

func primary(text string) code { return code{text: text, binds: primaryBinding} }

// within is the text of c as an operand of something that binds so tightly.
func (c code) within(binding int) string {
	if c.binds < binding {
		return "(" + c.text + ")"
	}
	return c.text
}

func floatLiteral(x float64) code {
	text := strconv.FormatFloat(x, 'g', -1, 64)
	switch {
	case math.IsNaN(x):
		text = "notANumber"
	case math.IsInf(x, 0):
		text = onlyIf(x < 0, "-") + "infinity"
	case x == 0 && math.Signbit(x):
		text = "minusZero"
	case x == math.Trunc(x) && math.Abs(x) < 1e15:
		text = strconv.FormatFloat(x, 'f', 1, 64)
	}
	return code{text: text, binds: signedBinding(text)}
}

func signedBinding(text string) int {
	if strings.HasPrefix(text, "-") {
		return unaryBinding
	}
	return primaryBinding
}

// expr translates an expression whose value may be kept.
func (b *body) expr(e ir.Expr) code {
	value := b.borrow(e)
	if e.Type().Depth > 0 && b.g.isEdited(e) {
		return primary(b.g.clone(e.Type(), value))
	}
	return value
}

// borrow translates an expression whose value is only looked at, so no array needs copying.
func (b *body) borrow(e ir.Expr) code {
	g := b.g
	switch e := e.(type) {
	case *ir.Int:
		text := strconv.FormatInt(e.Value, 10)
		return code{text: text, binds: signedBinding(text), untyped: true}
	case *ir.Float:
		return floatLiteral(e.Value)
	case *ir.Bool:
		return primary(strconv.FormatBool(e.Value))
	case *ir.EnumValue:
		return primary(g.enumValue(e.Result.Of.(*ir.Enum), e.Ordinal))
	case *ir.Null:
		return zero(e.Result)
	case *ir.Now:
		if e.Elapsed {
			return primary("s.clock.Elapsed()")
		}
		return primary("s.clock.Now")
	case *ir.ParamRef:
		return primary(g.member("%", e.Param))
	case *ir.ConstantRef:
		return primary(g.member("%", e.Constant))
	case *ir.LocalRef:
		b.locals[e.Local].read = true
		return primary(b.locals[e.Local].name)
	case *ir.StateRef:
		if e.Index == nil {
			return primary(g.member("%", e.State))
		}
		return primary(call("elementAt", g.member("%", e.State), b.expr(e.Index).text, b.place(e.State.Name, e.At)))
	case *ir.Member:
		return b.memberValue(e)
	case *ir.ArrayOf, *ir.Family, *ir.Contents, *ir.Comprehension:
		return b.array(e)
	case *ir.Element:
		return b.element(e)
	case *ir.Unary:
		return b.unary(e)
	case *ir.Binary:
		return b.binary(e)
	case *ir.Choice:
		return b.choice(e)
	case *ir.ToFloat:
		return b.toFloat(e)
	case *ir.Builtin:
		return b.builtin(e)
	case *ir.Apply:
		return b.apply(e)
	case *ir.GoCall:
		return b.goCall(e)
	case *ir.Field:
		return primary(b.attribute(e, b.expr(e.Entity)))
	case *ir.Property:
		return b.property(e)
	case *ir.Pending:
		return primary(g.member("% pending", e.Routine))
	case *ir.Draw:
		return b.draw(e)
	case *ir.Sequence:
		return b.sequence(e)
	case *ir.New:
		return b.newEntity(e)
	case *ir.Pop:
		list := e.List.Type().Of
		return primary(call(g.member("pop %", list), b.indexOf(e.List, b.expr(e.List)), b.place("pop", e.At)))
	case *ir.Stat:
		return b.stat(e)
	case *ir.Quantile:
		return b.quantile(e)
	case *ir.Rows:
		return primary(call("intRange", "0", g.rowCount(e.Input), b.place(e.Input.Name, e.At)))
	case *ir.Row:
		return b.row(e)
	case *ir.Cell:
		return b.cell(e)
	case *ir.Cells:
		return g.cells(e)
	case *ir.RowTime:
		return b.rowTime(e)
	case *ir.TableTime:
		return primary(call(g.member("% rates", e.Source)+".NextArrival", texts(b.operands(e.Previous, e.Effort))...))
	case *ir.Granted:
		return primary(b.ownTask() + ".Granted()")
	case *ir.Remaining:
		return primary(b.ownTask() + ".Span")
	case *ir.AtLeast:
		if n, ok := e.Value.(*ir.Int); ok && n.Value >= e.Least {
			return b.expr(n)
		}
		return primary(call("atLeast", b.expr(e.Value).text, strconv.FormatInt(e.Least, 10), strconv.Quote(e.Setting), b.place(e.Setting, e.At)))
	}
	panic(fmt.Sprintf("gen: no translation of %T", e))
}

// apply calls a function. Only by its result, or in a new entity, can one keep an array that it is given.
func (b *body) apply(e *ir.Apply) code {
	translate := b.expr
	if e.Result.Depth == 0 && !changesCrowds(e.Function.Value) {
		translate = b.borrow
	}
	return primary(call(b.g.member("%", e.Function), texts(b.inOrder(translate, e.Args))...))
}

func (b *body) memberValue(m *ir.Member) code {
	index := zero(ir.IntType)
	if m.Index != nil {
		index = primary(b.checkedIndex(m.Of, b.expr(m.Index), m.At))
	}
	if m.Result.Kind == ir.ResourceKind {
		return code{text: "&" + b.g.memberAt("%", m.Of, index.text), binds: unaryBinding}
	}
	return index
}

func (b *body) checkedIndex(family ir.Declaration, index code, at ir.Pos) string {
	return call("inRange", index.text, call("len", b.g.member("%", family)), b.place(family.Header().Name, at))
}

// indexOf is the index of a member of a family, and nothing for a declaration that is no family.
func (b *body) indexOf(member ir.Expr, value code) string {
	if plan.IsFamily(member.Type().Of) {
		return value.text
	}
	if !value.untyped {
		b.do("_ = " + value.text)
	}
	return ""
}

// operands translates expressions that are evaluated in order. A nil one gives no text.
func (b *body) operands(operands ...ir.Expr) []code { return b.inOrder(b.expr, operands) }

// operandsKeeping is operands for a statement that needs one of them in a variable.
// If keep makes that variable, the operands before it are still evaluated first.
func (b *body) operandsKeeping(kept ir.Expr, keep func(code) code, operands ...ir.Expr) []code {
	return b.inOrder(func(e ir.Expr) code {
		if e == kept {
			return keep(b.expr(e))
		}
		return b.expr(e)
	}, operands)
}

func (b *body) inOrder(translate func(ir.Expr) code, operands []ir.Expr) []code {
	values := make([]code, len(operands))
	before := make([][]string, len(operands))
	for i, operand := range operands {
		if operand != nil {
			before[i] = b.divert(func() { values[i] = translate(operand) })
		}
	}
	// Go runs calls in order, but says nothing of when it reads a variable, and
	// the statements of a later operand run before the text of an earlier one.
	mustHold := make([]bool, len(operands))
	laterWrites, laterChanges := false, false
	for i := len(operands) - 1; i >= 0; i-- {
		if operands[i] != nil {
			mustHold[i] = laterWrites && !ir.IsPure(operands[i]) || laterChanges && readsCrowds(operands[i])
			laterWrites = laterWrites || len(before[i]) > 0 || mustHold[i]
			laterChanges = laterChanges || changesCrowds(operands[i])
		}
	}
	for i, operand := range operands {
		b.do(before[i]...)
		if mustHold[i] {
			values[i] = b.hold("operand", operand.Type(), values[i])
		}
	}
	return values
}

// changesCrowds reports whether e creates or pops an entity, the only changes that other expressions can see.
func changesCrowds(e ir.Expr) (changes bool) {
	ir.Evaluates(e, func(inner ir.Expr) {
		switch inner.(type) {
		case *ir.New, *ir.Pop:
			changes = true
		}
	})
	return changes
}

func readsCrowds(e ir.Expr) (reads bool) {
	ir.Evaluates(e, func(inner ir.Expr) {
		switch inner.(type) {
		case *ir.Contents, *ir.Stat, *ir.Quantile:
			reads = true
		}
	})
	return reads
}

func texts(values []code) []string {
	all := make([]string, len(values))
	for i, value := range values {
		all[i] = value.text
	}
	return all
}

// number checks a float, or an array of them, that is about to be kept.
func (b *body) number(e ir.Expr, value code, what string) code {
	if e.Type().Kind != ir.FloatKind || ir.NeverNaN(e) {
		return value
	}
	return primary(b.g.withoutNaN(e.Type(), value.text, b.place(what, e.Position())))
}

func (g *generator) withoutNaN(t ir.Type, value, at string) string {
	switch t.Depth {
	case 0:
		return call("notNaN", value, at)
	case 1:
		return call("noneNaN", value, at)
	}
	row := g.goType(t.Element())
	return call("mapArray", value, "func(value "+row+") "+row+" { return "+g.withoutNaN(t.Element(), "value", at)+" }")
}
