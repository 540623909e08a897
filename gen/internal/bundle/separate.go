package bundle

import (
	"fmt"
	"go/ast"
	"go/token"
	"path"
	"strconv"
	"strings"
)

// Separate is the alternative to Inline that Go can cache. It returns the generated files with
// their support names qualified, and each support package whole, in internal/PACKAGE of a module.
//
// Those packages are the same for all models, but for any alias that the generated files declare anew.
func Separate(module string, generated map[string][]byte) (map[string][]byte, error) {
	support, err := embedded()
	if err != nil {
		return nil, err
	}
	return support.separate(module+"/internal/", generated)
}

// separation is a model's module, in the making.
type separation struct {
	support *library
	root    string                 // what the import path of each support package starts with
	members map[string]member      // by merged name
	choices map[*sourceFile][]edit // to the support code's aliases
}

// member is a top-level name as its support package writes it.
type member struct{ pkg, name string }

func (l *library) separate(root string, generated map[string][]byte) (map[string][]byte, error) {
	s := separation{support: l, root: root, members: l.members(), choices: map[*sourceFile][]edit{}}
	files := map[string][]byte{}
	for name, text := range generated {
		file, err := parseFile(name, text)
		if err != nil {
			return nil, fmt.Errorf("reading the generated code: %w", err)
		}
		if files[name], err = s.modelFile(file); err != nil {
			return nil, fmt.Errorf("in %s: %w", name, err)
		}
	}
	for _, pkg := range l.packages {
		for _, file := range pkg.files {
			files[path.Join("internal", pkg.name, strings.TrimSuffix(file.name, ".go")+".gen.go")] = s.supportFile(file)
		}
	}
	return files, nil
}

func (l *library) members() map[string]member {
	members := map[string]member{}
	for _, pkg := range l.packages {
		for name := range pkg.declares {
			members[mergedName(name)] = member{pkg.name, name}
		}
	}
	return members
}

func (s separation) modelFile(file *sourceFile) ([]byte, error) {
	var edits []edit
	named := map[string]bool{}
	for u := range file.units() {
		if err := s.noteChoice(u); err != nil {
			return nil, err
		}
		for _, ref := range s.support.usesOf(u).references {
			m, isSupport := s.members[ref.name]
			if !isSupport {
				continue
			}
			if !token.IsExported(m.name) {
				return nil, fmt.Errorf("support package %s does not export %s", m.pkg, m.name)
			}
			named[m.pkg] = true
			edits = append(edits, edit{ref.span, "_" + m.pkg + "." + m.name})
		}
	}
	afterClause := file.lineEnd(file.syntax.Name.End())
	edits = append(edits, edit{span{afterClause, afterClause}, s.imports(named)})
	return []byte(file.edited(span{0, len(file.text)}, edits)), nil
}

// imports lists even the packages that a file does not name, since Go may not inline the methods of one that comes in indirectly.
func (s separation) imports(named map[string]bool) string {
	lines := map[string]bool{}
	for _, pkg := range s.support.packages {
		name := "_" // no name in a model starts with it
		if named[pkg.name] {
			name += pkg.name
		}
		lines[importLine(name, s.root+pkg.name)] = true
	}
	return "\n" + importDeclaration(lines) + "\n"
}

// noteChoice carries a model's declaration such as type notice = bareNotice over to the support code.
func (s separation) noteChoice(u *unit) error {
	for _, name := range u.names {
		for _, replaced := range s.support.topLevel[name.Name] {
			usual, chosen := aliasTarget(replaced), aliasTarget(u)
			if usual == nil || chosen == nil || s.members[chosen.Name].pkg != s.members[name.Name].pkg {
				return fmt.Errorf("%s replaces support code, other than by an alias within one package", name.Name)
			}
			s.choices[replaced.file] = append(s.choices[replaced.file], edit{replaced.file.spanOf(usual), s.members[chosen.Name].name})
		}
	}
	return nil
}

// aliasTarget is B of type A = B, and nil for any other unit.
func aliasTarget(u *unit) *ast.Ident {
	spec, isType := u.syntax.Node().(*ast.TypeSpec)
	if !isType || !spec.Assign.IsValid() {
		return nil
	}
	target, _ := spec.Type.(*ast.Ident)
	return target
}

func (s separation) supportFile(file *sourceFile) []byte {
	edits := s.choices[file]
	for _, spec := range file.syntax.Imports {
		if _, sibling, found := strings.Cut(strings.Trim(spec.Path.Value, `"`), "/internal/"); found {
			edits = append(edits, edit{file.spanOf(spec.Path), strconv.Quote(s.root + sibling)})
		}
	}
	return []byte(file.edited(span{0, len(file.text)}, edits))
}
