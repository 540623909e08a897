package plan

import (
	"slices"

	"github.com/desgen/desgen/ir"
)

// Watch says how a condition is watched.
type Watch struct {
	*ir.Watch
	// HasFlag is false for a delay whose condition costs no more to test than a flag.
	HasFlag bool
	// Parking is nil if every waiter is looked at whenever anything that the condition reads has changed.
	Parking *Parking
}

// Parking says what a waiter whose condition is false waits for, so that it needs no look until then.
type Parking struct {
	Tests []ParkedTest // one for each of the Watch's
	// Owner is the entity whose attributes differ from waiter to waiter, or nil.
	Owner *ir.Local
	// Owned has those attributes, and Rescan whatever else can change the mind of any waiter.
	Owned, Rescan map[*ir.Named]bool
	// RescansAlways is set if the time or a statistic can.
	RescansAlways bool
}

// ParkedTest is a part of a condition. At most one of Family, Equal and Level is set.
type ParkedTest struct {
	Condition ir.Expr
	// Pen numbers a Family or an Equal within the condition, from 1.
	Pen int
	// Family is set if it reads just the member at Own.
	Family ir.Countable
	// Equal is the same for all waiters. The test is that it equals Own.
	Equal ir.Expr
	// Level is the same for all waiters. The test needs it to reach Own: from below, or with Falls from above.
	Level ir.Expr
	Falls bool
	Own   ir.Expr
}

// PenOf is the pen of a family's members, or 0.
func (k *Parking) PenOf(family *ir.Named) int {
	for _, test := range k.Tests {
		if test.Family != nil && test.Family.Header() == family {
			return test.Pen
		}
	}
	return 0
}

func (p *Plan) planWatches() {
	p.Watchers = map[*ir.Named][]*Watch{}
	for _, lowered := range p.Program.Watches {
		list, isDelay := lowered.Origin.(*ir.List)
		w := &Watch{Watch: lowered, HasFlag: !isDelay || IsFamily(list) || !ir.CannotFail(lowered.Condition)}
		if len(w.Tests) > 0 && (!isDelay || !IsFamily(list) && list.Order != ir.Random) {
			w.Parking = p.planParking(lowered)
		}
		if isDelay {
			p.Lists[list].Watch = w
		}
		for what := range w.Reads.Changing {
			p.Watchers[what] = append(p.Watchers[what], w)
		}
		p.Watches = append(p.Watches, w)
	}
}

// WatchesOf returns the conditions of the declarations with these keywords, in the order declared.
func (p *Plan) WatchesOf(keywords ...string) []*Watch {
	return slices.DeleteFunc(slices.Clone(p.Watches), func(w *Watch) bool { return !slices.Contains(keywords, w.Origin.Keyword()) })
}

func (p *Plan) planParking(w *ir.Watch) *Parking {
	k := &Parking{Owned: map[*ir.Named]bool{}, Rescan: map[*ir.Named]bool{}}
	pens, hasLevel := 0, false
	for i, test := range w.Tests {
		parked := p.compared(w, test.Condition, i == 0, hasLevel)
		var covered ir.Node
		switch {
		case parked.Level != nil:
			covered, hasLevel = parked.Level, true
		case parked.Equal != nil:
			pens++
			covered, parked.Pen = parked.Equal, pens
		case test.Family != nil:
			parked.Family, parked.Own, parked.Pen = test.Family, test.Index, k.PenOf(test.Family.Header())
			if parked.Pen == 0 {
				pens++
				parked.Pen = pens
			}
		}
		k.Tests = append(k.Tests, parked)
		p.noteReads(k, w, parked, covered)
	}
	if pens == 0 && !hasLevel && k.Owner == nil {
		return nil
	}
	return k
}

