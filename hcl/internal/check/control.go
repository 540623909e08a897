package check

import (
	"github.com/desgen/desgen/hcl/internal/syntax"
	"github.com/desgen/desgen/ir"
)

func (s *scope) condition(f *form) ir.Expr {
	return s.setting(f, "condition", ir.BoolType, anything)
}

func (s *scope) ifThen(f *form) []ir.Stmt {
	return one(&ir.If{Step: f.step(), Condition: s.condition(f), Then: s.body(f.body)})
}

// orElse adds an else to an if, and returns the if that a further else would belong to.
func (s *scope) orElse(before *ir.If, f *form) *ir.If {
	if !f.has("condition") && len(f.block.Labels) == 0 {
		before.Else = s.body(f.body)
		return nil
	}
	next := &ir.If{Step: f.step(), Condition: s.condition(f), Then: s.body(f.body)}
	before.Else = one(next)
	return next
}

func (s *scope) strayElse(f *form) []ir.Stmt {
	s.Error(f.at(), "this `else` has no `if`", "It goes after the `}` of an `if`, or of an `else` with a `condition`, and not inside it.")
	stray := &ir.If{Step: f.step()}
	s.orElse(stray, f)
	return one(stray)
}

func (s *scope) loop() *scope {
	inner := s.inner()
	inner.inLoop, inner.barrier = true, ""
	return inner
}

func (s *scope) while(f *form) []ir.Stmt {
	return one(&ir.While{Step: f.step(), Condition: s.condition(f), Body: s.loop().statements(f.body)})
}

func (s *scope) forEach(f *form) []ir.Stmt {
	loop := &ir.For{Step: f.step()}
	if f.has("in") {
		loop.Over = s.array(f.value("in"), "`in`")
	}
	inner := s.loop()
	loop.Item = inner.declareLocal(f.block.Labels[0], elementType(loop.Over))
	loop.Body = inner.body(f.body)
	return one(loop)
}

func (s *scope) breakLoop(f *form) []ir.Stmt {
	switch {
	case !s.inLoop:
		s.Error(f.at(), "`break` is not inside a loop", "To end the routine, use `return {}`.")
	case s.barrier != "":
		s.Error(f.at(), "`break` cannot leave "+article(quote(s.barrier))+" block", "Set a local here, and test it after the block.")
	default:
		return one(&ir.Break{Step: f.step()})
	}
	return notUnderstood(f.block)
}

func (s *scope) returnEarly(f *form) []ir.Stmt {
	if s.inTogether {
		s.Error(f.at(), "`return` cannot leave a `together` block", "The others wait for it to end. Set a local here, and test it after the block.")
	}
	return one(&ir.Return{Step: f.step()})
}

func (s *scope) stop(f *form) []ir.Stmt {
	return one(&ir.Stop{Step: f.step()})
}

func (s *scope) assert(f *form) []ir.Stmt {
	return one(&ir.Assert{Step: f.step(), Condition: s.condition(f), Message: s.message(f.value("message"))})
}

func (s *scope) print(f *form) []ir.Stmt {
	return one(&ir.Print{Step: f.step(), Text: s.message(f.value("text"))})
}

// message checks a template. A value without quotes is a template of just that.
func (s *scope) message(e syntax.Expr) ir.Text {
	var parts []syntax.Part
	switch e := e.(type) {
	case nil:
	case *syntax.String:
		parts = e.Parts
	default:
		parts = []syntax.Part{{Value: e}}
	}
	var text ir.Text
	for _, part := range parts {
		if part.Value != nil {
			text = append(text, ir.TextPart{Value: contents(s.expr(part.Value))})
		} else if part.Literal != "" {
			text = append(text, ir.TextPart{Literal: part.Literal})
		}
	}
	return text
}
