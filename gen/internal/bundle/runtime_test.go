package bundle

import (
	"fmt"
	"go/ast"
	"go/build/constraint"
	"go/parser"
	"go/token"
	"go/types"
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/desgen/desgen/runtime"
)

// These tests hold the real support code to the rules that merging depends on.

const supportPrefix = "github.com/desgen/desgen/runtime/"

func realSupport(t *testing.T) *library {
	t.Helper()
	support, err := embedded()
	if err != nil {
		t.Fatal(err)
	}
	return support
}

// typedSupport is the support code as the compiler sees it before merging.
type typedSupport struct {
	positions *token.FileSet
	files     []*ast.File
	packages  map[string]*types.Package
	info      types.Info
}

func typeSupport(t *testing.T) *typedSupport {
	t.Helper()
	s := &typedSupport{
		positions: token.NewFileSet(),
		packages:  map[string]*types.Package{},
		info:      types.Info{Defs: map[*ast.Ident]types.Object{}, Uses: map[*ast.Ident]types.Object{}},
	}
	for _, pkg := range realSupport(t).packages {
		if _, err := s.Import(supportPrefix + "internal/" + pkg.name); err != nil {
			t.Fatal(err)
		}
	}
	return s
}

func (s *typedSupport) Import(importPath string) (*types.Package, error) {
	folder, isSupport := strings.CutPrefix(importPath, supportPrefix)
	if !isSupport {
		if first, _, _ := strings.Cut(importPath, "/"); strings.Contains(first, ".") {
			return nil, fmt.Errorf("%s is not in the standard library", importPath)
		}
		return standardLibrary.Import(importPath)
	}
	if pkg := s.packages[importPath]; pkg != nil {
		return pkg, nil
	}
	names, err := fs.Glob(runtime.Source, folder+"/*.go")
	if err != nil {
		return nil, err
	}
	var files []*ast.File
	for _, name := range names {
		if strings.HasSuffix(name, "_test.go") {
			continue
		}
		text, err := runtime.Source.ReadFile(name)
		if err != nil {
			return nil, err
		}
		file, err := parser.ParseFile(s.positions, name, text, parser.ParseComments|parser.SkipObjectResolution)
		if err != nil {
			return nil, err
		}
		files = append(files, file)
	}
	s.files = append(s.files, files...)
	s.packages[importPath], err = (&types.Config{Importer: s}).Check(importPath, s.positions, files, &s.info)
	return s.packages[importPath], err
}

func (s *typedSupport) isTopLevel(object types.Object) bool {
	return object != nil && object.Pkg() != nil && s.packages[object.Pkg().Path()] != nil && object.Parent() == object.Pkg().Scope()
}

func TestSupportNamesShareOneNamespace(t *testing.T) {
	s := typeSupport(t)
	owners := map[string]string{"main": "the program", "init": "the language"}
	claim := func(name, owner string) {
		if other, taken := owners[name]; taken && other != owner {
			t.Errorf("%s and %s are both called %s once merged", other, owner, name)
		}
		owners[name] = owner
	}
	for _, name := range types.Universe.Names() {
		claim(name, "the predeclared "+name)
	}
	for _, pkg := range realSupport(t).packages {
		for _, file := range pkg.files {
			for name, importPath := range file.imports {
				claim(name, "the package "+importPath)
			}
		}
	}
	for _, pkg := range s.packages {
		for _, name := range pkg.Scope().Names() {
			if token.IsKeyword(mergedName(name)) {
				t.Errorf("%s.%s becomes a keyword once merged", pkg.Name(), name)
			}
			claim(mergedName(name), pkg.Name()+"."+name)
		}
	}
}

