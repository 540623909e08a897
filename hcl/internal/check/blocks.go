package check

import (
	"slices"
	"strings"

	"github.com/desgen/desgen/hcl/internal/syntax"
	"github.com/desgen/desgen/internal/schema"
	"github.com/desgen/desgen/ir"
)

// form holds a block to its schema, but for its labels.
func (c *checker) form(block *syntax.Block, kind *schema.Block) *form {
	f := &form{checker: c, block: block, kind: kind, settings: map[string]syntax.Setting{}}
	if kind.Assigns && (!kind.OptionalLabel || len(block.Labels) == 0) {
		f.readAssignments()
		return f
	}
	f.readSettings()
	f.readBlocks()
	var required []string
	for _, setting := range kind.Settings {
		if setting.Example != "" {
			required = append(required, setting.Name+" = "+setting.Example)
		}
	}
	f.require(required...)
	return f
}

func (f *form) readAssignments() {
	for _, setting := range f.block.Settings {
		f.settings[setting.Name.Text] = setting
	}
	for _, inner := range f.block.Blocks {
		f.Error(inner.Keyword.At, quote(f.kind.Keyword)+" cannot hold a block", "It has only lines like `name = value`. Is a `}` missing before this?")
	}
}

func (f *form) readSettings() {
	names := f.kind.SettingNames()
	var unknown []syntax.Word
	for _, setting := range f.block.Settings {
		if slices.Contains(names, setting.Name.Text) {
			f.settings[setting.Name.Text] = setting
		} else {
			unknown = append(unknown, setting.Name)
		}
	}
	for _, name := range unknown {
		f.unknownSetting(name, names)
	}
}

func (f *form) unknownSetting(name syntax.Word, allowed []string) {
	f.confused = true
	keyword := f.kind.Keyword
	mend := "It takes no settings."
	if len(allowed) > 0 {
		mend = "It takes " + listOf(allowed, "and") + "."
	}
	meant := nearest(name.Text, slices.DeleteFunc(slices.Clone(allowed), f.has))
	inner := schema.Find(f.kind.Inner, name.Text)
	switch {
	case inner != nil && inner.Statements:
		mend = "Here it is a block of statements: write " + quote(name.Text+" { … }") + " without `=`."
	case keyword == "list" && declarationKind("delay").Takes(name.Text):
		mend = "Only a delay has it: write `delay` for `list`."
	case keyword == "test" && f.names[name.Text] != nil && is[*ir.Param](f.names[name.Text].declaration):
		mend = "A param goes in " + quote("params = { "+name.Text+" = … }") + "."
	case meant != "":
		mend = didYouMean(meant)
		f.settings[meant] = syntax.Setting{Name: name, Value: &syntax.Bad{Node: syntax.Node{At: name.At}}}
	case slices.Contains(allowed, "with"):
		mend += " An argument goes in " + quote("with = { "+name.Text+" = … }") + "."
	case f.kind.Statements:
		mend = "To assign a variable, write " + quote("set { "+name.Text+" = … }") + ". " + quote(keyword) + strings.TrimPrefix(mend, "It")
	case keyword == "entity":
		mend = "Declare an attribute as " + quote(`attribute "`+name.Text+`" { default = … }`) + "."
	}
	f.Error(name.At, quote(keyword)+" has no setting "+quote(name.Text), mend)
}

// readBlocks sorts the blocks inside f into its parts and its body.
func (f *form) readBlocks() {
	var rest []*syntax.Block
	for _, block := range f.block.Blocks {
		kind := schema.Find(f.kind.Inner, block.Keyword.Text)
		if kind != nil {
			f.readPart(block, kind)
		} else {
			rest = append(rest, block)
		}
	}
	if !f.kind.Statements {
		f.refuseBlocks(rest)
		return
	}
	f.body = rest
	// Among handlers, what is no statement may be one of them misspelt.
	if f.kind.Inner != nil && slices.ContainsFunc(rest, func(block *syntax.Block) bool { return !schema.IsStatement(block.Keyword.Text) }) {
		f.confused = true
	}
}

func (f *form) readPart(block *syntax.Block, kind *schema.Block) {
	switch {
	case !kind.Repeats && f.part(kind.Keyword) != nil:
		f.Error(block.Keyword.At, "there is already "+article(quote(kind.Keyword))+" block here", "Join the two.")
	case f.labelsFit(block, kind) || kind.Label == "":
		f.parts = append(f.parts, f.form(block, kind))
	default:
		f.confused = true
	}
}

func (f *form) refuseBlocks(blocks []*syntax.Block) {
	f.hasStrays = len(blocks) > 0
	keyword := f.kind.Keyword
	hasHandlers := f.kind.ProcessOnly && f.kind.Inner != nil && !f.kind.Inner[0].Repeats
	for _, block := range blocks {
		inner := block.Keyword
		switch {
		case keyword == "seize" && (schema.IsStatement(inner.Text) || inner.Text == "on_preempt"):
			f.Error(inner.At, "`seize` cannot hold "+quote(inner.Text), "Write `use`, which holds the resource while the statements inside it run.")
			f.confused = true
			return
		case hasHandlers && schema.IsStatement(inner.Text):
			f.Error(inner.At, quote(keyword)+" cannot hold statements", "Put what happens next after its `}`.")
			return
		}
		f.unknownBlock(inner)
	}
}

func (f *form) unknownBlock(keyword syntax.Word) {
	f.confused = true
	mend := "It has only settings. Is a `}` missing before this?"
	switch {
	case f.kind.Takes(keyword.Text):
		mend = "It is a setting: write " + quote(keyword.Text+" = …") + "."
	case f.kind.Inner != nil:
		allowed := schema.Keywords(f.kind.Inner)
		mend = f.suggest(keyword.Text, allowed, "It can hold "+listOf(allowed, "and")+".")
	}
	f.Error(keyword.At, quote(f.kind.Keyword)+" cannot hold "+article(quote(keyword.Text))+" block", mend)
}

// labelsFit reports whether block has as many labels as its kind takes, and says what is wrong if not.
func (c *checker) labelsFit(block *syntax.Block, kind *schema.Block) bool {
	labels := block.Labels
	var at syntax.Word
	var fault string
	switch {
	case kind.Label == "" && len(labels) > 0:
		at, fault = labels[0], "takes no label"
	case len(labels) > 1:
		at, fault = labels[1], "takes only one label"
	case kind.Label != "" && !kind.OptionalLabel && len(labels) == 0:
		at, fault = block.Keyword, "needs a label"
	default:
		return true
	}
	c.Error(at.At, quote(kind.Keyword)+" "+fault, howToLabel(kind, at.Text))
	return false
}

func howToLabel(kind *schema.Block, written string) string {
	switch {
	case kind.Label != "":
		return "Write " + quote(kind.Keyword+` "`+kind.Label+`" { … }`) + "."
	case isConditional(kind):
		return "Put `condition = …` on a line of its own inside " + quote(kind.Keyword+" { … }") + "."
	case kind.Assigns && schema.IsStatement(kind.Keyword):
		return "Write " + quote(kind.Keyword+" { "+written+" = … }") + "."
	case kind.Settings == nil && kind.Inner == nil && !kind.Statements:
		return "Write " + quote(kind.Keyword+" {}") + "."
	}
	return "Write " + quote(kind.Keyword+" { … }") + "."
}

// isConditional reports whether a block runs its statements on a condition.
func isConditional(kind *schema.Block) bool { return kind.Statements && kind.Takes("condition") }
