package check

import (
	"slices"
	"strings"

	"github.com/desgen/desgen/hcl/internal/source"
	"github.com/desgen/desgen/hcl/internal/syntax"
	"github.com/desgen/desgen/internal/schema"
	"github.com/desgen/desgen/ir"
)

// form is a block that has been held to its schema.
type form struct {
	*checker
	block    *syntax.Block
	kind     *schema.Block
	settings map[string]syntax.Setting
	parts    []*form         // its handlers and other inner blocks, as written
	body     []*syntax.Block // its statements
	// confused is set by a setting or block that is not understood. It may be the one that seems to be missing.
	confused bool
	// hasStrays is set by a block that cannot stand in it.
	hasStrays bool
}

// part returns the inner block that has a keyword, or nil.
func (f *form) part(keyword string) *form {
	for _, part := range f.parts {
		if part.kind.Keyword == keyword {
			return part
		}
	}
	return nil
}

// at is where the keyword stands.
func (f *form) at() source.Span { return f.block.Keyword.At }

func (f *form) step() ir.Step { return stepAt(f.block) }

func (f *form) has(name string) bool { return f.value(name) != nil }

// value returns what a setting is set to, or nil.
func (f *form) value(name string) syntax.Expr { return f.settings[name].Value }

// title spells the start of the block.
func (f *form) title() string {
	title := f.block.Keyword.Text
	for _, label := range f.block.Labels {
		title += ` "` + label.Text + `"`
	}
	return quote(title)
}

// lacks reports that the block needs something.
func (f *form) lacks(what, mend string) {
	if !f.confused {
		f.Error(f.block.Keyword.At, f.title()+" needs "+what, mend)
	}
}

// require reports those of the examples, each written "name = value", whose settings are missing.
func (f *form) require(examples ...string) {
	var names, missing []string
	for _, example := range examples {
		if name, _, _ := strings.Cut(example, " "); !f.has(name) {
			names, missing = append(names, name), append(missing, example)
		}
	}
	if len(missing) > 0 {
		f.lacks(listOf(names, "and"), "Add "+listOf(missing, "and")+", or the like.")
	}
}

// refuse reports a setting, if it is there, and forgets it.
func (f *form) refuse(name, summary, mend string) {
	if f.has(name) {
		f.Error(f.settings[name].Name.At, summary, mend)
		delete(f.settings, name)
	}
}

// oneOf returns the first written of some settings that exclude each other, or "".
func (f *form) oneOf(names ...string) string {
	given := slices.DeleteFunc(slices.Clone(names), func(name string) bool { return !f.has(name) })
	if len(given) == 0 {
		return ""
	}
	slices.SortFunc(given, func(a, b string) int { return f.settings[a].Name.At.Compare(f.settings[b].Name.At) })
	for _, extra := range given[1:] {
		f.refuse(extra, quote(extra)+" cannot go with "+quote(given[0]), "Keep one of the two.")
	}
	return given[0]
}

// needs reports a setting that is there without its partner.
func (f *form) needs(name, partner, mend string) {
	if f.has(name) && !f.has(partner) && !f.confused {
		f.Error(f.settings[name].Name.At, quote(name)+" needs "+quote(partner), mend)
	}
}

// text returns a setting that is plain text in quotes.
func (f *form) text(name string) (string, bool) {
	return f.plainText(f.value(name), quote(name))
}

func (c *checker) plainText(e syntax.Expr, what string) (string, bool) {
	switch e := e.(type) {
	case nil, *syntax.Bad:
	case *syntax.String:
		var text strings.Builder
		for _, part := range e.Parts {
			if part.Value != nil {
				c.Error(part.Value.Span(), what+" must be plain text", "Only the texts of `print` and `assert` can have `${…}`. Write `$${` for these two characters.")
				return "", false
			}
			text.WriteString(part.Literal)
		}
		return text.String(), true
	case *syntax.Name:
		c.Error(e.At, what+" must be text in quotes", "Write "+quote(`"`+e.Text+`"`)+".")
	default:
		c.Error(e.Span(), what+" must be text in quotes", "Give a word or a sentence between two `\"`.")
	}
	return "", false
}

func (f *form) description() string {
	text, _ := f.text("description")
	return strings.TrimSpace(text)
}

// option returns which of some words a setting is, or -1.
func (f *form) option(name string, options ...string) int {
	choices := "It can be " + listOf(options, "or") + ", in quotes."
	switch written := f.value(name).(type) {
	case nil, *syntax.String, *syntax.Name:
	default:
		f.malformed(written, quote(name)+" cannot be "+quote(written.Span().Text()), choices)
		f.confused = true
		return -1
	}
	text, ok := f.text(name)
	chosen := slices.Index(options, text)
	if ok && chosen >= 0 {
		return chosen
	}
	if ok {
		f.Error(f.value(name).Span(), quote(name)+" cannot be "+quote(text), f.suggest(text, options, choices))
	}
	f.confused = f.confused || f.has(name)
	return -1
}

// words returns a setting that is an array of different names in quotes, or nil.
func (f *form) words(name, example string) []syntax.Word {
	array, ok := f.value(name).(*syntax.Array)
	if !ok || len(array.Elements) == 0 {
		f.malformed(f.value(name), quote(name)+" must be an array of words in quotes", "Write it like "+quote(example)+".")
		return nil
	}
	var words []syntax.Word
	seen := map[string]bool{}
	for _, element := range array.Elements {
		text, ok := f.plainText(element, "each of "+quote(name))
		switch {
		case !ok:
			return nil
		case seen[text]:
			f.Error(element.Span(), quote(text)+" is given twice", "Remove one of the two.")
		default:
			seen[text] = true
			words = append(words, syntax.Word{Text: text, At: element.Span()})
		}
	}
	return words
}

// name returns a setting that is a bare name.
func (f *form) name(setting, what string) (syntax.Word, bool) {
	return f.bareName(f.value(setting), quote(setting)+" must be the name of "+what)
}

func (c *checker) bareName(e syntax.Expr, summary string) (syntax.Word, bool) {
	mend := "Write just the name."
	switch e := e.(type) {
	case *syntax.Name:
		return syntax.Word{Text: e.Text, At: e.At}, true
	case *syntax.String:
		mend = "Leave out the quotes: " + quote(strings.Trim(e.At.Text(), `"`)) + "."
	}
	c.malformed(e, summary, mend)
	return syntax.Word{}, false
}

// items returns a setting that is written { a = …, b = … }. A missing one has no items.
func (f *form) items(name, example string) ([]syntax.Setting, bool) {
	if object, ok := f.value(name).(*syntax.Object); ok {
		return object.Items, true
	}
	f.malformed(f.value(name), quote(name)+" must be names with values in braces", "Write it like "+quote(example)+".")
	return nil, !f.has(name)
}

// malformed reports e, unless it is missing or has been reported.
func (c *checker) malformed(e syntax.Expr, summary, mend string) {
	switch e.(type) {
	case nil, *syntax.Bad:
	default:
		c.Error(e.Span(), summary, mend)
	}
}
