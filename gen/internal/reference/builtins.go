package reference

import (
	"math"
	"slices"

	"github.com/desgen/desgen/ir"
)

var roundings = map[string]func(float64) float64{"floor": math.Floor, "ceil": math.Ceil, "round": math.Round}

func builtin(e *ir.Builtin, args []value) (result value) {
	items := args[0].items
	switch e.Name {
	case "floor", "ceil", "round":
		return value{n: int64(roundings[e.Name](args[0].x))}
	case "abs":
		return value{n: max(args[0].n, -args[0].n), x: math.Abs(args[0].x)}
	case "div":
		return arithmetic(e, "div", args[0].n, args[1].n)
	case "range":
		for n := args[0].n; n < args[1].n; n++ {
			result.items = append(result.items, value{n: n})
		}
	case "length":
		return value{n: int64(len(items))}
	case "first", "last":
		if len(items) > 0 || e.Result.Kind != ir.EntityKind {
			return *at(items, truth(e.Name == "last").n*int64(len(items)-1), e)
		}
	case "contains":
		if _, ofList := e.Args[0].(*ir.Contents); ofList && args[1].entity != nil {
			args[1].living(e)
		}
		return truth(slices.ContainsFunc(items, func(item value) bool { return equal(item, args[1]) }))
	case "sum":
		for _, item := range items {
			result = value{n: arithmetic(e, "+", result.n, item.n).n, x: result.x + item.x}
		}
	case "alltrue":
		return truth(!slices.ContainsFunc(items, func(item value) bool { return item.n == 0 }))
	case "anytrue":
		return truth(slices.ContainsFunc(items, func(item value) bool { return item.n == 1 }))
	case "min", "max":
		if len(args) > 1 {
			items = args
		}
		return *at(items, extreme(items, e.Name == "max"), e)
	case "argmin", "argmax":
		at(items, 0, e)
		return value{n: extreme(items, e.Name == "argmax")}
	default:
		panic("reference: cannot call " + e.Name)
	}
	return result
}

func extreme(items []value, greatest bool) (best int64) {
	for i, item := range items {
		if x, leader := item.float(), items[best].float(); x != leader && x > leader == greatest {
			best = int64(i)
		}
	}
	return best
}
