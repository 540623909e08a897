package gen

import (
	"github.com/desgen/desgen/gen/internal/plan"
	"github.com/desgen/desgen/ir"
)

// startProcess makes a frame and takes its first step, which stands in place unless a call needs it too.
func (b *body) startProcess(p *plan.Process) {
	if !p.Called {
		b.newFrame(p)
		b.do("f.task.Begin(slot)", blank)
		b.stepBody(b.g.Events[p.First])
		return
	}
	args := []string{"s.tasks.Start()", "0"}
	for _, arg := range p.Routine.Args {
		args = append(args, b.locals[arg].name)
	}
	b.takeIn(call(b.g.member("new %", p.Routine), args...), p.First)
}

func (b *body) stepBody(step *plan.Event) {
	b.step = step.Event
	b.enterFrame(step.Process)
	if step.Wakes {
		b.do(b.ownTask() + ".Wake()")
	}
	b.block(step.Body, true)
}

// endStep writes a statement that ends a step.
func (b *body) endStep(statement ir.Stmt) {
	switch s := statement.(type) {
	case *ir.Goto:
		if s.Bounce {
			b.do(call("s.clock.Turn", b.place("loop", s.At)), "s.again = "+b.resumption(s.To))
		} else {
			b.take(s.To)
		}
	case *ir.Suspend:
		b.suspend(s)
	case *ir.Dismiss:
		b.do(call("s.tasks.Dismiss", b.task()))
	case *ir.Join:
		b.when(call("s.tasks.Join", b.task()), func() { b.take(s.Next) })
	case *ir.End:
		b.do(b.g.member("end %", b.step.Origin) + "(f)")
	}
}

// eachTask writes a loop over the tasks of the processes that a lookup has under a key.
func (b *body) eachTask(r *ir.Routine, lookup, key string, act func(task string) string) {
	b.eachFound(lookup, key, func(slot string) { b.do(act(b.g.taskPointer(b.g.frameAt(r, slot), b.g.Processes[r].First))) })
}

func (b *body) interrupt(s *ir.Interrupt) {
	lookup, key := b.matchKey("live", s.Process, s.Match)
	b.eachTask(s.Process, lookup, key, func(task string) string { return call("s.tasks.Interrupt", task) })
}

func (b *body) reprioritize(s *ir.Reprioritize) {
	lookup, key := b.matchKey("live", s.Process, s.Match)
	if len(s.Match) > 0 && !ir.IsPure(append(ir.Values(s.Match), s.Priority)...) {
		goType, _ := b.g.patternKey(ir.PatternOf(s.Process, s.Match), func(*ir.Local) string { return "" })
		name := b.fresh("match")
		b.do("var " + name + " " + goType + " = " + key)
		key = name
	}
	priority := b.hold("urgency", ir.FloatType, b.number(s.Priority, b.expr(s.Priority), "priority")).text
	b.eachTask(s.Process, lookup, key, func(task string) string { return call("s.tasks.Reprioritize", task, priority) })
}
