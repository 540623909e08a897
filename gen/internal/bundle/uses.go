package bundle

import (
	"go/ast"
	"slices"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
)

// uses is what one unit needs from outside itself.
type uses struct {
	references []reference
	members    []string    // names that it selects, or lists in an interface
	imports    []reference // to standard packages
}

// reference is a mention of a top-level, predeclared or imported name.
type reference struct {
	span span // with its qualifier, if it has one
	name string
}

func (l *library) usesOf(u *unit) uses {
	var found uses
	var candidates []inspector.Cursor
	locals := map[string][]scope{}
	for cursor := range u.syntax.Preorder((*ast.Ident)(nil)) {
		name := cursor.Node().(*ast.Ident).Name
		hides, declares := declaredScope(cursor)
		switch kind := edgeOf(cursor); {
		case kind == edge.Field_Names && edgeOf(cursor.Parent().Parent()) == edge.InterfaceType_Methods:
			found.members = append(found.members, name)
		case declares:
			locals[name] = append(locals[name], hides)
		case kind == edge.SelectorExpr_Sel:
			if _, simple := cursor.Parent().Node().(*ast.SelectorExpr).X.(*ast.Ident); !simple {
				found.members = append(found.members, name)
			}
		case kind == edge.BranchStmt_Label:
		case kind == edge.KeyValueExpr_Key && !l.keysAreValues(cursor.Parent().Parent()):
		default:
			candidates = append(candidates, cursor)
		}
	}

	// A type parameter can be used before it is declared, hence a second pass.
	for _, cursor := range candidates {
		name := cursor.Node().(*ast.Ident)
		local := slices.ContainsFunc(locals[name.Name], func(s scope) bool { return s.contains(name.Pos()) })
		if selector, ok := cursor.Parent().Node().(*ast.SelectorExpr); ok {
			switch {
			case !local && u.file.siblings[name.Name]:
				found.references = append(found.references, reference{u.file.spanOf(selector), selector.Sel.Name})
				continue
			case !local && u.file.imports[name.Name] != "":
				found.imports = append(found.imports, reference{u.file.spanOf(name), name.Name})
				continue
			}
			found.members = append(found.members, selector.Sel.Name)
		}
		if !local {
			found.references = append(found.references, reference{u.file.spanOf(name), name.Name})
		}
	}
	return found
}
