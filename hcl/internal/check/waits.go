package check

import (
	"github.com/desgen/desgen/hcl/internal/source"
	"github.com/desgen/desgen/hcl/internal/syntax"
	"github.com/desgen/desgen/internal/annex"
	"github.com/desgen/desgen/ir"
)

// handler checks an on_… block, which may be missing.
func (s *scope) handler(block *syntax.Block) *ir.Handler {
	if block == nil {
		return nil
	}
	return &ir.Handler{At: block.Keyword.At.Pos(), Body: s.body(block.Blocks)}
}

// onlyHandlers returns the handlers of a statement that has no statements of its own.
func (s *scope) onlyHandlers(f *form) map[string]*syntax.Block {
	keyword := f.block.Keyword.Text
	handlers, rest := s.split(f, handlersOf[keyword]...)
	for _, block := range rest {
		switch inner := block.Keyword; {
		case keyword == "seize" && (isStatement(inner.Text) || inner.Text == "on_preempt"):
			s.Error(inner.At, "`seize` cannot hold "+quote(inner.Text), "Write `use`, which holds the resource while the statements inside it run.")
			f.confused = true
			return handlers
		case isStatement(inner.Text):
			s.Error(inner.At, quote(keyword)+" cannot hold statements", "Put what happens next after its `}`.")
			return handlers
		default:
			f.unknownBlock(block, nil, handlersOf[keyword]...)
		}
	}
	return handlers
}

func (s *scope) patience(f *form, onTimeout *syntax.Block) ir.Patience {
	switch {
	case onTimeout == nil:
		f.needs("timeout", "on_timeout", "Add `on_timeout { … }` with what the process does when it gives up. It may be empty.")
	case !f.has("timeout") && !f.confused:
		s.Error(onTimeout.Keyword.At, "`on_timeout` needs `timeout`", "Add `timeout = …` with how long the process waits.")
	}
	return ir.Patience{Timeout: s.duration(f, "timeout"), OnTimeout: s.handler(onTimeout)}
}

func (s *scope) wait(block *syntax.Block) []ir.Stmt {
	f := s.form(block, "for until in entity timeout")
	handlers := s.onlyHandlers(f)
	wait := &ir.Wait{Step: stepAt(block)}
	kind := f.oneOf("for", "until", "in")
	switch kind {
	case "for":
		wait.For = s.duration(f, "for")
		if f.has("timeout") {
			f.refuse("timeout", "`timeout` cannot go with `for`", "Wait for the shorter of the two: `for = min(a, b)`.")
			delete(handlers, "on_timeout")
		}
	case "until":
		wait.Until = s.waitCondition(f)
	case "in":
		wait.In = s.expr(f.value("in"))
		wait.Entity = s.entityFor(f, s.asList(wait.In, f.value("in"), "`in`"))
	default:
		f.lacks("`for`, `until` or `in`", whatToWaitFor(block))
	}
	if kind != "" && len(block.Labels) > 0 && s.hasLabel(block, "load") {
		s.labelWait(wait, block.Labels[0])
	}
	if kind != "in" && kind != "" {
		f.refuse("entity", "`entity` cannot go with "+quote(kind), "It goes with `in`, which names the list that it enters.")
	}
	wait.Patience = s.patience(f, handlers["on_timeout"])
	if onInterrupt := handlers["on_interrupt"]; onInterrupt != nil {
		wait.Remaining = &ir.Local{Name: "remaining", Type: ir.FloatType}
		wait.OnInterrupt = s.inner(wait.Remaining).handler(onInterrupt)
		if e := s.names["remaining"]; e != nil && guardsItsName(e.declaration) {
			s.Warn(onInterrupt.Keyword.At, "in here the local `remaining` hides the "+title(e.declaration), "Rename the "+e.declaration.Keyword()+".")
		}
	}
	return asWritten(wait, f.operand("in", &wait.In), f.operand("entity", &wait.Entity), f.operand("timeout", &wait.Timeout))
}

// whatToWaitFor mends a wait for nothing, whose label may be meant as its duration.
func whatToWaitFor(block *syntax.Block) string {
	const settings = "`for = 5` to let time pass, or `until = stock > 0` to wait for a condition."
	if len(block.Labels) == 0 {
		return "Add " + settings
	}
	label := block.Labels[0].Text
	if label != "" && '0' <= label[0] && label[0] <= '9' {
		return "A label only names the wait. To let time pass, write " + quote("wait { for = "+label+" }") + "."
	}
	return "A label only names the wait. Add " + settings
}

func (s *scope) labelWait(wait *ir.Wait, label syntax.Word) {
	if !s.isName(label) {
		return
	}
	first, taken := s.owner.waits[label.Text]
	if !taken {
		s.owner.waits[label.Text] = label.At
		annex.SetLabel(wait, label.Text)
		return
	}
	second := label.At
	if second.Compare(first) < 0 { // handlers are not checked in the order written
		first, second = second, first
	}
	s.Error(second, "this process already has a wait called "+quote(label.Text)+", on "+source.Place(first.Pos(), second.Pos()),
		"Rename one of the two, or leave its label out.")
}

