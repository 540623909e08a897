package gen

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/desgen/desgen/ir"
)

// hasSite reports whether the scheduler needs to know where a task waits.
func hasSite(s *ir.Suspend) bool {
	switch s.Wait.(type) {
	case *ir.Call, *ir.Parallel:
		return false
	}
	return true
}

func (g *generator) site(s *ir.Suspend) string { return g.eventName(topScope, "site %", s.Next) }

// canCutSleep reports whether anything can end or pause a wait for time.
func (g *generator) canCutSleep() bool {
	return slices.ContainsFunc(g.sites, func(s *ir.Suspend) bool { return s.OnInterrupt != nil }) ||
		slices.ContainsFunc(ir.All[*ir.Resource](g.model), func(r *ir.Resource) bool {
			return !g.usage.Simple[r] && (r.Preempt != ir.Finish || r.WhenReduced != ir.Finish)
		})
}

func (g *generator) siteTable() []jen.Code {
	var names, entries []jen.Code
	for i, s := range g.sites {
		names = append(names, jen.Id(g.site(s)+onlyIf(i == 0, " siteID = iota")))
		fields := []string{"At: " + g.eventPlace(s.Next)}
		for i, step := range []*ir.Event{s.Next, s.OnTimeout, s.OnInterrupt, s.OnPreempt} {
			if step != nil {
				fields = append(fields, []string{"Next", "OnTimeout", "OnInterrupt", "OnPreempt"}[i]+": "+g.eventKind(step))
			}
		}
		request, _ := s.Wait.(*ir.Request)
		for i, set := range []bool{request != nil && request.IsUse, s.OnFull != nil, s.Together != nil} {
			if set {
				fields = append(fields, []string{"IsUse", "HasOnFull", "HasTogether"}[i]+": true")
			}
		}
		entries = append(entries, jen.Id(g.site(s)+": {"+strings.Join(fields, ", ")+"}"))
	}
	table := commented("waitSites are the statements at which a task can wait.").Var().Id("waitSites")
	if len(entries) == 0 {
		return []jen.Code{table.Id("[]waitSite")}
	}
	return []jen.Code{
		commented("Each wait is named after the step that follows it.").Const().Defs(names...),
		table.Op("=").Id("[]waitSite").Custom(rows, entries...),
	}
}

func (b *body) suspend(s *ir.Suspend) {
	switch wait := s.Wait.(type) {
	case *ir.Wait:
		b.wait(s, wait)
	case *ir.Request:
		b.request(s, wait)
	case *ir.Meet:
		b.meet(s, wait)
	case *ir.Call:
		b.callProcess(s, wait)
	case *ir.Parallel:
		for _, branch := range s.Branches {
			b.do("f." + b.g.taskField(branch.Process, branch.Branch) + " = " + call("s.tasks.Branch", b.task()))
			b.take(branch)
			b.goOn()
		}
		b.when(call("s.tasks.Await", b.task()), func() { b.take(s.Next) })
	}
}

func orForEver(timeout code) string { return cmp.Or(timeout.text, "infinity") }

func (b *body) wait(s *ir.Suspend, wait *ir.Wait) {
	g := b.g
	switch {
	case isTimedStep(s.Next):
		time := b.after(wait.For, b.expr(wait.For), "wait")
		b.addNotice(s.Next, call("s.calendar.Notice", time, g.eventKind(s.Next), "uint64(f.slot)"))
	case wait.For != nil:
		b.do(call("s.tasks.Sleep", b.task(), g.site(s), b.expr(wait.For).text))
	case wait.Until != nil:
		// A timeout that is drawn is drawn whether or not it is needed, as in a request.
		timeout := code{}
		if wait.Timeout != nil {
			timeout = b.once("patience", ir.FloatType, b.expr(wait.Timeout))
		}
		b.whenElse(b.expr(wait.Until).text, func() { b.take(s.Next) }, func() {
			b.do(call("s.tasks.Watch", b.task(), g.site(s), orForEver(timeout)))
		})
	default:
		// The timeout must not see the list with the entity in it.
		patience := func(value code) code { return b.once("patience", ir.FloatType, value) }
		list, values := wait.In.Type().Of, b.operandsKeeping(wait.Timeout, patience, wait.In, wait.Entity, wait.Timeout)
		slot := b.fresh("spot")
		b.do(slot + " := " + call(g.member("enter %", list), b.indexOf(wait.In, values[0]), values[1].text, b.place("enter", wait.At)))
		b.do(g.member("% seats", list) + ".At(" + slot + ").Sleeper = " + b.task())
		b.do(call("s.tasks.Link", b.task(), g.site(s), slot, orForEver(values[2])))
	}
}

func (b *body) request(s *ir.Suspend, r *ir.Request) {
	values := b.inOrder(b.borrow, []ir.Expr{r.Resource, r.Amount, r.Priority, r.Timeout})
	granted := func() { b.take(s.Next) }
	if !b.step.Process.HasTask {
		b.when(call(b.resourceOf(r.Resource, values[0])+".TakeUnit", "s.clock.Now", b.resumption(s.Next), b.place("use", r.At)), granted)
		return
	}
	method, resource, priority := "s.tasks.SeizeAny", values[0].text, "0"
	if r.Chosen == nil {
		method, resource = "s.tasks.Seize", b.someResource(r.Resource, values[0])
	}
	if r.Priority != nil {
		priority = b.number(r.Priority, values[2], "priority").text
	}
	outcome := call(method, b.task(), b.g.site(s), resource, cmp.Or(values[1].text, "1"), priority, orForEver(values[3]))
	if s.OnFull == nil {
		b.when(outcome+" == seizeGranted", granted)
		return
	}
	b.choose(outcome, func() {
		b.option("seizeGranted", granted)
		b.option("seizeRefused", func() { b.take(s.OnFull) })
	})
}

func (b *body) meet(s *ir.Suspend, m *ir.Meet) {
	// A negative constant cannot be converted, but a variable can.
	match := func(value code) code { return b.hold("match", m.Key.Type(), value) }
	values := b.operandsKeeping(m.Key, match, m.Rendezvous, m.Key, m.Timeout)
	key := "0"
	if m.Key != nil {
		key = toWord(m.Key.Type(), values[1].text)
	}
	place := "&" + b.g.memberAt("%", m.Rendezvous.Type().Of, b.indexOf(m.Rendezvous, values[0]))
	meet := call("s.tasks.Meet", b.task(), b.g.site(s), place, strconv.Itoa(m.Side), key, orForEver(values[2]))
	if s.Together == nil {
		b.do(meet)
	} else {
		b.when(meet, func() { b.take(s.Together) })
	}
}

func (b *body) callProcess(s *ir.Suspend, c *ir.Call) {
	g, callee := b.g, b.g.events[c.Routine].Process
	args := b.arguments(c.Routine, c.With, b.operands(ir.Values(c.With)...))
	frame := b.fresh("called")
	b.do(frame + " := " + call(g.member("new %", c.Routine), args...))
	b.do(frame + ".caller = " + b.resumption(s.Next))
	if callee.HasTask {
		b.do(frame + ".task = " + b.task())
		b.do(call("s.tasks.Call", b.task(), call("resumeAt", g.eventKind(callee.First), frame+".slot")))
	}
	b.invoke(c.Routine, call(g.eventMethod(callee.First), frame), c.At)
}
