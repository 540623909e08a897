package ir

import "math"

// findSimple decides which resources are simple and which processes have a task.
//
// A simple resource grants one unit at a time, first come first served, and
// cannot be part of a deadlock. A process needs no task if it waits only for
// time and for simple resources. Each is only as simple as all that it is joined
// to by requests and calls.
func (u *Usage) findSimple(m *Model) {
	demanding := u.demandingResources(m)
	joined := map[Declaration][]Declaration{}
	join := func(a, b Declaration) { joined[a], joined[b] = append(joined[a], b), append(joined[b], a) }
	for _, process := range All[*Routine](m) {
		if len(u.Finds[process]) > 0 {
			demanding = append(demanding, process)
		}
		InspectAll(process.Body, func(node Node) bool {
			needsTask := false
			switch n := node.(type) {
			case *Parallel, *Meet, *Release:
				needsTask = true
			case *Wait:
				needsTask = n.For == nil || n.OnInterrupt != nil || mentionsInfinity(n.For)
			case *Call:
				if n.Routine.IsProcess {
					join(process, n.Routine)
				}
			case *Request:
				member, direct := n.Resource.(*Member)
				if needsTask = !direct || !isSimpleRequest(n); direct {
					join(process, member.Of)
				}
			}
			if needsTask {
				demanding = append(demanding, process)
			}
			return true
		})
	}

	reached := map[Declaration]bool{}
	for ; len(demanding) > 0; demanding = demanding[1:] {
		if next := demanding[0]; !reached[next] {
			reached[next], demanding = true, append(demanding, joined[next]...)
		}
	}
	u.Simple, u.hasTask = map[*Resource]bool{}, map[*Routine]bool{}
	for _, resource := range All[*Resource](m) {
		u.Simple[resource] = !reached[resource]
	}
	for _, process := range All[*Routine](m) {
		u.hasTask[process] = reached[process]
	}
}

// mentionsInfinity finds a wait that may have no notice, and so needs a task to be counted at the end.
func mentionsInfinity(duration Expr) (found bool) {
	Inspect(duration, func(node Node) bool {
		literal, ok := node.(*Float)
		found = found || ok && math.IsInf(literal.Value, 1)
		return !found
	})
	return found
}

func isSimpleRequest(r *Request) bool {
	one, isLiteral := r.Amount.(*Int)
	return r.IsUse && (r.Amount == nil || isLiteral && one.Value == 1) && isZero(r.Priority) &&
		r.OnTimeout == nil && r.OnFull == nil && r.OnPreempt == nil && !requests(r.Body, map[*Routine]bool{})
}

func requests(body []Stmt, seen map[*Routine]bool) bool {
	found := false
	InspectAll(body, func(node Node) bool {
		switch n := node.(type) {
		case *Request:
			found = true
		case *Call:
			if !seen[n.Routine] {
				seen[n.Routine] = true
				found = found || requests(n.Routine.Body, seen)
			}
		}
		return !found
	})
	return found
}

// demandingResources returns those whose settings, or whose use outside requests, rule out being simple.
func (u *Usage) demandingResources(m *Model) []Declaration {
	var demanding []Declaration
	observed := map[*Named]bool{}
	watch := func(condition Expr) {
		for what := range readsOf(m, condition, nil).Changing {
			observed[what] = true
		}
	}
	direct := map[Node]bool{}
	m.Inspect(func(node Node) bool {
		switch n := node.(type) {
		case *Request:
			direct[n.Resource] = true
		case *Property:
			direct[n.Resource] = true
		case *Wait:
			watch(n.Until)
		case *Member:
			observed[n.Of.Header()] = observed[n.Of.Header()] || !direct[n]
		case *Family:
			observed[n.Of.Header()] = true
		}
		return true
	})
	for measure := range u.Sketched {
		observed[measure.Of.Header()] = true
	}
	for _, declaration := range m.Declarations {
		switch d := declaration.(type) {
		case *List:
			watch(d.Until)
		case *Source:
			watch(d.Rate)
		case *Activity:
			watch(d.Condition)
		case *Invariant:
			watch(d.Condition)
		case *Histogram:
			observed[d.Of.Of.Header()] = true
		}
	}
	for _, r := range All[*Resource](m) {
		if observed[&r.Named] || u.Assigned[r] || r.Durations != nil || r.QueueLimit != nil || r.Order != FIFO {
			demanding = append(demanding, r)
		}
	}
	return demanding
}
