package bundle

import (
	"fmt"
	"go/ast"
	"go/format"
	"go/token"
	"maps"
	"slices"
	"strings"
)

// Hide puts mark before each unexported top-level name of some files, and an underscore
// before the name of each of its imports, so that other files can join the package.
// A name that starts with foreign belongs to those files, and only loses that mark.
func Hide(files map[string][]byte, mark, foreign string) (map[string][]byte, error) {
	l := newLibrary()
	parsed := map[string]*sourceFile{}
	for _, name := range slices.Sorted(maps.Keys(files)) {
		file, err := parseFile(name, files[name])
		if err != nil {
			return nil, fmt.Errorf("reading the generated code: %w", err)
		}
		parsed[name] = file
		l.add("", file)
	}
	private := maps.Clone(l.packageNamed("").declares)
	maps.DeleteFunc(private, func(name string, _ bool) bool { return token.IsExported(name) || name == "main" || name == "_" })

	hidden := map[string][]byte{}
	for name, file := range parsed {
		text, err := format.Source([]byte(file.edited(span{0, len(file.text)}, l.hidingEdits(file, private, mark, foreign))))
		if err != nil {
			return nil, fmt.Errorf("renaming in %s: %w", name, err)
		}
		hidden[name] = text
	}
	return hidden, nil
}

func (l *library) hidingEdits(file *sourceFile, private map[string]bool, mark, foreign string) (edits []edit) {
	prefix := func(offset int, text string) { edits = append(edits, edit{span{offset, offset}, text}) }
	for _, spec := range file.syntax.Imports {
		if spec.Name == nil {
			prefix(file.offset(spec.Pos()), "_"+defaultImportName(strings.Trim(spec.Path.Value, `"`))+" ")
		} else if spec.Name.Name != "_" {
			prefix(file.offset(spec.Pos()), "_")
		}
	}
	for u := range file.units() {
		used := l.usesOf(u)
		for _, ref := range used.references {
			if private[ref.name] {
				prefix(ref.span.start, mark)
			} else if own, ok := strings.CutPrefix(ref.name, foreign); ok {
				edits = append(edits, edit{ref.span, own})
			}
		}
		for _, ref := range used.imports {
			prefix(ref.span.start, "_")
		}
		for _, name := range slices.DeleteFunc(slices.Clone(u.names), func(name *ast.Ident) bool { return !private[name.Name] }) {
			prefix(file.offset(name.Pos()), mark)
			if doc := strings.Index(string(file.text[u.span.start:file.offset(name.Pos())]), "// "+name.Name+" "); doc >= 0 {
				prefix(u.span.start+doc+len("// "), mark)
			}
		}
	}
	return edits
}