func (s *scope) waitCondition(f *form) ir.Expr {
	written := f.value("until")
	condition := s.open(written, ir.BoolType)
	if typeOf(condition).IsNumber() {
		text := written.Span().Text()
		return s.fail(written.Span(), "`until` must be a bool, but this is "+describe(condition.Type()),
			"Give a condition. To wait until a time, write "+quote("for = "+text+" - now")+".")
	}
	return s.mustBePure(s.coerce(condition, written.Span(), ir.BoolType, "`until`"), written, "`until`")
}

func (s *scope) parallel(block *syntax.Block) []ir.Stmt {
	f := s.form(block, "")
	parallel := &ir.Parallel{Step: stepAt(block)}
	inner := s.inner()
	inner.barrier, inner.inTogether = "branch", false
	for _, branch := range block.Blocks {
		if branch.Keyword.Text != "branch" {
			f.unknownBlock(branch, nil, "branch")
			continue
		}
		s.hasNoLabel(branch)
		s.form(branch, "")
		parallel.Branches = append(parallel.Branches, inner.handler(branch))
	}
	if len(parallel.Branches) == 0 {
		f.lacks("a `branch`", "Put each part that runs alongside the others in `branch { … }`.")
	}
	return one(parallel)
}

// firstKey is how the first statement on a rendezvous tells groups apart.
type firstKey struct {
	typ ir.Type // noType for no key
	at  ir.Pos
}

func (s *scope) meet(block *syntax.Block) []ir.Stmt {
	isMatch := block.Keyword.Text == "match"
	settings := "key timeout"
	if isMatch {
		settings = "side key timeout"
	}
	f := s.form(block, settings)
	handlers := s.onlyHandlers(f)
	meet := &ir.Meet{Step: stepAt(block)}
	var written syntax.Expr
	meet.Rendezvous, written = s.target(block, "rendezvous", is[*ir.Rendezvous])
	if f.has("key") {
		meet.Key = s.key(f.value("key"))
	}
	if r, ok := memberOf[*ir.Rendezvous](typeOf(meet.Rendezvous)); ok {
		meet.Side = s.side(f, r, isMatch)
		if f.has("key") == (meet.Key != nil) {
			s.agreeOnKey(f, r, typeOf(meet.Key))
		}
	} else {
		s.wrongTarget(meet.Rendezvous, written, quote(block.Keyword.Text)+" needs a rendezvous")
	}
	meet.Patience = s.patience(f, handlers["on_timeout"])
	together := s.inner()
	together.barrier, together.inTogether = "together", true
	meet.Together = together.handler(handlers["together"])
	return asWritten(meet, f.label("rendezvous", &meet.Rendezvous), f.operand("key", &meet.Key), f.operand("timeout", &meet.Timeout))
}

func (s *scope) key(e syntax.Expr) ir.Expr {
	key := s.expr(e)
	if t := typeOf(key); t.Depth > 0 || t.Kind == ir.FloatKind || !isStorable(t) {
		return s.mismatch(key, e.Span(), ir.IntType, "`key` must be an int, a bool, an enum's value or an entity")
	}
	return key
}

func (s *scope) side(f *form, r *ir.Rendezvous, isMatch bool) int {
	switch declared := s.entryOf[r].form; {
	case isMatch && declared.has("size"):
		s.Error(f.block.Keyword.At, "`match` needs a rendezvous with `sides`, but "+quote(r.Name)+" has a `size`", "Write `gather`, or give it `sides`.")
	case !isMatch && declared.has("sides"):
		s.Error(f.block.Keyword.At, "`gather` needs a rendezvous with a `size`, but "+quote(r.Name)+" has `sides`", "Write `match` with a `side`, or give it a `size`.")
	case isMatch && len(r.Sides) > 0:
		f.require(`side = "` + r.Sides[0] + `"`)
		return max(0, f.option("side", r.Sides...))
	}
	return 0
}

func (s *scope) agreeOnKey(f *form, r *ir.Rendezvous, t ir.Type) {
	at := f.block.Keyword.At
	first, seen := s.keys[r]
	spell := func(t ir.Type) string {
		if t == noType {
			return "no key"
		}
		return describe(t) + " as its key"
	}
	switch {
	case !seen:
		s.keys[r] = firstKey{t, at.Pos()}
	case first.typ != t:
		s.Error(at, "this has "+spell(t)+", but the one on "+source.Place(first.at, at.Pos())+" has "+spell(first.typ),
			"All statements on "+quote(r.Name)+" need a `key` of one type, or none.")
	}
}
