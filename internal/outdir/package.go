package outdir

import (
	"cmp"
	"fmt"
	"go/build"
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"strings"
)

// Package chooses the package to generate into dir. The user's own files there settle it, and it is
// an error to ask for another. Without them it is asked, or else suggested, the last one generated, or main.
func Package(dir, asked, suggested string) (string, error) {
	own, err := readOwn(dir)
	if err != nil {
		return "", err
	}
	var generated string
	entries, _ := os.ReadDir(dir) // readOwn has reported any error
	for _, entry := range entries {
		name := packageOf(dir, entry.Name())
		switch _, ours := own[entry.Name()]; {
		case name == "":
		case ours:
			generated = name
		case asked != "" && asked != name:
			return "", fmt.Errorf("%s is in package %s, so its folder cannot also hold package %s; leave out -package, or choose another folder with -o",
				filepath.Join(dir, entry.Name()), name, asked)
		default:
			return name, nil
		}
	}
	return cmp.Or(asked, suggested, generated, "main"), nil
}

// packageOf returns the package that a file belongs to or tests, or "" if Go would not build the file.
func packageOf(dir, name string) string {
	if filepath.Ext(name) != ".go" {
		return ""
	}
	if built, _ := build.Default.MatchFile(dir, name); !built {
		return ""
	}
	file, err := parser.ParseFile(token.NewFileSet(), filepath.Join(dir, name), nil, parser.PackageClauseOnly)
	if err != nil {
		return ""
	}
	if strings.HasSuffix(name, "_test.go") {
		return strings.TrimSuffix(file.Name.Name, "_test")
	}
	return file.Name.Name
}
