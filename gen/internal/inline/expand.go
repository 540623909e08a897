package inline

import (
	"go/ast"
	"go/token"
	"strconv"
	"strings"
	"unicode"
)

type callSite struct {
	*file
	caller, callee *ast.FuncDecl
	statement      ast.Stmt
	call           *ast.CallExpr
}

// expanded returns what takes the place of the statement, if the callee has one of three forms: it never
// returns early, with a result or without, or it answers an if by "if … { …; return true }; …; return false".
func (site callSite) expanded() (string, bool) {
	bindings, renames, ok := site.bind()
	if !ok {
		return "", false
	}
	body := site.callee.Body
	var returns []*ast.ReturnStmt
	for node := range ast.Preorder(body) {
		if r, ok := node.(*ast.ReturnStmt); ok {
			returns = append(returns, r)
		}
	}
	from := func(start, end token.Pos) string { return strings.TrimSpace(site.edited(start, end, renames)) + "\n" }
	opening := site.remark() + bindings
	choice, isChoice := site.statement.(*ast.IfStmt)
	switch {
	case len(returns) == 0:
		return opening + strings.TrimSpace(from(body.Lbrace+1, body.Rbrace)), true
	case returns[len(returns)-1] != body.List[len(body.List)-1] || len(returns[0].Results) != 1:
	case len(returns) == 1 && site.callee.Type.Results.NumFields() == 1 && !site.discardsResult():
		if result, ok := site.resultOf(returns[0], renames); ok {
			rest := site.edited(site.statement.Pos(), site.statement.End(), []edit{{site.call.Pos(), site.call.End(), result}})
			return opening + from(body.Lbrace+1, returns[0].Pos()) + rest, true
		}
	case len(returns) == 2 && isChoice && choice.Cond == site.call:
		test := enclosingIf(body, returns[0])
		if test != nil && site.textOf(returns[0]) == "return true" && site.textOf(returns[1]) == "return false" {
			return opening + from(body.Lbrace+1, returns[0].Pos()) + site.inside(choice.Body) + "} else {\n" +
				from(test.End(), returns[1].Pos()) + site.inside(choice.Else) + "}", true
		}
	}
	return "", false
}

func (site callSite) discardsResult() bool {
	statement, ok := site.statement.(*ast.ExprStmt)
	return ok && statement.X == site.call
}

// resultOf spells a result that a statement can use as it is: a variable, or a field of one.
func (site callSite) resultOf(r *ast.ReturnStmt, renames []edit) (string, bool) {
	root := r.Results[0]
	if selector, ok := root.(*ast.SelectorExpr); ok {
		root = selector.X
	}
	name, ok := root.(*ast.Ident)
	return site.edited(r.Results[0].Pos(), r.End(), renames), ok && declaredIn(site.callee.Body)[name.Name]
}

// enclosingIf is the if without an else, directly in a body, that ends with a statement, or nil.
func enclosingIf(body *ast.BlockStmt, last ast.Stmt) *ast.IfStmt {
	for _, statement := range body.List {
		if test, ok := statement.(*ast.IfStmt); ok && test.Else == nil && test.Init == nil && len(test.Body.List) > 0 && test.Body.List[len(test.Body.List)-1] == last {
			return test
		}
	}
	return nil
}

// inside is the statements of one arm of an if, which may be missing.
func (site callSite) inside(arm ast.Stmt) string {
	switch a := arm.(type) {
	case nil:
		return ""
	case *ast.BlockStmt:
		return strings.TrimSpace(site.between(a.Lbrace+1, a.Rbrace)) + "\n"
	}
	return site.textOf(arm) + "\n"
}

// remark is the first line of the callee's comment, without its name.
func (site callSite) remark() string {
	_, sentence, _ := strings.Cut(strings.TrimPrefix(site.callee.Doc.List[0].Text, "// "), " ")
	letters := []rune(sentence)
	letters[0] = unicode.ToUpper(letters[0])
	return "// " + string(letters) + "\n"
}

// bind returns the statements that give the callee its arguments, and the edits that keep its names apart from the caller's.
func (site callSite) bind() (bindings string, renames []edit, ok bool) {
	taken, own := namesIn(site.caller), declaredIn(site.callee.Body)
	used := namesIn(site.callee.Body)
	spelling := map[string]string{}
	rename := func(name string) string {
		spelling[name] = name
		for n := 2; taken[spelling[name]] || spelling[name] != name && used[spelling[name]]; n++ {
			spelling[name] = name + strconv.Itoa(n)
		}
		taken[spelling[name]] = true
		return spelling[name]
	}
	i := 0
	for _, field := range site.callee.Type.Params.List {
		for _, param := range field.Names {
			arg := site.call.Args[i]
			i++
			_, isName := arg.(*ast.Ident)
			switch {
			case own[param.Name]:
				return "", nil, false
			case isName && !isUntyped(site.textOf(arg)):
				spelling[param.Name] = site.textOf(arg)
			case !used[param.Name]:
				return "", nil, false
			case isConstant(arg):
				bindings += "var " + rename(param.Name) + " " + site.textOf(field.Type) + " = " + site.textOf(arg) + "\n"
			default:
				bindings += rename(param.Name) + " := " + site.textOf(arg) + "\n"
			}
		}
	}
	for name := range variablesIn(site.callee.Body) {
		if _, known := spelling[name.Name]; !known && own[name.Name] {
			rename(name.Name)
		}
		if spelt, known := spelling[name.Name]; known {
			renames = append(renames, edit{name.Pos(), name.End(), spelt})
		} else if name.Name != "s" && declaredIn(site.caller)[name.Name] {
			return "", nil, false
		}
	}
	return bindings, renames, true
}

func isUntyped(name string) bool { return name == "nil" || name == "null" }

// isConstant reports whether Go might give a value another type than that of the parameter.
func isConstant(e ast.Expr) bool {
	for node := range ast.Preorder(e) {
		switch n := node.(type) {
		case *ast.CallExpr, *ast.SelectorExpr, *ast.CompositeLit:
			return false
		case *ast.Ident:
			return isUntyped(n.Name)
		}
	}
	return true
}