func TestNoLocalCapturesARenamedName(t *testing.T) {
	s := typeSupport(t)
	for _, file := range s.files {
		home := s.packages[supportPrefix+path.Dir(s.positions.File(file.Pos()).Name())]
		for node := range ast.Preorder(file) {
			name, ok := node.(*ast.Ident)
			if !ok || !s.isTopLevel(s.info.Uses[name]) {
				continue
			}
			_, found := home.Scope().Innermost(name.Pos()).LookupParent(mergedName(name.Name), name.Pos())
			if _, isImport := found.(*types.PkgName); found != nil && !isImport && found.Pkg() != nil && !s.isTopLevel(found) {
				t.Errorf("%s: once merged, %s means the local of line %d",
					s.positions.Position(name.Pos()), name.Name, s.positions.Position(found.Pos()).Line)
			}
		}
	}
}

func TestSupportUsesNothingThatMergingBreaks(t *testing.T) {
	s := typeSupport(t)
	for _, file := range s.files {
		refuse := func(node ast.Node, what string) { t.Errorf("%s: %s", s.positions.Position(node.Pos()), what) }
		for _, group := range file.Comments {
			for _, comment := range group.List {
				if constraint.IsGoBuild(comment.Text) || strings.HasPrefix(comment.Text, "//go:embed") {
					refuse(comment, "a directive that needs a file or folder of its own")
				}
			}
		}
		for node := range ast.Preorder(file) {
			switch node := node.(type) {
			case *ast.ImportSpec:
				if node.Name != nil && (node.Name.Name == "_" || node.Name.Name == ".") {
					refuse(node, "an import without a name")
				}
			case *ast.FuncDecl:
				if node.Recv == nil && node.Name.Name == "init" {
					refuse(node, "an init function")
				}
			case *ast.Ident:
				field, ok := s.info.Defs[node].(*types.Var)
				if ok && field.Embedded() && s.isTopLevel(s.info.Uses[node]) {
					refuse(node, "an embedded type, whose field would be renamed with it")
				}
			}
		}
	}
}

// modelUsing mentions names, and selects every method if asked to. It only has to parse.
func modelUsing(support *library, names []string, everyMethod bool) map[string][]byte {
	mentions := slices.Clone(names)
	if everyMethod {
		for _, methods := range support.methods {
			for _, u := range methods {
				mentions = append(mentions, "x."+u.method.Name)
			}
		}
	}
	return map[string][]byte{"model.gen.go": []byte("package main\nvar _ = f(" + strings.Join(mentions, ", ") + ")\n")}
}

func mustInline(t *testing.T, model map[string][]byte) map[string][]byte {
	t.Helper()
	files, err := Inline(testHeader, model)
	if err != nil {
		t.Fatal(err)
	}
	return files
}

func TestWholeSupportCodeMerges(t *testing.T) {
	support := realSupport(t)
	model := modelUsing(support, slices.Collect(maps.Keys(Names())), true)
	files := mustInline(t, model)
	if len(files) != len(support.packages) {
		t.Errorf("got %d files for %d packages", len(files), len(support.packages))
	}
	typeCheck(t, files)
	checkFormat(t, files)
	if diff := cmp.Diff(files, mustInline(t, model), asText); diff != "" {
		t.Errorf("a second bundle differs:\n%s", diff)
	}
	hidden, err := Hide(files, "_", "\x00")
	if err != nil {
		t.Fatal(err)
	}
	typeCheck(t, hidden)
}

func TestEachExportedNameBringsWhatItNeeds(t *testing.T) {
	support := realSupport(t)
	for _, pkg := range support.packages {
		for name := range pkg.declares {
			if token.IsExported(name) {
				t.Run(pkg.name+"."+name, func(t *testing.T) {
					typeCheck(t, mustInline(t, modelUsing(support, []string{mergedName(name)}, false)))
				})
			}
		}
	}
}

func BenchmarkLoadAndInlineEverything(b *testing.B) {
	for b.Loop() {
		support, err := load(runtime.Source)
		if err != nil {
			b.Fatal(err)
		}
		if _, err := support.inline(testHeader, modelUsing(support, slices.Collect(maps.Keys(support.topLevel)), true)); err != nil {
			b.Fatal(err)
		}
	}
}
