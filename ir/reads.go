package ir

import (
	"maps"
	"strconv"
)

// Watch is a condition that the simulator looks at again when something it reads has changed.
type Watch struct {
	Origin    Declaration // a delay, conditional activity, invariant, process, or source whose rate can change
	Condition Expr
	Reads     Reads
	Then      *Event // the activity's begin, or the process's next step

	// A condition that differs between waiters holds if all these do. Gates are the same for everyone.
	Gates []Expr
	Tests []WaiterTest
	// Rescan is set if waiters are parked on the members that Tests name. It is all else that those read.
	Rescan *Reads
}

// Reads is what a condition depends on.
type Reads struct {
	// Changing holds the states, lists, attributes and resources that it reads,
	// and the routines whose pending notices it counts. The value is true if a
	// member of a family reads only the member with its own index, or if an
	// attribute is only read of a local.
	Changing map[*Named]bool
	// Locals are those that it reads of a process, and self.
	Locals map[*Local]bool
	// Now is set if time alone can change it, and Statistics if any routine can.
	Now, Statistics bool
}

// readsOf finds what a condition reads. index may be nil.
func readsOf(m *Model, condition Expr, index *Local) Reads {
	r := newReader(m)
	Inspect(condition, func(node Node) bool {
		if ref, ok := node.(*LocalRef); ok && ref.Local != index {
			r.reads.Locals[ref.Local] = true
		}
		return true
	})
	Inspect(condition, func(node Node) bool {
		if loop, ok := node.(*Comprehension); ok {
			maps.DeleteFunc(r.reads.Locals, func(local *Local, _ bool) bool { return local == loop.Key || local == loop.Item })
		}
		return true
	})
	r.walk(condition, map[*Local]bool{index: true})
	return r.reads
}

type reader struct {
	model    *Model
	reads    Reads
	followed map[following]bool
	// except is a read of a member that is not to be noted.
	except Node
}

// following is a function, with the places of those of its arguments that are the own index.
type following struct {
	function *Function
	own      string
}

func newReader(m *Model) *reader {
	return &reader{model: m, reads: Reads{Changing: map[*Named]bool{}, Locals: map[*Local]bool{}}, followed: map[following]bool{}}
}

// walk follows an expression, in which the locals in own hold the watcher's own index.
func (r *reader) walk(e Expr, own map[*Local]bool) {
	isOwn := func(index Expr) bool {
		ref, ok := index.(*LocalRef)
		return ok && own[ref.Local]
	}
	isOwnMember := func(e Expr) bool {
		member, ok := e.(*Member)
		return ok && isOwn(member.Index)
	}
	Inspect(e, func(node Node) bool {
		if node == r.except {
			return true
		}
		switch n := node.(type) {
		case *Now:
			r.reads.Now = true
		case *StateRef:
			r.note(&n.State.Named, isOwn(n.Index))
		case *Family:
			if state, ok := n.Of.(*State); ok {
				r.note(&state.Named, false)
			}
		case *Contents:
			r.note(n.List.Type().Of.Header(), isOwnMember(n.List))
		case *Field:
			ref, ok := n.Entity.(*LocalRef)
			r.note(&n.Attribute.Named, ok && r.reads.Locals[ref.Local])
		case *Pending:
			r.note(&n.Routine.Named, false)
		case *Property:
			for _, resource := range r.model.resourcesOf(n.Resource) {
				r.note(&resource.Named, isOwnMember(n.Resource))
			}
		case *Stat:
			_, isOutput := n.Measure.Of.(*Output)
			table, isHistogram := n.Measure.Of.(*Histogram)
			r.reads.Statistics = true
			r.reads.Now = r.reads.Now || n.Measure.IsLevel() || n.Measure.Part == "utilization" || isOutput || isHistogram && table.Of.IsLevel()
		case *Quantile:
			r.reads.Statistics = true
			r.reads.Now = r.reads.Now || n.Measure.IsLevel()
		case *Apply:
			inner, key := map[*Local]bool{}, following{function: n.Function}
			for i, arg := range n.Args {
				if isOwn(arg) {
					inner[n.Function.Args[i]], key.own = true, key.own+strconv.Itoa(i)+" "
				}
			}
			if !r.followed[key] {
				r.followed[key] = true
				r.walk(n.Function.Value, inner)
			}
		}
		return true
	})
}

func (r *reader) note(what *Named, ownMember bool) {
	before, seen := r.reads.Changing[what]
	r.reads.Changing[what] = ownMember && (before || !seen)
}

// resourcesOf returns the declarations that a resource expression may name.
func (m *Model) resourcesOf(e Expr) []*Resource {
	if member, ok := e.(*Member); ok {
		return []*Resource{member.Of.(*Resource)}
	}
	return All[*Resource](m)
}
