package gen

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/desgen/desgen/ir"
)

var evictionRules = map[ir.Eviction]string{ir.Resume: "resumeWork", ir.Restart: "restartWork"}

// someResource checks a resource that may be null.
func (b *body) someResource(e ir.Expr, value code) string {
	if _, named := e.(*ir.Member); named {
		return value.text
	}
	return call("someResource", value.text, b.place("resource", e.Position()))
}

// resourceOf is Go for a resource, ready for a selector.
func (b *body) resourceOf(e ir.Expr, value code) string {
	return strings.TrimPrefix(b.someResource(e, value), "&")
}

func (b *body) property(e *ir.Property) code {
	return primary(b.resourceOf(e.Resource, b.expr(e.Resource)) + "." + cmp.Or(onlyIf(e.Name == "free", "FreeUnits()"), title(e.Name)))
}

func (g *generator) hasShifts() bool {
	return slices.ContainsFunc(ir.All[*ir.Resource](g.model), func(r *ir.Resource) bool { return r.Durations != nil })
}

func (g *generator) readsResources(w *ir.Watch) bool {
	return slices.ContainsFunc(ir.All[*ir.Resource](g.model), func(r *ir.Resource) bool {
		_, reads := w.Reads.Changing[&r.Named]
		return reads && r.Durations != nil
	})
}

func (g *generator) writeResource(r *ir.Resource) {
	g.fieldOfEach("%", r, "resource")
	b, one := g.setup, g.memberAt("%", r, "index")
	count := func(setting string, value ir.Expr) string {
		if value == nil {
			return "noLimit"
		}
		return b.expr(&ir.AtLeast{Term: ir.Term{Result: ir.IntType, At: value.Position()}, Value: value, Setting: setting}).text
	}
	b.eachMember(r, func() {
		settings := []string{"Name: " + labelOf(r, "index"), onlyIf(isFamily(r), "Index: index"), "QueueLimit: " + count("queue_limit", r.QueueLimit),
			onlyIf(g.usage.Assigned[r], "Assigned: true"), onlyIf(r.Order == ir.LIFO, "LastFirst: true"),
			onlyIf(r.Preempt != ir.Finish, "Preempt: "+evictionRules[r.Preempt]),
			onlyIf(r.WhenReduced != ir.Finish, "WhenReduced: "+evictionRules[r.WhenReduced])}
		if r.Durations == nil {
			settings = append(settings, "Units: "+count("capacity", r.Capacity))
		}
		if r.Order == ir.Random {
			settings = append(settings, "Shuffle: &"+g.orderStream(r))
		}
		b.do(one + " = resource{" + strings.Join(slices.DeleteFunc(settings, func(s string) bool { return s == "" }), ", ") + "}")
		if r.Durations != nil {
			capacities, durations := b.cycle("capacities", r.Capacity, r.Durations)
			b.do(call(one+".SetShifts", capacities, durations, b.place(r.Name+" capacity", r.Capacity.Position()), b.place(r.Name+" shifts", r.Durations.Position())))
		}
		if len(g.watchers[&r.Named]) > 0 {
			b.add(jen.Id(one + ".Changed").Op("=").Func().Params(jen.Id("index int64")).Block(b.scoped(func() {
				b.changed(&r.Named, onlyIf(isFamily(r), "index"))
			})...))
		}
		if !g.usage.Simple[r] {
			b.do("s.tasks.Add(&" + one + ")")
		}
	})
	if g.usage.Simple[r] {
		g.reset.eachMember(r, func() { g.reset.do(one + ".Reset()") })
	}
}

func (g *generator) writeRendezvous(r *ir.Rendezvous) {
	g.fieldOfEach("%", r, "rendezvous")
	b, one := g.setup, g.memberAt("%", r, "index")
	b.eachMember(r, func() {
		size := "1"
		if r.Size != nil {
			size = b.expr(&ir.AtLeast{Term: ir.Term{Result: ir.IntType, At: r.Size.Position()}, Value: r.Size, Least: 1, Setting: "size"}).text
		}
		b.do(one + " = rendezvous{Size: " + size + ", Sides: " + strconv.Itoa(max(1, len(r.Sides))) + "}")
	})
	g.reset.eachMember(r, func() { g.reset.do(one + ".Reset()") })
}
