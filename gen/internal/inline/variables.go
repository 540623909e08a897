package inline

import (
	"go/ast"
	"go/token"
	"iter"
)

// variablesIn yields the identifiers that are no fields or methods, nor keys in literals.
func variablesIn(root ast.Node) iter.Seq[*ast.Ident] {
	return func(yield func(*ast.Ident) bool) {
		members := map[ast.Node]bool{}
		for node := range ast.Preorder(root) {
			switch n := node.(type) {
			case *ast.SelectorExpr:
				members[n.Sel] = true
			case *ast.KeyValueExpr:
				members[n.Key] = true
			case *ast.Ident:
				if !members[n] && n.Name != "_" && !yield(n) {
					return
				}
			}
		}
	}
}

func namesIn(root ast.Node) map[string]bool {
	names := map[string]bool{}
	for name := range variablesIn(root) {
		names[name.Name] = true
	}
	return names
}

// declaredIn returns the names that are declared or assigned.
func declaredIn(root ast.Node) map[string]bool {
	names := map[string]bool{}
	note := func(targets ...ast.Expr) {
		for _, target := range targets {
			if name, ok := target.(*ast.Ident); ok {
				names[name.Name] = true
			}
		}
	}
	for node := range ast.Preorder(root) {
		var declared []*ast.Ident
		switch n := node.(type) {
		case *ast.AssignStmt:
			note(n.Lhs...)
		case *ast.IncDecStmt:
			note(n.X)
		case *ast.RangeStmt:
			if n.Tok == token.DEFINE {
				note(n.Key, n.Value)
			}
		case *ast.ValueSpec:
			declared = n.Names
		case *ast.Field:
			declared = n.Names
		}
		for _, name := range declared {
			note(name)
		}
	}
	return names
}
