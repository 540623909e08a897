package flow

import (
	"cmp"
	"fmt"
	"strconv"

	"github.com/desgen/desgen/gen/internal/emit"
	. "github.com/desgen/desgen/gen/internal/gotext"
	"github.com/desgen/desgen/gen/internal/objects"
	"github.com/desgen/desgen/ir"
)

func suspend(b *emit.Body, s *ir.Suspend) {
	switch wait := s.Wait.(type) {
	case *ir.Wait:
		writeWait(b, s, wait)
	case *ir.Request:
		request(b, s, wait)
	case *ir.Meet:
		meet(b, s, wait)
	case *ir.Call:
		callProcess(b, s, wait)
	case *ir.Parallel:
		for _, branch := range s.Branches {
			b.Do(b.G.TaskIn("f", branch) + " = " + Call("s.tasks.Branch", task(b)))
			take(b, branch)
			GoOn(b)
		}
		b.When(Call("s.tasks.Await", task(b)), func() { take(b, s.Next) })
	default:
		panic(fmt.Sprintf("gen: no translation of %T", wait))
	}
}

func orForEver(timeout emit.Code) string { return cmp.Or(timeout.Text, "infinity") }

func writeWait(b *emit.Body, s *ir.Suspend, wait *ir.Wait) {
	g, step := b.G, b.G.EventKind(s.Next)
	patience := func(value emit.Code) emit.Code { return b.Once("patience", ir.FloatType, value) }
	switch {
	case g.Waits[wait.At].Cuttable:
		duration := b.Once("duration", ir.FloatType, b.Expr(wait.For))
		addNotice(b, g.Events[s.Next], Call(b.OwnTask()+".SleepLightly", "&s.calendar", step, objects.After(b, wait.For, duration, "wait"), duration.Text))
	case wait.For != nil:
		addNotice(b, g.Events[s.Next], Call(b.OwnTask()+".Sleep", "&s.calendar", step, objects.After(b, wait.For, b.Expr(wait.For), "wait")))
	case wait.Until != nil:
		// A timeout that is drawn is drawn whether or not it is needed, as in a request.
		timeout := emit.Code{}
		if wait.Timeout != nil {
			timeout = patience(b.Expr(wait.Timeout))
		}
		b.WhenElse(b.Expr(wait.Until).Text, func() { take(b, s.Next) }, func() {
			b.Do(Call("s.tasks.Watch", task(b), step, "&"+objects.Waiters(g, s.Next), orForEver(timeout)))
		})
	default:
		// The timeout must not see the list with the entity in it.
		list, values := wait.In.Type().Of, b.OperandsKeeping(wait.Timeout, patience, wait.In, wait.Entity, wait.Timeout)
		slot := b.Fresh("spot")
		b.Do(slot + " := " + Call(g.Member("enter %", list), b.IndexOf(wait.In, values[0]), values[1].Text, b.Place("enter", wait.At)))
		b.Do(g.Member("% seats", list) + ".At(" + slot + ").Sleeper = " + Call("s.tasks.Link", task(b), step, slot, orForEver(values[2])))
	}
}

func meet(b *emit.Body, s *ir.Suspend, m *ir.Meet) {
	values := b.Operands(m.Rendezvous, m.Key, m.Timeout)
	key := "0"
	if m.Key != nil {
		key = emit.ToWord(m.Key.Type(), values[1].Text)
	}
	place := "&" + b.G.MemberAt("%", m.Rendezvous.Type().Of, b.IndexOf(m.Rendezvous, values[0]))
	meet := Call("s.tasks.Meet", task(b), b.G.EventKind(s.Next), place, strconv.Itoa(m.Side), key, orForEver(values[2]))
	if s.Together == nil {
		b.Do(meet)
	} else {
		b.When(meet, func() { take(b, s.Together) })
	}
}

func callProcess(b *emit.Body, s *ir.Suspend, c *ir.Call) {
	args := arguments(b, c.Routine, c.With, b.Operands(ir.Values(c.With)...))
	frame := Call(b.G.Member("new %", c.Routine), append([]string{task(b), resumption(b, s.Next)}, args...)...)
	if b.G.Usage.Recursive[c.Routine] {
		frame = b.HoldText("called", frame)
	}
	invoke(b, c.Routine, c.At, func() { TakeIn(b, frame, b.G.Processes[c.Routine].First) })
}
