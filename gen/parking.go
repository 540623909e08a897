package gen

import (
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/desgen/desgen/ir"
)

func (g *generator) parking(w *ir.Watch) string {
	if w.Then != nil {
		return g.eventMember("% parking", w.Then)
	}
	return g.member("% parking", w.Origin)
}

// parkingOf is the parking of a delay, or nothing if it has none.
func (g *generator) parkingOf(list *ir.List) string {
	for _, w := range g.program.Watches {
		if w.Origin == list && w.Rescan != nil {
			return g.parking(w)
		}
	}
	return ""
}

// penFamilies lists the families whose members each have a pen, after pen 0.
func penFamilies(w *ir.Watch) []ir.Countable {
	var families []ir.Countable
	for _, test := range w.Tests {
		if test.Family != nil && !slices.Contains(families, test.Family) {
			families = append(families, test.Family)
		}
	}
	return families
}

// pen is Go for the pen of a member of a family, or nothing if that family has none.
func (g *generator) pen(w *ir.Watch, family *ir.Named, index string) string {
	pen := "1 + "
	for _, f := range penFamilies(w) {
		if f.Header() == family {
			return pen + index
		}
		pen += "int64(len(" + g.member("%", f) + ")) + "
	}
	return ""
}

func (g *generator) declareParking(w *ir.Watch) {
	pens := "1"
	for _, family := range penFamilies(w) {
		pens += " + len(" + g.member("%", family) + ")"
	}
	g.flags = append(g.flags, jen.Id(strings.TrimPrefix(g.parking(w), "s.")).Id("parking"))
	g.reset.do(call(g.parking(w)+".Reset", pens))
	if w.Then != nil {
		g.reset.do(call("s.tasks.ParkAt", g.site(w.Then.After), "&"+g.parking(w)))
	}
}

// lookAtEach writes the search for the first waiter whose own condition holds.
// The waiter is slot; first and next are Go for those in its queue, and bind declares what the condition reads of it.
func (b *body) lookAtEach(w *ir.Watch, first, next string, bind, found func()) {
	search := func() {
		b.loop("slot := "+first+"; slot != 0; slot = "+next, func() {
			bind()
			for _, test := range w.Tests {
				b.guard(not(b.expr(test.Condition)), "continue")
			}
			found()
		})
	}
	if w.Rescan != nil {
		search = func() { b.lookAtSuspects(w, first, next, bind, found) }
	}
	if len(w.Gates) == 0 {
		search()
		return
	}
	gates := w.Gates[0]
	for _, gate := range w.Gates[1:] {
		gates = &ir.Binary{Term: ir.Term{Result: ir.BoolType}, Op: "&&", Left: gates, Right: gate}
	}
	b.whenBoth(first+" != 0", gates, search)
}

func (b *body) lookAtSuspects(w *ir.Watch, first, next string, bind, found func()) {
	parking := b.g.parking(w)
	b.loop("slot := "+call(parking+".First", first)+"; slot != 0;", func() {
		bind()
		for _, test := range w.Tests {
			b.when(not(b.expr(test.Condition)), func() {
				pen := "0"
				if test.Family != nil {
					pen = b.g.pen(w, test.Family.Header(), b.expr(test.Index).within(productBinding))
				}
				b.do("slot = " + call(parking+".Park", "slot", pen, next))
				b.do("continue")
			})
		}
		found()
	})
}
