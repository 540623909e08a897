package flow

import (
	"slices"
	"strconv"

	"github.com/desgen/desgen/gen/internal/emit"
	. "github.com/desgen/desgen/gen/internal/gotext"
	"github.com/desgen/desgen/gen/internal/names"
	"github.com/desgen/desgen/gen/internal/objects"
	"github.com/desgen/desgen/gen/internal/plan"
	"github.com/desgen/desgen/ir"
)

// A process is a frame f in a slab, and a method for each step.

func frameLocal(g *emit.Generator, p *ir.Process, local *ir.Local) string {
	return g.StructField(p.Routine, "%", distinctName(p.Frame, local))
}

// distinctName numbers a local that follows others of the same name.
func distinctName(locals []*ir.Local, local *ir.Local) string {
	count := 1
	for _, other := range locals[:slices.Index(locals, local)] {
		if other.Name == local.Name {
			count++
		}
	}
	return local.Name + OnlyIf(count > 1, " "+strconv.Itoa(count))
}

// EnterFrame makes the locals of a process stand for the fields of its frame f.
func EnterFrame(b *emit.Body, p *ir.Process) {
	for _, local := range p.Frame {
		b.Alias(local, "f."+frameLocal(b.G, p, local))
	}
}

// FrameAt is Go for the frame of a process in a slot.
func FrameAt(g *emit.Generator, process ir.Declaration, slot string) string {
	return Call(g.Member("% frames", process)+".At", slot)
}

// TaskPointer is TaskIn as an argument.
func TaskPointer(g *emit.Generator, frame string, step *ir.Event) string {
	isPart := step.Branch == 0 && !g.Processes[step.Process.Routine].Called
	return OnlyIf(isPart, "&") + g.TaskIn(frame, step)
}

// task is Go for the task that runs this step, as an argument.
func task(b *emit.Body) string { return TaskPointer(b.G, "f", b.Step) }

// resumption is Go for a later step of this frame.
func resumption(b *emit.Body, step *ir.Event) string {
	return Call("resumeAt", b.G.EventKind(step), b.OwnTask()+".Frame")
}

func take(b *emit.Body, step *ir.Event) { TakeIn(b, "f", step) }

// TakeIn runs a step in a frame.
func TakeIn(b *emit.Body, frame string, step *ir.Event) {
	if !b.G.Events[step].Forwards {
		b.Do(Call(b.G.EventMethod(step), frame))
	} else if jump, ok := step.Body[0].(*ir.Goto); ok {
		TakeIn(b, frame, jump.To)
	} else {
		b.Do(Call(b.G.Member("end %", step.Origin), frame))
	}
}

// GoOn takes the steps that were put off to keep the stack flat.
func GoOn(b *emit.Body) {
	if b.G.Bounces {
		b.Do("s.goOn()")
	}
}

// newFrame makes the frame f in slot, from arguments that are locals already.
func newFrame(b *emit.Body, p *plan.Process) {
	g, r := b.G, p.Routine
	frames := g.Member("% frames", r)
	objects.CountIn(b, r)
	b.Guard(frames+".Full()", frames+".Grow()")
	b.Do("slot := "+frames+".Reuse()", "f := "+frames+".At(slot)")
	b.Do("f.id, f.created = " + objects.Made(g, r) + ", s.clock.Now")
	for _, arg := range r.Args {
		b.Do("f." + frameLocal(g, p.Process, arg) + " = " + g.Own(g.Usage.EditedLocals[arg], arg.Type, emit.Primary(b.Locals[arg].Name)).Text)
	}
	index(b, "live", r, g.Usage.Finds[r], "slot")
}

// WriteFrame writes the frame of a process, and what makes and ends one.
func WriteFrame(g *emit.Generator, p *plan.Process) {
	r, frame := p.Routine, g.Top("% frame", p.Routine)
	fields := []string{"id int64", "created float64", "task task"}
	if p.Called {
		fields[2] = "task *task"
		fields = append(fields, "caller resumption // or 0")
	}
	for _, local := range p.Frame {
		fields = append(fields, frameLocal(g, p.Process, local)+" "+g.GoType(local.Type))
	}
	// As aliases, frames with the same fields are one type, whose slab Go compiles once.
	g.Types = append(g.Types, Commented(frame+" holds what "+emit.About(r)+" keeps while it waits.")+
		Braces("type "+frame+" = struct", append(fields, g.FrameFields[p.Process]...)...))

	frames := g.Field("% frames", &r.Named, "slab["+frame+"]")
	g.Reset.Do(Call(frames+".Reset", strconv.Quote(r.Name+" processes"), g.Reset.Place(r.Name, r.At)))
	objects.DeclareCensus(g, r)
	declareLookups(g, "live", r, g.Usage.Finds[r])
	if !p.Called {
		g.Setup.Do(Call("followTasks", "&s.tasks", "&"+frames, "func(f *"+frame+") *task { return &f.task }"))
	}
	offerLife(g, p, frame)
}

// offerLife offers the methods that make and end a frame.
func offerLife(g *emit.Generator, p *plan.Process, frame string) {
	r := p.Routine
	g.Offer(names.Sim, "new %", r.Name, func(name string) string {
		b := g.NewBody("new %", r.Name)
		params := append([]string{"t *task", "caller resumption"}, b.Params(r.Args)...)
		newFrame(b, p)
		b.Do("f.task, f.caller = t, caller")
		if p.Abandoned {
			b.Guard("caller != 0", Call("s.tasks.Call", "t", g.EventKind(p.First)))
		}
		b.Do("t.Frame = slot", "return f")
		return b.Method(name, "% makes a frame of "+emit.About(r)+", in which a task goes on.", params, "*"+frame)
	})
	free := func(b *emit.Body) {
		objects.CountOut(b, r, "f.created")
		unindex(b, "live", r, g.Usage.Finds[r], "f.task.Frame")
		b.Do(g.Member("% frames", r) + ".Free(f.task.Frame)")
	}
	params := []string{"f *" + frame}
	g.Helper("free %", r, "% gives back a frame of "+emit.About(r)+" whose caller has given up.", params, "", free)
	g.Helper("end %", r, "% ends "+emit.About(r)+".", params, "", func(b *emit.Body) {
		free(b)
		switch {
		case !p.Called:
			endTask(b, p, "&f.task", "f.task.End()")
		case p.Started:
			b.WhenElse("f.caller != 0", func() { returnToCaller(b, p) }, func() { endTask(b, p, "f.task", "s.tasks.End(f.task)") })
		default:
			returnToCaller(b, p)
		}
	})
}

func endTask(b *emit.Body, p *plan.Process, task, end string) {
	if p.Seizes {
		b.Do(Call("s.tasks.CheckReleased", task))
	}
	b.Do(end)
}

func returnToCaller(b *emit.Body, p *plan.Process) {
	if p.Abandoned {
		b.Do("s.tasks.Return(f.task)")
	} else {
		b.Do("f.task.Frame = f.caller.Frame()")
	}
	if b.G.Usage.Recursive[p.Routine] {
		b.Do("s.again = f.caller")
	} else {
		b.Do("s.takeStep(f.caller)")
	}
}
