package ir

import (
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"path/filepath"
	"strings"
	"testing"
)

// typedSource is this package's own source. The tests read it, so a new type needs no entry in any list.
type typedSource struct {
	scope *types.Scope
	files []*ast.File
	info  *types.Info
}

func readSource(t *testing.T) typedSource {
	t.Helper()
	paths, err := filepath.Glob("*.go")
	if err != nil {
		t.Fatal(err)
	}
	positions := token.NewFileSet()
	source := typedSource{info: &types.Info{Uses: map[*ast.Ident]types.Object{}, Defs: map[*ast.Ident]types.Object{}}}
	for _, path := range paths {
		if strings.HasSuffix(path, "_test.go") {
			continue
		}
		file, err := parser.ParseFile(positions, path, nil, 0)
		if err != nil {
			t.Fatal(err)
		}
		source.files = append(source.files, file)
	}
	config := types.Config{Importer: importer.ForCompiler(positions, "source", nil)}
	checked, err := config.Check("ir", positions, source.files, source.info)
	if err != nil {
		t.Fatal(err)
	}
	source.scope = checked.Scope()
	return source
}

func (s typedSource) named(name string) types.Type { return s.scope.Lookup(name).Type() }

// member finds a field or a method.
func (s typedSource) member(typeName, name string) types.Object {
	owner := s.scope.Lookup(typeName)
	found, _, _ := types.LookupFieldOrMethod(owner.Type(), true, owner.Pkg(), name)
	return found
}

// is reports whether t implements the interface of that name.
func (s typedSource) is(t types.Type, name string) bool {
	return types.Implements(t, s.named(name).Underlying().(*types.Interface))
}

func (s typedSource) pointsTo(t types.Type, name string) bool {
	return types.Identical(t, types.NewPointer(s.named(name)))
}

// nodeFields returns the fields by way of which t holds a node. It follows no name to what it means.
func (s typedSource) nodeFields(t types.Type) (fields []*types.Var, holdsNode bool) {
	if s.is(t, "Declaration") || s.pointsTo(t, "Event") {
		return nil, false
	}
	if s.is(t, "Node") {
		return nil, true
	}
	switch t := t.Underlying().(type) {
	case interface{ Elem() types.Type }:
		return s.nodeFields(t.Elem())
	case *types.Struct:
		for field := range t.Fields() {
			if s.pointsTo(field.Type(), "Attribute") { // an entity holds its own in a slice
				continue
			}
			inner, holds := s.nodeFields(field.Type())
			fields = append(fields, inner...)
			if holds && !field.Embedded() {
				fields = append(fields, field)
			}
		}
	}
	return fields, fields != nil
}

// addUses adds all that a function mentions, itself or by way of the functions that it calls.
func (s typedSource) addUses(uses map[types.Object]bool, function types.Object) {
	for _, file := range s.files {
		for _, declaration := range file.Decls {
			written, ok := declaration.(*ast.FuncDecl)
			if !ok || s.info.Defs[written.Name] != function {
				continue
			}
			for node := range ast.Preorder(written.Body) {
				name, _ := node.(*ast.Ident)
				if used := s.info.Uses[name]; used != nil && !uses[used] {
					uses[used] = true
					s.addUses(uses, used)
				}
			}
		}
	}
}

func TestEveryPartIsWalked(t *testing.T) {
	source := readSource(t)
	count := source.member("Members", "Count") // Model.Inspect visits that of every family
	nodes, declarations := 0, 0
	for _, name := range source.scope.Names() {
		object, isType := source.scope.Lookup(name).(*types.TypeName)
		if !isType || types.IsInterface(object.Type()) || name == "Term" || name == "Step" {
			continue
		}
		pointer := types.NewPointer(object.Type())
		var contract string
		var methods []string
		switch {
		case source.is(pointer, "Node"):
			nodes++
			contract, methods = "walkable", []string{"operands", "bodies"}
		case source.is(pointer, "Declaration"):
			declarations++
			contract, methods = "described", []string{"inspectSettings", "inspectLowered"}
		default:
			continue
		}
		if !source.is(pointer, contract) {
			t.Errorf("%s lacks a method of %s", name, contract)
			continue
		}
		walked := map[types.Object]bool{}
		for _, method := range methods {
			source.addUses(walked, source.member(name, method))
		}
		fields, _ := source.nodeFields(object.Type().Underlying())
		for _, field := range fields {
			if !walked[field] && field != count {
				t.Errorf("%s: neither %s mentions the field %s", name, strings.Join(methods, " nor "), field.Name())
			}
		}
	}
	if nodes == 0 || declarations == 0 {
		t.Errorf("found %d nodes and %d declarations", nodes, declarations)
	}
}

type (
	strangeExpr        struct{ Term }
	strangeStmt        struct{ Step }
	strangeDeclaration struct{ Named }
)

func (*strangeDeclaration) Keyword() string { return "strange" }

func TestWalkersRefuseWhatTheyDoNotKnow(t *testing.T) {
	goOn := func(Node) bool { return true }
	for name, walk := range map[string]func(){
		"Operands":      func() { Operands(&strangeExpr{}) },
		"Bodies":        func() { Bodies(&strangeStmt{}) },
		"Inspect":       func() { Inspect(&Block{Body: []Stmt{&strangeStmt{}}}, goOn) },
		"Evaluates":     func() { Evaluates(&Unary{Operand: &strangeExpr{}}, func(Expr) {}) },
		"Model.Inspect": func() { (&Model{Declarations: []Declaration{&strangeDeclaration{}}}).Inspect(goOn) },
		"PartsOf":       func() { PartsOf(&strangeDeclaration{}) },
	} {
		t.Run(name, func(t *testing.T) {
			defer func() {
				message, _ := recover().(string)
				if !strings.Contains(message, "ir.strange") {
					t.Errorf("want a panic that names the type, got %q", message)
				}
			}()
			walk()
		})
	}
}
