package check

import (
	"slices"

	"github.com/desgen/desgen/hcl/internal/source"
	"github.com/desgen/desgen/hcl/internal/syntax"
	"github.com/desgen/desgen/internal/annex"
	"github.com/desgen/desgen/ir"
)

// handler checks an on_… block, which may be missing.
func (s *scope) handler(f *form) *ir.Handler {
	if f == nil {
		return nil
	}
	return &ir.Handler{At: f.at().Pos(), Body: s.body(f.body)}
}

func (s *scope) patience(f *form) ir.Patience {
	onTimeout := f.part("on_timeout")
	switch {
	case onTimeout == nil:
		f.needs("timeout", "on_timeout", "Add `on_timeout { … }` with what the process does when it gives up. It may be empty.")
	case !f.has("timeout") && !f.confused:
		s.Error(onTimeout.at(), "`on_timeout` needs `timeout`", "Add `timeout = …` with how long the process waits.")
	}
	return ir.Patience{Timeout: s.duration(f, "timeout"), OnTimeout: s.handler(onTimeout)}
}

func (s *scope) wait(f *form) []ir.Stmt {
	wait := &ir.Wait{Step: f.step()}
	kind := f.oneOf("for", "until", "in")
	switch kind {
	case "for":
		wait.For = s.duration(f, "for")
		if f.has("timeout") {
			f.refuse("timeout", "`timeout` cannot go with `for`", "Wait for the shorter of the two: `for = min(a, b)`.")
			f.parts = slices.DeleteFunc(f.parts, func(part *form) bool { return part.kind.Keyword == "on_timeout" })
		}
	case "until":
		wait.Until = s.waitCondition(f)
	case "in":
		f.require("entity = c")
		wait.In = s.expr(f.value("in"))
		wait.Entity = s.entityFor(f, s.asList(wait.In, f.value("in"), "`in`"))
	default:
		f.lacks("`for`, `until` or `in`", whatToWaitFor(f))
	}
	if kind != "" && len(f.block.Labels) > 0 {
		s.labelWait(wait, f.block.Labels[0])
	}
	if kind != "in" && kind != "" {
		f.refuse("entity", "`entity` cannot go with "+quote(kind), "It goes with `in`, which names the list that it enters.")
	}
	wait.Patience = s.patience(f)
	if onInterrupt := f.part("on_interrupt"); onInterrupt != nil {
		wait.Remaining = &ir.Local{Name: "remaining", Type: ir.FloatType}
		wait.OnInterrupt = s.inner(wait.Remaining).handler(onInterrupt)
		if e := s.names["remaining"]; e != nil && guardsItsName(e.declaration) {
			s.Warn(onInterrupt.at(), "in here the local `remaining` hides the "+title(e.declaration), "Rename the "+e.declaration.Keyword()+".")
		}
	}
	return asWritten(wait, f.operand("in", &wait.In), f.operand("entity", &wait.Entity), f.operand("timeout", &wait.Timeout))
}

// whatToWaitFor mends a wait for nothing, whose label may be meant as its duration.
func whatToWaitFor(f *form) string {
	const settings = "`for = 5` to let time pass, or `until = stock > 0` to wait for a condition."
	if len(f.block.Labels) == 0 {
		return "Add " + settings
	}
	label := f.block.Labels[0].Text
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

func (s *scope) parallel(f *form) []ir.Stmt {
	parallel := &ir.Parallel{Step: f.step()}
	inner := s.inner()
	inner.barrier, inner.inTogether = "branch", false
	for _, branch := range f.parts {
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

func (s *scope) meet(f *form) []ir.Stmt {
	isMatch := f.kind.Keyword == "match"
	meet := &ir.Meet{Step: f.step()}
	var written syntax.Expr
	meet.Rendezvous, written = s.target(f, "rendezvous", is[*ir.Rendezvous])
	if f.has("key") {
		meet.Key = s.key(f.value("key"))
	}
	if r, ok := memberOf[*ir.Rendezvous](typeOf(meet.Rendezvous)); ok {
		meet.Side = s.side(f, r, isMatch)
		if f.has("key") == (meet.Key != nil) {
			s.agreeOnKey(f, r, typeOf(meet.Key))
		}
	} else {
		s.wrongTarget(meet.Rendezvous, written, quote(f.kind.Keyword)+" needs a rendezvous")
	}
	meet.Patience = s.patience(f)
	together := s.inner()
	together.barrier, together.inTogether = "together", true
	meet.Together = together.handler(f.part("together"))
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
	declared := s.entryOf[r].form
	switch {
	case isMatch && declared.has("size"):
		s.Error(f.at(), "`match` needs a rendezvous with `sides`, but "+quote(r.Name)+" has a `size`", "Write `gather`, or give it `sides`.")
	case !isMatch && declared.has("sides"):
		s.Error(f.at(), "`gather` needs a rendezvous with a `size`, but "+quote(r.Name)+" has `sides`", "Write `match` with a `side`, or give it a `size`.")
	case isMatch && len(r.Sides) > 0:
		f.require(`side = "` + r.Sides[0] + `"`)
		return max(0, f.option("side", r.Sides...))
	}
	return 0
}

func (s *scope) agreeOnKey(f *form, r *ir.Rendezvous, t ir.Type) {
	at := f.at()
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
