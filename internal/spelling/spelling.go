// Package spelling finds the word that a mistyped one was meant to be.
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
		distance := Distance(word, candidate)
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

// Distance counts the slips between two words. Two letters that changed places are one slip.
func Distance(a, b string) int {
	distance := levenshtein.Distance(a, b, nil)
	if distance == 2 && slices.Equal(letters(a), letters(b)) {
		return 1
	}
	return distance
}

func letters(word string) []rune { return slices.Sorted(slices.Values([]rune(word))) }
