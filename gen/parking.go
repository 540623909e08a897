package gen

import (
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

func (b *body) lookAtEach(search waiterSearch) {
	w := search.watch
	look := func() {
		b.loop("slot := "+search.first+"; slot != 0; slot = "+search.next, func() {
			search.bind()
			for _, test := range w.Tests {
				b.guard(not(b.expr(test.Condition)), "continue")
			}
			search.found()
		})
	}
	if w.Parking != nil {
		look = func() { b.lookAtSuspects(search) }
	}
	if len(w.Gates) == 0 && w.Parking == nil {
		look()
		return
	}
	if len(w.Gates) == 0 {
		b.when(search.first+" != 0", look)
		return
	}
	gates := w.Gates[0]
	for _, gate := range w.Gates[1:] {
		gates = &ir.Binary{Term: ir.Term{Result: ir.BoolType}, Op: "&&", Left: gates, Right: gate}
	}
	b.whenBoth(search.first+" != 0", gates, look)
}

func (b *body) lookAtSuspects(search waiterSearch) {
	parking, k := b.g.parking(search.watch), search.watch.Parking
	for _, test := range k.Tests {
		if test.Level != nil {
			b.do(call(parking+".SetLevel", b.level(test.Level, test.Falls)))
		} else if test.Equal != nil {
			b.do(call(parking+".Wake", pen(test.Pen, b.penKey(test.Equal))))
		}
	}
	b.loop("slot := "+call(parking+".First", search.first)+"; slot != 0;", func() {
		search.bind()
		if k.Owner != nil {
			b.locals[k.Owner].read = true
			b.do(call(parking+".Own", "slot", call("uint64", b.locals[k.Owner].name)))
		}
		for _, test := range k.Tests {
			b.when(not(b.expr(test.Condition)), func() {
				switch {
				case test.Level != nil:
					b.do("slot = " + call(parking+".Defer", "slot", b.level(test.Own, test.Falls), search.next))
				case test.Pen > 0:
					b.do("slot = " + call(parking+".Park", "slot", pen(test.Pen, b.penKey(test.Own)), search.next))
				default:
					b.do("slot = " + call(parking+".Park", "slot", "pen{}", search.next))
				}
				b.do("continue")
			})
		}
		search.found()
	})
}

// level is Go for an int that rises as a number does, or as it falls.
func (b *body) level(number ir.Expr, falls bool) string {
	value := b.expr(number)
	if number.Type() == ir.FloatType {
		value = primary(call("floatLevel", value.text))
	}
	if falls {
		return "^" + value.within(primaryBinding)
	}
	return value.text
}

func (b *body) penKey(e ir.Expr) string {
	if e.Type() == ir.IntType {
		return b.expr(e).text
	}
	return call("int64", b.expr(e).text)
}

// whenBoth writes an if that evaluates a condition only if a test passes.
func (b *body) whenBoth(test string, condition ir.Expr, then func()) {
	var holds code
	before := b.divert(func() { holds = b.expr(condition) })
	if len(before) == 0 {
		b.when(test+" && "+holds.within(andBinding), then)
		return
	}
	b.when(test, func() {
		b.do(before...)
		b.when(holds.text, then)
	})
}
