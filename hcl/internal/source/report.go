package source

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/desgen/desgen/ir"
)

// maxShown is more than anyone reads, and keeps junk from filling a terminal.
const maxShown = 100

// Problem is an error or a warning.
type Problem struct {
	IsWarning     bool
	Span          Span
	Summary, Mend string
}

// Report collects the problems of a model.
type Report struct {
	Files []*File

	problems []Problem
	errors   int
}

// Error reports a mistake and how to mend it.
func (r *Report) Error(at Span, summary, mend string) {
	r.problems = append(r.problems, Problem{false, at, summary, mend})
	r.errors++
}

// Warn reports what is allowed but hardly meant.
func (r *Report) Warn(at Span, summary, mend string) {
	r.problems = append(r.problems, Problem{true, at, summary, mend})
}

// Errors counts the errors so far.
func (r *Report) Errors() int { return r.errors }

// IsFull reports whether further problems are unlikely to be shown, and so not worth much work.
func (r *Report) IsFull() bool { return len(r.problems) > 2*maxShown }

// Fork returns a copy of r that can be added to and thrown away.
func (r *Report) Fork() *Report {
	return &Report{Files: r.Files, problems: slices.Clone(r.problems), errors: r.errors}
}

// Problems returns what is to be shown: sorted by place, each once, and not too many.
func (r *Report) Problems() []Problem {
	all := slices.Clone(r.problems)
	if r.errors > 0 && len(all) > maxShown {
		all = slices.DeleteFunc(all, func(p Problem) bool { return p.IsWarning })
	}
	slices.SortStableFunc(all, func(a, b Problem) int { return a.Span.Compare(b.Span) })
	seen := map[Problem]bool{}
	all = slices.DeleteFunc(all, func(p Problem) bool {
		repeated := seen[p]
		seen[p] = true
		return repeated
	})
	if len(all) > maxShown+1 {
		rest := &all[maxShown]
		rest.Summary = "the problems from here on are not shown"
		rest.Mend = "Mend the " + strconv.Itoa(maxShown) + " above, and check again."
		all = all[:maxShown+1]
	}
	return all
}

// Word returns the word, quoted label or character that starts at a place in one of the files.
func (r *Report) Word(at ir.Pos) Span {
	file := r.Files[max(0, slices.IndexFunc(r.Files, func(f *File) bool { return f.base == at.File }))]
	rest := at.Text
	if characters := []rune(at.Text); at.Column-1 <= len(characters) {
		rest = string(characters[at.Column-1:])
	}
	start := file.lineStarts[at.Line-1] + len(at.Text) - len(rest)
	length := strings.IndexFunc(rest+" ", func(c rune) bool { return !unicode.IsLetter(c) && !unicode.IsDigit(c) && c != '_' })
	if strings.HasPrefix(rest, `"`) {
		length = strings.Index(rest[1:], `"`) + 2
	}
	return file.Span(start, start+length)
}

// Quote puts a name or a piece of a model into a message. A long one loses its middle, since advice often adds to its end.
func Quote(text string) string {
	const head, tail = 35, 25
	// Only the ends of a huge text are looked at.
	if most := 8 * (head + tail); len(text) > 2*most {
		text = strings.ToValidUTF8(text[:most]+"…"+text[len(text)-most:], "")
	}
	characters := []rune(strings.Join(strings.Fields(text), " "))
	if len(characters) > head+tail {
		return "`" + string(characters[:head]) + "…" + string(characters[len(characters)-tail:]) + "`"
	}
	return "`" + string(characters) + "`"
}

// Place spells at for a message about something at from: "line 3", with the file if it is another.
func Place(at, from ir.Pos) string {
	place := "line " + strconv.Itoa(at.Line)
	if at.File != from.File {
		place += " of " + at.File
	}
	return place
}
