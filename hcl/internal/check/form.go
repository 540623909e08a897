package check

import (
	"slices"
	"strings"

	"github.com/desgen/desgen/hcl/internal/syntax"
	"github.com/desgen/desgen/ir"
)

// form is a block whose settings have fixed names.
type form struct {
	*checker
	block    *syntax.Block
	settings map[string]syntax.Setting
	// confused is set by a setting or block that is not understood. It may be the one that seems to be missing.
	confused bool
}

// nesting lists the keywords whose blocks hold other blocks, which their own checks look at.
var nesting = strings.Fields(`entity input activity event process init begin end test
	if else while for wait use seize parallel branch gather match together
	on_timeout on_full on_interrupt on_preempt`)

// form reads the settings of block, whose names must be among the words of allowed.
func (c *checker) form(block *syntax.Block, allowed string) *form {
	f := &form{checker: c, block: block, settings: map[string]syntax.Setting{}}
	names := strings.Fields(allowed)
	for _, setting := range block.Settings {
		if slices.Contains(names, setting.Name.Text) {
			f.settings[setting.Name.Text] = setting
		}
	}
	for _, setting := range block.Settings {
		if !slices.Contains(names, setting.Name.Text) {
			f.unknownSetting(setting.Name, names)
		}
	}
	if !slices.Contains(nesting, block.Keyword.Text) {
		for _, inner := range block.Blocks {
			f.unknownBlock(inner, names)
		}
	}
	return f
}

func (f *form) unknownSetting(name syntax.Word, allowed []string) {
	f.confused = true
	keyword := f.block.Keyword.Text
	unused := slices.DeleteFunc(slices.Clone(allowed), f.has)
	mend := "It takes no settings."
	if len(allowed) > 0 {
		mend = "It takes " + listOf(allowed, "and") + "."
	}
	meant := nearest(name.Text, unused)
	switch {
	case slices.Contains(handlersOf[keyword], name.Text):
		mend = "Here it is a block of statements: write " + quote(name.Text+" { … }") + " without `=`."
	case keyword == "list" && slices.Contains(strings.Fields(delaySettings), name.Text):
		mend = "Only a delay has it: write `delay` for `list`."
	case keyword == "test" && f.names[name.Text] != nil && is[*ir.Param](f.names[name.Text].declaration):
		mend = "A param goes in " + quote("params = { "+name.Text+" = … }") + "."
	case meant != "":
		mend = didYouMean(meant)
		f.settings[meant] = syntax.Setting{Name: name, Value: &syntax.Bad{Node: syntax.Node{At: name.At}}}
	case slices.Contains(allowed, "with"):
		mend += " An argument goes in " + quote("with = { "+name.Text+" = … }") + "."
	case slices.Contains(nesting, keyword) && !slices.Contains([]string{"entity", "input", "activity", "wait", "test"}, keyword):
		mend = "To assign a variable, write " + quote("set { "+name.Text+" = … }") + ". " + quote(keyword) + strings.TrimPrefix(mend, "It")
	case keyword == "entity":
		mend = "Declare an attribute as " + quote(`attribute "`+name.Text+`" { default = … }`) + "."
	}
	f.Error(name.At, quote(keyword)+" has no setting "+quote(name.Text), mend)
}

// unknownBlock reports a block inside f, which has only these settings and blocks.
func (f *form) unknownBlock(inner *syntax.Block, settings []string, blocks ...string) {
	f.confused = true
	keyword := inner.Keyword.Text
	mend := "It has only settings. Is a `}` missing before this?"
	if len(blocks) > 0 {
		mend = f.suggest(keyword, blocks, "It can hold "+listOf(blocks, "and")+".")
	}
	if slices.Contains(settings, keyword) {
		mend = "It is a setting: write " + quote(keyword+" = …") + "."
	}
	f.Error(inner.Keyword.At, quote(f.block.Keyword.Text)+" cannot hold "+article(quote(keyword))+" block", mend)
}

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
	if chosen := slices.Index(options, text); ok && chosen >= 0 {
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

// hasLabel reports whether block has just one label.
func (c *checker) hasLabel(block *syntax.Block, example string) bool {
	keyword := block.Keyword
	mend := "Write " + quote(keyword.Text+` "`+example+`" { … }`) + "."
	switch len(block.Labels) {
	case 0:
		c.Error(keyword.At, quote(keyword.Text)+" needs a label", mend)
	case 1:
		return true
	default:
		c.Error(block.Labels[1].At, quote(keyword.Text)+" takes only one label", mend)
	}
	return false
}

// hasNoLabel reports whether block is without a label.
func (c *checker) hasNoLabel(block *syntax.Block) bool {
	if len(block.Labels) == 0 {
		return true
	}
	keyword, label := block.Keyword.Text, block.Labels[0]
	mend := "Write " + quote(keyword+" { … }") + "."
	switch keyword {
	case "if", "else", "while":
		mend = "Put `condition = …` on a line of its own inside " + quote(keyword+" { … }") + "."
	case "let":
		mend = "Write " + quote("let { "+label.Text+" = … }") + "."
	case "stop", "break", "return":
		mend = "Write " + quote(keyword+" {}") + "."
	}
	c.Error(label.At, quote(keyword)+" takes no label", mend)
	return false
}
