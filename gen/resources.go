package gen

import (
	"cmp"
	"strconv"

	"github.com/desgen/desgen/gen/internal/names"
	"github.com/desgen/desgen/gen/internal/plan"
	"github.com/desgen/desgen/ir"
)

var evictionRules = map[ir.Eviction]string{ir.Resume: "resumeWork", ir.Restart: "restartWork"}

func (g *generator) writeResource(r *plan.Resource) {
	all := g.fieldOfEach("%", r.Resource, "resource")
	b, one := g.setup, g.memberAt("%", r, "index")
	b.eachMember(r, func() {
		b.do(one + " = resource{" + commas(b.resourceSettings(r)...) + "}")
		if r.Durations != nil {
			capacities, durations := b.cycle("capacities", r.Capacity, r.Durations)
			b.do(call(one+".SetShifts", capacities, durations, b.place(r.Name+" capacity", r.Capacity.Position()), b.place(r.Name+" shifts", r.Durations.Position())))
		}
		if len(g.Watchers[&r.Named]) > 0 {
			b.do(braces(one+".Changed = func(index int64)", b.scoped(func() { b.changed(&r.Named, onlyIf(plan.IsFamily(r), "index")) })...))
		}
		b.do("s.tasks.Add(&" + one + ")")
	})
	if r.Offered {
		b.do(call(g.field("% family", &r.Named, "resourceFamily")+".Include", all, strconv.FormatBool(r.Alike)))
	}
	g.offerSeize(r)
	g.offerRelease(r)
}

func (b *body) resourceSettings(r *plan.Resource) []string {
	count := func(setting string, value ir.Expr) string {
		if value == nil {
			return "noLimit"
		}
		return b.expr(&ir.AtLeast{Term: ir.Term{Result: ir.IntType, At: value.Position()}, Value: value, Setting: setting}).text
	}
	settings := []string{"Name: " + labelOf(r, "index"), onlyIf(plan.IsFamily(r), "Index: index"), "QueueLimit: " + count("queue_limit", r.QueueLimit)}
	if r.Durations == nil {
		settings = append(settings, "Units: "+count("capacity", r.Capacity))
	}
	if r.Order == ir.Random {
		settings = append(settings, "Shuffle: &"+b.g.stream(plan.OrderSite(r)))
	}
	return append(settings,
		onlyIf(r.Recorded, "Recorded: true"), onlyIf(b.g.Usage.Assigned[r.Resource], "Assigned: true"), onlyIf(r.Order == ir.LIFO, "LastFirst: true"),
		onlyIf(r.Preempt != ir.Finish, "Preempt: "+evictionRules[r.Preempt]),
		onlyIf(r.WhenReduced != ir.Finish && r.Varies, "WhenReduced: "+evictionRules[r.WhenReduced]))
}

// resourceBody writes a method of one resource, or of any r among those that share it.
type resourceBody struct {
	*body
	of *plan.Resource
	it string // Go for the resource, ready for a selector
}

func (g *generator) offerResourceMethod(pattern string, r *plan.Resource, comment string, params []string, result string, write func(resourceBody)) {
	params = append([]string{onlyIf(r.Shares, "r *resource")}, params...)
	if r.Shares && !plan.IsFamily(r) {
		comment += "\nIt serves each resource r that has the same needs."
	}
	g.helper(pattern, r, comment, params, result, func(b *body) {
		b.changed(&r.Named, onlyIf(plan.IsFamily(r), "r.Index"))
		write(resourceBody{b, r, cmp.Or(onlyIf(r.Shares, "r"), g.member("%", r))})
	})
}

func (b resourceBody) pointer() string { return onlyIf(!b.of.Shares, "&") + b.it }

// holdBusy and the two after it keep the statistics, with whatever histograms and quantiles they have.
func (b resourceBody) holdBusy() { b.holdShaped("busy", b.it+".BusyLevel", b.it+".Busy") }

func (b resourceBody) changeQueue(by string) {
	b.holdShaped("queue", "queue.Level", "queue.Waiting")
	b.do("queue.Waiting" + by)
}

func (b resourceBody) recordWait(wait string) {
	b.do(call(b.it+".Wait.Record", wait))
	if b.g.IsShaped(ir.Measure{Of: b.of.Resource, Part: "wait"}) {
		b.do(call(b.it+".WaitShapes.Add", wait, "1"))
	}
}

func (b resourceBody) holdShaped(part, level, value string) {
	if b.g.IsShaped(ir.Measure{Of: b.of.Resource, Part: part}) {
		b.do(call(b.it+"."+names.Title(part)+"Shapes.Add", call("float64", value), level+".Elapsed(s.clock.Now)"))
	}
	b.do(call(level+".Hold", "s.clock.Now", value))
}

// newClaim makes room for a claim, and returns Go that makes it.
func (b resourceBody) newClaim() string {
	r := b.of
	b.guard("s.tasks.Claims.Full()", "s.tasks.Claims.Grow()")
	return call("s.tasks.Claims.New", "t", b.pointer(), cmp.Or(onlyIf(r.Amounts, "amount"), "1"),
		cmp.Or(onlyIf(r.Priorities, "priority"), "0"), "step", cmp.Or(onlyIf(r.Used && r.Seized, "isUse"), strconv.FormatBool(r.Used)))
}

