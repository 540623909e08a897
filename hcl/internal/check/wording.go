package check

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/desgen/desgen/hcl/internal/source"
	"github.com/desgen/desgen/internal/spelling"
	"github.com/desgen/desgen/ir"
)

// elsewhere maps words from other languages and tools to ours. One is
// suggested only where it fits, so a word may have several.
var elsewhere = map[string][]string{
	"len": {"length"}, "size": {"length", "capacity"}, "count": {"length", "capacity"}, "ln": {"log"},
	"int": {"floor"}, "ceiling": {"ceil"}, "random": {"uniform"}, "rand": {"uniform"}, "randint": {"uniform_int"},
	"gauss": {"normal"}, "expovariate": {"exponential"}, "choice": {"empirical"},
	"all": {"alltrue"}, "any": {"anytrue"}, "time": {"now", "at"}, "clock": {"now"}, "inf": {"infinity"},
	"nil": {"null"}, "none": {"null"}, "this": {"self"}, "average": {"mean"}, "avg": {"mean"},
	"std": {"sd"}, "stddev": {"sd"}, "total": {"sum", "count"}, "queue": {"list", "waiting", "length"},
	"variable": {"state", "param"}, "var": {"state", "let"}, "parameter": {"param"}, "locals": {"constants"},
	"const": {"constants"}, "integer": {"int"}, "number": {"float"}, "double": {"float"}, "boolean": {"bool"},
	"delay": {"after", "wait"}, "in": {"after"}, "after": {"for"}, "duration": {"for", "after"}, "args": {"with"},
	"value": {"to", "init", "default", "duration", "equals"}, "default": {"init"}, "init": {"default"}, "initial": {"init"},
	"hold": {"wait"}, "advance": {"wait"}, "sleep": {"wait"}, "request": {"seize"}, "acquire": {"seize"},
	"push": {"enter"}, "remove": {"leave"}, "elif": {"else"}, "elseif": {"else"}, "log": {"print"},
	"when": {"condition"}, "cond": {"condition"}, "message": {"text"}, "text": {"message"}, "type": {"of"},
	"tolerance": {"within"}, "reps": {"replications"}, "assert": {"expect"},
}

// nearest returns the candidate that word is most likely a slip for, or "".
func nearest(word string, candidates []string) string {
	const longestName = 100
	if len(word) > longestName {
		return ""
	}
	lower := strings.ToLower(word)
	for _, ours := range elsewhere[lower] {
		if slices.Contains(candidates, ours) {
			return ours
		}
	}
	length := utf8.RuneCountInString(word)
	best, least := "", min(length/3, 3)+1
	for _, candidate := range candidates {
		if candidate == word || len(candidate) > longestName {
			continue
		}
		distance := spelling.Distance(lower, strings.ToLower(candidate))
		if distance < least {
			best, least = candidate, distance
		}
	}
	return best
}

// suggest names the nearest candidate, or else says otherwise.
func (c *checker) suggest(word string, candidates []string, otherwise string) string {
	if !c.IsFull() {
		if meant := nearest(word, candidates); meant != "" {
			return didYouMean(meant)
		}
	}
	return otherwise
}

func didYouMean(text string) string { return "Did you mean " + quote(text) + "?" }

func quote(text string) string { return source.Quote(text) }

// listOf spells "`a`, `b` and `c`".
func listOf(words []string, conjunction string) string {
	const most = 30
	var quoted []string
	for _, word := range words[:min(len(words), most)] {
		quoted = append(quoted, quote(word))
	}
	if len(words) > most {
		quoted = append(quoted, "more")
	}
	if last := len(quoted) - 1; last > 0 {
		return strings.Join(quoted[:last], ", ") + " " + conjunction + " " + quoted[last]
	}
	return strings.Join(quoted, "")
}

func article(noun string) string {
	word := strings.TrimLeft(noun, "`")
	if word != "" && strings.ContainsRune("aeioAEIO", rune(word[0])) {
		return "an " + noun
	}
	return "a " + noun
}

func counted(n int, noun string) string {
	switch n {
	case 0:
		return "no " + noun + "s"
	case 1:
		return "1 " + noun
	}
	return strconv.Itoa(n) + " " + noun + "s"
}

// kindOf spells "an event" and the like.
func kindOf(declaration ir.Declaration) string {
	if is[*ir.Activity](declaration) {
		return "a conditional activity"
	}
	return article(declaration.Keyword())
}

// title spells "event `arrival`" and the like.
func title(declaration ir.Declaration) string {
	return declaration.Keyword() + " " + quote(declaration.Header().Name)
}

// describe spells a type within a sentence.
func describe(t ir.Type) string {
	switch {
	case t == nullType:
		return "`null`"
	case t.Kind == nullKind:
		return "an array of `null`"
	case t.Kind == anyKind:
		return "an empty array"
	case t.Kind == ir.MemberKind && t.Depth == 0:
		return "the " + title(t.Of)
	case t.Kind == ir.MemberKind && t.Depth == 1:
		return "the family " + quote(t.Of.Header().Name)
	case isRow(t):
		return "a row of " + quote(t.String())
	case t.Depth > 0:
		return "an array " + quote(t.String())
	case t.Of != nil:
		return article(quote(t.String()))
	}
	return article(t.String())
}

func localNames(locals []*ir.Local) []string {
	names := make([]string, len(locals))
	for i, local := range locals {
		names[i] = local.Name
	}
	return names
}
