package reference

import (
	"math"
	"slices"

	"github.com/desgen/desgen/ir"
)

type resource struct {
	*ir.Resource
	index, capacity, queueLimit int64
	queue                       []*claim
	holders                     []*claim // in the order in which they would be evicted
}

type claimState uint8

const (
	queued claimState = iota
	held
	evicted
	spent
)

// claim is a request for units of one resource, and then the holding of them.
type claim struct {
	request  *ir.Request
	task     *task
	resource *resource
	amount   int64
	priority float64
	state    claimState
}

func (w *world) newResource(d *ir.Resource, index int64, s scope) *resource {
	r := &resource{Resource: d, index: index, capacity: math.MaxInt64, queueLimit: math.MaxInt64}
	if d.QueueLimit != nil {
		r.queueLimit = w.eval(d.QueueLimit, s).n
	}
	if d.Durations == nil {
		if d.Capacity != nil {
			r.capacity = w.eval(d.Capacity, s).n
		}
		return r
	}
	capacities, durations := w.eval(d.Capacity, s).items, w.durations(d.Durations, s)
	var begin func(turn int, time float64)
	begin = func(turn int, time float64) {
		r.capacity = capacities[turn].n
		end := time + durations[turn%len(durations)]
		plan(&w.shifts, &notice{time: end, run: func() {
			begin((turn+1)%len(capacities), end)
			w.contest(r)
		}})
	}
	begin(0, 0)
	return r
}

func (w *world) changeShifts() (changed bool) {
	for w.runDue(&w.shifts) {
		changed = true
	}
	return changed
}

func (w *world) resourceOf(e ir.Expr, s scope) *resource {
	r := w.eval(e, s).resource
	if r == nil {
		fail(e, "the resource is null")
	}
	return r
}

func (r *resource) measure(part string) measure { return measure{r.Resource, r.index, part} }

// busy is counted afresh each time, so that no unit can leak.
func (r *resource) busy() (units int64) {
	for _, c := range r.holders {
		units += c.amount
	}
	return units
}

func (r *resource) fits(amount int64) bool { return amount <= r.capacity-r.busy() }

func (r *resource) property(name string) int64 {
	return map[string]int64{
		"capacity": r.capacity, "busy": r.busy(), "free": max(0, r.capacity-r.busy()), "waiting": int64(len(r.queue)), "index": r.index,
	}[name]
}

// ahead counts the requests of a higher priority, and those of the same.
func (r *resource) ahead(priority float64) (higher, level int) {
	for _, c := range r.queue {
		higher, level = higher+int(truth(c.priority > priority).n), level+int(truth(c.priority == priority).n)
	}
	return higher, level
}

// placeFor is how many would be ahead of a new request.
func (w *world) placeFor(r *resource, priority float64) int {
	higher, level := r.ahead(priority)
	switch {
	case r.Order == ir.LIFO:
		return higher
	case r.Order == ir.Random && level > 0:
		return higher + w.orderStream(r.Resource).below(level+1)
	}
	return higher + level
}

func (r *resource) enqueue(c *claim, place int) { r.queue = slices.Insert(r.queue, place, c) }

func (r *resource) hold(c *claim) {
	lower := slices.IndexFunc(append(slices.Clone(r.holders), c), func(other *claim) bool { return other.priority >= c.priority })
	r.holders, c.state = slices.Insert(r.holders, lower, c), held
}

func (w *world) grant(c *claim, waited float64) {
	c.resource.hold(c)
	c.task.holds = append(c.task.holds, c)
	w.observe(c.resource.measure("wait"), waited)
}

// letGo takes a claim from its resource, whether it has its units or waits to have them again.
func (w *world) letGo(c *claim) {
	remove(&c.resource.holders, c)
	remove(&c.resource.queue, c)
	w.restore(c, spent)
	w.serveLater(c.resource)
}

func (w *world) drop(c *claim) {
	w.letGo(c)
	remove(&c.task.holds, c)
}

// serveLater lets a queue move once the change that is under way is whole.
func (w *world) serveLater(r *resource) {
	if len(r.queue) > 0 && !slices.Contains(w.unserved, r) {
		w.unserved = append(w.unserved, r)
	}
}

func (w *world) serveAll() {
	for ; len(w.unserved) > 0; w.unserved = w.unserved[1:] {
		for r := w.unserved[0]; len(r.queue) > 0 && w.serveHead(r); {
			w.countStatement()
		}
	}
}

func (w *world) serveHead(r *resource) bool {
	head := r.queue[0]
	switch {
	case !r.fits(head.amount):
		return w.makeRoom(head) == roomNow
	case head.state == evicted:
		remove(&r.queue, head)
		w.restore(head, held)
		r.hold(head)
		return true
	}
	t := head.task
	chosen := t.requests[slices.IndexFunc(t.requests, func(c *claim) bool { return c.resource.queue[0] == c && c.resource.fits(c.amount) })]
	remove(&chosen.resource.queue, chosen)
	remove(&t.requests, chosen)
	w.cutShort(t, next)
	w.grant(chosen, w.now-t.since)
	t.grantedAndIdle, t.requests = chosen, []*claim{chosen}
	return true
}