func (g *generator) offerSeize(r *plan.Resource) {
	params := []string{"t *task", "step eventKind", onlyIf(r.Amounts, "amount int64"), onlyIf(r.Priorities, "priority float64"), onlyIf(r.Used && r.Seized, "isUse bool")}
	result, granted, queued, comment := "bool", "true", "false", "% gives "+about(r)+" to a task, or else queues it to take a step.\nIt reports whether the task has it."
	if r.QueueLimit != nil {
		result, granted, queued = "seizeOutcome", "seizeGranted", "seizeQueued"
		comment = "% gives " + about(r) + " to a task, or else queues it to take a step, unless the queue is full."
	}
	g.offerResourceMethod("seize %", r, described(comment, &r.Named), params, result, func(b resourceBody) {
		b.when(b.grantsAtOnce(), func() {
			if r.Evicts {
				b.do("request := "+b.newClaim(), "request.Granted()", b.it+".Holders.Insert(request)")
			} else if r.Recorded {
				b.do(b.newClaim() + ".Granted()")
			}
			b.holdBusy()
			b.do(b.it + ".Busy" + cmp.Or(onlyIf(r.Amounts, " += amount"), "++"))
			b.recordWait("0")
			b.do("return " + granted)
		})
		b.checkFits()
		if r.Preempts() {
			force := call("s.tasks.SeizeByForce", "t", "step", b.pointer(), cmp.Or(onlyIf(r.Amounts, "amount"), "1"), "priority")
			b.guard(b.it+".Yields(priority) && "+force, "return true")
		}
		b.do("queue := " + b.it + ".Queue")
		if r.QueueLimit != nil {
			b.guard("queue.Waiting >= "+b.it+".QueueLimit", "queue.Refused++", "return seizeRefused")
		}
		b.changeQueue("++")
		join := joinings[joining{r.Priorities, r.Order}]
		if r.Plain {
			b.do("queue.Tasks." + join + "(t)")
		} else {
			b.do(call("queue.Line."+join, b.newClaim()))
		}
		b.do("t.Queued(step, s.clock.Now)", "return "+queued)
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
		return fits + " && (" + nobodyWaits + " || priority >" + onlyIf(r.Order == ir.LIFO, "=") + " " + b.it + ".Queue.Line.First().Priority)"
	case r.Order == ir.LIFO:
		return fits
	}
	return fits + " && " + nobodyWaits
}

func (b resourceBody) checkFits() {
	r := b.of
	if !b.g.MayNeverFit(r) {
		return
	}
	amount := cmp.Or(onlyIf(r.Amounts, "amount"), "1")
	b.guard(b.it+".Units < "+amount, call(b.it+".FailNeverFits", amount, "kinds[step].At"))
}

func (g *generator) offerRelease(r *plan.Resource) {
	several := r.Amounts || r.Released
	comment := "% frees " + cmp.Or(onlyIf(several, "units"), "a unit") + " of " + about(r) + ", and lets the queue move."
	g.offerResourceMethod("release %", r, comment, []string{onlyIf(several, "units int64")}, "", func(b resourceBody) {
		b.holdBusy()
		if r.Varies {
			b.do(b.it + ".HoldOvertime(s.clock.Now)")
		}
		b.do(b.it+".Busy"+cmp.Or(onlyIf(several, " -= units"), "--"), "queue := "+b.it+".Queue")
		moves := "queue.Waiting > 0"
		if r.Amounts {
			moves += " && " + b.it + ".Fits(queue.Line.First().Amount)"
		} else if several || r.Varies {
			moves += " && " + b.it + ".Busy < " + b.it + ".Capacity"
		}
		b.do(braces(cmp.Or(onlyIf(several, "for "), "if ")+moves, b.scoped(b.grantFirst)...))
		if r.Preempts() {
			b.guard(b.it+".Yields(queue.Line.First().Priority)", call("s.tasks.Serve", b.pointer()))
		}
	})
}

func (b resourceBody) grantFirst() {
	r := b.of
	b.changeQueue("--")
	if r.Plain {
		b.do("t := queue.Tasks.Pop()")
	} else {
		b.do("first := queue.Line.First()", "t := first.Task", "queue.Line."+cmp.Or(onlyIf(r.Priorities, "Remove"), "Unlink")+"(first)")
	}
	b.do(b.it + ".Busy" + cmp.Or(onlyIf(r.Amounts, " += first.Amount"), "++"))
	grant := func() {
		b.recordWait("s.clock.Now - t.Span")
		if !r.Plain {
			b.do(cmp.Or(onlyIf(r.Recorded, "first.Granted()"), "s.tasks.Claims.Forget(t)"))
		}
		if r.Timeouts {
			b.do("t.Notice = 0 // its timeout no longer counts")
		}
		b.do("s.tasks.Ready.Append(t)")
	}
	if r.Evicts {
		b.do(b.it + ".Holders.Insert(first)")
		b.whenElse("first.IsEvicted()", func() { b.do("s.tasks.Restore(first)") }, grant)
	} else {
		grant()
	}
}

func (g *generator) writeRendezvous(r *ir.Rendezvous) {
	g.fieldOfEach("%", r, "rendezvous")
	b, one := g.setup, g.memberAt("%", r, "index")
	b.eachMember(r, func() {
		size := "1"
		if r.Size != nil {
			size = b.expr(&ir.AtLeast{Term: ir.Term{Result: ir.IntType, At: r.Size.Position()}, Value: r.Size, Least: 1, Setting: "size"}).text
		}
		b.do(one + " = rendezvous{Size: " + size + ", Sides: " + strconv.Itoa(max(1, len(r.Sides))) + "}")
	})
	g.reset.eachMember(r, func() { g.reset.do(one + ".Reset()") })
}
