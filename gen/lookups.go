package gen

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/desgen/desgen/ir"
)

// patternKey is Go for the type and for a value of the key of a pattern.
func (g *generator) patternKey(pattern ir.Pattern, value func(*ir.Local) string) (goType, key string) {
	if len(pattern) == 1 {
		return g.goType(pattern[0].Type), value(pattern[0])
	}
	var fields, values []string
	for i, arg := range pattern {
		fields = append(fields, "key"+strconv.Itoa(i+1)+" "+g.goType(arg.Type))
		values = append(values, value(arg))
	}
	goType = "struct{" + strings.Join(fields, "; ") + "}"
	return goType, goType + "{" + strings.Join(values, ", ") + "}"
}

// matchKey evaluates a match, and returns the lookup that it searches and its key.
func (b *body) matchKey(noun string, r *ir.Routine, match []ir.Binding) (lookup, key string) {
	args := b.arguments(r, match, b.operands(ir.Values(match)...))
	pattern := ir.PatternOf(r, match)
	_, key = b.g.patternKey(pattern, func(arg *ir.Local) string { return args[slices.Index(r.Args, arg)] })
	return b.g.member(lookupPattern(noun, pattern), r), key
}

func lookupPattern(noun string, pattern ir.Pattern) string {
	return "% " + noun + " by " + cmp.Or(pattern.String(), "·nothing")
}

func (g *generator) declareLookups(noun string, r *ir.Routine, patterns []ir.Pattern) {
	for _, pattern := range patterns {
		goType, _ := g.patternKey(pattern, func(*ir.Local) string { return "" })
		hash := "func(key " + goType + ") uint64 { return " + hashOf(pattern) + " }"
		g.reset.do(call(g.field(lookupPattern(noun, pattern), &r.Named, "lookup["+goType+"]")+".Reset", hash))
	}
}

// hashOf is Go for a word that equal keys of a pattern share.
func hashOf(pattern ir.Pattern) string {
	hash := "0"
	for i, arg := range pattern {
		part := "key" + onlyIf(len(pattern) > 1, ".key"+strconv.Itoa(i+1))
		switch arg.Type.Kind {
		case ir.ResourceKind:
			part = call("resourceWord", part)
		case ir.FloatKind:
			part = call("intWord", call("floatLevel", part)) // 0 equals minus 0
		default:
			part = toWord(arg.Type, part)
		}
		if i > 0 {
			part = call("mixWords", hash, part)
		}
		hash = part
	}
	return hash
}

// index adds a slot to each lookup of a routine.
func (b *body) index(noun string, r *ir.Routine, patterns []ir.Pattern, slot string) {
	for _, pattern := range patterns {
		_, key := b.g.patternKey(pattern, func(arg *ir.Local) string { return b.locals[arg].name })
		b.do(call(b.g.member(lookupPattern(noun, pattern), r)+".Add", slot, key))
	}
}

func (b *body) unindex(noun string, r *ir.Routine, patterns []ir.Pattern, slot string) {
	for _, pattern := range patterns {
		b.do(call(b.g.member(lookupPattern(noun, pattern), r)+".Remove", slot))
	}
}

func (b *body) eachFound(lookup, key string, visit func(slot string)) {
	slot := b.fresh("found")
	b.loop("_, "+slot+" := range "+call(lookup+".All", key), func() { visit(slot) })
}
