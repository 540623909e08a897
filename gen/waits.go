package gen

import (
	"cmp"
	"fmt"
	"strconv"

	"github.com/desgen/desgen/ir"
)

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
			b.do(b.g.taskIn("f", branch) + " = " + call("s.tasks.Branch", b.task()))
			b.take(branch)
			b.goOn()
		}
		b.when(call("s.tasks.Await", b.task()), func() { b.take(s.Next) })
	default:
		panic(fmt.Sprintf("gen: no translation of %T", wait))
	}
}

func orForEver(timeout code) string { return cmp.Or(timeout.text, "infinity") }

func (b *body) wait(s *ir.Suspend, wait *ir.Wait) {
	g, step := b.g, b.g.eventKind(s.Next)
	patience := func(value code) code { return b.once("patience", ir.FloatType, value) }
	switch {
	case g.Waits[wait.At].Cuttable:
		duration := b.once("duration", ir.FloatType, b.expr(wait.For))
		b.addNotice(g.Events[s.Next], call(b.ownTask()+".SleepLightly", "&s.calendar", step, b.after(wait.For, duration, "wait"), duration.text))
	case wait.For != nil:
		b.addNotice(g.Events[s.Next], call(b.ownTask()+".Sleep", "&s.calendar", step, b.after(wait.For, b.expr(wait.For), "wait")))
	case wait.Until != nil:
		// A timeout that is drawn is drawn whether or not it is needed, as in a request.
		timeout := code{}
		if wait.Timeout != nil {
			timeout = patience(b.expr(wait.Timeout))
		}
		b.whenElse(b.expr(wait.Until).text, func() { b.take(s.Next) }, func() {
			b.do(call("s.tasks.Watch", b.task(), step, "&"+g.waiters(s.Next), orForEver(timeout)))
		})
	default:
		// The timeout must not see the list with the entity in it.
		list, values := wait.In.Type().Of, b.operandsKeeping(wait.Timeout, patience, wait.In, wait.Entity, wait.Timeout)
		slot := b.fresh("spot")
		b.do(slot + " := " + call(g.member("enter %", list), b.indexOf(wait.In, values[0]), values[1].text, b.place("enter", wait.At)))
		b.do(g.member("% seats", list) + ".At(" + slot + ").Sleeper = " + call("s.tasks.Link", b.task(), step, slot, orForEver(values[2])))
	}
}

func (b *body) meet(s *ir.Suspend, m *ir.Meet) {
	values := b.operands(m.Rendezvous, m.Key, m.Timeout)
	key := "0"
	if m.Key != nil {
		key = toWord(m.Key.Type(), values[1].text)
	}
	place := "&" + b.g.memberAt("%", m.Rendezvous.Type().Of, b.indexOf(m.Rendezvous, values[0]))
	meet := call("s.tasks.Meet", b.task(), b.g.eventKind(s.Next), place, strconv.Itoa(m.Side), key, orForEver(values[2]))
	if s.Together == nil {
		b.do(meet)
	} else {
		b.when(meet, func() { b.take(s.Together) })
	}
}

func (b *body) callProcess(s *ir.Suspend, c *ir.Call) {
	args := b.arguments(c.Routine, c.With, b.operands(ir.Values(c.With)...))
	frame := call(b.g.member("new %", c.Routine), append([]string{b.task(), b.resumption(s.Next)}, args...)...)
	if b.g.Usage.Recursive[c.Routine] {
		frame = b.holdText("called", frame)
	}
	b.invoke(c.Routine, c.At, func() { b.takeIn(frame, b.g.Processes[c.Routine].First) })
}
