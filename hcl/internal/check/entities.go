package check

import (
	"github.com/desgen/desgen/hcl/internal/source"
	"github.com/desgen/desgen/hcl/internal/syntax"
	"github.com/desgen/desgen/ir"
)

// listAndEntity checks the label and the entity of a statement on a list.
func (s *scope) listAndEntity(f *form) (list, entity ir.Expr) {
	list, written := s.target(f.block, "list or delay", is[*ir.List])
	return list, s.entityFor(f, s.asList(list, written, quote(f.block.Keyword.Text)))
}

// entityFor checks the setting entity, for a list that may have failed.
func (s *scope) entityFor(f *form, list *ir.List) ir.Expr {
	f.require("entity = c")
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

func (s *scope) enter(block *syntax.Block) []ir.Stmt {
	list, entity := s.listAndEntity(s.form(block, "entity"))
	return one(&ir.Enter{Step: stepAt(block), List: list, Entity: entity})
}

func (s *scope) leave(block *syntax.Block) []ir.Stmt {
	list, entity := s.listAndEntity(s.form(block, "entity"))
	return one(&ir.Leave{Step: stepAt(block), List: list, Entity: entity})
}

func (s *scope) rerank(block *syntax.Block) []ir.Stmt {
	f := s.form(block, "entity rank")
	move := &ir.Rerank{Step: stepAt(block)}
	move.List, move.Entity = s.listAndEntity(f)
	move.Rank = s.setting(f, "rank", ir.FloatType, anyNumber)
	if list, ok := memberOf[*ir.List](typeOf(move.List)); ok {
		if declared := s.entryOf[list].form; !declared.has("rank") && !declared.confused {
			s.Error(block.Labels[0].At, "the "+title(list)+" has no `rank`", "Give it one, such as `rank = self.due`.")
		}
	}
	return asWritten(move, f.label("list", &move.List), f.operand("entity", &move.Entity), f.operand("rank", &move.Rank))
}

func (s *scope) destroy(block *syntax.Block) []ir.Stmt {
	s.form(block, "")
	written := syntax.Reference(block.Labels[0], s.Report)
	entity := s.expr(written)
	if entity != nil && !isEntity(entity.Type()) {
		entity = s.fail(written.Span(), "`destroy` needs an entity, but this is "+describe(entity.Type()), "Name a local that holds one, as in `destroy \"c\" {}`.")
	}
	return one(&ir.Destroy{Step: stepAt(block), Entity: entity})
}

func isRecordable(declaration ir.Declaration) bool {
	return is[*ir.Tally](declaration) || is[*ir.Counter](declaration)
}

func (s *scope) record(block *syntax.Block) []ir.Stmt {
	f := s.form(block, "value")
	target, written := s.target(block, "tally or counter", isRecordable)
	counter, isCounter := memberOf[*ir.Counter](typeOf(target))
	_, isTally := memberOf[*ir.Tally](typeOf(target))
	value, at := intAt(1, block.Keyword.At), block.Keyword.At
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
	return one(&ir.Record{Step: stepAt(block), Target: target, Value: s.within(s.coerce(value, at, want, "`value`"), at, anyNumber, "`value`")})
}

func zeroOrOne(condition ir.Expr, t ir.Type, at source.Span) ir.Expr {
	yes, no := convert(intAt(1, at), t), convert(intAt(0, at), t)
	switch known, ok := condition.(*ir.Bool); {
	case !ok:
		return &ir.Choice{Term: term(t, at), Condition: condition, Then: yes, Else: no}
	case known.Value:
		return yes
	}
	return no
}
