package check

import (
	"slices"

	"github.com/desgen/desgen/hcl/internal/source"
	"github.com/desgen/desgen/ir"
)

// resourceFacts is what requests are held to once the whole model has been seen.
type resourceFacts struct {
	requests        []writtenRequest
	capacityChanges []capacityChange
	// anyCapacityMayChange is set by an assignment to some unknown resource, or by a block that could hide one.
	anyCapacityMayChange bool
	unlimited            map[*ir.Resource]bool

	bound      map[*ir.Local]ir.Expr // its first value; of a chosen resource, the choices
	reassigned map[*ir.Local]bool
}

func newResourceFacts() resourceFacts {
	return resourceFacts{unlimited: map[*ir.Resource]bool{}, bound: map[*ir.Local]ir.Expr{}, reassigned: map[*ir.Local]bool{}}
}

type writtenRequest struct {
	*ir.Request
	asked ir.Expr // the resource or the choices, before any Let takes their place
	form  *form
}

type capacityChange struct {
	resource ir.Expr
	at       source.Span
}

// candidates returns the declarations that a resource, or an array of them, can come from. It is nil if they are not known.
func (c *checker) candidates(e ir.Expr) []*ir.Resource {
	var found []*ir.Resource
	seen := map[ir.Expr]bool{}
	for todo := []ir.Expr{e}; len(todo) > 0; {
		e, todo = todo[0], todo[1:]
		if seen[e] {
			continue
		}
		seen[e] = true
		switch e := e.(type) {
		case *ir.Member:
			found = append(found, e.Of.(*ir.Resource))
		case *ir.Family:
			found = append(found, e.Of.(*ir.Resource))
		case *ir.ArrayOf:
			todo = append(todo, e.Elements...)
		case *ir.Element:
			todo = append(todo, e.Array)
		case *ir.Choice:
			todo = append(todo, e.Then, e.Else)
		case *ir.Comprehension:
			todo = append(todo, e.Value)
		case *ir.Apply:
			todo = append(todo, e.Function.Value)
		case *ir.LocalRef:
			if c.reassigned[e.Local] {
				return nil
			}
			todo = append(todo, c.bound[e.Local])
		default:
			return nil
		}
	}
	return found
}

func all(resources []*ir.Resource, test func(*ir.Resource) bool) bool {
	return !slices.ContainsFunc(resources, func(r *ir.Resource) bool { return !test(r) })
}

func (c *checker) checkRequests() {
	changed := map[*ir.Resource]bool{}
	for _, change := range c.capacityChanges {
		resources := c.candidates(change.resource)
		for _, r := range resources {
			changed[r] = true
		}
		switch {
		case resources == nil:
			c.anyCapacityMayChange = true
		case all(resources, func(r *ir.Resource) bool { return r.Durations != nil }):
			c.Error(change.at, "the capacity of "+quote(resources[0].Name)+" follows its shifts, and cannot be assigned", "Give it one `capacity`, and let a process set it for the shifts too.")
		case all(resources, func(r *ir.Resource) bool { return c.unlimited[r] }):
			c.Error(change.at, "the capacity of "+quote(resources[0].Name)+" is unlimited, and cannot be assigned", "Give it a number as its `capacity`.")
		}
	}
	for _, request := range c.requests {
		if resources := c.candidates(request.asked); resources != nil {
			c.checkHandlers(request, resources)
			c.checkFit(request, resources, changed)
		}
	}
}

// mayHave reports whether a resource has a setting, or one that is not understood.
func (c *checker) mayHave(r *ir.Resource, setting string) bool {
	f := c.entryOf[r].form
	return f.has(setting) || f.confused
}

func (c *checker) checkHandlers(request writtenRequest, resources []*ir.Resource) {
	name := quote(resources[0].Name)
	onFull, onPreempt := request.form.part("on_full"), request.form.part("on_preempt")
	switch {
	case onFull == nil && all(resources, func(r *ir.Resource) bool { return r.QueueLimit != nil }):
		request.form.lacks("`on_full`, as "+name+" has a `queue_limit`", "Add `on_full { … }` with what the process does when it is turned away. It may be empty.")
	case onFull != nil && all(resources, func(r *ir.Resource) bool { return !c.mayHave(r, "queue_limit") }):
		c.Warn(onFull.at(), "`on_full` can never run, as "+name+" has no `queue_limit`", "Give the resource a `queue_limit`, or remove this block.")
	}
	neverEvicts := func(r *ir.Resource) bool {
		return r.WhenReduced == ir.Finish && !c.mayHave(r, "preempt")
	}
	if onPreempt != nil && all(resources, neverEvicts) {
		c.Warn(onPreempt.at(), "`on_preempt` can never run, as "+name+" evicts nobody", "Give the resource `preempt = \"resume\"` or `when_reduced = \"resume\"`, or remove this block.")
	}
}

func (c *checker) checkFit(request writtenRequest, resources []*ir.Resource, changed map[*ir.Resource]bool) {
	f := request.form
	amount, at := 1.0, f.block.Labels[0].At
	if f.has("amount") {
		amount, _ = number(request.Amount)
		at = f.value("amount").Span()
	}
	most := 0.0
	for _, r := range resources {
		if !isLiteral(r.Capacity) || c.entryOf[r].form.confused || r.Durations == nil && (changed[r] || c.anyCapacityMayChange) {
			return
		}
		most = max(most, slices.Max(literalNumbers(r.Capacity)))
	}
	if amount > most {
		holder := quote(resources[0].Name) + " never has"
		if len(resources) > 1 {
			holder = "none of these resources ever has"
		}
		c.Error(at, "this asks for "+spell(amount)+", but "+holder+" a capacity above "+spell(most), "The process would wait for ever. Raise the `capacity`, or ask for less.")
	}
}
