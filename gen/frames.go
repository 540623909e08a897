package gen

import (
	"slices"
	"strconv"

	"github.com/desgen/desgen/gen/internal/names"
	"github.com/desgen/desgen/gen/internal/plan"
	"github.com/desgen/desgen/ir"
)

// A process is a frame f in a slab, and a method for each step.

func (g *generator) frameLocal(p *ir.Process, local *ir.Local) string {
	return g.structField(p.Routine, "%", distinctName(p.Frame, local))
}

// distinctName numbers a local that follows others of the same name.
func distinctName(locals []*ir.Local, local *ir.Local) string {
	count := 1
	for _, other := range locals[:slices.Index(locals, local)] {
		if other.Name == local.Name {
			count++
		}
	}
	return local.Name + onlyIf(count > 1, " "+strconv.Itoa(count))
}

// frameField is Go for a field that a step needs in its frame.
func (g *generator) frameField(p *ir.Process, pattern, owner, goType string) string {
	name := g.structField(p.Routine, pattern, owner)
	if field := name + " " + goType; !slices.Contains(g.frameFields[p], field) {
		g.frameFields[p] = append(g.frameFields[p], field)
	}
	return name
}

func (b *body) enterFrame(p *ir.Process) {
	for _, local := range p.Frame {
		b.alias(local, "f."+b.g.frameLocal(p, local))
	}
}

// frameAt is Go for the frame of a process in a slot.
func (g *generator) frameAt(process ir.Declaration, slot string) string {
	return call(g.member("% frames", process)+".At", slot)
}

// taskIn is Go for the task of a step in a frame, ready for a selector.
func (g *generator) taskIn(frame string, step *ir.Event) string {
	if step.Branch == 0 {
		return frame + ".task"
	}
	return frame + "." + g.frameField(step.Process, "branch "+strconv.Itoa(step.Branch), "", "*task")
}

// taskPointer is taskIn as an argument.
func (g *generator) taskPointer(frame string, step *ir.Event) string {
	isPart := step.Branch == 0 && !g.Processes[step.Process.Routine].Called
	return onlyIf(isPart, "&") + g.taskIn(frame, step)
}

// task is Go for the task that runs this step, as an argument. ownTask is the same, ready for a selector.
func (b *body) task() string    { return b.g.taskPointer("f", b.step) }
func (b *body) ownTask() string { return b.g.taskIn("f", b.step) }

// resumption is Go for a later step of this frame.
func (b *body) resumption(step *ir.Event) string {
	return call("resumeAt", b.g.eventKind(step), b.ownTask()+".Frame")
}

func (b *body) take(step *ir.Event) { b.takeIn("f", step) }

// takeIn runs a step in a frame.
func (b *body) takeIn(frame string, step *ir.Event) {
	if !b.g.Events[step].Forwards {
		b.do(call(b.g.eventMethod(step), frame))
	} else if jump, ok := step.Body[0].(*ir.Goto); ok {
		b.takeIn(frame, jump.To)
	} else {
		b.do(call(b.g.member("end %", step.Origin), frame))
	}
}

// goOn takes the steps that were put off to keep the stack flat.
func (b *body) goOn() {
	if b.g.Bounces {
		b.do("s.goOn()")
	}
}

// newFrame makes the frame f in slot, from arguments that are locals already.
func (b *body) newFrame(p *plan.Process) {
	g, r := b.g, p.Routine
	frames := g.member("% frames", r)
	b.countIn(r)
	b.guard(frames+".Full()", frames+".Grow()")
	b.do("slot := "+frames+".Reuse()", "f := "+frames+".At(slot)")
	b.do("f.id, f.created = " + g.made(r) + ", s.clock.Now")
	for _, arg := range r.Args {
		b.do("f." + g.frameLocal(p.Process, arg) + " = " + g.own(g.Usage.EditedLocals[arg], arg.Type, primary(b.locals[arg].name)).text)
	}
	b.index("live", r, g.Usage.Finds[r], "slot")
}

func (g *generator) writeFrame(p *plan.Process) {
	r, frame := p.Routine, g.top("% frame", p.Routine)
	fields := []string{"id int64", "created float64", "task task"}
	if p.Called {
		fields[2] = "task *task"
		fields = append(fields, "caller resumption // or 0")
	}
	for _, local := range p.Frame {
		fields = append(fields, g.frameLocal(p.Process, local)+" "+g.goType(local.Type))
	}
	// As aliases, frames with the same fields are one type, whose slab Go compiles once.
	g.types = append(g.types, commented(frame+" holds what "+about(r)+" keeps while it waits.")+
		braces("type "+frame+" = struct", append(fields, g.frameFields[p.Process]...)...))

	frames := g.field("% frames", &r.Named, "slab["+frame+"]")
	g.reset.do(call(frames+".Reset", strconv.Quote(r.Name+" processes"), g.reset.place(r.Name, r.At)))
	g.declareCensus(r)
	g.declareLookups("live", r, g.Usage.Finds[r])
	if !p.Called {
		g.setup.do(call("followTasks", "&s.tasks", "&"+frames, "func(f *"+frame+") *task { return &f.task }"))
	}
	g.offerLife(p, frame)
}

// offerLife offers the methods that make and end a frame.
func (g *generator) offerLife(p *plan.Process, frame string) {
	r := p.Routine
	g.offer(names.Sim, "new %", r.Name, func(name string) string {
		b := g.newBody("new %", r.Name)
		params := append([]string{"t *task", "caller resumption"}, b.params(r.Args)...)
		b.newFrame(p)
		b.do("f.task, f.caller = t, caller")
		if p.Abandoned {
			b.guard("caller != 0", call("s.tasks.Call", "t", g.eventKind(p.First)))
		}
		b.do("t.Frame = slot", "return f")
		return b.method(name, "% makes a frame of "+about(r)+", in which a task goes on.", params, "*"+frame)
	})
	free := func(b *body) {
		b.countOut(r, "f.created")
		b.unindex("live", r, g.Usage.Finds[r], "f.task.Frame")
		b.do(g.member("% frames", r) + ".Free(f.task.Frame)")
	}
	params := []string{"f *" + frame}
	g.helper("free %", r, "% gives back a frame of "+about(r)+" whose caller has given up.", params, "", free)
	g.helper("end %", r, "% ends "+about(r)+".", params, "", func(b *body) {
		free(b)
		switch {
		case !p.Called:
			b.endTask(p, "&f.task", "f.task.End()")
		case p.Started:
			b.whenElse("f.caller != 0", func() { b.returnToCaller(p) }, func() { b.endTask(p, "f.task", "s.tasks.End(f.task)") })
		default:
			b.returnToCaller(p)
		}
	})
}

func (b *body) endTask(p *plan.Process, task, end string) {
	if p.Seizes {
		b.do(call("s.tasks.CheckReleased", task))
	}
	b.do(end)
}

func (b *body) returnToCaller(p *plan.Process) {
	if p.Abandoned {
		b.do("s.tasks.Return(f.task)")
	} else {
		b.do("f.task.Frame = f.caller.Frame()")
	}
	if b.g.Usage.Recursive[p.Routine] {
		b.do("s.again = f.caller")
	} else {
		b.do("s.takeStep(f.caller)")
	}
}
