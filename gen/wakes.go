package gen

import (
	"strconv"

	"github.com/desgen/desgen/gen/internal/plan"
	"github.com/desgen/desgen/ir"
)

// Each watched condition has a flag, which is set by whatever changes something
// that it reads, and cleared when the condition is found false.

func (g *generator) watchMember(pattern string, w *plan.Watch) string {
	if w.Then != nil {
		return g.eventMember(pattern, w.Then)
	}
	return g.member(pattern, w.Origin)
}

func (g *generator) flag(w *plan.Watch) string { return g.watchMember("% stirred", w) }

func (g *generator) parking(w *plan.Watch) string { return g.watchMember("% parking", w) }

// waiters is the list of the tasks that wait for a condition, to take a step.
func (g *generator) waiters(step *ir.Event) string { return g.eventMember("% waiters", step) }

// parkingOf is the parking of a delay, or nothing if it has none.
func (g *generator) parkingOf(list *ir.List) string {
	if w := g.Lists[list].Watch; w != nil && w.Parking != nil {
		return g.parking(w)
	}
	return ""
}

func pen(number int, key string) string { return "pen{" + strconv.Itoa(number) + ", " + key + "}" }

// mark asks for a look at all who wait on a condition: in a family at one member, or without an index at all.
func (b *body) mark(w *plan.Watch, index string) {
	b.stir(w, index)
	if w.Parking != nil {
		b.do(b.g.parking(w) + ".WakeAll()")
	}
}

// stir sets a condition's flag.
func (b *body) stir(w *plan.Watch, index string) {
	switch {
	case !w.HasFlag:
	case !plan.IsFamily(w.Origin):
		b.do(b.g.flag(w) + " = true")
	case index != "":
		b.do(call(b.g.flag(w)+".Mark", index))
	default:
		b.do(b.g.flag(w) + ".MarkAll()")
	}
}

// stirWatches is for a change in the time or in the statistics.
func (b *body) stirWatches(test func(*plan.Watch) bool) {
	for _, w := range b.g.Watches {
		switch {
		case !test(w):
		case w.Parking != nil && !w.Parking.RescansAlways:
			b.stir(w, "")
		default:
			b.mark(w, "")
		}
	}
}

// changed marks the conditions that read something, or the member of it at index.
func (b *body) changed(what *ir.Named, index string) {
	for _, w := range b.g.Watchers[what] {
		switch k := w.Parking; {
		case k == nil:
			b.mark(w, onlyIf(w.Reads.Changing[what], index))
		case k.Rescan[what] || k.PenOf(what) > 0 && index == "":
			b.mark(w, "")
		case k.PenOf(what) > 0:
			b.stir(w, "")
			b.do(call(b.g.parking(w)+".Wake", pen(k.PenOf(what), index)))
		default:
			b.stir(w, "")
		}
	}
}

// attributeChanged marks the conditions that read an attribute of an entity, or without a ref of any.
func (b *body) attributeChanged(attribute *ir.Attribute, ref string) {
	what := &attribute.Named
	for _, w := range b.g.Watchers[what] {
		wake := func() {
			switch k := w.Parking; {
			case k == nil || k.Rescan[what] || k.Owned[what] && ref == "":
				b.mark(w, "")
			case k.Owned[what]:
				b.stir(w, "")
				b.do(call(b.g.parking(w)+".WakeOwned", call("uint64", ref)))
			default:
				b.stir(w, "")
			}
		}
		// A delay that reads it only of self is not concerned with entities outside.
		if list, ok := w.Origin.(*ir.List); ok && w.Reads.Changing[what] && ref != "" {
			b.when(b.g.member("% pool", list.Of)+".Live("+ref+")."+b.g.membership(list)+" != 0", wake)
		} else {
			wake()
		}
	}
}

// localChanged marks the conditions that read a local. Only a branch can change one while its process waits.
func (b *body) localChanged(local *ir.Local) {
	if b.step == nil || b.step.Branch == 0 {
		return
	}
	for _, w := range b.g.Watches {
		if w.Reads.Locals[local] {
			b.mark(w, "")
		}
	}
}
