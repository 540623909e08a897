package cmdline

import (
	"slices"
	"strings"
)

// Flags is a simulator's command line, without its name.
type Flags []string

// SplitFlag reads a word as a simulator does: with one dash or two, and perhaps =value.
func SplitFlag(word string) (name, value string, joined bool) {
	if strings.HasPrefix(word, "--") {
		word = word[1:]
	}
	return strings.Cut(word, "=")
}

// Has takes the flag with one dash.
func (args Flags) Has(flag string) bool {
	return slices.ContainsFunc(args, func(word string) bool {
		name, _, _ := SplitFlag(word)
		return name == flag
	})
}

// Cut gives the last value of a flag, and the line without any setting of it.
func (args Flags) Cut(flag string) (last string, rest Flags) {
	for i := 0; i < len(args); i++ {
		name, value, joined := SplitFlag(args[i])
		if name != flag {
			rest = append(rest, args[i])
			continue
		}
		if !joined && i+1 < len(args) {
			i++
			value = args[i]
		}
		last = value
	}
	return last, rest
}
