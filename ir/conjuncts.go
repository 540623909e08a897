package ir

import "slices"

// WaiterTest is a part of a condition that differs from one waiter to the next.
type WaiterTest struct {
	Condition Expr
	// If these are set, the test reads just this member of that family, so while
	// it is false the waiter needs no look until that member changes.
	Family Countable
	Index  Expr
}

// newWatch analyses a condition. index is the watcher's own, or nil.
func newWatch(m *Model, origin Declaration, condition Expr, index *Local, then *Event) *Watch {
	w := &Watch{Origin: origin, Condition: condition, Reads: readsOf(m, condition, index), Then: then}
	if len(w.Reads.Locals) == 0 {
		return w
	}
	rescan := newReader(m)
	for _, part := range conjuncts(condition, false) {
		if len(readsOf(m, part, index).Locals) == 0 && (len(w.Tests) == 0 || CannotFail(part)) {
			w.Gates = append(w.Gates, part)
			continue
		}
		test := WaiterTest{Condition: part}
		if members := memberReads(part); len(members) == 1 {
			test.Family, test.Index = memberOf(members[0])
			rescan.except = members[0]
		}
		rescan.walk(part, nil)
		w.Tests = append(w.Tests, test)
	}
	list, isDelay := origin.(*List)
	if slices.ContainsFunc(w.Tests, func(t WaiterTest) bool { return t.Family != nil }) && (!isDelay || list.Count == nil && list.Order != Random) {
		w.Rescan = &rescan.reads
	}
	return w
}

// conjuncts splits a condition, or its negation, into parts that must all hold.
func conjuncts(e Expr, negated bool) []Expr {
	switch e := e.(type) {
	case *Unary:
		return conjuncts(e.Operand, !negated)
	case *Binary:
		if e.Op == either(negated, "||", "&&") {
			return append(conjuncts(e.Left, negated), conjuncts(e.Right, negated)...)
		}
	}
	if negated {
		e = &Unary{Term{BoolType, e.Position()}, "!", e}
	}
	return []Expr{e}
}

// memberReads returns the reads of one member of a family that e makes whenever it is evaluated.
func memberReads(e Expr) (reads []Expr) {
	Inspect(e, func(node Node) bool {
		if family, _ := memberOf(node.(Expr)); family != nil {
			reads = append(reads, node.(Expr))
		}
		switch n := node.(type) {
		case *Choice, *Comprehension:
			return false
		case *Binary:
			return n.Op != "&&" && n.Op != "||"
		}
		return true
	})
	return reads
}

func memberOf(e Expr) (Countable, Expr) {
	var named Expr
	switch e := e.(type) {
	case *StateRef:
		if e.Index != nil {
			return e.State, e.Index
		}
	case *Contents:
		named = e.List
	case *Property:
		named = e.Resource
	}
	if member, ok := named.(*Member); ok && member.Index != nil {
		return member.Of, member.Index
	}
	return nil, nil
}
