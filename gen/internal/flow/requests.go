package flow

import (
	"cmp"
	"strconv"

	"github.com/desgen/desgen/gen/internal/emit"
	. "github.com/desgen/desgen/gen/internal/gotext"
	"github.com/desgen/desgen/gen/internal/plan"
	"github.com/desgen/desgen/ir"
)

func request(b *emit.Body, s *ir.Suspend, r *ir.Request) {
	wait := b.G.Waits[r.At]
	if wait.Resource != nil {
		requestOf(b, wait.Resource, s, r)
		return
	}
	method, choices := "s.tasks.SeizeAny", r.Resource
	if wait.Family != nil {
		choices = nil
	}
	values := b.InOrder(b.Borrow, []ir.Expr{choices, r.Amount, r.Priority, r.Timeout})
	resource := values[0].Text
	switch {
	case wait.Family != nil:
		method, resource = "s.tasks.SeizeMember", "&"+b.G.Member("% family", wait.Family)
	case r.Chosen == nil:
		method, resource = "s.tasks.Seize", b.SomeResource(r.Resource, values[0])
	}
	outcome := Call(method, task(b), b.G.EventKind(s.Next), resource, cmp.Or(values[1].Text, "1"), priorityOf(b, r, values[2]), orForEver(values[3]))
	if s.OnFull == nil {
		b.When(outcome+" == seizeGranted", func() { take(b, s.Next) })
	} else {
		threeWays(b, s, outcome, nil)
	}
}

func priorityOf(b *emit.Body, r *ir.Request, value emit.Code) string {
	if r.Priority == nil {
		return "0"
	}
	return b.Number(r.Priority, value, "priority").Text
}

// threeWays acts on the outcome of a request that may be refused. queued may be nil.
func threeWays(b *emit.Body, s *ir.Suspend, outcome string, queued func()) {
	b.Choose(outcome, func() {
		b.Option("seizeGranted", func() { take(b, s.Next) })
		if queued != nil {
			b.Option("seizeQueued", queued)
		}
		b.Option("seizeRefused", func() { take(b, s.OnFull) })
	})
}

// requestOf asks a resource that has methods of its own.
func requestOf(b *emit.Body, of *plan.Resource, s *ir.Suspend, r *ir.Request) {
	g := b.G
	patience := func(value emit.Code) emit.Code {
		if !ir.NeverNegative(r.Timeout) {
			value = emit.Primary(Call("asDuration", value.Text, g.EventPlace(s.Next)))
		}
		return b.Once("patience", ir.FloatType, value)
	}
	values := b.OperandsKeeping(r.Timeout, patience, r.Resource, r.Amount, r.Priority, r.Timeout)
	member := memberArgument(b, of, r.Resource, values[0])
	if plan.IsFamily(of) && !of.Recorded {
		b.Do(heldMember(b, of) + " = " + member)
		member = heldMember(b, of)
	}
	amount := cmp.Or(values[1].Text, "1")
	if r.Amount != nil && !plan.IsLiteral(r.Amount) {
		amount = Call("atLeast", amount, "1", `"amount"`, g.EventPlace(s.Next))
	}
	args := []string{member, task(b), g.EventKind(s.Next), OnlyIf(of.Amounts, amount)}
	if of.Priorities {
		args = append(args, priorityOf(b, r, values[2]))
	}
	outcome := Call(g.Member("seize %", of.Model), append(args, OnlyIf(of.Used && of.Seized, strconv.FormatBool(r.IsUse)))...)

	var queued func()
	if r.Timeout != nil {
		queued = func() { b.Do(Call("s.tasks.SetTimeout", task(b), values[3].Text)) }
	}
	switch granted := func() { take(b, s.Next) }; {
	case of.QueueLimit != nil:
		threeWays(b, s, outcome, queued)
	case queued != nil:
		b.WhenElse(outcome, granted, queued)
	default:
		b.When(outcome, granted)
	}
}

// memberArgument is what tells shared methods which resource is meant. Those of a single resource need none.
func memberArgument(b *emit.Body, of *plan.Resource, e ir.Expr, value emit.Code) string {
	member := b.SomeResource(e, value)
	if of.Shares {
		return member
	}
	if _, named := e.(*ir.Member); !named {
		b.Do("_ = " + member)
	}
	return ""
}

// heldMember is where a frame keeps the member that it uses of a family without records.
func heldMember(b *emit.Body, of *plan.Resource) string {
	branch := OnlyIf(b.Step.Branch > 0, " of branch "+strconv.Itoa(b.Step.Branch))
	return "f." + b.G.FrameField(b.Step.Process, "held %"+branch, of.Name, "*resource")
}

// vacate ends a use.
func vacate(b *emit.Body, s *ir.Vacate) {
	wait := b.G.Waits[s.At]
	of := wait.Resource
	if of == nil {
		b.Do(Call("s.tasks.Vacate", task(b)))
		return
	}
	isFamily := plan.IsFamily(of)
	release := func(member, amount string) string {
		if of.Shares && !isFamily {
			member = "&" + b.G.Member("%", of)
		}
		return Call(b.G.Member("release %", of.Model), OnlyIf(of.Shares, member), amount)
	}
	endUse := Call("s.tasks.Claims.End"+OnlyIf(of.Evicts, "Evictable")+"Use", task(b))
	switch {
	case !of.Recorded:
		member, amount := "", "1"
		if isFamily {
			member = heldMember(b, of)
		}
		if wait.Request.Amount != nil {
			amount = b.Expr(wait.Request.Amount).Text
		}
		b.Do(release(member, OnlyIf(of.Amounts, amount)))
	case of.Released || of.Amounts:
		held := b.HoldText("held", endUse)
		free := release(held+".Resource", held+".Amount")
		if of.Released {
			free = Braces("if "+held+".Amount > 0", free)
		}
		b.Do(free)
	case isFamily:
		b.Do(release(endUse+".Resource", ""))
	case of.Evicts:
		b.Do(Call(b.G.Member("%", of)+".Holders.Remove", Call("s.tasks.Claims.EndUse", task(b))), release("", ""))
	default:
		b.Do(endUse, release("", ""))
	}
}

func release(b *emit.Body, s *ir.Release) {
	checked := func(value emit.Code) emit.Code {
		return b.Once("released", ir.ResourceType, emit.Primary(b.SomeResource(s.Resource, value)))
	}
	values := b.OperandsKeeping(s.Resource, checked, s.Resource, s.Amount)
	resource := values[0].Text
	units := Call("s.tasks.GiveBack"+OnlyIf(s.Amount == nil, "All"), task(b), resource, values[1].Text, b.Place("release", s.At))
	if of := b.G.Releases[s.At]; of != nil {
		b.Do(Call(b.G.Member("release %", of.Model), OnlyIf(of.Shares, resource), units))
	} else {
		b.Do(Call("s.tasks.Release", resource, units))
	}
}

func jockey(b *emit.Body, s *ir.Jockey) {
	values := b.Operands(s.From, s.To)
	b.Do(Call("s.tasks.Jockey", b.SomeResource(s.From, values[0]), b.SomeResource(s.To, values[1]), b.Place("jockey", s.At)))
}
