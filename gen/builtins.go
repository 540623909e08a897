package gen

import (
	"strconv"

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

func (b *body) builtin(e *ir.Builtin) code {
	if e.Args[0].Type().Depth > 0 {
		return b.ofArray(e)
	}
	plain := plainBuiltins[e.Name]
	if e.Name == "abs" && e.Result == ir.IntType {
		plain.function, plain.canFail = "absInt", true
	}
	args := texts(b.operands(e.Args...))
	if plain.canFail {
		args = append(args, b.place(e.Name, e.At))
	}
	return primary(call(plain.function, args...))
}

// ofArray translates a built-in that reduces an array, without building the array if it can.
func (b *body) ofArray(e *ir.Builtin) code {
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
		values := b.g.typed(array.Type(), b.borrow(array))
		if e.Result.Depth > 0 || e.Result.Kind != ir.EntityKind {
			values = call("notEmpty", values, strconv.Quote(e.Name), b.place(e.Name, e.At))
		}
		return b.g.own(b.g.isEdited(array), e.Result, primary(call(e.Name+"Or", values, zero(e.Result).text)))
	case "contains":
		return b.contains(array, e.Args[1])
	case "sum":
		total := b.hold("total", e.Result, zero(e.Result))
		b.eachValue(array, func(value code) {
			if e.Result == ir.IntType {
				b.do(total.text + " = " + call("addInts", total.text, value.text, b.place("sum", e.At)))
			} else {
				b.do(total.text + " += " + value.text)
			}
		})
		return total
	case "alltrue":
		all := b.hold("all", ir.BoolType, primary("true"))
		b.eachValue(array, func(value code) { b.guard(not(value), all.text+" = false") })
		return all
	case "anytrue":
		some := b.hold("some", ir.BoolType, primary("false"))
		b.eachValue(array, func(value code) { b.guard(value.text, some.text+" = true") })
		return some
	}
	return b.extreme(e)
}

func (b *body) length(array ir.Expr) code {
	switch a := array.(type) {
	case *ir.Family:
		return primary("int64(len(" + b.g.member("%", a.Of) + "))")
	case *ir.Rows:
		return primary(b.g.rowCount(a.Input))
	case *ir.Comprehension:
		count := b.hold("count", ir.IntType, zero(ir.IntType))
		b.eachValue(a, func(value code) {
			if !plan.IsLiteral(a.Value) {
				b.do("_ = " + b.g.typed(a.Value.Type(), value))
			}
			b.do(count.text + "++")
		})
		return count
	}
	return primary("int64(len(" + b.g.typed(array.Type(), b.borrow(array)) + "))")
}

func (b *body) contains(array, wanted ir.Expr) code {
	t := wanted.Type()
	var target code
	each := func(visit func(code)) { b.eachValue(array, visit) }
	if ir.IsPure(array, wanted) {
		target = b.borrow(wanted)
	} else {
		values := b.hold("items", array.Type(), b.borrow(array))
		target = b.borrow(wanted)
		each = func(visit func(code)) {
			item := b.fresh("item")
			b.loop("_, "+item+" := range "+values.text, func() { visit(primary(item)) })
		}
	}
	target = b.hold("wanted", t, target)
	found := b.hold("found", ir.BoolType, primary("false"))
	each(func(value code) {
		same := target.text + " == " + value.within(sumBinding)
		if t.Depth > 0 {
			same = b.g.equalArrays(t, target.text, value.text)
		}
		b.guard(same, found.text+" = true")
	})
	return found
}

// extreme translates min, max, argmin and argmax.
func (b *body) extreme(e *ir.Builtin) code {
	t := e.Args[0].Type().Element()
	best, seen := b.hold("best", t, zero(t)), b.hold("seen", ir.IntType, zero(ir.IntType))
	result, beats := best, map[string]string{"argmin": " < ", "argmax": " > "}[e.Name]
	if beats != "" {
		result = b.hold("best at", ir.IntType, zero(ir.IntType))
	}
	b.eachValue(e.Args[0], func(value code) {
		item := b.once("item", t, value).text
		if beats == "" {
			b.do(best.text + " = " + call("pick", seen.text+" == 0", item, call(e.Name, best.text, item)))
		} else {
			b.guard(seen.text+" == 0 || "+item+beats+best.text, best.text+", "+result.text+" = "+item+", "+seen.text)
		}
		b.do(seen.text + "++")
	})
	b.guard(seen.text+" == 0", call("failEmpty", strconv.Quote(e.Name), b.place(e.Name, e.At)))
	return result
}
