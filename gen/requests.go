package gen

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/desgen/desgen/gen/internal/names"
	"github.com/desgen/desgen/gen/internal/plan"
	"github.com/desgen/desgen/ir"
)

// someResource checks a resource that may be null.
func (b *body) someResource(e ir.Expr, value code) string {
	if !b.g.MayBeNull(e) {
		return value.text
	}
	return call("someResource", value.text, b.place("resource", e.Position()))
}

func (b *body) property(e *ir.Property) code {
	field := map[string]string{"free": "FreeUnits()", "waiting": "Queue.Waiting"}[e.Name]
	return primary(strings.TrimPrefix(b.someResource(e.Resource, b.expr(e.Resource)), "&") + "." + cmp.Or(field, names.Title(e.Name)))
}

func (b *body) request(s *ir.Suspend, r *ir.Request) {
	wait := b.g.Waits[r.At]
	if wait.Resource != nil {
		b.requestOf(wait.Resource, s, r)
		return
	}
	method, choices := "s.tasks.SeizeAny", r.Resource
	if wait.Family != nil {
		choices = nil
	}
	values := b.inOrder(b.borrow, []ir.Expr{choices, r.Amount, r.Priority, r.Timeout})
	resource := values[0].text
	switch {
	case wait.Family != nil:
		method, resource = "s.tasks.SeizeMember", "&"+b.g.member("% family", wait.Family)
	case r.Chosen == nil:
		method, resource = "s.tasks.Seize", b.someResource(r.Resource, values[0])
	}
	outcome := call(method, b.task(), b.g.eventKind(s.Next), resource, cmp.Or(values[1].text, "1"), b.priorityOf(r, values[2]), orForEver(values[3]))
	if s.OnFull == nil {
		b.when(outcome+" == seizeGranted", func() { b.take(s.Next) })
	} else {
		b.threeWays(s, outcome, nil)
	}
}

func (b *body) priorityOf(r *ir.Request, value code) string {
	if r.Priority == nil {
		return "0"
	}
	return b.number(r.Priority, value, "priority").text
}

// threeWays acts on the outcome of a request that may be refused. queued may be nil.
func (b *body) threeWays(s *ir.Suspend, outcome string, queued func()) {
	b.choose(outcome, func() {
		b.option("seizeGranted", func() { b.take(s.Next) })
		if queued != nil {
			b.option("seizeQueued", queued)
		}
		b.option("seizeRefused", func() { b.take(s.OnFull) })
	})
}

// requestOf asks a resource that has methods of its own.
func (b *body) requestOf(of *plan.Resource, s *ir.Suspend, r *ir.Request) {
	g := b.g
	patience := func(value code) code {
		if !ir.NeverNegative(r.Timeout) {
			value = primary(call("asDuration", value.text, g.eventPlace(s.Next)))
		}
		return b.once("patience", ir.FloatType, value)
	}
	values := b.operandsKeeping(r.Timeout, patience, r.Resource, r.Amount, r.Priority, r.Timeout)
	member := b.memberArgument(of, r.Resource, values[0])
	if plan.IsFamily(of) && !of.Recorded {
		b.do(b.heldMember(of) + " = " + member)
		member = b.heldMember(of)
	}
	amount := cmp.Or(values[1].text, "1")
	if r.Amount != nil && !plan.IsLiteral(r.Amount) {
		amount = call("atLeast", amount, "1", `"amount"`, g.eventPlace(s.Next))
	}
	args := []string{member, b.task(), g.eventKind(s.Next), onlyIf(of.Amounts, amount)}
	if of.Priorities {
		args = append(args, b.priorityOf(r, values[2]))
	}
	outcome := call(g.member("seize %", of.Model), append(args, onlyIf(of.Used && of.Seized, strconv.FormatBool(r.IsUse)))...)

	var queued func()
	if r.Timeout != nil {
		queued = func() { b.do(call("s.tasks.SetTimeout", b.task(), values[3].text)) }
	}
	switch granted := func() { b.take(s.Next) }; {
	case of.QueueLimit != nil:
		b.threeWays(s, outcome, queued)
	case queued != nil:
		b.whenElse(outcome, granted, queued)
	default:
		b.when(outcome, granted)
	}
}

// memberArgument is what tells shared methods which resource is meant. Those of a single resource need none.
func (b *body) memberArgument(of *plan.Resource, e ir.Expr, value code) string {
	member := b.someResource(e, value)
	if of.Shares {
		return member
	}
	if _, named := e.(*ir.Member); !named {
		b.do("_ = " + member)
	}
	return ""
}

// heldMember is where a frame keeps the member that it uses of a family without records.
func (b *body) heldMember(of *plan.Resource) string {
	branch := onlyIf(b.step.Branch > 0, " of branch "+strconv.Itoa(b.step.Branch))
	return "f." + b.g.frameField(b.step.Process, "held %"+branch, of.Name, "*resource")
}

// vacate ends a use.
func (b *body) vacate(s *ir.Vacate) {
	wait := b.g.Waits[s.At]
	of := wait.Resource
	if of == nil {
		b.do(call("s.tasks.Vacate", b.task()))
		return
	}
	isFamily := plan.IsFamily(of)
	release := func(member, amount string) string {
		if of.Shares && !isFamily {
			member = "&" + b.g.member("%", of)
		}
		return call(b.g.member("release %", of.Model), onlyIf(of.Shares, member), amount)
	}
	endUse := call("s.tasks.Claims.End"+onlyIf(of.Evicts, "Evictable")+"Use", b.task())
	switch {
	case !of.Recorded:
		member, amount := "", "1"
		if isFamily {
			member = b.heldMember(of)
		}
		if wait.Request.Amount != nil {
			amount = b.expr(wait.Request.Amount).text
		}
		b.do(release(member, onlyIf(of.Amounts, amount)))
	case of.Released || of.Amounts:
		held := b.holdText("held", endUse)
		free := release(held+".Resource", held+".Amount")
		if of.Released {
			free = braces("if "+held+".Amount > 0", free)
		}
		b.do(free)
	case isFamily:
		b.do(release(endUse+".Resource", ""))
	case of.Evicts:
		b.do(call(b.g.member("%", of)+".Holders.Remove", call("s.tasks.Claims.EndUse", b.task())), release("", ""))
	default:
		b.do(endUse, release("", ""))
	}
}

func (b *body) release(s *ir.Release) {
	checked := func(value code) code {
		return b.once("released", ir.ResourceType, primary(b.someResource(s.Resource, value)))
	}
	values := b.operandsKeeping(s.Resource, checked, s.Resource, s.Amount)
	resource := values[0].text
	units := call("s.tasks.GiveBack"+onlyIf(s.Amount == nil, "All"), b.task(), resource, values[1].text, b.place("release", s.At))
	if of := b.g.Releases[s.At]; of != nil {
		b.do(call(b.g.member("release %", of.Model), onlyIf(of.Shares, resource), units))
	} else {
		b.do(call("s.tasks.Release", resource, units))
	}
}

func (b *body) jockey(s *ir.Jockey) {
	values := b.operands(s.From, s.To)
	b.do(call("s.tasks.Jockey", b.someResource(s.From, values[0]), b.someResource(s.To, values[1]), b.place("jockey", s.At)))
}
