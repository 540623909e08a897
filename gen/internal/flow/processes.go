package flow

import (
	"github.com/desgen/desgen/gen/internal/emit"
	. "github.com/desgen/desgen/gen/internal/gotext"
	"github.com/desgen/desgen/gen/internal/plan"
	"github.com/desgen/desgen/ir"
)

// startProcess makes a frame and takes its first step, which stands in place unless a call needs it too.
func startProcess(b *emit.Body, p *plan.Process) {
	if !p.Called {
		newFrame(b, p)
		b.Do("f.task.Begin(slot)", Blank)
		stepBody(b, b.G.Events[p.First])
		return
	}
	args := []string{"s.tasks.Start()", "0"}
	for _, arg := range p.Routine.Args {
		args = append(args, b.Locals[arg].Name)
	}
	TakeIn(b, Call(b.G.Member("new %", p.Routine), args...), p.First)
}

func stepBody(b *emit.Body, step *plan.Event) {
	b.Step = step.Event
	EnterFrame(b, step.Process)
	if step.Wakes {
		b.Do(b.OwnTask() + ".Wake()")
	}
	block(b, step.Body, true)
}

// endStep writes a statement that ends a step.
func endStep(b *emit.Body, statement ir.Stmt) {
	switch s := statement.(type) {
	case *ir.Goto:
		if s.Bounce {
			b.Do(Call("s.clock.Turn", b.Place("loop", s.At)), "s.again = "+resumption(b, s.To))
		} else {
			take(b, s.To)
		}
	case *ir.Suspend:
		suspend(b, s)
	case *ir.Dismiss:
		b.Do(Call("s.tasks.Dismiss", task(b)))
	case *ir.Join:
		b.When(Call("s.tasks.Join", task(b)), func() { take(b, s.Next) })
	case *ir.End:
		b.Do(b.G.Member("end %", b.Step.Origin) + "(f)")
	}
}

// eachTask writes a loop over the tasks of the processes that a lookup has under a key.
func eachTask(b *emit.Body, r *ir.Routine, lookup, key string, act func(task string) string) {
	eachFound(b, lookup, key, func(slot string) { b.Do(act(TaskPointer(b.G, FrameAt(b.G, r, slot), b.G.Processes[r].First))) })
}

func interrupt(b *emit.Body, s *ir.Interrupt) {
	lookup, key := matchKey(b, "live", s.Process, s.Match)
	eachTask(b, s.Process, lookup, key, func(task string) string { return Call("s.tasks.Interrupt", task) })
}

func reprioritize(b *emit.Body, s *ir.Reprioritize) {
	lookup, key := matchKey(b, "live", s.Process, s.Match)
	if len(s.Match) > 0 && !ir.IsPure(append(ir.Values(s.Match), s.Priority)...) {
		goType, _ := patternKey(b.G, ir.PatternOf(s.Process, s.Match), func(*ir.Local) string { return "" })
		name := b.Fresh("match")
		b.Do("var " + name + " " + goType + " = " + key)
		key = name
	}
	priority := b.Hold("urgency", ir.FloatType, b.Number(s.Priority, b.Expr(s.Priority), "priority")).Text
	eachTask(b, s.Process, lookup, key, func(task string) string { return Call("s.tasks.Reprioritize", task, priority) })
}
