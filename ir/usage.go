package ir

import "slices"

// Usage says which features a model uses and on what, so that the rest can be left out.
type Usage struct {
	// Scheduled holds the routines that have notices, Counted those that pending
	// counts, Called the processes that are called, and Recursive those that can call themselves.
	Scheduled, Counted, Called, Recursive map[*Routine]bool
	// Cancels and Finds hold the sets of arguments by which a routine's notices
	// are cancelled, and by which its live processes are found.
	Cancels, Finds map[*Routine][]Pattern

	// Left holds the lists that are left other than at the front, Linked those that processes sleep in.
	Left, Linked map[*List]bool
	// Shared holds the lists whose entities something else may refer to while they are in them.
	Shared map[*List]bool
	// Simple is empty.
	//
	// Deprecated: what a resource needs is for a back end to decide.
	Simple map[*Resource]bool
	// Assigned holds the resources whose capacity a statement may set.
	Assigned map[*Resource]bool
	// Summed holds the counters that are given values other than 1, and so can overflow.
	Summed map[Declaration]bool
	// Sketched holds what quantiles are asked of, without any Index.
	Sketched map[Measure]bool
	// Edited holds the states, attributes and locals whose elements are assigned.
	Edited       map[*Named]bool
	EditedLocals map[*Local]bool

	Stops, NoticePriorities, RequestPriorities bool

	// released holds the resources that a release may name, and with releasesAny all of them.
	released                        map[Declaration]bool
	releasesAny, evictsAny, jockeys bool
}

func analyse(m *Model) Usage {
	u := Usage{
		Scheduled: map[*Routine]bool{}, Counted: map[*Routine]bool{}, Called: map[*Routine]bool{},
		Cancels: map[*Routine][]Pattern{}, Finds: map[*Routine][]Pattern{},
		Left: map[*List]bool{}, Linked: map[*List]bool{}, Assigned: map[*Resource]bool{},
		Sketched: map[Measure]bool{}, Edited: map[*Named]bool{}, EditedLocals: map[*Local]bool{},
		Summed: map[Declaration]bool{}, Recursive: recursiveRoutines(m), Shared: sharedLists(m),
		Simple: map[*Resource]bool{}, released: map[Declaration]bool{},
	}
	m.Inspect(func(node Node) bool {
		switch n := node.(type) {
		case *Schedule:
			u.Scheduled[n.Routine] = true
			u.NoticePriorities = u.NoticePriorities || !isZero(n.Priority) || !isZero(n.Routine.Priority)
		case *Pending:
			u.Counted[n.Routine] = true
		case *Call:
			u.Called[n.Routine] = n.Routine.IsProcess
		case *Cancel:
			addPattern(u.Cancels, n.Routine, n.Match)
		case *Interrupt:
			addPattern(u.Finds, n.Process, n.Match)
		case *Reprioritize:
			addPattern(u.Finds, n.Process, n.Match)
			u.RequestPriorities = true
		case *Request:
			u.RequestPriorities = u.RequestPriorities || !isZero(n.Priority)
		case *Release:
			if member, ok := n.Resource.(*Member); ok {
				u.released[member.Of] = true
			} else {
				u.releasesAny = true
			}
		case *Jockey:
			u.jockeys = true
		case *Leave:
			u.Left[n.List.Type().Of.(*List)] = true
		case *Wait:
			if n.In != nil {
				u.Left[n.In.Type().Of.(*List)], u.Linked[n.In.Type().Of.(*List)] = true, true
			}
		case *Quantile:
			u.Sketched[Measure{Of: n.Measure.Of, Part: n.Measure.Part}] = true
		case *Record:
			if step, ok := n.Value.(*Int); !ok || step.Value != 1 {
				u.Summed[n.Target.Type().Of] = true
			}
		case *Stop:
			u.Stops = true
		case *Assign:
			u.noteAssignment(m, n.Target)
		}
		return true
	})
	u.evictsAny = slices.ContainsFunc(All[*Resource](m), func(r *Resource) bool { return r.Preempt != Finish || r.WhenReduced != Finish })
	return u
}

// sharedLists leaves out the lists that only new entities enter, and that are only counted and popped.
func sharedLists(m *Model) map[*List]bool {
	shared, harmless := map[*List]bool{}, map[Expr]bool{}
	for _, list := range All[*List](m) {
		shared[list] = list.Rank != nil || list.Timeout != nil || list.Until != nil && Mentions(list.Until, list.Self)
	}
	m.Inspect(func(node Node) bool {
		switch n := node.(type) {
		case *Enter:
			_, harmless[n.List] = n.Entity.(*New)
		case *Pop:
			harmless[n.List] = true
		case *Builtin:
			if contents, ok := n.Args[0].(*Contents); ok && n.Name == "length" {
				harmless[contents.List] = true
			}
		case *Member:
			if list, ok := n.Of.(*List); ok && !harmless[n] {
				shared[list] = true
			}
		case *Family:
			if list, ok := n.Of.(*List); ok {
				shared[list] = true
			}
		}
		return true
	})
	return shared
}

func isZero(priority Expr) bool {
	literal, ok := priority.(*Float)
	return priority == nil || ok && literal.Value == 0
}

func (u *Usage) noteAssignment(m *Model, target Expr) {
	if capacity, ok := target.(*Property); ok {
		for _, resource := range m.resourcesOf(capacity.Resource) {
			u.Assigned[resource] = true
		}
	}
	if root := ArrayRoot(target); root != target {
		switch r := root.(type) {
		case *LocalRef:
			u.EditedLocals[r.Local] = true
		case *StateRef:
			u.Edited[&r.State.Named] = true
		case *Field:
			u.Edited[&r.Attribute.Named] = true
		}
	}
}

func callees(body []Stmt) []*Routine {
	var called []*Routine
	InspectAll(body, func(node Node) bool {
		if call, ok := node.(*Call); ok {
			called = append(called, call.Routine)
		}
		return true
	})
	return called
}

func recursiveRoutines(m *Model) map[*Routine]bool {
	calls := map[*Routine][]*Routine{}
	for _, r := range All[*Routine](m) {
		calls[r] = callees(r.Body)
	}
	recursive := map[*Routine]bool{}
	for r, first := range calls {
		seen := map[*Routine]bool{}
		for todo := slices.Clone(first); len(todo) > 0 && !seen[r]; todo = todo[1:] {
			if next := todo[0]; !seen[next] {
				seen[next], todo = true, append(todo, calls[next]...)
			}
		}
		recursive[r] = seen[r]
	}
	return recursive
}
