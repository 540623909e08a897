package objects

import (
	"strconv"

	"github.com/desgen/desgen/gen/internal/emit"
	. "github.com/desgen/desgen/gen/internal/gotext"
	"github.com/desgen/desgen/gen/internal/plan"
	"github.com/desgen/desgen/ir"
)

// Each watched condition has a flag, which is set by whatever changes something
// that it reads, and cleared when the condition is found false.

func watchMember(g *emit.Generator, pattern string, w *plan.Watch) string {
	if w.Then != nil {
		return g.EventMember(pattern, w.Then)
	}
	return g.Member(pattern, w.Origin)
}

// Flag is Go for whether a condition has been stirred.
func Flag(g *emit.Generator, w *plan.Watch) string { return watchMember(g, "% stirred", w) }

// Parking is Go for where the waiters on a condition are kept.
func Parking(g *emit.Generator, w *plan.Watch) string { return watchMember(g, "% parking", w) }

// Waiters is the list of the tasks that wait for a condition, to take a step.
func Waiters(g *emit.Generator, step *ir.Event) string { return g.EventMember("% waiters", step) }

// parkingOf is the parking of a delay, or nothing if it has none.
func parkingOf(g *emit.Generator, list *ir.List) string {
	if w := g.Lists[list].Watch; w != nil && w.Parking != nil {
		return Parking(g, w)
	}
	return ""
}

// Pen is Go for one of the places in a parking.
func Pen(number int, key string) string { return "pen{" + strconv.Itoa(number) + ", " + key + "}" }

// Mark asks for a look at all who wait on a condition: in a family at one member, or without an index at all.
func Mark(b *emit.Body, w *plan.Watch, index string) {
	stir(b, w, index)
	if w.Parking != nil {
		b.Do(Parking(b.G, w) + ".WakeAll()")
	}
}

// stir sets a condition's flag.
func stir(b *emit.Body, w *plan.Watch, index string) {
	switch {
	case !w.HasFlag:
	case !plan.IsFamily(w.Origin):
		b.Do(Flag(b.G, w) + " = true")
	case index != "":
		b.Do(Call(Flag(b.G, w)+".Mark", index))
	default:
		b.Do(Flag(b.G, w) + ".MarkAll()")
	}
}

// StirWatches is for a change in the time or in the statistics.
func StirWatches(b *emit.Body, test func(*plan.Watch) bool) {
	for _, w := range b.G.Watches {
		switch {
		case !test(w):
		case w.Parking != nil && !w.Parking.RescansAlways:
			stir(b, w, "")
		default:
			Mark(b, w, "")
		}
	}
}

// Changed marks the conditions that read something, or the member of it at index.
func Changed(b *emit.Body, what *ir.Named, index string) {
	for _, w := range b.G.Watchers[what] {
		switch k := w.Parking; {
		case k == nil:
			Mark(b, w, OnlyIf(w.Reads.Changing[what], index))
		case k.Rescan[what] || k.PenOf(what) > 0 && index == "":
			Mark(b, w, "")
		case k.PenOf(what) > 0:
			stir(b, w, "")
			b.Do(Call(Parking(b.G, w)+".Wake", Pen(k.PenOf(what), index)))
		default:
			stir(b, w, "")
		}
	}
}

// AttributeChanged marks the conditions that read an attribute of an entity, or without a ref of any.
func AttributeChanged(b *emit.Body, attribute *ir.Attribute, ref string) {
	what := &attribute.Named
	for _, w := range b.G.Watchers[what] {
		wake := func() {
			switch k := w.Parking; {
			case k == nil || k.Rescan[what] || k.Owned[what] && ref == "":
				Mark(b, w, "")
			case k.Owned[what]:
				stir(b, w, "")
				b.Do(Call(Parking(b.G, w)+".WakeOwned", Call("uint64", ref)))
			default:
				stir(b, w, "")
			}
		}
		// A delay that reads it only of self is not concerned with entities outside.
		if list, ok := w.Origin.(*ir.List); ok && w.Reads.Changing[what] && ref != "" {
			b.When(b.G.Member("% pool", list.Of)+".Live("+ref+")."+membership(b.G, list)+" != 0", wake)
		} else {
			wake()
		}
	}
}

// LocalChanged marks the conditions that read a local. Only a branch can change one while its process waits.
func LocalChanged(b *emit.Body, local *ir.Local) {
	if b.Step == nil || b.Step.Branch == 0 {
		return
	}
	for _, w := range b.G.Watches {
		if w.Reads.Locals[local] {
			Mark(b, w, "")
		}
	}
}
