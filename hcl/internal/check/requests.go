package check

import (
	"github.com/desgen/desgen/hcl/internal/syntax"
	"github.com/desgen/desgen/ir"
)

// resourceLabel checks a label that must be one resource.
func (s *scope) resourceLabel(block *syntax.Block) ir.Expr {
	resource, written := s.target(block, "resource", is[*ir.Resource])
	keyword := block.Keyword.Text
	switch t := typeOf(resource); {
	case t == ir.ResourceType:
		return resource
	case t == ir.ResourceType.Array() && (keyword == "use" || keyword == "seize"):
		text := written.Span().Text()
		s.Error(written.Span(), quote(text)+" is several resources",
			"Pick one, as in "+quote(text+"[i]")+", or take the first that is free: "+quote(keyword+` "chosen" { any_of = `+text+" }")+".")
	default:
		s.wrongTarget(resource, written, quote(keyword)+" needs a resource")
	}
	return nil
}

func (s *scope) request(block *syntax.Block) []ir.Stmt {
	f := s.form(block, "any_of amount priority timeout")
	request := &ir.Request{Step: stepAt(block), IsUse: block.Keyword.Text == "use"}
	resource := f.label("resource", &request.Resource)
	if f.has("any_of") {
		request.Resource, resource = s.choices(f), f.operand("any_of", &request.Resource)
	} else {
		request.Resource = s.resourceLabel(block)
	}
	request.Amount = s.setting(f, "amount", ir.IntType, positive)
	request.Priority = s.setting(f, "priority", ir.FloatType, anyNumber)

	var handlers map[string]*syntax.Block
	var body []*syntax.Block
	holder := s
	if request.IsUse {
		handlers, body = s.split(f, handlersOf["use"]...)
		holder = s.inner()
	} else {
		handlers = s.onlyHandlers(f)
	}
	request.Patience = s.patience(f, handlers["on_timeout"])
	request.OnFull, request.OnPreempt = s.handler(handlers["on_full"]), s.handler(handlers["on_preempt"])
	if f.has("any_of") {
		request.Chosen = holder.declareLocal(block.Labels[0], ir.ResourceType)
		s.readOnly[request.Chosen], s.bound[request.Chosen] = true, request.Resource
	}
	request.Body = holder.body(body)
	if f.confused && !request.IsUse {
		return notUnderstood(block)
	}
	s.requests = append(s.requests, writtenRequest{request, request.Resource, f, handlers})
	return asWritten(request, resource, f.operand("amount", &request.Amount), f.operand("priority", &request.Priority), f.operand("timeout", &request.Timeout))
}

func (s *scope) choices(f *form) ir.Expr {
	choices := s.setting(f, "any_of", ir.ResourceType.Array(), anything)
	if length, known := literalLength(choices); known && length == 0 {
		return s.fail(f.value("any_of").Span(), "`any_of` cannot be empty", "List the resources, the preferred one first.")
	}
	return choices
}

func (s *scope) release(block *syntax.Block) []ir.Stmt {
	f := s.form(block, "amount")
	return one(&ir.Release{Step: stepAt(block), Resource: s.resourceLabel(block), Amount: s.setting(f, "amount", ir.IntType, positive)})
}

func (s *scope) jockey(block *syntax.Block) []ir.Stmt {
	f := s.form(block, "to")
	f.require("to = teller[i]")
	return one(&ir.Jockey{Step: stepAt(block), From: s.resourceLabel(block), To: s.setting(f, "to", ir.ResourceType, anything)})
}
