package reference

import (
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/desgen/desgen/ir"
)

func (w *world) number(e ir.Expr, s scope) float64 { return w.eval(e, s).float() }
func (w *world) holds(e ir.Expr, s scope) bool     { return w.eval(e, s).n == 1 }

func (w *world) evalAll(expressions []ir.Expr, s scope) (values []value) {
	for _, e := range expressions {
		values = append(values, w.eval(e, s))
	}
	return values
}

func (w *world) bind(bindings []ir.Binding, s scope) scope {
	args := scope{}
	for _, binding := range bindings {
		args[binding.Arg] = w.eval(binding.Value, s)
	}
	return args
}

func at[T any](items []T, index int64, place ir.Node) *T {
	if index < 0 || index >= int64(len(items)) {
		fail(place, "the index is out of range")
	}
	return &items[index]
}

// eval gives the zero of any type for an expression that is not there.
func (w *world) eval(e ir.Expr, s scope) value {
	switch e := e.(type) {
	case nil, *ir.Null:
		return value{}
	case *ir.Int:
		return value{n: e.Value}
	case *ir.Float:
		return value{x: e.Value}
	case *ir.Bool:
		return truth(e.Value)
	case *ir.EnumValue:
		return value{n: int64(e.Ordinal)}
	case *ir.Now:
		if e.Elapsed {
			return value{x: w.now - w.since}
		}
		return value{x: w.now}
	case *ir.ParamRef:
		return w.eval(e.Param.Default, scope{})
	case *ir.ConstantRef:
		return w.eval(e.Constant.Value, scope{})
	case *ir.LocalRef:
		return s[e.Local]
	case *ir.StateRef:
		return *at(w.states[e.State], w.eval(e.Index, s).n, e)
	case *ir.Member:
		return *at(w.family(e.Of), w.eval(e.Index, s).n, e)
	case *ir.Family:
		return value{items: w.family(e.Of)}
	case *ir.ArrayOf:
		return value{items: w.evalAll(e.Elements, s)}
	case *ir.Contents:
		return w.listOf(e.List, s).contents()
	case *ir.Comprehension:
		return w.comprehend(e, s)
	case *ir.Element:
		return *at(w.eval(e.Array, s).items, w.eval(e.Index, s).n, e)
	case *ir.Unary:
		return w.unary(e, w.eval(e.Operand, s))
	case *ir.Binary:
		return w.binary(e, s)
	case *ir.Choice:
		if w.holds(e.Condition, s) {
			return w.eval(e.Then, s)
		}
		return w.eval(e.Else, s)
	case *ir.ToFloat:
		return toFloat(w.eval(e.Operand, s), e.Result.Depth)
	case *ir.Builtin:
		return builtin(e, w.evalAll(e.Args, s))
	case *ir.Apply:
		return w.apply(e.Function, w.evalAll(e.Args, s))
	case *ir.Field:
		return w.eval(e.Entity, s).living(e).attributes[e.Attribute]
	case *ir.Property:
		return value{n: w.resourceOf(e.Resource, s).property(e.Name)}
	case *ir.Pending:
		return value{n: int64(len(slices.DeleteFunc(slices.Clone(w.notices), func(n *notice) bool { return n.routine != e.Routine })))}
	case *ir.Draw:
		return w.draw(e, w.evalAll(e.Args, s))
	case *ir.Sequence:
		values, next := w.eval(e.Values, s).items, w.cursors[e.Site]
		if next >= len(values) && e.Last != nil {
			return w.eval(e.Last, s)
		}
		w.cursors[e.Site]++
		return *at(values, int64(next), e)
	case *ir.New:
		return w.newEntity(e, s)
	case *ir.Pop:
		l := w.listOf(e.List, s)
		return w.leave(l, *at(l.seats, 0, e), false)
	case *ir.Stat:
		return w.stat(e, s)
	}
	panic(fmt.Sprintf("reference: cannot evaluate %T", e))
}

func (w *world) family(d ir.Countable) (members []value) {
	if state, ok := d.(*ir.State); ok {
		return slices.Clone(w.states[state])
	}
	w.members(d, func(i int64, _ scope) {
		member := value{n: i}
		if r, ok := d.(*ir.Resource); ok {
			member = value{resource: w.resources[r][i]}
		}
		members = append(members, member)
	})
	return members
}

func (w *world) apply(f *ir.Function, args []value) value {
	s := scope{}
	for i, arg := range f.Args {
		s[arg] = args[i]
	}
	if f.IsActivity {
		return value{x: w.duration(f.Value, s)}
	}
	return w.eval(f.Value, s)
}

func (w *world) comprehend(e *ir.Comprehension, s scope) (array value) {
	for i, item := range w.eval(e.Over, s).items {
		s[e.Item], s[e.Key] = item, (value{n: int64(i)})
		if e.Filter == nil || w.holds(e.Filter, s) {
			array.items = append(array.items, w.eval(e.Value, s))
		}
	}
	return array
}

func toFloat(v value, depth int) (converted value) {
	for _, item := range v.items {
		converted.items = append(converted.items, toFloat(item, depth-1))
	}
	converted.x = float64(v.n)
	return converted
}

func (w *world) unary(e *ir.Unary, operand value) value {
	switch e.Result {
	case ir.BoolType:
		return truth(operand.n == 0)
	case ir.IntType:
		return arithmetic(e, "-", 0, operand.n)
	}
	return value{x: -operand.x}
}

func (w *world) binary(e *ir.Binary, s scope) value {
	a := w.eval(e.Left, s)
	if e.Op == "&&" && a.n == 0 || e.Op == "||" && a.n == 1 {
		return a
	}
	b := w.eval(e.Right, s)
	isLess, isMore := a.n < b.n || a.x < b.x, a.n > b.n || a.x > b.x
	if result, compares := map[string]bool{
		"&&": b.n == 1, "||": b.n == 1, "==": equal(a, b), "!=": !equal(a, b),
		"<": isLess, ">": isMore, "<=": isLess || equal(a, b), ">=": isMore || equal(a, b),
	}[e.Op]; compares {
		return truth(result)
	}
	if e.Result == ir.IntType {
		return arithmetic(e, e.Op, a.n, b.n)
	}
	return value{x: map[string]float64{"+": a.x + b.x, "-": a.x - b.x, "*": a.x * b.x, "/": a.x / b.x, "%": a.x - b.x*math.Floor(a.x/b.x)}[e.Op]}
}

func arithmetic(at ir.Node, op string, m, n int64) value {
	a, b, result := big.NewInt(m), big.NewInt(n), new(big.Int)
	switch op {
	case "+":
		result.Add(a, b)
	case "-":
		result.Sub(a, b)
	case "*":
		result.Mul(a, b)
	default:
		if n == 0 {
			fail(at, "division by zero")
		}
		quotient := new(big.Rat).SetFrac(a, b)
		result.Div(quotient.Num(), quotient.Denom())
		if op == "%" {
			result.Sub(a, result.Mul(result, b))
		}
	}
	if !result.IsInt64() {
		fail(at, "the int overflows")
	}
	return value{n: result.Int64()}
}
