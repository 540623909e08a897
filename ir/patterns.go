package ir

import (
	"slices"
	"strings"
)

// Pattern is some of a routine's arguments, in the order declared.
type Pattern []*Local

// PatternOf returns the arguments that a match gives.
func PatternOf(r *Routine, match []Binding) Pattern {
	return slices.DeleteFunc(slices.Clone(r.Args), func(arg *Local) bool {
		return !slices.ContainsFunc(match, func(b Binding) bool { return b.Arg == arg })
	})
}

// String joins the arguments' names with spaces.
func (p Pattern) String() string {
	names := make([]string, len(p))
	for i, arg := range p {
		names[i] = arg.Name
	}
	return strings.Join(names, " ")
}

func addPattern(patterns map[*Routine][]Pattern, r *Routine, match []Binding) {
	pattern := PatternOf(r, match)
	i, found := slices.BinarySearchFunc(patterns[r], pattern, func(a, b Pattern) int { return strings.Compare(a.String(), b.String()) })
	if !found {
		patterns[r] = slices.Insert(patterns[r], i, pattern)
	}
}
