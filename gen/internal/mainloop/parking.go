package mainloop

import (
	"github.com/desgen/desgen/gen/internal/emit"
	. "github.com/desgen/desgen/gen/internal/gotext"
	"github.com/desgen/desgen/gen/internal/objects"
	"github.com/desgen/desgen/gen/internal/plan"
	"github.com/desgen/desgen/ir"
)

// waiterSearch is the search for the first waiter, slot, whose own condition holds.
type waiterSearch struct {
	watch *plan.Watch
	// first and next are Go for the waiters in their queue.
	first, next string
	// bind declares what the condition reads of the waiter.
	bind, found func()
}

func lookAtEach(b *emit.Body, search waiterSearch) {
	w := search.watch
	look := func() {
		b.Loop("slot := "+search.first+"; slot != 0; slot = "+search.next, func() {
			search.bind()
			for _, test := range w.Tests {
				b.Guard(emit.Not(b.Expr(test.Condition)), "continue")
			}
			search.found()
		})
	}
	if w.Parking != nil {
		look = func() { lookAtSuspects(b, search) }
	}
	if len(w.Gates) == 0 && w.Parking == nil {
		look()
		return
	}
	if len(w.Gates) == 0 {
		b.When(search.first+" != 0", look)
		return
	}
	gates := w.Gates[0]
	for _, gate := range w.Gates[1:] {
		gates = &ir.Binary{Term: ir.Term{Result: ir.BoolType}, Op: "&&", Left: gates, Right: gate}
	}
	whenBoth(b, search.first+" != 0", gates, look)
}

func lookAtSuspects(b *emit.Body, search waiterSearch) {
	parking, k := objects.Parking(b.G, search.watch), search.watch.Parking
	for _, test := range k.Tests {
		if test.Level != nil {
			b.Do(Call(parking+".SetLevel", level(b, test.Level, test.Falls)))
		} else if test.Equal != nil {
			b.Do(Call(parking+".Wake", objects.Pen(test.Pen, penKey(b, test.Equal))))
		}
	}
	b.Loop("slot := "+Call(parking+".First", search.first)+"; slot != 0;", func() {
		search.bind()
		if k.Owner != nil {
			b.Locals[k.Owner].Read = true
			b.Do(Call(parking+".Own", "slot", Call("uint64", b.Locals[k.Owner].Name)))
		}
		for _, test := range k.Tests {
			b.When(emit.Not(b.Expr(test.Condition)), func() {
				switch {
				case test.Level != nil:
					b.Do("slot = " + Call(parking+".Defer", "slot", level(b, test.Own, test.Falls), search.next))
				case test.Pen > 0:
					b.Do("slot = " + Call(parking+".Park", "slot", objects.Pen(test.Pen, penKey(b, test.Own)), search.next))
				default:
					b.Do("slot = " + Call(parking+".Park", "slot", "pen{}", search.next))
				}
				b.Do("continue")
			})
		}
		search.found()
	})
}

// level is Go for an int that rises as a number does, or as it falls.
func level(b *emit.Body, number ir.Expr, falls bool) string {
	value := b.Expr(number)
	if number.Type() == ir.FloatType {
		value = emit.Primary(Call("floatLevel", value.Text))
	}
	if falls {
		return "^" + value.Within(emit.PrimaryBinding)
	}
	return value.Text
}

func penKey(b *emit.Body, e ir.Expr) string {
	if e.Type() == ir.IntType {
		return b.Expr(e).Text
	}
	return Call("int64", b.Expr(e).Text)
}

// whenBoth writes an if that evaluates a condition only if a test passes.
func whenBoth(b *emit.Body, test string, condition ir.Expr, then func()) {
	var holds emit.Code
	before := b.Divert(func() { holds = b.Expr(condition) })
	if len(before) == 0 {
		b.When(test+" && "+holds.Within(emit.AndBinding), then)
		return
	}
	b.When(test, func() {
		b.Do(before...)
		b.When(holds.Text, then)
	})
}
