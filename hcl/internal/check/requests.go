package check

import (
	"github.com/desgen/desgen/ir"
)

// resourceLabel checks a label that must be one resource.
func (s *scope) resourceLabel(f *form) ir.Expr {
	resource, written := s.target(f, "resource", is[*ir.Resource])
	keyword := f.kind.Keyword
	t := typeOf(resource)
	switch {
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

func (s *scope) request(f *form) []ir.Stmt {
	request := &ir.Request{Step: f.step(), IsUse: f.kind.Keyword == "use"}
	resource := f.label("resource", &request.Resource)
	if f.has("any_of") {
		request.Resource, resource = s.choices(f), f.operand("any_of", &request.Resource)
	} else {
		request.Resource = s.resourceLabel(f)
	}
	request.Amount = s.setting(f, "amount", ir.IntType, positive)
	request.Priority = s.setting(f, "priority", ir.FloatType, anyNumber)

	request.Patience = s.patience(f)
	request.OnFull, request.OnPreempt = s.handler(f.part("on_full")), s.handler(f.part("on_preempt"))
	holder := s
	if request.IsUse {
		holder = s.inner()
	}
	if f.has("any_of") {
		request.Chosen = holder.declareLocal(f.block.Labels[0], ir.ResourceType)
		s.readOnly[request.Chosen], s.bound[request.Chosen] = true, request.Resource
	}
	request.Body = holder.body(f.body)
	if f.confused && !request.IsUse {
		return notUnderstood(f.block)
	}
	s.requests = append(s.requests, writtenRequest{request, request.Resource, f})
	return asWritten(request, resource, f.operand("amount", &request.Amount), f.operand("priority", &request.Priority), f.operand("timeout", &request.Timeout))
}

func (s *scope) choices(f *form) ir.Expr {
	choices := s.setting(f, "any_of", ir.ResourceType.Array(), anything)
	if length, known := literalLength(choices); known && length == 0 {
		return s.fail(f.value("any_of").Span(), "`any_of` cannot be empty", "List the resources, the preferred one first.")
	}
	return choices
}

func (s *scope) release(f *form) []ir.Stmt {
	return one(&ir.Release{Step: f.step(), Resource: s.resourceLabel(f), Amount: s.setting(f, "amount", ir.IntType, positive)})
}

func (s *scope) jockey(f *form) []ir.Stmt {
	return one(&ir.Jockey{Step: f.step(), From: s.resourceLabel(f), To: s.setting(f, "to", ir.ResourceType, anything)})
}
