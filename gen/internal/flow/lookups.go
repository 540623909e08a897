package flow

import (
	"cmp"
	"slices"
	"strings"

	"github.com/desgen/desgen/gen/internal/emit"
	. "github.com/desgen/desgen/gen/internal/gotext"
	"github.com/desgen/desgen/ir"
)

// patternKey is Go for the type and for a value of the key of a pattern.
func patternKey(g *emit.Generator, pattern ir.Pattern, value func(*ir.Local) string) (goType, key string) {
	var types, values []string
	for _, arg := range pattern {
		types, values = append(types, g.GoType(arg.Type)), append(values, value(arg))
	}
	if len(pattern) == 0 {
		return "struct{}", "struct{}{}"
	}
	goType, key = types[0], values[0]
	for i := 1; i < len(pattern); i++ {
		goType = "keyPair[" + goType + ", " + types[i] + "]"
		key = goType + "{" + key + ", " + values[i] + "}"
	}
	return goType, key
}

// matchKey evaluates a match, and returns the lookup that it searches and its key.
func matchKey(b *emit.Body, noun string, r *ir.Routine, match []ir.Binding) (lookup, key string) {
	args := arguments(b, r, match, b.Operands(ir.Values(match)...))
	pattern := ir.PatternOf(r, match)
	_, key = patternKey(b.G, pattern, func(arg *ir.Local) string { return args[slices.Index(r.Args, arg)] })
	return b.G.Member(lookupPattern(noun, pattern), r), key
}

func lookupPattern(noun string, pattern ir.Pattern) string {
	return "% " + noun + " by " + cmp.Or(pattern.String(), "·nothing")
}

func declareLookups(g *emit.Generator, noun string, r *ir.Routine, patterns []ir.Pattern) {
	for _, pattern := range patterns {
		goType, _ := patternKey(g, pattern, func(*ir.Local) string { return "" })
		hash := Braces("func(key "+goType+") uint64", "return "+hashOf(pattern))
		g.Reset.Do(Call(g.Field(lookupPattern(noun, pattern), &r.Named, "lookup["+goType+"]")+".Reset", hash))
	}
}

// hashOf is Go for a word that equal keys of a pattern share.
func hashOf(pattern ir.Pattern) string {
	hash := "0"
	for i, arg := range pattern {
		part := "key" + strings.Repeat(".First", len(pattern)-1-i) + OnlyIf(i > 0, ".Second")
		switch arg.Type.Kind {
		case ir.ResourceKind:
			part = Call("resourceWord", part)
		case ir.FloatKind:
			part = Call("intWord", Call("floatLevel", part)) // 0 equals minus 0
		default:
			part = emit.ToWord(arg.Type, part)
		}
		if i > 0 {
			part = Call("mixWords", hash, part)
		}
		hash = part
	}
	return hash
}

// index adds a slot to each lookup of a routine.
func index(b *emit.Body, noun string, r *ir.Routine, patterns []ir.Pattern, slot string) {
	for _, pattern := range patterns {
		_, key := patternKey(b.G, pattern, func(arg *ir.Local) string { return b.Locals[arg].Name })
		b.Do(Call(b.G.Member(lookupPattern(noun, pattern), r)+".Add", slot, key))
	}
}

func unindex(b *emit.Body, noun string, r *ir.Routine, patterns []ir.Pattern, slot string) {
	for _, pattern := range patterns {
		b.Do(Call(b.G.Member(lookupPattern(noun, pattern), r)+".Remove", slot))
	}
}

func eachFound(b *emit.Body, lookup, key string, visit func(slot string)) {
	slot := b.Fresh("found")
	b.Loop("_, "+slot+" := range "+Call(lookup+".All", key), func() { visit(slot) })
}
