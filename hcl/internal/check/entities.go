package check

import (
	"github.com/desgen/desgen/hcl/internal/source"
	"github.com/desgen/desgen/hcl/internal/syntax"
	"github.com/desgen/desgen/ir"
)

// listAndEntity checks the label and the entity of a statement on a list.
func (s *scope) listAndEntity(f *form) (list, entity ir.Expr) {
	list, written := s.target(f, "list or delay", is[*ir.List])
	return list, s.entityFor(f, s.asList(list, written, quote(f.kind.Keyword)))
}

// entityFor checks the setting entity, for a list that may have failed.
func (s *scope) entityFor(f *form, list *ir.List) ir.Expr {
	want := noType
	if list != nil {
		want = entityOf(list)
	}
	entity := s.setting(f, "entity", want, anything)
	if _, isNull := entity.(*ir.Null); isNull {
		return s.fail(f.value("entity").Span(), "`entity` cannot be `null`", example(want))
	}
	return entity
}

func (s *scope) enter(f *form) []ir.Stmt {
	list, entity := s.listAndEntity(f)
	return one(&ir.Enter{Step: f.step(), List: list, Entity: entity})
}

func (s *scope) leave(f *form) []ir.Stmt {
	list, entity := s.listAndEntity(f)
	return one(&ir.Leave{Step: f.step(), List: list, Entity: entity})
}

func (s *scope) rerank(f *form) []ir.Stmt {
	move := &ir.Rerank{Step: f.step()}
	move.List, move.Entity = s.listAndEntity(f)
	move.Rank = s.setting(f, "rank", ir.FloatType, anyNumber)
	if list, ok := memberOf[*ir.List](typeOf(move.List)); ok {
		if declared := s.entryOf[list].form; !declared.has("rank") && !declared.confused {
			s.Error(f.block.Labels[0].At, "the "+title(list)+" has no `rank`", "Give it one, such as `rank = self.due`.")
		}
	}
	return asWritten(move, f.label("list", &move.List), f.operand("entity", &move.Entity), f.operand("rank", &move.Rank))
}

func (s *scope) destroy(f *form) []ir.Stmt {
	written := syntax.Reference(f.block.Labels[0], s.Report)
	entity := s.expr(written)
	if entity != nil && !isEntity(entity.Type()) {
		entity = s.fail(written.Span(), "`destroy` needs an entity, but this is "+describe(entity.Type()), "Name a local that holds one, as in `destroy \"c\" {}`.")
	}
	return one(&ir.Destroy{Step: f.step(), Entity: entity})
}

func isRecordable(declaration ir.Declaration) bool {
	return is[*ir.Tally](declaration) || is[*ir.Counter](declaration)
}

func (s *scope) record(f *form) []ir.Stmt {
	target, written := s.target(f, "tally or counter", isRecordable)
	counter, isCounter := memberOf[*ir.Counter](typeOf(target))
	_, isTally := memberOf[*ir.Tally](typeOf(target))
	value, at := intAt(1, f.at()), f.at()
	if f.has("value") {
		value, at = s.open(f.value("value"), ir.FloatType), f.value("value").Span()
	}
	want := noType
	switch {
	case isTally:
		f.require("value = now - c.created")
		want = ir.FloatType
	case isCounter:
		want = counter.Type
		if typeOf(value) == ir.FloatType {
			s.floatCounters[counter.Name], want = true, ir.FloatType
		}
	default:
		s.wrongTarget(target, written, "`record` needs a tally or a counter")
	}
	if typeOf(value) == ir.BoolType && want != noType {
		value = zeroOrOne(value, want, at)
	}
	return one(&ir.Record{Step: f.step(), Target: target, Value: s.within(s.coerce(value, at, want, "`value`"), at, anyNumber, "`value`")})
}

func zeroOrOne(condition ir.Expr, t ir.Type, at source.Span) ir.Expr {
	yes, no := convert(intAt(1, at), t), convert(intAt(0, at), t)
	known, ok := condition.(*ir.Bool)
	switch {
	case !ok:
		return &ir.Choice{Term: term(t, at), Condition: condition, Then: yes, Else: no}
	case known.Value:
		return yes
	}
	return no
}
