package bundle

import (
	"go/ast"
	"regexp"
	"slices"
	"strings"
	"unicode"
)

// dottedWord matches a name with any selectors after it, such as kernel.Clock.Now.
var dottedWord = regexp.MustCompile(`[\pL_][\pL\pN_]*(?:\.[\pL_][\pL\pN_]*)*`)

// commentEdits renames the top-level names in the comments within a span.
// Subjects are the names that the span declares.
func (l *library) commentEdits(pkg *supportPackage, file *sourceFile, within span, subjects []*ast.Ident) []edit {
	var edits []edit
	for _, group := range file.syntax.Comments {
		comment := file.spanOf(group)
		if comment.start < within.start || comment.end > within.end {
			continue
		}
		// In the body of a declaration, its name may as well be that of a field.
		isDoc := len(subjects) > 0 && group.End() < subjects[len(subjects)-1].Pos()
		text := dottedWord.ReplaceAllStringFunc(string(file.text[comment.start:comment.end]), func(word string) string {
			first, _, _ := strings.Cut(word, ".")
			if isDoc && slices.ContainsFunc(subjects, func(name *ast.Ident) bool { return name.Name == first }) {
				return mergedName(word)
			}
			return l.mergedWord(pkg, word)
		})
		edits = append(edits, edit{comment, text})
	}
	return edits
}

// mergedWord renames a word of a comment if it cannot be plain English: if it
// is qualified by a support package, has a selector, or is in mixed case.
func (l *library) mergedWord(home *supportPackage, word string) string {
	first, rest, dotted := strings.Cut(word, ".")
	second, _, _ := strings.Cut(rest, ".")
	if pkg := l.packageNamed(first); pkg != nil && pkg.declares[second] {
		return mergedName(rest)
	}
	mixedCase := strings.ContainsFunc(mergedName(first), unicode.IsUpper) && strings.ContainsFunc(first, unicode.IsLower)
	if home.declares[first] && (dotted || mixedCase) {
		return mergedName(word)
	}
	return word
}

// introduction turns a package's doc comment into that of its merged file.
func (l *library) introduction(pkg *supportPackage) string {
	for _, file := range pkg.files {
		if file.syntax.Doc == nil {
			continue
		}
		doc := file.spanOf(file.syntax.Doc)
		text := file.edited(doc, l.commentEdits(pkg, file, doc, nil))
		if rest, ok := strings.CutPrefix(text, "// Package "+pkg.name+" "); ok {
			return "// This file " + rest
		}
	}
	return ""
}
