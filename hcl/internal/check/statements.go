package check

import (
	"slices"

	"github.com/desgen/desgen/hcl/internal/syntax"
	"github.com/desgen/desgen/internal/schema"
	"github.com/desgen/desgen/ir"
)

// statementChecks builds each of schema.Statements.
var statementChecks map[string]func(*scope, *form) []ir.Stmt

// The table is filled in here because checking a statement leads back to it.
func init() {
	statementChecks = map[string]func(*scope, *form) []ir.Stmt{
		"let":          (*scope).let,
		"set":          (*scope).set,
		"schedule":     (*scope).schedule,
		"start":        (*scope).schedule,
		"cancel":       (*scope).cancel,
		"call":         (*scope).callRoutine,
		"interrupt":    (*scope).interrupt,
		"reprioritize": (*scope).reprioritize,
		"enter":        (*scope).enter,
		"leave":        (*scope).leave,
		"rerank":       (*scope).rerank,
		"destroy":      (*scope).destroy,
		"record":       (*scope).record,
		"jockey":       (*scope).jockey,
		"print":        (*scope).print,
		"assert":       (*scope).assert,
		"stop":         (*scope).stop,
		"if":           (*scope).ifThen,
		"else":         (*scope).strayElse,
		"while":        (*scope).while,
		"for":          (*scope).forEach,
		"break":        (*scope).breakLoop,
		"return":       (*scope).returnEarly,
		"wait":         (*scope).wait,
		"use":          (*scope).request,
		"seize":        (*scope).request,
		"release":      (*scope).release,
		"parallel":     (*scope).parallel,
		"gather":       (*scope).meet,
		"match":        (*scope).meet,
	}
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
			kind := schema.Find(schema.Statements, keyword)
			s.labelsFit(block, kind)
			lastIf = s.orElse(lastIf, s.form(block, kind))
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
	kind := schema.Find(schema.Statements, block.Keyword.Text)
	switch {
	case kind == nil:
		return s.unknownStatement(block)
	case kind.ProcessOnly && !s.owner.isProcess:
		s.outsideProcess(block, kind)
		return notUnderstood(block)
	case s.labelsFit(block, kind):
	case isConditional(kind):
		return unknownIf(block)
	case kind.Label != "":
		return notUnderstood(block)
	}
	return statementChecks[kind.Keyword](s, s.form(block, kind))
}

func (s *scope) outsideProcess(block *syntax.Block, kind *schema.Block) {
	mend := "Events take no time. Move it into a `process`, and `start` that from here."
	if kind.Keyword == "wait" {
		mend = "Events take no time. Put the rest into another event and `schedule` it, or make this a `process`."
	}
	s.Error(block.Keyword.At, quote(kind.Keyword)+" can only stand in a process", mend)
	if !kind.OptionalLabel && len(block.Labels) == 1 && s.names[block.Labels[0].Text] == nil {
		s.bind(&ir.Local{Name: block.Labels[0].Text})
	}
}

// unknownIf stands for a refused statement that an else may follow.
func unknownIf(block *syntax.Block) []ir.Stmt {
	return one(&ir.If{Step: stepAt(block), Then: notUnderstood(block)})
}

func (s *scope) unknownStatement(block *syntax.Block) []ir.Stmt {
	keyword := block.Keyword
	parents, keywords := schema.Parents(keyword.Text), schema.Keywords(schema.Statements)
	switch {
	case len(parents) > 0:
		s.Error(keyword.At, quote(keyword.Text)+" cannot stand here", "It goes directly inside "+listOf(parents, "or")+".")
	case schema.IsDeclaration(keyword.Text) && nearest(keyword.Text, keywords) == "":
		s.Error(keyword.At, quote(keyword.Text)+" can only stand at the top level", "Move it out, or add the `}` that is missing before it.")
	case slices.Contains([]string{"args", "with"}, keyword.Text):
		s.Error(keyword.At, quote(keyword.Text)+" is a setting, not a block", "Write "+quote(keyword.Text+" = { … }")+".")
		s.owner.badArgs = true
	case keyword.Text == "continue":
		s.Error(keyword.At, "there is no statement called `continue`", "Put the rest of the loop inside an `if`.")
	default:
		inUse := slices.Concat(keywords, schema.Keywords(schema.Find(schema.Statements, "use").Inner))
		s.Error(keyword.At, "there is no statement called "+quote(keyword.Text), s.suggest(keyword.Text, inUse, "The statements are "+listOf(keywords, "and")+"."))
	}
	switch nearest(keyword.Text, keywords) {
	case "let":
		s.bindUnknown(block)
	case "if", "else":
		return unknownIf(block)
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

// target checks the label of a statement that acts on a declaration that fits,
// or on a local that stands for one. A local that is a mere value does not hide the declaration.
func (s *scope) target(f *form, what string, fits func(ir.Declaration) bool) (ir.Expr, syntax.Expr) {
	written := syntax.Reference(f.block.Labels[0], s.Report)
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
