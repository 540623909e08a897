// Command apistub prints what a module exports as a module of declarations, in the txtar format.
//
//	go run ./internal/apistub MODULE_FOLDER
//
// .ci/check-api compares two of these. Every later Go compiles them, whereas export data
// is readable for only two releases.
package main

import (
	"errors"
	"fmt"
	"os"
	"path"
	"slices"
	"strings"

	"golang.org/x/tools/go/packages"
	"golang.org/x/tools/txtar"
)

func main() {
	if len(os.Args) != 2 {
		fmt.Fprintln(os.Stderr, "usage: apistub MODULE_FOLDER")
		os.Exit(2)
	}
	archive, err := stubModule(os.Args[1])
	if err != nil {
		fmt.Fprintln(os.Stderr, "apistub:", err)
		os.Exit(1)
	}
	fmt.Print(archive)
}

func stubModule(folder string) (string, error) {
	public, err := loadPublic(folder)
	if err != nil {
		return "", err
	}
	module := public[0].Module
	files := []txtar.File{{Name: "go.mod", Data: fmt.Appendf(nil, "module %s\n\ngo %s\n", module.Path, module.GoVersion)}}
	for _, p := range public {
		source, err := stubOf(p.Types)
		if err != nil {
			return "", fmt.Errorf("%s: %w", p.PkgPath, err)
		}
		name := path.Join(".", strings.TrimPrefix(p.PkgPath, module.Path), "api.go")
		files = append(files, txtar.File{Name: name, Data: source})
	}
	return string(txtar.Format(&txtar.Archive{Files: files})), nil
}

// loadPublic returns the packages that another module can import.
func loadPublic(folder string) ([]*packages.Package, error) {
	const mode = packages.LoadTypes | packages.NeedModule
	all, err := packages.Load(&packages.Config{Dir: folder, Mode: mode}, "./...")
	if err != nil {
		return nil, err
	}
	public := slices.DeleteFunc(all, func(p *packages.Package) bool {
		return p.Name == "main" || isInternal(p.PkgPath) || len(p.GoFiles) == 0
	})
	if packages.PrintErrors(public) > 0 || len(public) == 0 {
		return nil, errors.New("the module must compile and have a public package")
	}
	return public, nil
}

func isInternal(importPath string) bool {
	return slices.Contains(strings.Split(importPath, "/"), "internal")
}
