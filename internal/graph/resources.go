package graph

import "github.com/desgen/desgen/ir"

// aliases holds, for each local or argument that stands for resources, all that it is ever given.
type aliases map[*ir.Local][]ir.Expr

func aliasesOf(m *ir.Model) aliases {
	a := aliases{}
	for _, source := range ir.All[*ir.Source](m) {
		a.bind(source.With)
	}
	m.Inspect(func(node ir.Node) bool {
		switch n := node.(type) {
		case *ir.Let:
			a.give(n.Local, n.Value)
		case *ir.Assign:
			if target, ok := ir.ArrayRoot(n.Target).(*ir.LocalRef); ok {
				a.give(target.Local, n.Value)
			}
		case *ir.For:
			a.give(n.Item, n.Over)
		case *ir.Comprehension:
			a.give(n.Item, n.Over)
		case *ir.Request:
			a.give(n.Chosen, n.Resource)
		case *ir.Schedule:
			a.bind(n.With)
		case *ir.Call:
			a.bind(n.With)
		case *ir.Apply:
			for i, value := range n.Args {
				a.give(n.Function.Args[i], value)
			}
		}
		return true
	})
	return a
}

func (a aliases) bind(bindings []ir.Binding) {
	for _, b := range bindings {
		a.give(b.Arg, b.Value)
	}
}

func (a aliases) give(local *ir.Local, value ir.Expr) {
	if local != nil && local.Type.Kind == ir.ResourceKind {
		a[local] = append(a[local], value)
	}
}

// resources returns the declarations that e may stand for, some perhaps twice.
func (a aliases) resources(e ir.Expr) []*ir.Named {
	var found []*ir.Named
	seen := map[ir.Expr]bool{}
	for todo := []ir.Expr{e}; len(todo) > 0; todo = todo[1:] {
		next := todo[0]
		if next == nil || seen[next] || next.Type().Kind != ir.ResourceKind {
			continue
		}
		seen[next] = true
		switch n := next.(type) {
		case *ir.Member:
			found = append(found, n.Of.Header())
		case *ir.Family:
			found = append(found, n.Of.Header())
		case *ir.LocalRef:
			todo = append(todo, a[n.Local]...)
		case *ir.Apply:
			todo = append(todo, n.Function.Value)
		case *ir.Comprehension:
			todo = append(todo, n.Value)
		default:
			todo = append(todo, ir.Operands(n)...)
		}
	}
	return found
}
