package objects

import (
	"cmp"
	"strconv"

	"github.com/desgen/desgen/gen/internal/emit"
	. "github.com/desgen/desgen/gen/internal/gotext"
	"github.com/desgen/desgen/gen/internal/names"
	"github.com/desgen/desgen/gen/internal/plan"
	"github.com/desgen/desgen/ir"
)

var evictionRules = map[ir.Eviction]string{ir.Resume: "resumeWork", ir.Restart: "restartWork"}

// WriteResource writes the setup of a resource, and offers its seize and release.
func WriteResource(g *emit.Generator, r *plan.Resource) {
	all := g.FieldOfEach("%", r.Resource, "resource")
	b, one := g.Setup, g.MemberAt("%", r, "index")
	b.EachMember(r, func() {
		b.Do(one + " = resource{" + Commas(resourceSettings(b, r)...) + "}")
		if r.Durations != nil {
			capacities, durations := cycle(b, "capacities", r.Capacity, r.Durations)
			b.Do(Call(one+".SetShifts", capacities, durations, b.Place(r.Name+" capacity", r.Capacity.Position()), b.Place(r.Name+" shifts", r.Durations.Position())))
		}
		if len(g.Watchers[&r.Named]) > 0 {
			b.Do(Braces(one+".Changed = func(index int64)", b.Scoped(func() { Changed(b, &r.Named, OnlyIf(plan.IsFamily(r), "index")) })...))
		}
		b.Do("s.tasks.Add(&" + one + ")")
	})
	if r.Offered {
		b.Do(Call(g.Field("% family", &r.Named, "resourceFamily")+".Include", all, strconv.FormatBool(r.Alike)))
	}
	offerSeize(g, r)
	offerRelease(g, r)
}

func resourceSettings(b *emit.Body, r *plan.Resource) []string {
	count := func(setting string, value ir.Expr) string {
		if value == nil {
			return "noLimit"
		}
		return b.Expr(&ir.AtLeast{Term: ir.Term{Result: ir.IntType, At: value.Position()}, Value: value, Setting: setting}).Text
	}
	settings := []string{"Name: " + emit.LabelOf(r, "index"), OnlyIf(plan.IsFamily(r), "Index: index"), "QueueLimit: " + count("queue_limit", r.QueueLimit)}
	if r.Durations == nil {
		settings = append(settings, "Units: "+count("capacity", r.Capacity))
	}
	if r.Order == ir.Random {
		settings = append(settings, "Shuffle: &"+b.G.Stream(plan.OrderSite(r)))
	}
	return append(settings,
		OnlyIf(r.Recorded, "Recorded: true"), OnlyIf(b.G.Usage.Assigned[r.Resource], "Assigned: true"), OnlyIf(r.Order == ir.LIFO, "LastFirst: true"),
		OnlyIf(r.Preempt != ir.Finish, "Preempt: "+evictionRules[r.Preempt]),
		OnlyIf(r.WhenReduced != ir.Finish && r.Varies, "WhenReduced: "+evictionRules[r.WhenReduced]))
}

// resourceBody writes a method of one resource, or of any r among those that share it.
type resourceBody struct {
	*emit.Body
	of *plan.Resource
	it string // Go for the resource, ready for a selector
}

func offerResourceMethod(g *emit.Generator, pattern string, r *plan.Resource, comment string, params []string, result string, write func(resourceBody)) {
	params = append([]string{OnlyIf(r.Shares, "r *resource")}, params...)
	if r.Shares && !plan.IsFamily(r) {
		comment += "\nIt serves each resource r that has the same needs."
	}
	g.Helper(pattern, r, comment, params, result, func(b *emit.Body) {
		Changed(b, &r.Named, OnlyIf(plan.IsFamily(r), "r.Index"))
		write(resourceBody{b, r, cmp.Or(OnlyIf(r.Shares, "r"), g.Member("%", r))})
	})
}

func (b resourceBody) pointer() string { return OnlyIf(!b.of.Shares, "&") + b.it }

// holdBusy and the two after it keep the statistics, with whatever histograms and quantiles they have.
func (b resourceBody) holdBusy() { b.holdShaped("busy", b.it+".BusyLevel", b.it+".Busy") }

