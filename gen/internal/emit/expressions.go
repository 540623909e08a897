package emit

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	. "github.com/desgen/desgen/gen/internal/gotext"
	"github.com/desgen/desgen/gen/internal/plan"
	"github.com/desgen/desgen/ir"
)

// Code is a Go expression. What Go cannot say in an expression has been written before it as statements.
type Code struct {
	Text  string
	binds int
	// untyped is set if Go would infer another type than the model's.
	untyped bool
	// tests are what a comparison, or a chain of && or of ||, looks at.
	tests []string
}

// How tightly an expression binds, as in Go.
const (
	orBinding = iota + 1
	AndBinding
	compareBinding
	SumBinding
	productBinding
	unaryBinding
	PrimaryBinding
)

// Primary is Go that needs no parentheses.
func Primary(text string) Code { return Code{Text: text, binds: PrimaryBinding} }

// Within is the text of c as an operand of something that binds so tightly.
func (c Code) Within(binding int) string {
	if c.binds < binding {
		return "(" + c.Text + ")"
	}
	return c.Text
}

// FloatLiteral spells a float so that it reads back the same.
func FloatLiteral(x float64) Code {
	text := strconv.FormatFloat(x, 'g', -1, 64)
	switch {
	case math.IsNaN(x):
		text = "notANumber"
	case math.IsInf(x, 0):
		text = OnlyIf(x < 0, "-") + "infinity"
	case x == 0 && math.Signbit(x):
		text = "minusZero"
	case x == math.Trunc(x) && math.Abs(x) < 1e15:
		text = strconv.FormatFloat(x, 'f', 1, 64)
	}
	return Code{Text: text, binds: signedBinding(text)}
}

func signedBinding(text string) int {
	if strings.HasPrefix(text, "-") {
		return unaryBinding
	}
	return PrimaryBinding
}

// Expr translates an expression whose value may be kept.
func (b *Body) Expr(e ir.Expr) Code {
	value := b.Borrow(e)
	if e.Type().Depth > 0 && b.G.IsEdited(e) {
		return Primary(b.G.clone(e.Type(), value))
	}
	return value
}

// Borrow translates an expression whose value is only looked at, so no array needs copying.
func (b *Body) Borrow(e ir.Expr) Code {
	g := b.G
	switch e := e.(type) {
	case *ir.Int:
		text := strconv.FormatInt(e.Value, 10)
		return Code{Text: text, binds: signedBinding(text), untyped: true}
	case *ir.Float:
		return FloatLiteral(e.Value)
	case *ir.Bool:
		return Primary(strconv.FormatBool(e.Value))
	case *ir.EnumValue:
		return Primary(g.enumValue(e.Result.Of.(*ir.Enum), e.Ordinal))
	case *ir.Null:
		return Zero(e.Result)
	case *ir.Now:
		if e.Elapsed {
			return Primary("s.clock.Elapsed()")
		}
		return Primary("s.clock.Now")
	case *ir.ParamRef:
		return Primary(g.Member("%", e.Param))
	case *ir.ConstantRef:
		return Primary(g.Member("%", e.Constant))
	case *ir.LocalRef:
		b.Locals[e.Local].Read = true
		return Primary(b.Locals[e.Local].Name)
	case *ir.StateRef:
		if e.Index == nil {
			return Primary(g.Member("%", e.State))
		}
		return Primary(Call("elementAt", g.Member("%", e.State), b.Expr(e.Index).Text, b.Place(e.State.Name, e.At)))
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
		return Primary(b.Attribute(e, b.Expr(e.Entity)))
	case *ir.Property:
		return b.property(e)
	case *ir.Pending:
		return Primary(g.Member("% pending", e.Routine))
	case *ir.Draw:
		return b.draw(e)
	case *ir.Sequence:
		return b.sequence(e)
	case *ir.New:
		return b.newEntity(e)
	case *ir.Pop:
		list := e.List.Type().Of
		return Primary(Call(g.Member("pop %", list), b.IndexOf(e.List, b.Expr(e.List)), b.Place("pop", e.At)))
	case *ir.Stat:
		return b.stat(e)
	case *ir.Quantile:
		return b.quantile(e)
	case *ir.Rows:
		return Primary(Call("intRange", "0", g.rowCount(e.Input), b.Place(e.Input.Name, e.At)))
	case *ir.Row:
		return b.row(e)
	case *ir.Cell:
		return b.cell(e)
	case *ir.Cells:
		return g.cells(e)
	case *ir.RowTime:
		return b.rowTime(e)
	case *ir.TableTime:
		return Primary(Call(g.Member("% rates", e.Source)+".NextArrival", Texts(b.Operands(e.Previous, e.Effort))...))
	case *ir.Granted:
		return Primary(b.OwnTask() + ".Granted()")
	case *ir.Remaining:
		return Primary(b.OwnTask() + ".Span")
	case *ir.AtLeast:
		if n, ok := e.Value.(*ir.Int); ok && n.Value >= e.Least {
			return b.Expr(n)
		}
		return Primary(Call("atLeast", b.Expr(e.Value).Text, strconv.FormatInt(e.Least, 10), strconv.Quote(e.Setting), b.Place(e.Setting, e.At)))
	}
	panic(fmt.Sprintf("gen: no translation of %T", e))
}

