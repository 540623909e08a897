package cmdline

import (
	"regexp"
	"strings"
)

var plainWord = regexp.MustCompile(`^[\pL\pN_@%+=:,./-]+$`)

// sbatch refuses a script that has CR LF anywhere, so the pair is split.
var insideQuotes = strings.NewReplacer(`'`, `'\''`, "\r\n", "\r''\n")

// Quote makes text one literal word of a POSIX shell.
func Quote(text string) string {
	if plainWord.MatchString(text) {
		return text
	}
	return "'" + insideQuotes.Replace(text) + "'"
}

// Join spells a command for a POSIX shell.
func Join(words []string) string {
	quoted := make([]string, len(words))
	for i, word := range words {
		quoted[i] = Quote(word)
	}
	return strings.Join(quoted, " ")
}
