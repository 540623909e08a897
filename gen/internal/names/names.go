// Package names gives Go names to the things of a model, without clashes.
package names

import (
	"cmp"
	"go/token"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// The scopes of names, besides the fields of each generated struct.
const (
	Package = "package"
	Sim     = "sim"
	// API has the fields of a library, whose names are promised to its users.
	API = "api"
)

// Claim asks for a name: a pattern of words, in which % is a name from the model.
// What the generator needs for itself has no Owner.
type Claim struct{ Scope, Pattern, Owner string }

type scopedName struct{ scope, name string }

// Table holds the names of one generated package.
type Table struct {
	given  map[Claim]string
	taken  map[scopedName]bool
	locals map[string]bool
}

// New returns a table in which nothing is taken.
func New() *Table {
	return &Table{given: map[Claim]string{}, taken: map[scopedName]bool{}, locals: map[string]bool{}}
}

// Reserve keeps names from every claim.
func (t *Table) Reserve(scope string, names ...string) {
	for _, name := range names {
		t.taken[scopedName{scope, name}] = true
	}
}

// Settle names some claims together, so that a clash among them is not decided by their order.
func (t *Table) Settle(claims []Claim) {
	for _, c := range slices.SortedFunc(slices.Values(claims), func(a, b Claim) int {
		return cmp.Or(cmp.Compare(min(len(a.Owner), 1), min(len(b.Owner), 1)), cmp.Compare(len(a.Pattern), len(b.Pattern)),
			cmp.Compare(a.Owner, b.Owner), cmp.Compare(a.Pattern, b.Pattern))
	}) {
		t.Of(c)
	}
}

// Of is the name of a claim, which never changes. One that is taken gains an underscore, which no other has.
func (t *Table) Of(c Claim) string {
	if name, known := t.given[c]; known {
		return name
	}
	preferred := Camel(strings.Replace(c.Pattern, "%", c.Owner, 1))
	name := preferred
	if token.IsKeyword(name) {
		name += "_"
	}
	for rivals := 2; !t.isFree(c.Scope, name); rivals++ {
		name = preferred + "_" + strconv.Itoa(rivals)
	}
	t.given[c] = name
	t.Reserve(c.Scope, name)
	return name
}

func (t *Table) isFree(scope, name string) bool {
	hidden := scope == Package && t.locals[name]
	return !t.taken[scopedName{scope, name}] && !hidden
}

// Local names a variable that hides nothing of the package, now or later, and is not refused.
func (t *Table) Local(words string, refused func(name string) bool) string {
	base := Camel(words)
	name := base
	for n := 2; token.IsKeyword(name) || t.taken[scopedName{Package, name}] || refused(name); n++ {
		name = base + strconv.Itoa(n)
	}
	t.locals[name] = true
	return name
}

// KeepForLocals keeps names from the package's scope, though Local may give them.
func (t *Table) KeepForLocals(names ...string) {
	for _, name := range names {
		t.locals[name] = true
	}
}

// Camel joins words into an unexported Go name, leaving out what Go does not allow in one.
func Camel(words string) string {
	var name []rune
	startsWord := false
	for _, r := range words {
		switch {
		case !unicode.IsLetter(r) && !unicode.IsDigit(r):
			startsWord = startsWord || !unicode.IsMark(r)
			continue
		case len(name) == 0:
			r = unicode.ToLower(r)
			if unicode.IsDigit(r) || unicode.IsUpper(r) {
				name = append(name, 'x')
			}
		case startsWord:
			r = unicode.ToUpper(r)
		}
		name, startsWord = append(name, r), false
	}
	return cmp.Or(string(name), "x")
}

// Title is Camel with a capital.
func Title(words string) string { return Camel("x " + words)[1:] }
