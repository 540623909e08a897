package gen

import (
	"cmp"
	"go/token"
	"go/types"
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/desgen/desgen/gen/internal/bundle"
)

// The scopes of names, besides the fields of each generated struct.
const (
	topScope    = "package"
	memberScope = "sim"
)

// claim asks for a Go name: a pattern of words, in which % is a name from the model.
type claim struct{ scope, pattern, owner string }

func (c claim) preferred() string { return camel(strings.Replace(c.pattern, "%", c.owner, 1)) }

// names gives each claim a name that depends on the set of claims, not on their order.
type names struct {
	given    map[claim]string
	used     map[claim]bool
	resolved bool
	// taken holds the top-level names, which no local may hide.
	taken map[string]bool
}

// Names that generated code spells out itself.
var (
	fixedTopNames = strings.Fields(`main init sim newSim prepare thisModel fingerprint positions kindCount kindNames kindPlaces waitSites newResults
		s f n i at index self value entity ref slot first left next time word args rank due plan trace sheet values from
		timedOut ahead priority counts notices task longest key place caller event process warning`)
	fixedMemberNames = strings.Fields(`clock calendar timeouts grid trace tasks ready again start resetStatistics loop
		advance nextNotice nextTimeout isCancelled beginActivity expireTimeout checkInvariants resume takeStep goOn
		resumeWatcher traceRow traceStep traceWait describeNotice describeProcess reportLeft publicState`)
)

func newNames() *names {
	n := &names{given: map[claim]string{}, used: map[claim]bool{}, taken: bundle.Names()}
	for _, name := range slices.Concat(fixedTopNames, types.Universe.Names()) {
		n.taken[name] = true
	}
	return n
}

// declare names something where it is defined.
func (n *names) declare(scope, pattern, owner string) string {
	c := claim{scope, pattern, owner}
	if _, known := n.given[c]; !known {
		n.given[c] = c.preferred()
	}
	return n.given[c]
}

// use names something where it is referred to.
func (n *names) use(scope, pattern, owner string) string {
	n.used[claim{scope, pattern, owner}] = true
	return n.declare(scope, pattern, owner)
}

// wanted reports whether anything refers to a name. In the first pass that is not known yet.
func (n *names) wanted(scope, pattern, owner string) bool {
	return !n.resolved || n.used[claim{scope, pattern, owner}]
}

// resolve settles clashes. No preferred name has an underscore, so those that get one are free.
func (n *names) resolve() {
	type scoped struct{ scope, name string }
	rivals := map[scoped]int{}
	for _, name := range fixedMemberNames {
		rivals[scoped{memberScope, name}] = 1
	}
	for name := range n.taken {
		rivals[scoped{topScope, name}] = 1
	}
	// A name that the generator needs for itself has no owner, and so comes first.
	for _, c := range slices.SortedFunc(maps.Keys(n.given), func(a, b claim) int {
		return cmp.Or(cmp.Compare(min(len(a.owner), 1), min(len(b.owner), 1)), cmp.Compare(len(a.pattern), len(b.pattern)),
			cmp.Compare(a.owner, b.owner), cmp.Compare(a.pattern, b.pattern), cmp.Compare(a.scope, b.scope))
	}) {
		name := c.preferred()
		key := scoped{c.scope, name}
		if rivals[key]++; rivals[key] > 1 || token.IsKeyword(name) {
			name += "_" + onlyIf(rivals[key] > 1, strconv.Itoa(rivals[key]))
		}
		if n.given[c] = name; c.scope == topScope {
			n.taken[name] = true
		}
	}
	n.resolved = true
}

// camel joins words into an unexported Go name, leaving out what Go does not allow in one.
func camel(words string) string {
	var name []rune
	startsWord := false
	for _, r := range words {
		switch {
		case !unicode.IsLetter(r) && !unicode.IsDigit(r):
			startsWord = startsWord || !unicode.IsMark(r)
			continue
		case len(name) == 0:
			if r = unicode.ToLower(r); unicode.IsDigit(r) || unicode.IsUpper(r) {
				name = append(name, 'x')
			}
		case startsWord:
			r = unicode.ToUpper(r)
		}
		name, startsWord = append(name, r), false
	}
	return cmp.Or(string(name), "x")
}
