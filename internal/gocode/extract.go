package gocode

import (
	"fmt"
	"go/ast"
	"go/scanner"
	"go/token"
	"maps"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// extract returns, as package main, the declarations of the names and all that those may
// refer to, each on its old lines. tokens is their code without comments or layout.
func (f *folder) extract(names []string) (files map[string][]byte, tokens string) {
	kept, mentioned := map[ast.Decl]bool{}, map[string]bool{}
	for _, name := range names {
		mentioned[name] = true
	}
	for grown := true; grown; {
		grown = false
		for _, file := range f.files {
			inUse := slices.ContainsFunc(file.syntax.Decls, func(d ast.Decl) bool { return kept[d] })
			for _, d := range file.syntax.Decls {
				if !kept[d] && slices.ContainsFunc(keysOf(d), func(key string) bool { return mentioned[key] && key != "main" || key == "init" && inUse }) {
					kept[d], grown = true, true
					maps.Copy(mentioned, namesUsedIn(d))
				}
			}
		}
	}
	files = map[string][]byte{}
	for _, file := range f.files {
		if slices.ContainsFunc(file.syntax.Decls, func(d ast.Decl) bool { return kept[d] }) {
			text := file.only(kept)
			files[filepath.Base(file.path)], tokens = text, tokens+tokensOf(text)
		}
	}
	return files, tokens
}

// keysOf returns the names that bring a declaration in. That of a method is its receiver's type.
func keysOf(d ast.Decl) (keys []string) {
	switch d := d.(type) {
	case *ast.FuncDecl:
		if d.Recv.NumFields() == 0 {
			return []string{d.Name.Name}
		}
		return slices.Collect(maps.Keys(namesUsedIn(d.Recv.List[0].Type)))
	case *ast.GenDecl:
		for _, spec := range d.Specs {
			for _, name := range namesIn(spec) {
				keys = append(keys, name.Name)
			}
		}
	}
	return keys
}

func namesUsedIn(root ast.Node) map[string]bool {
	names, members := map[string]bool{}, map[*ast.Ident]bool{}
	for node := range ast.Preorder(root) {
		switch n := node.(type) {
		case *ast.SelectorExpr:
			members[n.Sel] = true
		case *ast.FuncDecl:
			members[n.Name] = true
		case *ast.Ident:
			if !members[n] && n.Name != "_" {
				names[n.Name] = true
			}
		}
	}
	return names
}

// only returns the file as package main, with spaces over the other declarations and the imports that they alone used.
func (file *goFile) only(kept map[ast.Decl]bool) []byte {
	text, used := slices.Clone(file.text), map[string]bool{"_": true, ".": true}
	blank := func(node ast.Node) {
		for i := file.offset(node.Pos()); i < file.offset(node.End()); i++ {
			if text[i] != '\n' {
				text[i] = ' '
			}
		}
	}
	for _, d := range slices.Backward(file.syntax.Decls) {
		group, _ := d.(*ast.GenDecl)
		switch {
		case kept[d]:
			maps.Copy(used, namesUsedIn(d))
		case group == nil || group.Tok != token.IMPORT || !group.Lparen.IsValid() && !used[importName(group.Specs[0])]:
			blank(d)
		default:
			for _, spec := range group.Specs {
				if !used[importName(spec)] {
					blank(spec)
				}
			}
		}
	}
	name := file.syntax.Name
	return slices.Concat(text[:file.offset(name.Pos())], []byte("main"), text[file.offset(name.End()):])
}

func importName(spec ast.Spec) string {
	imported := spec.(*ast.ImportSpec)
	if imported.Name != nil {
		return imported.Name.Name
	}
	return path.Base(majorVersion.ReplaceAllString(strings.Trim(imported.Path.Value, "\"`"), ""))
}

var majorVersion = regexp.MustCompile(`/v\d+$`)

func tokensOf(code []byte) string {
	var words strings.Builder
	var s scanner.Scanner
	s.Init(token.NewFileSet().AddFile("", -1, len(code)), code, nil, 0)
	for {
		switch _, kind, text := s.Scan(); kind {
		case token.EOF:
			return words.String()
		case token.SEMICOLON:
		default:
			fmt.Fprintf(&words, "%s %q ", kind, text)
		}
	}
}