func (b resourceBody) changeQueue(by string) {
	b.holdShaped("queue", "queue.Level", "queue.Waiting")
	b.Do("queue.Waiting" + by)
}

func (b resourceBody) recordWait(wait string) {
	b.Do(Call(b.it+".Wait.Record", wait))
	if b.G.IsShaped(ir.Measure{Of: b.of.Resource, Part: "wait"}) {
		b.Do(Call(b.it+".WaitShapes.Add", wait, "1"))
	}
}

func (b resourceBody) holdShaped(part, level, value string) {
	if b.G.IsShaped(ir.Measure{Of: b.of.Resource, Part: part}) {
		b.Do(Call(b.it+"."+names.Title(part)+"Shapes.Add", Call("float64", value), level+".Elapsed(s.clock.Now)"))
	}
	b.Do(Call(level+".Hold", "s.clock.Now", value))
}

// newClaim makes room for a claim, and returns Go that makes it.
func (b resourceBody) newClaim() string {
	r := b.of
	b.Guard("s.tasks.Claims.Full()", "s.tasks.Claims.Grow()")
	return Call("s.tasks.Claims.New", "t", b.pointer(), cmp.Or(OnlyIf(r.Amounts, "amount"), "1"),
		cmp.Or(OnlyIf(r.Priorities, "priority"), "0"), "step", cmp.Or(OnlyIf(r.Used && r.Seized, "isUse"), strconv.FormatBool(r.Used)))
}

func offerSeize(g *emit.Generator, r *plan.Resource) {
	params := []string{"t *task", "step eventKind", OnlyIf(r.Amounts, "amount int64"), OnlyIf(r.Priorities, "priority float64"), OnlyIf(r.Used && r.Seized, "isUse bool")}
	result, granted, queued, comment := "bool", "true", "false", "% gives "+emit.About(r)+" to a task, or else queues it to take a step.\nIt reports whether the task has it."
	if r.QueueLimit != nil {
		result, granted, queued = "seizeOutcome", "seizeGranted", "seizeQueued"
		comment = "% gives " + emit.About(r) + " to a task, or else queues it to take a step, unless the queue is full."
	}
	offerResourceMethod(g, "seize %", r, emit.Described(comment, &r.Named), params, result, func(b resourceBody) {
		b.When(b.grantsAtOnce(), func() {
			if r.Evicts {
				b.Do("request := "+b.newClaim(), "request.Granted()", b.it+".Holders.Insert(request)")
			} else if r.Recorded {
				b.Do(b.newClaim() + ".Granted()")
			}
			b.holdBusy()
			b.Do(b.it + ".Busy" + cmp.Or(OnlyIf(r.Amounts, " += amount"), "++"))
			b.recordWait("0")
			b.Do("return " + granted)
		})
		b.checkFits()
		if r.Preempts() {
			force := Call("s.tasks.SeizeByForce", "t", "step", b.pointer(), cmp.Or(OnlyIf(r.Amounts, "amount"), "1"), "priority")
			b.Guard(b.it+".Yields(priority) && "+force, "return true")
		}
		b.Do("queue := " + b.it + ".Queue")
		if r.QueueLimit != nil {
			b.Guard("queue.Waiting >= "+b.it+".QueueLimit", "queue.Refused++", "return seizeRefused")
		}
		b.changeQueue("++")
		join := joinings[joining{r.Priorities, r.Order}]
		if r.Plain {
			b.Do("queue.Tasks." + join + "(t)")
		} else {
			b.Do(Call("queue.Line."+join, b.newClaim()))
		}
		b.Do("t.Queued(step, s.clock.Now)", "return "+queued)
	})
}

type joining struct {
	priorities bool
	order      ir.Order
}

var joinings = map[joining]string{{false, ir.FIFO}: "Append", {false, ir.LIFO}: "Prepend", {true, ir.FIFO}: "Insert", {true, ir.LIFO}: "InsertAhead"}

