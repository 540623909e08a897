// Package inline writes methods in the one place that calls them.
//
// A call costs about as much as the few lines of bookkeeping that a generated method holds,
// and Go inlines only the very smallest. The work is done on syntax, for Go as the generator
// writes it: every method has the receiver s, and no local hides a name of the package.
package inline

import (
	"cmp"
	"go/ast"
	"go/format"
	"go/parser"
	"go/token"
	"slices"
	"strings"
)

// mostLines keeps a method readable, and well below the size at which Go stops inlining into it.
const mostLines = 120

// Methods returns formatted source in which each method that is only called once, and that
// allowed accepts for its caller, stands in place of that call if it has a form that can.
func Methods(source []byte, allowed func(callee, caller string) bool) ([]byte, error) {
	for {
		f, err := parse(source)
		if err != nil {
			return nil, err
		}
		edits := f.inlineLeaves(allowed)
		if len(edits) == 0 {
			return format.Source(source)
		}
		source = []byte(f.edited(f.syntax.FileStart, f.syntax.FileEnd, edits))
	}
}

type file struct {
	text    string
	syntax  *ast.File
	methods map[string]*ast.FuncDecl
	// mentions counts where each name follows a dot.
	mentions map[string]int
}

// edit replaces the text between two positions.
type edit struct {
	from, to token.Pos
	text     string
}

func parse(source []byte) (*file, error) {
	syntax, err := parser.ParseFile(token.NewFileSet(), "", source, parser.ParseComments|parser.SkipObjectResolution)
	if err != nil {
		return nil, err
	}
	f := &file{text: string(source), syntax: syntax, methods: map[string]*ast.FuncDecl{}, mentions: map[string]int{}}
	for node := range ast.Preorder(syntax) {
		switch n := node.(type) {
		case *ast.FuncDecl:
			f.methods[n.Name.Name] = n
		case *ast.SelectorExpr:
			f.mentions[n.Sel.Name]++
		}
	}
	return f, nil
}

// edited returns the text between two positions, with those of the edits that lie there.
func (f *file) edited(from, to token.Pos, edits []edit) string {
	var text strings.Builder
	for _, e := range slices.SortedFunc(slices.Values(edits), func(a, b edit) int { return cmp.Compare(a.from, b.from) }) {
		if from <= e.from && e.to <= to {
			text.WriteString(f.between(from, e.from) + e.text)
			from = e.to
		}
	}
	return text.String() + f.between(from, to)
}

func (f *file) between(from, to token.Pos) string {
	return f.text[from-f.syntax.FileStart : to-f.syntax.FileStart]
}

func (f *file) textOf(node ast.Node) string { return f.between(node.Pos(), node.End()) }

func (f *file) lines(node ast.Node) int { return strings.Count(f.textOf(node), "\n") }

// inlineLeaves returns the edits of one round, in which no method takes part twice.
func (f *file) inlineLeaves(allowed func(callee, caller string) bool) (edits []edit) {
	busy := map[*ast.FuncDecl]bool{}
	for _, declaration := range f.syntax.Decls {
		caller, ok := declaration.(*ast.FuncDecl)
		if !ok {
			continue
		}
		for _, site := range f.callSites(caller) {
			callee := site.callee
			if busy[caller] || busy[callee] || callee == caller || f.lines(caller)+f.lines(callee) > mostLines || !allowed(callee.Name.Name, caller.Name.Name) {
				continue
			}
			if text, ok := site.expanded(); ok {
				busy[caller], busy[callee] = true, true
				edits = append(edits, edit{site.statement.Pos(), site.statement.End(), text}, edit{callee.Doc.Pos(), callee.End(), ""})
			}
		}
	}
	return edits
}

// callSites returns the statements that begin with the only call of a method.
func (f *file) callSites(caller *ast.FuncDecl) (sites []callSite) {
	for node := range ast.Preorder(caller) {
		var statements []ast.Stmt
		switch n := node.(type) {
		case *ast.BlockStmt:
			statements = n.List
		case *ast.CaseClause:
			statements = n.Body
		}
		for _, statement := range statements {
			for _, call := range leadingCalls(statement) {
				if name := methodCalled(call); f.methods[name] != nil && f.methods[name].Doc != nil && f.mentions[name] == 1 {
					sites = append(sites, callSite{f, caller, f.methods[name], statement, call})
				}
			}
		}
	}
	return sites
}

// leadingCalls returns the call that a statement makes before all else, and its outermost call.
func leadingCalls(statement ast.Stmt) []*ast.CallExpr {
	var value ast.Expr
	switch s := statement.(type) {
	case *ast.ExprStmt:
		value = s.X
	case *ast.IfStmt:
		if s.Init == nil {
			value = s.Cond
		}
	case *ast.AssignStmt:
		if s.Tok == token.DEFINE && len(s.Lhs) == 1 {
			value = s.Rhs[0]
		}
	}
	call, ok := value.(*ast.CallExpr)
	if !ok {
		return nil
	}
	if methodCalled(call) != "" && len(call.Args) > 0 {
		if inner, ok := call.Args[0].(*ast.CallExpr); ok {
			return []*ast.CallExpr{inner, call}
		}
	}
	return []*ast.CallExpr{call}
}

// methodCalled is the name of the method of s that a call calls, or empty.
func methodCalled(call *ast.CallExpr) string {
	if selector, ok := call.Fun.(*ast.SelectorExpr); ok {
		if receiver, ok := selector.X.(*ast.Ident); ok && receiver.Name == "s" {
			return selector.Sel.Name
		}
	}
	return ""
}
