package gen

import (
	"slices"
	"strconv"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/desgen/desgen/ir"
)

// A process is a frame f in a slab, and a method for each step.

func (g *generator) frameField(p *ir.Process, name string) string {
	return g.structField(p.Routine, name, "")
}

func (g *generator) frameLocal(p *ir.Process, local *ir.Local) string {
	return g.structField(p.Routine, "%", distinctName(p.Frame, local))
}

func (b *body) enterFrame(p *ir.Process) {
	for _, local := range p.Frame {
		b.alias(local, "f."+b.g.frameLocal(p, local))
	}
}

func (g *generator) taskField(p *ir.Process, branch int) string {
	if branch == 0 {
		return g.frameField(p, "task")
	}
	return g.frameField(p, "branch "+strconv.Itoa(branch))
}

// task is Go for the task that runs this step.
func (b *body) task() string { return "f." + b.g.taskField(b.step.Process, b.step.Branch) }

// resumption is Go for a later step of this frame.
func (b *body) resumption(step *ir.Event) string {
	return call("resumeAt", b.g.eventKind(step), "f.slot")
}

func (b *body) take(step *ir.Event) { b.do(b.g.eventMethod(step) + "(f)") }

// goOn takes the steps that were put off to keep the stack flat.
func (b *body) goOn() {
	if b.g.bounces {
		b.do("s.goOn()")
	}
}

func (b *body) startProcess(p *ir.Process) {
	var args []string
	for _, arg := range p.Routine.Args {
		args = append(args, b.locals[arg].name)
	}
	b.do("f := " + call(b.g.member("new %", p.Routine), args...))
	if p.HasTask {
		b.do("f.task = s.tasks.Start(f.slot)")
	}
	b.take(p.First)
}

func (g *generator) frameType(p *ir.Process) jen.Code {
	r := p.Routine
	fields := []jen.Code{
		jen.Id(g.frameField(p, "id")).Int64(), jen.Id(g.frameField(p, "created")).Float64(), jen.Id(g.frameField(p, "slot")).Id("slotID").Comment("of this frame"),
	}
	for branch := 0; p.HasTask && branch <= p.Branches; branch++ {
		fields = append(fields, jen.Id(g.taskField(p, branch)).Id("slotID").Comment("in the scheduler"))
	}
	if g.usage.Called[r] {
		fields = append(fields, jen.Id(g.frameField(p, "caller")).Id("resumption").Comment("or 0"))
	}
	for _, local := range p.Frame {
		fields = append(fields, jen.Id(g.frameLocal(p, local)).Id(g.goType(local.Type)))
	}
	name := g.top("% frame", r)
	return commented(name + " holds what " + about(r) + " keeps while it waits.").Type().Id(name).Struct(fields...)
}

