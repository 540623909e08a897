package check

import (
	"maps"
	"slices"

	"github.com/desgen/desgen/hcl/internal/syntax"
	"github.com/desgen/desgen/ir"
)

// statementKind is a kind of statement.
type statementKind struct {
	// label is an example of its label. It is empty if it has none, and "?" if it may have one.
	label       string
	processOnly bool
	check       func(*scope, *syntax.Block) []ir.Stmt
}

var statementKinds map[string]statementKind

// The table is filled in here because checking a statement leads back to it.
func init() {
	statementKinds = map[string]statementKind{
		"let":          {"?", false, (*scope).let},
		"set":          {"?", false, (*scope).set},
		"schedule":     {"arrival", false, (*scope).schedule},
		"start":        {"customer", false, (*scope).schedule},
		"cancel":       {"arrival", false, (*scope).cancel},
		"call":         {"arrival", false, (*scope).callRoutine},
		"interrupt":    {"customer", false, (*scope).interrupt},
		"reprioritize": {"customer", false, (*scope).reprioritize},
		"enter":        {"line", false, (*scope).enter},
		"leave":        {"line", false, (*scope).leave},
		"rerank":       {"line", false, (*scope).rerank},
		"destroy":      {"c", false, (*scope).destroy},
		"record":       {"served", false, (*scope).record},
		"jockey":       {"teller[i]", false, (*scope).jockey},
		"print":        {"", false, (*scope).print},
		"assert":       {"", false, (*scope).assert},
		"stop":         {"", false, (*scope).stop},
		"if":           {"", false, (*scope).ifThen},
		"else":         {"", false, (*scope).strayElse},
		"while":        {"", false, (*scope).while},
		"for":          {"i", false, (*scope).forEach},
		"break":        {"", false, (*scope).breakLoop},
		"return":       {"", false, (*scope).returnEarly},
		"wait":         {"?", true, (*scope).wait},
		"use":          {"server", true, (*scope).request},
		"seize":        {"server", true, (*scope).request},
		"release":      {"server", true, (*scope).release},
		"parallel":     {"", true, (*scope).parallel},
		"gather":       {"batch", true, (*scope).meet},
		"match":        {"assembly", true, (*scope).meet},
	}
}

// handlersOf lists the blocks with a special meaning inside another.
var handlersOf = map[string][]string{
	"activity": {"begin", "end"},
	"wait":     {"on_timeout", "on_interrupt"},
	"use":      {"on_full", "on_timeout", "on_preempt"},
	"seize":    {"on_full", "on_timeout"},
	"gather":   {"together", "on_timeout"},
	"match":    {"together", "on_timeout"},
	"parallel": {"branch"},
}

func isStatement(keyword string) bool {
	_, ok := statementKinds[keyword]
	return ok
}

func stepAt(block *syntax.Block) ir.Step { return ir.Step{At: block.Keyword.At.Pos()} }

func one(stmt ir.Stmt) []ir.Stmt { return []ir.Stmt{stmt} }

// notUnderstood stands for a refused statement. It may have been a release, so no hold is blamed.
func notUnderstood(block *syntax.Block) []ir.Stmt { return one(&ir.Release{Step: stepAt(block)}) }

// body checks statements in a scope of their own.
func (s *scope) body(blocks []*syntax.Block) []ir.Stmt { return s.inner().statements(blocks) }

// statements checks statements whose locals stay in s.
func (s *scope) statements(blocks []*syntax.Block) []ir.Stmt {
	var checked []ir.Stmt
	var lastIf *ir.If // the one that an else here would belong to
	for _, block := range blocks {
		keyword := block.Keyword.Text
		if keyword == "else" && lastIf != nil {
			lastIf = s.orElse(lastIf, block)
			continue
		}
		stmts := s.statement(block)
		checked, lastIf = append(checked, stmts...), nil
		if len(stmts) > 0 {
			lastIf, _ = stmts[0].(*ir.If)
		}
	}
	return checked
}

func (s *scope) statement(block *syntax.Block) []ir.Stmt {
	keyword := block.Keyword
	kind, ok := statementKinds[keyword.Text]
	switch {
	case !ok:
		return s.unknownStatement(block)
	case kind.processOnly && !s.owner.isProcess:
		mend := "Events take no time. Move it into a `process`, and `start` that from here."
		if keyword.Text == "wait" {
			mend = "Events take no time. Put the rest into another event and `schedule` it, or make this a `process`."
		}
		s.Error(keyword.At, quote(keyword.Text)+" can only stand in a process", mend)
		if keyword.Text != "wait" && len(block.Labels) == 1 && s.names[block.Labels[0].Text] == nil {
			s.bind(&ir.Local{Name: block.Labels[0].Text})
		}
	case kind.label == "":
		if !s.hasNoLabel(block) && slices.Contains([]string{"if", "else", "while"}, keyword.Text) {
			return one(&ir.If{Step: stepAt(block), Then: notUnderstood(block)})
		}
		return kind.check(s, block)
	case kind.label == "?" || s.hasLabel(block, kind.label):
		return kind.check(s, block)
	}
	return notUnderstood(block)
}

