package bundle

import (
	"bytes"
	"go/ast"
	"go/parser"
	"go/token"
	"iter"
	"path"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/tools/go/ast/inspector"
)

// sourceFile is a Go file cut into the pieces that can be kept or dropped.
type sourceFile struct {
	name         string // without its folder
	text         []byte
	syntax       *ast.File
	declarations []declaration
	imports      map[string]string // the path of each standard package, by local name
	siblings     map[string]bool   // the local names of imported support packages
}

// span is a range of bytes in a file.
type span struct{ start, end int }

// declaration is a top-level declaration other than an import.
type declaration struct {
	opening, closing span // the brackets of a group whose members are separate units
	units            []*unit
}

// unit is the least that can be kept: a function, a method, a type, a line of
// constants or variables, or a group of constants that count their place in it.
type unit struct {
	file   *sourceFile
	syntax inspector.Cursor
	span   span // whole lines, with the comments that lead up to them

	names            []*ast.Ident // its top-level names; none for a method
	receiver, method *ast.Ident   // of a method: its type's name and its own
}

func parseFile(name string, text []byte) (*sourceFile, error) {
	text = bytes.ReplaceAll(text, []byte("\r\n"), []byte("\n"))
	syntax, err := parser.ParseFile(token.NewFileSet(), name, text, parser.ParseComments|parser.SkipObjectResolution)
	if err != nil {
		return nil, err
	}
	f := &sourceFile{name: path.Base(name), text: text, syntax: syntax, imports: map[string]string{}, siblings: map[string]bool{}}
	for _, spec := range syntax.Imports {
		f.noteImport(spec)
	}
	root, _ := inspector.New([]*ast.File{syntax}).Root().FirstChild()
	start := 0
	for child := range root.Children() {
		if _, isComment := child.Node().(*ast.CommentGroup); isComment {
			continue
		}
		end := f.lineEnd(child.Node().End())
		switch node := child.Node().(type) {
		case *ast.FuncDecl:
			f.declarations = append(f.declarations, declaration{units: []*unit{f.funcUnit(child, node, span{start, end})}})
		case *ast.GenDecl:
			if node.Tok != token.IMPORT {
				f.declarations = append(f.declarations, f.splitGroup(child, node, span{start, end}))
			}
		}
		start = end
	}
	return f, nil
}

func (f *sourceFile) noteImport(spec *ast.ImportSpec) {
	importPath := strings.Trim(spec.Path.Value, "\"`")
	name := defaultImportName(importPath)
	if spec.Name != nil {
		name = spec.Name.Name
	}
	// Nothing outside the standard library can import its internal packages.
	if strings.Contains(importPath, "/internal/") {
		f.siblings[name] = true
	} else {
		f.imports[name] = importPath
	}
}

var majorVersion = regexp.MustCompile(`/v\d+$`)

func defaultImportName(importPath string) string {
	return path.Base(majorVersion.ReplaceAllString(importPath, ""))
}

func (f *sourceFile) funcUnit(syntax inspector.Cursor, function *ast.FuncDecl, whole span) *unit {
	u := &unit{file: f, syntax: syntax, span: whole}
	if function.Recv.NumFields() == 0 {
		u.names = []*ast.Ident{function.Name}
		return u
	}
	u.method = function.Name
	for node := range ast.Preorder(function.Recv.List[0].Type) {
		if name, ok := node.(*ast.Ident); ok {
			u.receiver = name
			break
		}
	}
	return u
}

func (f *sourceFile) splitGroup(syntax inspector.Cursor, group *ast.GenDecl, whole span) declaration {
	if group.Tok == token.CONST && slices.ContainsFunc(group.Specs, dependsOnPlace) {
		u := &unit{file: f, syntax: syntax, span: whole}
		for _, spec := range group.Specs {
			u.names = append(u.names, specNames(spec)...)
		}
		return declaration{units: []*unit{u}}
	}
	d := declaration{opening: span{whole.start, whole.start}}
	if group.Lparen.IsValid() {
		d.opening.end = f.lineEnd(group.Lparen)
	}
	start := d.opening.end
	for child := range syntax.Children() {
		if spec, ok := child.Node().(ast.Spec); ok {
			end := f.lineEnd(spec.End())
			d.units = append(d.units, &unit{file: f, syntax: child, span: span{start, end}, names: specNames(spec)})
			start = end
		}
	}
	d.closing = span{start, whole.end}
	return d
}

// dependsOnPlace reports whether a constant uses iota or repeats the one before it.
func dependsOnPlace(spec ast.Spec) bool {
	for node := range ast.Preorder(spec) {
		switch node := node.(type) {
		case *ast.ValueSpec:
			if len(node.Values) == 0 {
				return true
			}
		case *ast.Ident:
			if node.Name == "iota" {
				return true
			}
		}
	}
	return false
}

func specNames(spec ast.Spec) []*ast.Ident {
	switch spec := spec.(type) {
	case *ast.TypeSpec:
		return []*ast.Ident{spec.Name}
	case *ast.ValueSpec:
		return slices.DeleteFunc(slices.Clone(spec.Names), func(name *ast.Ident) bool { return name.Name == "_" })
	}
	return nil
}

func (f *sourceFile) units() iter.Seq[*unit] {
	return func(yield func(*unit) bool) {
		for _, d := range f.declarations {
			for _, u := range d.units {
				if !yield(u) {
					return
				}
			}
		}
	}
}

func (f *sourceFile) offset(pos token.Pos) int { return int(pos - f.syntax.FileStart) }

func (f *sourceFile) spanOf(node ast.Node) span {
	return span{f.offset(node.Pos()), f.offset(node.End())}
}

// lineEnd is the offset at which the line after pos starts.
func (f *sourceFile) lineEnd(pos token.Pos) int {
	offset := f.offset(pos)
	if rest := bytes.IndexByte(f.text[offset:], '\n'); rest >= 0 {
		return offset + rest + 1
	}
	return len(f.text)
}
