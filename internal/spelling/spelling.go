// Package spelling finds the word that a mistyped one on a command line was meant to be.
package spelling

import (
	"slices"
	"strings"

	"github.com/agext/levenshtein"
)

// Nearest returns the candidate that word is a slip for, or else the only one that it starts, or else "".
func Nearest(word string, candidates []string) string {
	word = strings.ToLower(word)
	best, least := "", min(len(word)/3, 2)+1
	var started []string
	for _, candidate := range candidates {
		distance := levenshtein.Distance(word, candidate, nil)
		if distance == 2 && slices.Equal(letters(word), letters(candidate)) {
			distance = 1 // two letters changed places
		}
		if distance < least {
			best, least = candidate, distance
		}
		if word != "" && strings.HasPrefix(candidate, word) {
			started = append(started, candidate)
		}
	}
	if best == "" && len(started) == 1 {
		return started[0]
	}
	return best
}

func letters(word string) []rune { return slices.Sorted(slices.Values([]rune(word))) }
