package bundle

import (
	"fmt"
	"go/ast"
	"io/fs"
	"path"
	"strings"
	"unicode"
	"unicode/utf8"
)

// library is the parsed support code. Nothing changes it once it is loaded.
type library struct {
	packages []*supportPackage // in name order

	// These are keyed by merged name; methods by that of their receiver's type.
	topLevel map[string][]*unit
	methods  map[string][]*unit
	types    map[string]ast.Expr
}

type supportPackage struct {
	name     string
	files    []*sourceFile   // in name order
	declares map[string]bool // top-level names as they are written
}

func newLibrary() *library {
	return &library{topLevel: map[string][]*unit{}, methods: map[string][]*unit{}, types: map[string]ast.Expr{}}
}

// load reads the support packages from internal/PACKAGE/FILE.go.
func load(tree fs.FS) (*library, error) {
	paths, err := fs.Glob(tree, "internal/*/*.go")
	if err != nil {
		return nil, err
	}
	l := newLibrary()
	for _, name := range paths {
		if strings.HasSuffix(name, "_test.go") {
			continue
		}
		text, err := fs.ReadFile(tree, name)
		if err != nil {
			return nil, err
		}
		file, err := parseFile(name, text)
		if err != nil {
			return nil, fmt.Errorf("reading the support code: %w", err)
		}
		l.add(path.Base(path.Dir(name)), file)
	}
	return l, nil
}

func (l *library) add(packageName string, file *sourceFile) {
	pkg := l.packageNamed(packageName)
	if pkg == nil {
		pkg = &supportPackage{name: packageName, declares: map[string]bool{}}
		l.packages = append(l.packages, pkg)
	}
	pkg.files = append(pkg.files, file)
	for u := range file.units() {
		if u.receiver != nil {
			owner := mergedName(u.receiver.Name)
			l.methods[owner] = append(l.methods[owner], u)
		}
		for _, name := range u.names {
			pkg.declares[name.Name] = true
			merged := mergedName(name.Name)
			l.topLevel[merged] = append(l.topLevel[merged], u)
		}
		if spec, ok := u.syntax.Node().(*ast.TypeSpec); ok {
			l.types[mergedName(spec.Name.Name)] = spec.Type
		}
	}
}

// packageNamed returns nil if there is no such support package.
func (l *library) packageNamed(name string) *supportPackage {
	for _, pkg := range l.packages {
		if pkg.name == name {
			return pkg
		}
	}
	return nil
}

// mergedName is what a top-level name of the support code is called in a model's package.
func mergedName(name string) string {
	first, size := utf8.DecodeRuneInString(name)
	if !unicode.IsUpper(first) {
		return name
	}
	return string(unicode.ToLower(first)) + name[size:]
}