// compared finds out whether a test compares something that changes, and is the same for all, with a waiter's own value.
// That is evaluated before any test, so it must be safe unless this test is the first.
func (p *Plan) compared(w *ir.Watch, condition ir.Expr, isFirst, hasLevel bool) ParkedTest {
	test := ParkedTest{Condition: condition}
	comparison, ok := condition.(*ir.Binary)
	if !ok || comparison.Left.Type().Depth > 0 {
		return test
	}
	shared, own, falls := comparison.Left, comparison.Right, comparison.Op[0] == '<'
	if differs(w, shared) {
		shared, own, falls = own, shared, !falls
	}
	// Under a time_step, a comparison with now has some slack.
	_, isClock := shared.(*ir.Now)
	if differs(w, shared) || ir.IsFixed(shared) || !isFirst && !ir.CannotFail(shared) || isClock && p.Model.TimeStep != nil {
		return test
	}
	switch t := shared.Type(); comparison.Op {
	case "<", "<=", ">", ">=":
		if _, ownIsClock := own.(*ir.Now); !hasLevel && !ownIsClock {
			test.Level, test.Own, test.Falls = shared, own, falls
		}
	case "==":
		if t.Kind == ir.IntKind || t.Kind == ir.EnumKind || t.Kind == ir.EntityKind {
			test.Equal, test.Own = shared, own
		}
	}
	return test
}

// differs reports whether e reads anything of the waiter.
func differs(w *ir.Watch, e ir.Expr) bool {
	for local := range w.Reads.Locals {
		if ir.Mentions(e, local) {
			return true
		}
	}
	return false
}

// noteReads sorts what a test reads, but for what is covered, into what wakes one waiter and what wakes all.
func (p *Plan) noteReads(k *Parking, w *ir.Watch, test ParkedTest, covered ir.Node) {
	followed := map[*ir.Function]bool{}
	var visit func(ir.Node) bool
	visit = func(node ir.Node) bool {
		var what *ir.Named
		var member ir.Expr
		switch n := node.(type) {
		case *ir.Now, *ir.Stat, *ir.Quantile:
			k.RescansAlways = k.RescansAlways || node != covered
		case *ir.StateRef:
			what, member = &n.State.Named, n.Index
		case *ir.Family:
			what = n.Of.Header()
		case *ir.Contents:
			what, member = n.List.Type().Of.Header(), indexOf(n.List)
		case *ir.Pending:
			what = &n.Routine.Named
		case *ir.Field:
			if p.Reassigned[n.Attribute] {
				what = k.unlessOwned(w, n)
			}
		case *ir.Property:
			what, member = p.readResource(k, n)
		case *ir.Apply:
			if !followed[n.Function] {
				followed[n.Function] = true
				ir.Inspect(n.Function.Value, visit)
			}
		}
		isPenned := test.Family != nil && member == test.Own
		if what != nil && node != covered && !isPenned {
			k.Rescan[what] = true
		}
		return node != covered
	}
	ir.Inspect(test.Condition, visit)
}

// indexOf is the index in a member of a family that is named directly, or nil.
func indexOf(e ir.Expr) ir.Expr {
	if member, ok := e.(*ir.Member); ok {
		return member.Index
	}
	return nil
}

// unlessOwned notes an attribute of the waiter's own entity, and returns any other.
func (k *Parking) unlessOwned(w *ir.Watch, field *ir.Field) *ir.Named {
	ref, ok := field.Entity.(*ir.LocalRef)
	if !ok || !w.Reads.Locals[ref.Local] || k.Owner != nil && k.Owner != ref.Local {
		return &field.Attribute.Named
	}
	k.Owner, k.Owned[&field.Attribute.Named] = ref.Local, true
	return nil
}

// readResource returns a resource that is named directly, with its index. Any other may be any.
func (p *Plan) readResource(k *Parking, property *ir.Property) (*ir.Named, ir.Expr) {
	if member, ok := property.Resource.(*ir.Member); ok {
		return member.Of.Header(), member.Index
	}
	for r := range p.Resources {
		k.Rescan[&r.Named] = true
	}
	return nil, nil
}