// grantsAtOnce is Go for whether a request fits and would pass nobody. Where all ask for one unit, none is free while any waits.
func (b resourceBody) grantsAtOnce() string {
	r := b.of
	fits, nobodyWaits := b.it+".Fits(amount)", b.it+".Queue.Waiting == 0"
	switch {
	case !r.Amounts:
		return b.it + ".Busy < " + b.it + ".Capacity"
	case r.Priorities:
		return fits + " && (" + nobodyWaits + " || priority >" + OnlyIf(r.Order == ir.LIFO, "=") + " " + b.it + ".Queue.Line.First().Priority)"
	case r.Order == ir.LIFO:
		return fits
	}
	return fits + " && " + nobodyWaits
}

func (b resourceBody) checkFits() {
	r := b.of
	if !b.G.MayNeverFit(r) {
		return
	}
	amount := cmp.Or(OnlyIf(r.Amounts, "amount"), "1")
	b.Guard(b.it+".Units < "+amount, Call(b.it+".FailNeverFits", amount, "kinds[step].At"))
}

func offerRelease(g *emit.Generator, r *plan.Resource) {
	several := r.Amounts || r.Released
	comment := "% frees " + cmp.Or(OnlyIf(several, "units"), "a unit") + " of " + emit.About(r) + ", and lets the queue move."
	offerResourceMethod(g, "release %", r, comment, []string{OnlyIf(several, "units int64")}, "", func(b resourceBody) {
		b.holdBusy()
		if r.Varies {
			b.Do(b.it + ".HoldOvertime(s.clock.Now)")
		}
		b.Do(b.it+".Busy"+cmp.Or(OnlyIf(several, " -= units"), "--"), "queue := "+b.it+".Queue")
		moves := "queue.Waiting > 0"
		if r.Amounts {
			moves += " && " + b.it + ".Fits(queue.Line.First().Amount)"
		} else if several || r.Varies {
			moves += " && " + b.it + ".Busy < " + b.it + ".Capacity"
		}
		b.Do(Braces(cmp.Or(OnlyIf(several, "for "), "if ")+moves, b.Scoped(b.grantFirst)...))
		if r.Preempts() {
			b.Guard(b.it+".Yields(queue.Line.First().Priority)", Call("s.tasks.Serve", b.pointer()))
		}
	})
}

func (b resourceBody) grantFirst() {
	r := b.of
	b.changeQueue("--")
	if r.Plain {
		b.Do("t := queue.Tasks.Pop()")
	} else {
		b.Do("first := queue.Line.First()", "t := first.Task", "queue.Line."+cmp.Or(OnlyIf(r.Priorities, "Remove"), "Unlink")+"(first)")
	}
	b.Do(b.it + ".Busy" + cmp.Or(OnlyIf(r.Amounts, " += first.Amount"), "++"))
	grant := func() {
		b.recordWait("s.clock.Now - t.Span")
		if !r.Plain {
			b.Do(cmp.Or(OnlyIf(r.Recorded, "first.Granted()"), "s.tasks.Claims.Forget(t)"))
		}
		if r.Timeouts {
			b.Do("t.Notice = 0 // its timeout no longer counts")
		}
		b.Do("s.tasks.Ready.Append(t)")
	}
	if r.Evicts {
		b.Do(b.it + ".Holders.Insert(first)")
		b.WhenElse("first.IsEvicted()", func() { b.Do("s.tasks.Restore(first)") }, grant)
	} else {
		grant()
	}
}

// WriteRendezvous writes the setup of a rendezvous.
func WriteRendezvous(g *emit.Generator, r *ir.Rendezvous) {
	g.FieldOfEach("%", r, "rendezvous")
	b, one := g.Setup, g.MemberAt("%", r, "index")
	b.EachMember(r, func() {
		size := "1"
		if r.Size != nil {
			size = b.Expr(&ir.AtLeast{Term: ir.Term{Result: ir.IntType, At: r.Size.Position()}, Value: r.Size, Least: 1, Setting: "size"}).Text
		}
		b.Do(one + " = rendezvous{Size: " + size + ", Sides: " + strconv.Itoa(max(1, len(r.Sides))) + "}")
	})
	g.Reset.EachMember(r, func() { g.Reset.Do(one + ".Reset()") })
}
