package graph

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/desgen/desgen/ir"
)

// speller writes expressions as a model would. It holds the values of the
// locals that the checker adds to keep an order of evaluation, which no model names.
type speller map[*ir.Local]ir.Expr

func newSpeller(body []ir.Stmt) speller {
	s := speller{}
	ir.InspectAll(body, func(node ir.Node) bool {
		if let, ok := node.(*ir.Let); ok && let.At == let.Value.Position() {
			s[let.Local] = let.Value
		}
		return true
	})
	return s
}

// How tightly things bind, besides the binary operators.
const (
	loosest  = 0
	prefix   = 7
	tightest = 8
)

var binding = map[string]int{
	"||": 1, "&&": 2, "==": 3, "!=": 3, "<": 4, "<=": 4, ">": 4, ">=": 4, "+": 5, "-": 5, "*": 6, "/": 6, "%": 6,
}

func (s speller) text(e ir.Expr) string { return s.within(e, loosest) }

// within puts e in parentheses if it binds less tightly than its surroundings.
func (s speller) within(e ir.Expr, around int) string {
	text, own := "", tightest
	switch e := e.(type) {
	case *ir.ToFloat:
		return s.within(e.Operand, around)
	case *ir.LocalRef:
		if value := s[e.Local]; value != nil {
			return s.within(value, around)
		}
		text = e.Local.Name
	case *ir.Unary:
		text, own = e.Op+s.within(e.Operand, prefix), prefix
	case *ir.Binary:
		own = binding[e.Op]
		text = s.within(e.Left, own) + " " + e.Op + " " + s.within(e.Right, own+1)
	case *ir.Choice:
		text, own = s.within(e.Condition, loosest+1)+" ? "+s.within(e.Then, loosest+1)+" : "+s.text(e.Else), loosest
	default:
		text = s.primary(e)
	}
	if own < around {
		return "(" + text + ")"
	}
	return text
}

func (s speller) primary(e ir.Expr) string {
	switch e := e.(type) {
	case *ir.Int:
		return strconv.FormatInt(e.Value, 10)
	case *ir.Float:
		return number(e.Value)
	case *ir.Bool:
		return strconv.FormatBool(e.Value)
	case *ir.EnumValue:
		enum := e.Type().Of.(*ir.Enum)
		return enum.Name + "." + enum.Values[e.Ordinal]
	case *ir.Null:
		return "null"
	case *ir.Now:
		if e.Elapsed {
			return "elapsed()"
		}
		return "now"
	case *ir.ParamRef:
		return e.Param.Name
	case *ir.ConstantRef:
		return e.Constant.Name
	case *ir.StateRef:
		return s.indexed(e.State.Name, e.Index)
	case *ir.Member:
		return s.indexed(e.Of.Header().Name, e.Index)
	case *ir.Family:
		return e.Of.Header().Name
	case *ir.Contents:
		return s.within(e.List, tightest)
	case *ir.ArrayOf:
		return "[" + s.list(e.Elements...) + "]"
	case *ir.Comprehension:
		return s.comprehension(e)
	case *ir.Element:
		return s.indexed(s.within(e.Array, tightest), e.Index)
	case *ir.Field:
		return s.within(e.Entity, tightest) + "." + e.Attribute.Name
	case *ir.Property:
		return s.within(e.Resource, tightest) + "." + e.Name
	case *ir.Rows:
		return e.Input.Name
	case *ir.Row:
		return s.indexed(e.Input.Name, e.Index)
	case *ir.Cell:
		return s.within(e.Row, tightest) + "." + e.Column.Name
	case *ir.Cells:
		return e.Input.Name + "[*]." + e.Column.Name
	case *ir.Stat:
		return strings.TrimSuffix(s.measure(e.Measure)+"."+e.Field, ".")
	}
	return s.call(e)
}

func (s speller) call(e ir.Expr) string {
	name, args := "", s.list(ir.Operands(e)...)
	switch e := e.(type) {
	case *ir.Builtin:
		name = e.Name
		if name == "range" {
			args = strings.TrimPrefix(args, "0, ")
		}
	case *ir.Apply:
		name = e.Function.Name
	case *ir.Draw:
		name = e.Site.Name
	case *ir.Sequence:
		name = "sequence"
	case *ir.Pop:
		name = "pop"
	case *ir.Pending:
		name, args = "pending", e.Routine.Name
	case *ir.Quantile:
		name, args = "quantile", s.measure(e.Measure)+", "+s.text(e.Share)
	case *ir.New:
		name, args = "new", e.Type().String()
		if len(e.Values) > 0 {
			args += ", …"
		}
	default:
		panic(fmt.Sprintf("graph: no spelling for %T", e))
	}
	return name + "(" + args + ")"
}

func (s speller) list(values ...ir.Expr) string {
	var texts []string
	for _, value := range values {
		if value != nil {
			texts = append(texts, s.text(value))
		}
	}
	return strings.Join(texts, ", ")
}

func (s speller) indexed(name string, index ir.Expr) string {
	if index == nil {
		return name
	}
	return name + "[" + s.text(index) + "]"
}

func (s speller) comprehension(e *ir.Comprehension) string {
	names := e.Item.Name
	if e.Key != nil {
		names = e.Key.Name + ", " + names
	}
	return "[for " + names + " in " + s.text(e.Over) + " : " + s.text(e.Value) + s.phrase(" if", e.Filter) + "]"
}

func (s speller) measure(m ir.Measure) string {
	name := s.indexed("stat."+m.Of.Header().Name, m.Index)
	if m.Part == "" || m.Part == "bin" {
		return name
	}
	return name + "." + m.Part
}

// number is short, since arithmetic on literals such as 1 / 3 has been done already.
func number(x float64) string {
	switch {
	case math.IsInf(x, 1):
		return "infinity"
	case math.IsInf(x, -1):
		return "-infinity"
	case x == math.Trunc(x) && math.Abs(x) < 1e15:
		return strconv.FormatFloat(x, 'f', -1, 64)
	}
	return strconv.FormatFloat(x, 'g', 6, 64)
}
