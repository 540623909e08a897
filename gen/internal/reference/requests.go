package reference

import (
	"math"
	"slices"

	"github.com/desgen/desgen/ir"
)

// request takes it that every amount can fit each of the choices at some time.
func (w *world) request(stmt *ir.Request, s scope, t *task) flow {
	asked := w.eval(stmt.Resource, s)
	choices, amount := asked.items, int64(1)
	if stmt.Chosen == nil {
		choices = []value{asked}
	}
	if stmt.Amount != nil {
		amount = w.eval(stmt.Amount, s).n
	}
	priority, due := w.number(stmt.Priority, s), w.after(stmt.Timeout, s)
	var claims []*claim
	for _, choice := range choices {
		claims = append(claims, &claim{request: stmt, task: t, resource: choice.resource, amount: amount, priority: priority})
	}
	s[stmt.Chosen] = value{}
	granted := w.ask(claims, t)
	if granted == nil && len(t.requests) == 0 {
		for _, c := range claims {
			w.count(c.resource.measure("refused"), 1)
		}
		return w.execute(stmt.OnFull.Body, s, t)
	}
	if granted == nil {
		w.planTimeout(t, due, func(timedOut bool) { w.withdraw(t, timedOut) })
		why := t.suspend(waiting)
		if why == preempted && slices.Contains(claims, t.lost) {
			return w.execute(stmt.OnPreempt.Body, s, t)
		}
		if why != next {
			return w.goOn(why, stmt.OnTimeout, s, t)
		}
		granted, t.requests = t.requests[0], nil
	}
	s[stmt.Chosen] = (value{resource: granted.resource})
	if !stmt.IsUse {
		return onward
	}
	how := t.enclose(&undoing{use: granted, run: func() {}}, func() flow { return w.execute(stmt.Body, s, t) })
	if how == givingUp && t.lost == granted {
		return w.execute(stmt.OnPreempt.Body, s, t)
	}
	if how != givingUp {
		w.drop(granted)
		w.serveAll()
	}
	return how
}

// ask returns the claim that is granted at once, or else leaves in t.requests those that queue.
func (w *world) ask(claims []*claim, t *task) *claim {
	t.requests = nil
	grantNow := func(c *claim) *claim {
		w.grant(c, 0)
		w.serveAll()
		return c
	}
	var places []int
	for i, c := range claims {
		places = append(places, w.placeFor(c.resource, c.priority))
		if places[i] == 0 && c.resource.fits(c.amount) {
			return grantNow(c)
		}
	}
	var promised *claim
	for i, c := range claims {
		if places[i] == 0 && promised == nil {
			switch w.makeRoom(c) {
			case roomNow:
				return grantNow(c)
			case roomSoon:
				promised = c
			}
		}
	}
	for i, c := range claims {
		if int64(len(c.resource.queue)) < c.resource.queueLimit || c == promised {
			c.resource.enqueue(c, places[i])
			t.requests = append(t.requests, c)
		}
	}
	return nil
}

func (w *world) withdraw(t *task, timedOut bool) {
	for _, c := range t.requests {
		remove(&c.resource.queue, c)
		w.count(c.resource.measure("timeouts"), truth(timedOut).float())
		w.serveLater(c.resource)
	}
	t.requests = nil
}

func (w *world) release(stmt *ir.Release, s scope, t *task) {
	r, amount, given := w.resourceOf(stmt.Resource, s), int64(math.MaxInt64), int64(0)
	if stmt.Amount != nil {
		amount = w.eval(stmt.Amount, s).n
	}
	for ; t != nil && given == 0; t = t.parent {
		for _, c := range slices.Backward(slices.Clone(t.holds)) {
			if c.resource != r || c.state != held || given == amount {
				continue
			}
			part := min(c.amount, amount-given)
			switch given += part; {
			case part < c.amount:
				c.amount -= part
				w.serveLater(r)
			case c.request.IsUse:
				w.letGo(c)
			default:
				w.drop(c)
			}
		}
	}
	w.serveAll()
	if given == 0 || stmt.Amount != nil && given < amount {
		fail(stmt, "the process does not hold that much")
	}
}

func (w *world) reprioritize(process *task, priority float64) {
	for _, t := range process.parts() {
		latestFirst := slices.Clone(t.holds)
		slices.Reverse(latestFirst)
		for _, c := range slices.Concat(t.requests, latestFirst) {
			if c.priority != priority && (c.state == queued || c.state == evicted) {
				remove(&c.resource.queue, c)
				c.priority = priority
				c.resource.enqueue(c, w.placeFor(c.resource, priority))
				w.serveLater(c.resource)
			}
		}
		w.serveAll()
	}
}

func (w *world) jockey(stmt *ir.Jockey, from, to *resource) {
	c := *at(from.queue, int64(len(from.queue)-1), stmt)
	remove(&from.queue, c)
	place := w.placeFor(to, c.priority)
	if int64(len(to.queue)) >= to.queueLimit && (place > 0 || !to.fits(c.amount)) {
		fail(stmt, "the queue is at its limit")
	}
	c.resource = to
	to.enqueue(c, place)
	w.serveLater(to)
	w.serveLater(from)
	w.serveAll()
}
