package plan

import (
	"slices"

	"github.com/desgen/desgen/ir"
)

// resourceFlow has all that each local of the type resource is ever given. Only locals can hold a resource.
type resourceFlow map[*ir.Local][]ir.Expr

func newResourceFlow(m *ir.Model) resourceFlow {
	flow := resourceFlow{}
	for _, source := range ir.All[*ir.Source](m) {
		flow.bind(source.With)
	}
	m.Inspect(func(node ir.Node) bool {
		switch n := node.(type) {
		case *ir.Let:
			flow.give(n.Local, n.Value)
		case *ir.For:
			flow.give(n.Item, n.Over)
		case *ir.Comprehension:
			flow.give(n.Item, n.Over)
		case *ir.Request:
			flow.give(n.Chosen, n.Resource)
			if !n.IsUse && (n.OnTimeout != nil || n.OnFull != nil) {
				flow.give(n.Chosen, &ir.Null{Term: ir.Term{Result: ir.ResourceType}})
			}
		case *ir.Assign:
			if ref, ok := ir.ArrayRoot(n.Target).(*ir.LocalRef); ok {
				flow.give(ref.Local, n.Value)
			}
		case *ir.Apply:
			for i, arg := range n.Args {
				flow.give(n.Function.Args[i], arg)
			}
		case *ir.Schedule:
			flow.bind(n.With)
		case *ir.Call:
			flow.bind(n.With)
		}
		return true
	})
	return flow
}

func (flow resourceFlow) give(local *ir.Local, value ir.Expr) {
	if local != nil && local.Type.Kind == ir.ResourceKind {
		flow[local] = append(flow[local], value)
	}
}

func (flow resourceFlow) bind(bindings []ir.Binding) {
	for _, binding := range bindings {
		flow.give(binding.Arg, binding.Value)
	}
}

// named returns the declarations of which e may give a resource, and whether it may give null.
func (flow resourceFlow) named(e ir.Expr) (found []*ir.Resource, orNull bool) {
	seen := map[ir.Node]bool{}
	var visit func(ir.Node) bool
	visit = func(node ir.Node) bool {
		if seen[node] || node.(ir.Expr).Type().Kind != ir.ResourceKind {
			return false
		}
		seen[node] = true
		var of ir.Countable
		switch n := node.(type) {
		case *ir.Member:
			of = n.Of
		case *ir.Family:
			of = n.Of
		case *ir.Null:
			orNull = true
		case *ir.LocalRef:
			ir.InspectAll(flow[n.Local], visit)
		case *ir.Apply:
			ir.Inspect(n.Function.Value, visit)
		}
		if r, ok := of.(*ir.Resource); ok && !slices.Contains(found, r) {
			found = append(found, r)
		}
		return true
	}
	ir.Inspect(e, visit)
	return found, orNull
}

// MayBeNull reports whether an expression of the type resource needs a check.
func (p *Plan) MayBeNull(resource ir.Expr) bool {
	_, orNull := p.flow.named(resource)
	return orNull
}
