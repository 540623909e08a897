package emit

import (
	"strconv"

	. "github.com/desgen/desgen/gen/internal/gotext"
	"github.com/desgen/desgen/gen/internal/plan"
	"github.com/desgen/desgen/ir"
)

// plainBuiltins are the built-ins that are one call of a support function.
var plainBuiltins = map[string]struct {
	function string
	canFail  bool
}{
	"floor": {"floorInt", true},
	"ceil":  {"ceilInt", true},
	"round": {"roundInt", true},
	"div":   {"divideInts", true},
	"range": {"intRange", true},
	"sqrt":  {"squareRoot", false},
	"exp":   {"naturalExp", false},
	"log":   {"naturalLog", false},
	"pow":   {"powerOf", false},
	"abs":   {"absFloat", false},
	"min":   {"min", false},
	"max":   {"max", false},
}

func (b *Body) builtin(e *ir.Builtin) Code {
	if e.Args[0].Type().Depth > 0 {
		return b.ofArray(e)
	}
	plain := plainBuiltins[e.Name]
	if e.Name == "abs" && e.Result == ir.IntType {
		plain.function, plain.canFail = "absInt", true
	}
	args := Texts(b.Operands(e.Args...))
	if plain.canFail {
		args = append(args, b.Place(e.Name, e.At))
	}
	return Primary(Call(plain.function, args...))
}

// ofArray translates a built-in that reduces an array, without building the array if it can.
func (b *Body) ofArray(e *ir.Builtin) Code {
	array := e.Args[0]
	if contents, ok := array.(*ir.Contents); ok {
		if value, done := b.ofList(e, contents.List); done {
			return value
		}
	}
	switch e.Name {
	case "length":
		return b.length(array)
	case "first", "last":
		if all, ok := array.(*ir.Rows); ok {
			return b.endRow(e, all.Input)
		}
		values := b.G.Typed(array.Type(), b.Borrow(array))
		if e.Result.Depth > 0 || e.Result.Kind != ir.EntityKind {
			values = Call("notEmpty", values, strconv.Quote(e.Name), b.Place(e.Name, e.At))
		}
		return b.G.Own(b.G.IsEdited(array), e.Result, Primary(Call(e.Name+"Or", values, Zero(e.Result).Text)))
	case "contains":
		return b.contains(array, e.Args[1])
	case "sum":
		total := b.Hold("total", e.Result, Zero(e.Result))
		b.eachValue(array, func(value Code) {
			if e.Result == ir.IntType {
				b.Do(total.Text + " = " + Call("addInts", total.Text, value.Text, b.Place("sum", e.At)))
			} else {
				b.Do(total.Text + " += " + value.Text)
			}
		})
		return total
	case "alltrue":
		all := b.Hold("all", ir.BoolType, Primary("true"))
		b.eachValue(array, func(value Code) { b.Guard(Not(value), all.Text+" = false") })
		return all
	case "anytrue":
		some := b.Hold("some", ir.BoolType, Primary("false"))
		b.eachValue(array, func(value Code) { b.Guard(value.Text, some.Text+" = true") })
		return some
	}
	return b.extreme(e)
}

func (b *Body) length(array ir.Expr) Code {
	switch a := array.(type) {
	case *ir.Family:
		return Primary("int64(len(" + b.G.Member("%", a.Of) + "))")
	case *ir.Rows:
		return Primary(b.G.rowCount(a.Input))
	case *ir.Comprehension:
		count := b.Hold("count", ir.IntType, Zero(ir.IntType))
		b.eachValue(a, func(value Code) {
			if !plan.IsLiteral(a.Value) {
				b.Do("_ = " + b.G.Typed(a.Value.Type(), value))
			}
			b.Do(count.Text + "++")
		})
		return count
	}
	return Primary("int64(len(" + b.G.Typed(array.Type(), b.Borrow(array)) + "))")
}

func (b *Body) contains(array, wanted ir.Expr) Code {
	t := wanted.Type()
	var target Code
	each := func(visit func(Code)) { b.eachValue(array, visit) }
	if ir.IsPure(array, wanted) {
		target = b.Borrow(wanted)
	} else {
		values := b.Hold("items", array.Type(), b.Borrow(array))
		target = b.Borrow(wanted)
		each = func(visit func(Code)) {
			item := b.Fresh("item")
			b.Loop("_, "+item+" := range "+values.Text, func() { visit(Primary(item)) })
		}
	}
	target = b.Hold("wanted", t, target)
	found := b.Hold("found", ir.BoolType, Primary("false"))
	each(func(value Code) {
		same := target.Text + " == " + value.Within(SumBinding)
		if t.Depth > 0 {
			same = b.G.equalArrays(t, target.Text, value.Text)
		}
		b.Guard(same, found.Text+" = true")
	})
	return found
}

// extreme translates min, max, argmin and argmax.
func (b *Body) extreme(e *ir.Builtin) Code {
	t := e.Args[0].Type().Element()
	best, seen := b.Hold("best", t, Zero(t)), b.Hold("seen", ir.IntType, Zero(ir.IntType))
	result, beats := best, map[string]string{"argmin": " < ", "argmax": " > "}[e.Name]
	if beats != "" {
		result = b.Hold("best at", ir.IntType, Zero(ir.IntType))
	}
	b.eachValue(e.Args[0], func(value Code) {
		item := b.Once("item", t, value).Text
		if beats == "" {
			b.Do(best.Text + " = " + Call("pick", seen.Text+" == 0", item, Call(e.Name, best.Text, item)))
		} else {
			b.Guard(seen.Text+" == 0 || "+item+beats+best.Text, best.Text+", "+result.Text+" = "+item+", "+seen.Text)
		}
		b.Do(seen.Text + "++")
	})
	b.Guard(seen.Text+" == 0", Call("failEmpty", strconv.Quote(e.Name), b.Place(e.Name, e.At)))
	return result
}
