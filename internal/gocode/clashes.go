package gocode

import (
	"errors"
	"fmt"
	"go/token"
	"go/types"
	"maps"
	"slices"
	"strings"
)

// CheckNames refuses the names in the user's files in dir that would break the generated files.
func CheckNames(dir string, generated map[string][]byte) error {
	own, err := readFolder(dir)
	if err != nil || len(own.files) == 0 {
		return nil // Go itself reports a file that does not parse
	}
	taken := &folder{declared: map[string]declaration{}}
	for name, text := range generated {
		if file, err := parseFile(name, text); strings.HasSuffix(name, ".go") && err == nil {
			taken.add(file)
		}
	}
	var clashes []error
	for _, name := range slices.Sorted(maps.Keys(own.declared)) {
		at := own.declared[name].where()
		switch {
		case types.Universe.Lookup(name) != nil:
			clashes = append(clashes, fmt.Errorf("%s declares %s, which hides Go's own from the generated code; rename it", at, name))
		case taken.declared[name].name == nil:
		case token.IsExported(name) || name[0] == '_':
			clashes = append(clashes, fmt.Errorf("%s declares %s, and so does the generated code; rename it, or choose another folder with -o", at, name))
		default:
			clashes = append(clashes, fmt.Errorf("%s declares %s, and so does the generated program; choose another folder with -o, "+
				"and for a library that your own program calls, another package with -package", at, name))
		}
	}
	return errors.Join(clashes...)
}