func (g *generator) writeProcess(p *ir.Process) {
	r, frame := p.Routine, g.top("% frame", p.Routine)
	g.types = append(g.types, g.frameType(p))
	frames := g.field("% frames", &r.Named, "slab["+frame+"]")
	g.reset.do(call(frames+".Reset", strconv.Quote(r.Name+" processes"), g.reset.place(r.Name, r.At)))
	g.declareCensus(r)
	g.declareLookups("live", r, g.usage.Finds[r])

	b := g.newBody("new %", r.Name)
	params := b.params(r.Args)
	b.countIn(r)
	b.guard(frames+".Full()", frames+".Grow()")
	b.do("slot := " + frames + ".Reuse()")
	b.do("f := " + frames + ".At(slot)")
	values := []string{"id: " + g.member("% made", r), "created: s.clock.Now", "slot: slot"}
	for _, arg := range r.Args {
		values = append(values, g.frameLocal(p, arg)+": "+g.own(g.usage.EditedLocals[arg], arg.Type, primary(b.locals[arg].name)).text)
	}
	b.do("*f = " + frame + "{" + strings.Join(values, ", ") + "}")
	b.index("live", r, g.usage.Finds[r], "slot")
	b.do("return f")
	g.helpers = append(g.helpers, b.method(g.names.declare(memberScope, "new %", r.Name), "% makes the frame of a new "+about(r)+", and counts it in.", params, "*"+frame))

	params = []string{"f *" + frame}
	free := func(b *body) {
		b.countOut(r, "f.created")
		b.unindex("live", r, g.usage.Finds[r], "f.slot")
		b.do(frames + ".Free(f.slot)")
	}
	g.helper("free %", r, "% gives back a frame of "+about(r)+" whose caller has given up.", params, "", free)
	g.helper("end %", r, "% ends "+about(r)+".", params, "", func(b *body) {
		free(b)
		if g.usage.Called[r] {
			b.when("f.caller != 0", func() {
				if p.HasTask {
					b.do("s.tasks.Return(f.task)")
				}
				if g.usage.Recursive[r] {
					b.do("s.again = f.caller")
				} else {
					b.do("s.takeStep(f.caller)")
				}
				b.leave(!p.HasTask)
			})
		}
		if p.HasTask {
			b.do("s.tasks.End(f.task)")
		}
	})
}