// apply calls a function. Only by its result, or in a new entity, can one keep an array that it is given.
func (b *Body) apply(e *ir.Apply) Code {
	translate := b.Expr
	if e.Result.Depth == 0 && !ChangesCrowds(e.Function.Value) {
		translate = b.Borrow
	}
	return Primary(Call(b.G.Member("%", e.Function), Texts(b.InOrder(translate, e.Args))...))
}

func (b *Body) memberValue(m *ir.Member) Code {
	index := Zero(ir.IntType)
	if m.Index != nil {
		index = Primary(b.CheckedIndex(m.Of, b.Expr(m.Index), m.At))
	}
	if m.Result.Kind == ir.ResourceKind {
		return Code{Text: "&" + b.G.MemberAt("%", m.Of, index.Text), binds: unaryBinding}
	}
	return index
}

// CheckedIndex is Go for an index that fails unless a family has such a member.
func (b *Body) CheckedIndex(family ir.Declaration, index Code, at ir.Pos) string {
	return Call("inRange", index.Text, Call("len", b.G.Member("%", family)), b.Place(family.Header().Name, at))
}

// IndexOf is the index of a member of a family, and nothing for a declaration that is no family.
func (b *Body) IndexOf(member ir.Expr, value Code) string {
	if plan.IsFamily(member.Type().Of) {
		return value.Text
	}
	if !value.untyped {
		b.Do("_ = " + value.Text)
	}
	return ""
}

// Operands translates expressions that are evaluated in order. A nil one gives no text.
func (b *Body) Operands(operands ...ir.Expr) []Code { return b.InOrder(b.Expr, operands) }

// OperandsKeeping is operands for a statement that needs one of them in a variable.
// If keep makes that variable, the operands before it are still evaluated first.
func (b *Body) OperandsKeeping(kept ir.Expr, keep func(Code) Code, operands ...ir.Expr) []Code {
	return b.InOrder(func(e ir.Expr) Code {
		if e == kept {
			return keep(b.Expr(e))
		}
		return b.Expr(e)
	}, operands)
}

// InOrder translates operands so that Go evaluates them from left to right.
func (b *Body) InOrder(translate func(ir.Expr) Code, operands []ir.Expr) []Code {
	values := make([]Code, len(operands))
	before := make([][]string, len(operands))
	for i, operand := range operands {
		if operand != nil {
			before[i] = b.Divert(func() { values[i] = translate(operand) })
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
			laterChanges = laterChanges || ChangesCrowds(operands[i])
		}
	}
	for i, operand := range operands {
		b.Do(before[i]...)
		if mustHold[i] {
			values[i] = b.Hold("operand", operand.Type(), values[i])
		}
	}
	return values
}

// ChangesCrowds reports whether e creates or pops an entity, the only changes that other expressions can see.
func ChangesCrowds(e ir.Expr) (changes bool) {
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

// Texts returns the Go of each value.
func Texts(values []Code) []string {
	all := make([]string, len(values))
	for i, value := range values {
		all[i] = value.Text
	}
	return all
}

// Number checks a float, or an array of them, that is about to be kept.
func (b *Body) Number(e ir.Expr, value Code, what string) Code {
	if e.Type().Kind != ir.FloatKind || ir.NeverNaN(e) {
		return value
	}
	return Primary(b.G.withoutNaN(e.Type(), value.Text, b.Place(what, e.Position())))
}

func (g *Generator) withoutNaN(t ir.Type, value, at string) string {
	switch t.Depth {
	case 0:
		return Call("notNaN", value, at)
	case 1:
		return Call("noneNaN", value, at)
	}
	row := g.GoType(t.Element())
	return Call("mapArray", value, "func(value "+row+") "+row+" { return "+g.withoutNaN(t.Element(), "value", at)+" }")
}
