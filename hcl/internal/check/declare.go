package check

import (
	"slices"
	"strings"

	"github.com/desgen/desgen/hcl/internal/source"
	"github.com/desgen/desgen/hcl/internal/syntax"
	"github.com/desgen/desgen/internal/schema"
	"github.com/desgen/desgen/ir"
)

// entry is a top-level name.
type entry struct {
	name syntax.Word
	// declaration is nil if the name is known but its meaning is not: its block is broken, or there are two.
	declaration ir.Declaration
	form        *form
	// outline works out what others need to know and no expression affects: the types of arguments and the like.
	outline     func()
	count, body *task
}

// declarers has each of schema.Declarations that declares the name in its label.
// A declarer makes the declaration, and says in the entry how to fill it in.
var declarers map[string]func(*checker, *entry) ir.Declaration

// The table is filled in here because checking a declaration leads back to it.
func init() {
	declarers = map[string]func(*checker, *entry) ir.Declaration{
		"param":      (*checker).param,
		"input":      (*checker).input,
		"enum":       (*checker).enum,
		"entity":     (*checker).entity,
		"state":      (*checker).state,
		"list":       (*checker).list,
		"delay":      (*checker).list,
		"activity":   (*checker).activity,
		"function":   (*checker).function,
		"event":      (*checker).routine,
		"process":    (*checker).routine,
		"resource":   (*checker).resource,
		"rendezvous": (*checker).rendezvous,
		"source":     (*checker).source,
		"counter":    (*checker).counter,
		"tally":      (*checker).tally,
		"histogram":  (*checker).histogram,
		"output":     (*checker).output,
		"scenario":   (*checker).scenario,
		"invariant":  (*checker).invariant,
	}
}

var reserved = []string{"now", "infinity", "self", "index", "stat", "true", "false", "null"}

func declarationKind(keyword string) *schema.Block { return schema.Find(schema.Declarations, keyword) }

func (c *checker) declare(block *syntax.Block) {
	keyword := block.Keyword.Text
	kind := declarationKind(keyword)
	switch {
	case keyword == "test":
	case keyword == "model" || keyword == "init":
		c.anyCapacityMayChange = c.anyCapacityMayChange || block.Broken
	case block.Broken:
		c.declareUnknown(block)
	case keyword == "constants":
		c.labelsFit(block, kind)
		c.constants(c.form(block, kind))
	case kind == nil:
		c.unknownBlock(block)
		c.declareUnknown(block)
	case !c.labelsFit(block, kind):
		c.declareUnknown(block)
	default:
		e := &entry{name: block.Labels[0], form: c.form(block, kind), outline: func() {}}
		c.add(e, declarers[keyword](c, e))
		e.declaration.Header().Description = e.form.description()
	}
}

func (c *checker) add(e *entry, declaration ir.Declaration) {
	e.declaration = declaration
	*declaration.Header() = ir.Named{Name: e.name.Text, At: e.name.At.Pos()}
	c.entries = append(c.entries, e)
	c.entryOf[declaration] = e
	c.model.Declarations = append(c.model.Declarations, declaration)
	if family, ok := declaration.(ir.Countable); ok {
		c.members(e, family.Family())
	}

	name := e.name.Text
	first := c.names[name]
	switch {
	case !c.isAllowedName(e.name):
		c.names[name] = &entry{name: e.name}
		c.names[asName(name)] = &entry{name: e.name}
	case first != nil:
		c.Error(e.name.At, quote(name)+" is already declared, on "+source.Place(first.name.At.Pos(), e.name.At.Pos()),
			"Rename one of the two. All declarations share one set of names, whatever their kind.")
		c.names[name] = &entry{name: first.name}
	default:
		c.names[name] = e
	}
}

// declareUnknown keeps the uses of what a refused block may declare from being errors too.
func (c *checker) declareUnknown(block *syntax.Block) {
	c.anyCapacityMayChange = true
	names := block.Labels
	if len(names) == 0 {
		for _, setting := range block.Settings {
			names = append(names, setting.Name)
		}
	}
	for _, name := range names {
		if c.names[name.Text] == nil {
			c.names[name.Text] = &entry{name: name}
		}
	}
}

func (c *checker) unknownBlock(block *syntax.Block) {
	keyword := block.Keyword
	parents, keywords := schema.Parents(keyword.Text), schema.Keywords(schema.Declarations)
	switch {
	case schema.IsStatement(keyword.Text):
		c.Error(keyword.At, quote(keyword.Text)+" is a statement, and cannot stand at the top level", "Move it into `init`, an event or a process.")
	case len(parents) > 0:
		c.Error(keyword.At, quote(keyword.Text)+" cannot stand at the top level", "Move it into "+article(listOf(parents, "or"))+" block.")
	default:
		c.Error(keyword.At, "there is no kind of block called "+quote(keyword.Text), c.suggest(keyword.Text, keywords, "The kinds are "+listOf(keywords, "and")+"."))
	}
}

func (c *checker) isAllowedName(name syntax.Word) bool {
	if slices.Contains(reserved, name.Text) {
		c.Error(name.At, quote(name.Text)+" is a reserved word", "Choose another name.")
		return false
	}
	return c.isName(name)
}

func (c *checker) isName(name syntax.Word) bool {
	if syntax.IsName(name.Text) {
		return true
	}
	mend := "A name starts with a letter, and goes on with letters, digits and `_`."
	if better := asName(name.Text); syntax.IsName(better) {
		mend = "Write " + quote(better) + ". " + mend
	}
	c.Error(name.At, quote(name.Text)+" cannot be a name", mend)
	return false
}

func asName(text string) string { return strings.Join(strings.Fields(text), "_") }

// members makes a declaration a family if it has a count.
func (c *checker) members(e *entry, members *ir.Members) {
	if !e.form.has("count") {
		return
	}
	members.Index = &ir.Local{Name: "index", Type: ir.IntType}
	c.readOnly[members.Index] = true
	e.count = &task{name: e.name.Text, run: func() {
		members.Count = c.topScope(e.name.Text).manageable(e.form, "count", notNegative)
	}}
}

// define says how to check the expressions and statements of e.
func (c *checker) define(e *entry, check func(s *scope)) {
	e.body = &task{name: e.name.Text, run: func() { check(c.scopeOf(e)) }}
}

// declared finds what a top-level name means. It reports a name that is not
// there, with the nearest of those that fit.
func (c *checker) declared(name syntax.Word, what string, fits func(ir.Declaration) bool) ir.Declaration {
	e := c.names[name.Text]
	switch {
	case e == nil:
		c.Error(name.At, "there is no "+what+" called "+quote(name.Text), c.suggest(name.Text, c.namesOf(fits), "Declare it, or check the spelling."))
	case e.declaration == nil:
	case !fits(e.declaration):
		c.Error(name.At, quote(name.Text)+" is "+kindOf(e.declaration)+", not "+article(what), c.suggest(name.Text, c.namesOf(fits), "Name "+article(what)+" here."))
	default:
		return e.declaration
	}
	return nil
}

func (c *checker) namesOf(fits func(ir.Declaration) bool) []string {
	if c.IsFull() {
		return nil
	}
	var names []string
	for _, e := range c.entries {
		if fits(e.declaration) {
			names = append(names, e.name.Text)
		}
	}
	return names
}

// is reports whether a declaration is a D.
func is[D ir.Declaration](declaration ir.Declaration) bool {
	_, ok := declaration.(D)
	return ok
}

// complete checks a declaration's expressions, if that has not been done, for a use of it at.
func (c *checker) complete(declaration ir.Declaration, at source.Span) bool {
	return c.need(c.entryOf[declaration].body, at)
}
