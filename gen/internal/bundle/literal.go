package bundle

import (
	"go/ast"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
)

// keysAreValues reports whether a composite literal is of a map, array or
// slice. The keys of any other are field names, which are never renamed.
func (l *library) keysAreValues(literal inspector.Cursor) bool {
	switch l.literalType(literal).(type) {
	case *ast.MapType, *ast.ArrayType:
		return true
	}
	return false
}

// literalType is the underlying type of a composite literal, or nil if the
// support code does not show it.
func (l *library) literalType(literal inspector.Cursor) ast.Expr {
	if written := literal.Node().(*ast.CompositeLit).Type; written != nil {
		return l.underlying(written)
	}
	for outer := range literal.Parent().Enclosing((*ast.CompositeLit)(nil)) {
		switch container := l.literalType(outer).(type) {
		case *ast.ArrayType:
			return l.underlying(container.Elt)
		case *ast.MapType:
			if edgeOf(literal) == edge.KeyValueExpr_Key {
				return l.underlying(container.Key)
			}
			return l.underlying(container.Value)
		}
		break
	}
	return nil
}

func (l *library) underlying(written ast.Expr) ast.Expr {
	// The bound ends a cycle such as type P *P.
	for range 32 {
		switch t := written.(type) {
		case *ast.Ident:
			written = l.types[mergedName(t.Name)]
		case *ast.SelectorExpr:
			if qualifier, ok := t.X.(*ast.Ident); !ok || l.packageNamed(qualifier.Name) == nil {
				return nil
			}
			written = t.Sel
		case *ast.StarExpr:
			written = t.X
		case *ast.IndexExpr:
			written = t.X
		case *ast.IndexListExpr:
			written = t.X
		default:
			return written
		}
	}
	return nil
}
