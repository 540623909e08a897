package inline

import (
	"bytes"
	"regexp"
)

// mostCopies is how often Go may inline one function. Beyond that, a large model
// would take twice the time and memory to build, for a small gain in speed.
const mostCopies = 300

var (
	callOf        = regexp.MustCompile(`([\pL\pN_]+)\(`)
	declarationOf = regexp.MustCompile(`(?m)^(?://go:noinline\n)?func (?:\([^)\n]*\) )?([\pL\pN_]+)[\[(]`)
)

// Overused returns the names that some Go calls too often for each call to be inlined.
func Overused(source []byte) map[string]bool {
	calls, overused := map[string]int{}, map[string]bool{}
	for _, call := range callOf.FindAllSubmatch(source, -1) {
		name := string(call[1])
		calls[name]++
		if calls[name] > mostCopies {
			overused[name] = true
		}
	}
	return overused
}

// Forbid returns formatted source whose functions and methods with one of the names are never inlined.
func Forbid(source []byte, names map[string]bool) []byte {
	return declarationOf.ReplaceAllFunc(source, func(declaration []byte) []byte {
		if !bytes.HasPrefix(declaration, []byte("func")) || !names[string(declarationOf.FindSubmatch(declaration)[1])] {
			return declaration
		}
		return append([]byte("//\n//go:noinline\n"), declaration...)
	})
}
