package reference

import (
	"slices"

	"github.com/desgen/desgen/ir"
)

func (w *world) wait(stmt *ir.Wait, s scope, t *task) flow {
	state := waiting
	switch {
	case stmt.For != nil:
		t.length, state = w.duration(stmt.For, s), sleeping
		w.planWaking(t, t.length)
	case stmt.Until != nil:
		due := w.after(stmt.Timeout, s)
		if w.holds(stmt.Until, s) {
			return onward
		}
		t.condition, w.watching = func() bool { return w.holds(stmt.Until, s) }, append(w.watching, t)
		w.planTimeout(t, due, func(bool) { remove(&w.watching, t) })
	default:
		l, entity, due := w.listOf(stmt.In, s), w.eval(stmt.Entity, s), w.after(stmt.Timeout, s)
		place := w.enter(stmt, l, entity)
		place.sleeper = t
		w.planTimeout(t, due, func(timedOut bool) { w.leave(l, place, timedOut) })
	}
	t.interruptible = stmt.OnInterrupt != nil
	why := t.suspend(state)
	t.interruptible, t.withdraw = false, nil
	if why == interrupted {
		s[stmt.Remaining] = value{x: t.left}
		return w.execute(stmt.OnInterrupt.Body, s, t)
	}
	return w.goOn(why, stmt.OnTimeout, s, t)
}

// goOn is what follows a wait that was not interrupted.
func (w *world) goOn(why exit, onTimeout *ir.Handler, s scope, t *task) flow {
	switch why {
	case timedOut:
		return w.execute(onTimeout.Body, s, t)
	case preempted:
		return givingUp
	}
	return onward
}

func (w *world) planWaking(t *task, after float64) {
	t.alarm = plan(&w.notices, &notice{time: w.now + after, run: func() {
		t.exit = next
		w.resume(t)
	}})
}

func (w *world) planTimeout(t *task, due float64, withdraw func(timedOut bool)) {
	t.since, t.withdraw = w.now, withdraw
	t.alarm = plan(&w.timeouts, &notice{time: due, run: func() {
		w.cutShort(t, timedOut)
		w.serveAll()
	}})
}

func (w *world) resumeWatcher() bool {
	for _, t := range w.watching {
		if !t.isEvicted() && t.condition() {
			remove(&w.watching, t)
			w.silence(t)
			t.exit = next
			w.resume(t)
			return true
		}
	}
	return false
}

func (w *world) interrupt(process *task) {
	for _, t := range process.parts() {
		if t.interruptible {
			if t.state != sleeping || !t.isEvicted() {
				t.left = max(0, t.alarm.time-w.now)
			}
			w.cutShort(t, interrupted)
		}
	}
}

func (w *world) meet(stmt *ir.Meet, s scope, t *task) flow {
	d, index := stmt.Rendezvous.Type().Of.(*ir.Rendezvous), w.eval(stmt.Rendezvous, s).n
	present := &w.rendezvous[d][index]
	t.side, t.key = stmt.Side, w.eval(stmt.Key, s)
	w.planTimeout(t, w.after(stmt.Timeout, s), func(timedOut bool) {
		remove(present, t)
		w.count(measure{d, index, "timeouts"}, truth(timedOut).float())
	})
	*present = append(*present, t)

	size, perSide := max(1, w.eval(d.Size, scope{d.Index: {n: index}}).n), map[int]int64{}
	var group []*task
	for _, other := range *present {
		if equal(other.key, t.key) && perSide[other.side] < size {
			perSide[other.side]++
			group = append(group, other)
		}
	}
	if len(group) < int(size)*max(1, len(d.Sides)) {
		return w.goOn(t.suspend(waiting), stmt.OnTimeout, s, t)
	}
	w.count(measure{d, index, "count"}, 1)
	for _, member := range group {
		remove(present, member)
		w.silence(member)
		w.observe(measure{d, index, "wait"}, w.now-member.since)
		member.withdraw = func(bool) { remove(&group, member) }
	}
	dismiss := func(except *task) {
		for _, member := range slices.Clone(group) {
			if member != except {
				w.makeReady(member, next)
			}
		}
	}
	t.withdraw = nil
	if stmt.Together != nil {
		if t.enclose(&undoing{run: func() { dismiss(t) }}, func() flow { return w.execute(stmt.Together.Body, s, t) }) == givingUp {
			return givingUp
		}
	}
	dismiss(nil)
	return w.goOn(t.suspend(ready), nil, s, t)
}
