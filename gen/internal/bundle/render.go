package bundle

import (
	"cmp"
	"go/format"
	"maps"
	"slices"
	"strconv"
	"strings"
)

// edit replaces a span of a file. Editing text, not syntax, leaves every comment where it was.
type edit struct {
	span span
	text string
}

// render returns the file that holds a package's kept units, or nil if there are none.
func (l *library) render(header string, pkg *supportPackage, kept map[*unit]uses, model *modelCode) ([]byte, error) {
	var body strings.Builder
	imports := map[string]bool{}
	for _, file := range pkg.files {
		for _, d := range file.declarations {
			var members string
			for _, u := range d.units {
				used, ok := kept[u]
				if !ok {
					continue
				}
				members += file.edited(u.span, l.unitEdits(pkg, u, used, model))
				for _, ref := range used.imports {
					imports[importLine(ref.name, file.imports[ref.name])] = true
				}
			}
			if members != "" {
				body.WriteString(l.withBrackets(pkg, file, d, members))
			}
		}
	}
	if body.Len() == 0 {
		return nil, nil
	}
	parts := []string{header, importDeclaration(imports), l.introduction(pkg), body.String()}
	return format.Source([]byte(strings.Join(parts, "\n\n")))
}

func (l *library) withBrackets(pkg *supportPackage, file *sourceFile, d declaration, members string) string {
	opening := file.edited(d.opening, l.commentEdits(pkg, file, d.opening, d.units[0].names))
	if opening == "" {
		return members
	}
	return opening + strings.TrimLeft(members, "\n") + file.edited(d.closing, l.commentEdits(pkg, file, d.closing, nil))
}

func (l *library) unitEdits(pkg *supportPackage, u *unit, used uses, model *modelCode) []edit {
	edits := l.commentEdits(pkg, u.file, u.span, u.names)
	for _, name := range u.names {
		merged := mergedName(name.Name)
		if model.topLevel[merged] {
			merged = "_" // replaced, but the rest of its unit is needed
		}
		edits = append(edits, edit{u.file.spanOf(name), merged})
	}
	for _, ref := range used.references {
		edits = append(edits, edit{ref.span, mergedName(ref.name)})
	}
	return edits
}

// edited returns the text of a span with edits made within it.
func (f *sourceFile) edited(whole span, edits []edit) string {
	slices.SortFunc(edits, func(a, b edit) int { return cmp.Compare(a.span.start, b.span.start) })
	var text strings.Builder
	done := whole.start
	for _, e := range edits {
		text.Write(f.text[done:e.span.start])
		text.WriteString(e.text)
		done = e.span.end
	}
	text.Write(f.text[done:whole.end])
	return text.String()
}

func importLine(name, importPath string) string {
	if name == defaultImportName(importPath) {
		return strconv.Quote(importPath)
	}
	return name + " " + strconv.Quote(importPath)
}

func importDeclaration(lines map[string]bool) string {
	switch sorted := slices.Sorted(maps.Keys(lines)); len(sorted) {
	case 0:
		return ""
	case 1:
		return "import " + sorted[0]
	default:
		return "import (\n" + strings.Join(sorted, "\n") + "\n)"
	}
}
