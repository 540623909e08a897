package check

import (
	"github.com/desgen/desgen/hcl/internal/syntax"
	"github.com/desgen/desgen/ir"
)

func (s *scope) condition(f *form) ir.Expr {
	f.require("condition = n > 0")
	return s.setting(f, "condition", ir.BoolType, anything)
}

func (s *scope) ifThen(block *syntax.Block) []ir.Stmt {
	return one(&ir.If{Step: stepAt(block), Condition: s.condition(s.form(block, "condition")), Then: s.body(block.Blocks)})
}

// orElse adds an else to an if, and returns the if that a further else would belong to.
func (s *scope) orElse(before *ir.If, block *syntax.Block) *ir.If {
	s.hasNoLabel(block)
	f := s.form(block, "condition")
	if !f.has("condition") && len(block.Labels) == 0 {
		before.Else = s.body(block.Blocks)
		return nil
	}
	next := &ir.If{Step: stepAt(block), Condition: s.setting(f, "condition", ir.BoolType, anything), Then: s.body(block.Blocks)}
	before.Else = one(next)
	return next
}

func (s *scope) strayElse(block *syntax.Block) []ir.Stmt {
	s.Error(block.Keyword.At, "this `else` has no `if`", "It goes after the `}` of an `if`, or of an `else` with a `condition`, and not inside it.")
	stray := &ir.If{Step: stepAt(block)}
	s.orElse(stray, block)
	return one(stray)
}

func (s *scope) loop() *scope {
	inner := s.inner()
	inner.inLoop, inner.barrier = true, ""
	return inner
}

func (s *scope) while(block *syntax.Block) []ir.Stmt {
	return one(&ir.While{Step: stepAt(block), Condition: s.condition(s.form(block, "condition")), Body: s.loop().statements(block.Blocks)})
}

func (s *scope) forEach(block *syntax.Block) []ir.Stmt {
	f := s.form(block, "in")
	f.require("in = range(10)")
	loop := &ir.For{Step: stepAt(block)}
	if f.has("in") {
		loop.Over = s.array(f.value("in"), "`in`")
	}
	inner := s.loop()
	loop.Item = inner.declareLocal(block.Labels[0], elementType(loop.Over))
	loop.Body = inner.body(block.Blocks)
	return one(loop)
}

func (s *scope) breakLoop(block *syntax.Block) []ir.Stmt {
	s.form(block, "")
	switch {
	case !s.inLoop:
		s.Error(block.Keyword.At, "`break` is not inside a loop", "To end the routine, use `return {}`.")
	case s.barrier != "":
		s.Error(block.Keyword.At, "`break` cannot leave "+article(quote(s.barrier))+" block", "Set a local here, and test it after the block.")
	default:
		return one(&ir.Break{Step: stepAt(block)})
	}
	return notUnderstood(block)
}

func (s *scope) returnEarly(block *syntax.Block) []ir.Stmt {
	s.form(block, "")
	if s.inTogether {
		s.Error(block.Keyword.At, "`return` cannot leave a `together` block", "The others wait for it to end. Set a local here, and test it after the block.")
	}
	return one(&ir.Return{Step: stepAt(block)})
}

func (s *scope) stop(block *syntax.Block) []ir.Stmt {
	s.form(block, "")
	return one(&ir.Stop{Step: stepAt(block)})
}

func (s *scope) assert(block *syntax.Block) []ir.Stmt {
	f := s.form(block, "condition message")
	return one(&ir.Assert{Step: stepAt(block), Condition: s.condition(f), Message: s.message(f.value("message"))})
}

func (s *scope) print(block *syntax.Block) []ir.Stmt {
	f := s.form(block, "text")
	f.require(`text = "busy is ${busy}"`)
	return one(&ir.Print{Step: stepAt(block), Text: s.message(f.value("text"))})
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