func (s *scope) unknownStatement(block *syntax.Block) []ir.Stmt {
	keyword := block.Keyword
	var parents []string
	for _, parent := range slices.Sorted(maps.Keys(handlersOf)) {
		if slices.Contains(handlersOf[parent], keyword.Text) {
			parents = append(parents, parent)
		}
	}
	keywords := slices.Sorted(maps.Keys(statementKinds))
	switch {
	case len(parents) > 0:
		s.Error(keyword.At, quote(keyword.Text)+" cannot stand here", "It goes directly inside "+listOf(parents, "or")+".")
	case IsDeclaration(keyword.Text) && nearest(keyword.Text, keywords) == "":
		s.Error(keyword.At, quote(keyword.Text)+" can only stand at the top level", "Move it out, or add the `}` that is missing before it.")
	case slices.Contains([]string{"args", "with"}, keyword.Text):
		s.Error(keyword.At, quote(keyword.Text)+" is a setting, not a block", "Write "+quote(keyword.Text+" = { … }")+".")
		s.owner.badArgs = true
	case keyword.Text == "continue":
		s.Error(keyword.At, "there is no statement called `continue`", "Put the rest of the loop inside an `if`.")
	default:
		s.Error(keyword.At, "there is no statement called "+quote(keyword.Text), s.suggest(keyword.Text, append(keywords, handlersOf["use"]...), "The statements are "+listOf(keywords, "and")+"."))
	}
	switch nearest(keyword.Text, keywords) {
	case "let":
		s.bindUnknown(block)
	case "if", "else":
		return one(&ir.If{Step: stepAt(block), Then: notUnderstood(block)})
	}
	return notUnderstood(block)
}

// bindUnknown keeps the uses of what a refused let may declare from being errors too.
func (s *scope) bindUnknown(block *syntax.Block) {
	for _, label := range block.Labels {
		s.bind(&ir.Local{Name: label.Text})
	}
	for _, setting := range block.Settings {
		s.bind(&ir.Local{Name: setting.Name.Text})
	}
}

// split takes the blocks with these keywords, of which there is one each at most, out of those in f.
func (c *checker) split(f *form, keywords ...string) (parts map[string]*syntax.Block, rest []*syntax.Block) {
	parts = map[string]*syntax.Block{}
	for _, block := range f.block.Blocks {
		switch keyword := block.Keyword; {
		case !slices.Contains(keywords, keyword.Text):
			rest = append(rest, block)
			f.confused = f.confused || !isStatement(keyword.Text)
		case parts[keyword.Text] != nil:
			c.Error(keyword.At, "there is already "+article(quote(keyword.Text))+" block here", "Join the two.")
		default:
			c.hasNoLabel(block)
			c.form(block, "")
			parts[keyword.Text] = block
		}
	}
	return parts, rest
}

// target checks the label of a statement that acts on a declaration that fits,
// or on a local that stands for one. A local that is a mere value does not hide the declaration.
func (s *scope) target(block *syntax.Block, what string, fits func(ir.Declaration) bool) (ir.Expr, syntax.Expr) {
	written := syntax.Reference(block.Labels[0], s.Report)
	root, path := pathOf(written)
	name, ok := root.(*syntax.Name)
	if !ok {
		return s.expr(written), written
	}
	local, named := s.local(name.Text), s.names[name.Text]
	switch {
	case local != nil && (named == nil || !fits(named.declaration) || !isStorable(local.Type)):
		return s.expr(written), written
	case len(path) > 0 && named != nil && !fits(named.declaration):
		return s.expr(written), written
	}
	declaration := s.declared(syntax.Word{Text: name.Text, At: name.At}, what, fits)
	if declaration == nil {
		return nil, written
	}
	if len(path) == 0 {
		return s.global(declaration, name.At), written
	}
	unhidden := s.inner()
	unhidden.unhidden = name
	return unhidden.expr(written), written
}

// wrongTarget reports a value, unless it has failed, that is not what a statement acts on.
func (c *checker) wrongTarget(value ir.Expr, written syntax.Expr, rule string) {
	if value == nil {
		return
	}
	mend := "Name one that the model declares."
	if value.Type().Depth > 0 && !isStorable(value.Type()) {
		mend = "Pick one, as in " + quote(written.Span().Text()+"[i]") + "."
	}
	c.Error(written.Span(), rule+", but this is "+describe(value.Type()), mend)
}