// endStep writes a statement that ends a step.
func (b *body) endStep(statement ir.Stmt) {
	switch s := statement.(type) {
	case *ir.Goto:
		if s.Bounce {
			b.do(call("s.clock.Turn", b.place("loop", s.At)))
			b.do("s.again = " + b.resumption(s.To))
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

// aboutProcesses writes a statement that acts on processes or what they hold, and goes straight on.
func (b *body) aboutProcesses(statement ir.Stmt) {
	eachTask := func(r *ir.Routine, lookup, key string, act func(task string) string) {
		b.eachFound(lookup, key, func(slot string) { b.do(act(b.g.member("% frames", r) + ".At(" + slot + ").task")) })
	}
	switch s := statement.(type) {
	case *ir.Vacate:
		if s.Resource == nil {
			b.do(call("s.tasks.Vacate", b.task()))
		} else {
			b.do(call(b.resourceOf(s.Resource, b.expr(s.Resource))+".GiveUnit", "s.clock.Now", "&s.ready"))
		}
	case *ir.Release:
		values := b.operands(s.Resource, s.Amount)
		b.do(call("s.tasks.Release"+onlyIf(s.Amount == nil, "All"), b.task(), b.someResource(s.Resource, values[0]), values[1].text, b.place("release", s.At)))
	case *ir.Interrupt:
		lookup, key := b.matchKey("live", s.Process, s.Match)
		eachTask(s.Process, lookup, key, func(task string) string { return call("s.tasks.Interrupt", task) })
	case *ir.Reprioritize:
		lookup, key := b.matchKey("live", s.Process, s.Match)
		if len(s.Match) > 0 && !ir.IsPure(append(ir.Values(s.Match), s.Priority)...) {
			goType, _ := b.g.patternKey(ir.PatternOf(s.Process, s.Match), func(*ir.Local) string { return "" })
			name := b.fresh("match")
			b.do("var " + name + " " + goType + " = " + key)
			key = name
		}
		priority := b.hold("urgency", ir.FloatType, b.number(s.Priority, b.expr(s.Priority), "priority")).text
		eachTask(s.Process, lookup, key, func(task string) string { return call("s.tasks.Reprioritize", task, priority) })
	case *ir.Jockey:
		values := b.operands(s.From, s.To)
		b.do(call("s.tasks.Jockey", b.someResource(s.From, values[0]), b.someResource(s.To, values[1]), b.place("jockey", s.At)))
	}
}

// steps returns the steps that have a kind.
func (g *generator) steps() []*ir.Event {
	var steps []*ir.Event
	for _, k := range g.kinds {
		if k.event != nil && k.event.Routine == nil {
			steps = append(steps, k.event)
		}
	}
	return steps
}

func (g *generator) hasSteps() bool { return len(g.program.Processes) > 0 }

// hasReady reports whether a process can be granted a resource, or otherwise be made ready.
func (g *generator) hasReady() bool {
	return g.hasTasks || g.hasSteps() && len(ir.All[*ir.Resource](g.model)) > 0
}

// nextKind is Go for the event or step that the notice next leads to.
func (g *generator) nextKind() string {
	if g.hasTasks {
		return "s.tasks.KindOf(next)"
	}
	return "next.Stamp.Kind()"
}

// isTimedStep reports whether a step has notices of its own.
func isTimedStep(step *ir.Event) bool {
	if step.After == nil || step.Process.HasTask {
		return false
	}
	_, timed := step.After.Wait.(*ir.Wait)
	return timed
}

// writeStepping writes how a resumption finds its step.
func (g *generator) writeStepping() []jen.Code {
	if !g.hasSteps() && !g.hasTasks {
		return nil
	}
	next := []string{"next resumption"}
	code := []jen.Code{
		g.fixedMethod("resume", "% lets a process go on until it waits again.", next, "", func(b *body) {
			b.do("s.takeStep(next)")
			b.goOn()
			b.guard("s.trace != nil", "s.traceStep(next)")
		}),
		g.fixedMethod("takeStep", "% runs the step that a resumption names, in its frame.", next, "", func(b *body) {
			b.choose("next.Kind()", func() {
				for _, step := range g.steps() {
					b.option(g.eventKind(step), func() { b.do(call(g.eventMethod(step), g.member("% frames", step.Origin)+".At(next.Frame())")) })
				}
			})
		}),
	}
	if g.bounces {
		code = append(code, g.fixedMethod("goOn", "% takes the steps that were put off to keep the stack flat.", nil, "", func(b *body) {
			b.loop("s.again != 0", func() {
				b.do("next := s.again")
				b.do("s.again = 0")
				b.do("s.takeStep(next)")
			})
		}))
	}
	if g.hasTasks {
		code = append(code, g.siteTable()...)
	}
	return code
}

// connectScheduler gives the scheduler what it needs of the model.
func (g *generator) connectScheduler(b *body) {
	b.do("s.tasks.Sites, s.tasks.Clock, s.tasks.Ready = waitSites, &s.clock, &s.ready")
	b.do("s.tasks.Calendar, s.tasks.Timeouts, s.tasks.Describe = &s.calendar, &s.timeouts, s.describeProcess")
	if g.usage.RequestPriorities {
		b.do("s.tasks.Ranked = true")
	}
	closure := func(field, params string, write func()) {
		b.add(jen.Id("s.tasks." + field).Op("=").Func().Params(jen.Id(params)).Block(b.scoped(write)...))
	}
	if len(g.usage.Linked) > 0 {
		closure("Unlink", "from siteID, slot slotID, timedOut bool", func() {
			b.choose("from", func() {
				for _, site := range g.sites {
					if wait, ok := site.Wait.(*ir.Wait); ok && wait.In != nil {
						b.option(g.site(site), func() { b.do(g.unseat(wait.In.Type().Of.(*ir.List), "slot", "timedOut")) })
					}
				}
			})
		})
	}
	if slices.ContainsFunc(g.sites, func(s *ir.Suspend) bool { return s.OnPreempt != nil }) {
		closure("Discard", "first resumption", func() {
			b.choose("first.Kind()", func() {
				for _, p := range g.program.Processes {
					if p.HasTask && g.usage.Called[p.Routine] {
						b.option(g.eventKind(p.First), func() {
							b.do(call(g.member("free %", p.Routine), g.member("% frames", p.Routine)+".At(first.Frame())"))
						})
					}
				}
			})
		})
	}
	if len(g.watchesOf("process")) > 0 {
		closure("Restored", "", func() { b.markWatches(func(w *ir.Watch) bool { return w.Origin.Keyword() == "process" }) })
	}
}
