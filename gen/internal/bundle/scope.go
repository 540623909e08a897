package bundle

import (
	"go/ast"
	"go/token"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
)

// scope is the stretch of source in which a local name is visible.
type scope struct{ from, to token.Pos }

func (s scope) contains(pos token.Pos) bool { return s.from <= pos && pos < s.to }

func scopeOver(node ast.Node) scope { return scope{node.Pos(), node.End()} }

// declaredScope reports whether an identifier declares something rather than
// uses it, and where that hides a top-level name. Fields, methods, labels and
// top-level names hide nothing.
func declaredScope(name inspector.Cursor) (hides scope, declares bool) {
	parent := name.Parent()
	switch edgeOf(name) {
	case edge.FuncDecl_Name, edge.LabeledStmt_Label:
		return scope{}, true
	case edge.Field_Names:
		return fieldScope(parent.Parent()), true
	case edge.TypeSpec_Name:
		return restOfBlock(parent, name.Node().Pos()), true
	case edge.ValueSpec_Names:
		return restOfBlock(parent, parent.Node().End()), true
	case edge.AssignStmt_Lhs:
		if assignment := parent.Node().(*ast.AssignStmt); assignment.Tok == token.DEFINE {
			return restOfBlock(parent, assignment.End()), true
		}
	case edge.RangeStmt_Key, edge.RangeStmt_Value:
		if loop := parent.Node().(*ast.RangeStmt); loop.Tok == token.DEFINE {
			return scopeOver(loop.Body), true
		}
	case edge.IndexExpr_Index, edge.IndexListExpr_Indices:
		// The type parameters of a receiver are written like type arguments.
		for list := range name.Enclosing((*ast.FieldList)(nil)) {
			if edgeOf(list) == edge.FuncDecl_Recv {
				return scopeOver(list.Parent().Node()), true
			}
		}
	}
	return scope{}, false
}

func fieldScope(list inspector.Cursor) scope {
	switch edgeOf(list) {
	case edge.TypeSpec_TypeParams:
		return scopeOver(list.Parent().Node())
	case edge.FuncType_TypeParams, edge.FuncType_Params, edge.FuncType_Results, edge.FuncDecl_Recv:
		owner := list.Parent()
		if kind := edgeOf(owner); kind == edge.FuncDecl_Type || kind == edge.FuncLit_Type {
			owner = owner.Parent()
		} else if _, isBareType := owner.Node().(*ast.FuncType); isBareType {
			return scope{}
		}
		if edgeOf(list) == edge.FuncType_TypeParams {
			return scopeOver(owner.Node())
		}
		if body, ok := owner.LastChild(); ok {
			return scopeOver(body.Node())
		}
	}
	return scope{}
}

func restOfBlock(statement inspector.Cursor, from token.Pos) scope {
	for block := range statement.Enclosing(
		(*ast.BlockStmt)(nil), (*ast.CaseClause)(nil), (*ast.CommClause)(nil),
		(*ast.IfStmt)(nil), (*ast.ForStmt)(nil), (*ast.SwitchStmt)(nil), (*ast.TypeSwitchStmt)(nil),
	) {
		return scope{from, block.Node().End()}
	}
	return scope{}
}

// edgeOf is the field of its parent that holds a node.
func edgeOf(node inspector.Cursor) edge.Kind {
	kind, _ := node.ParentEdge()
	return kind
}
