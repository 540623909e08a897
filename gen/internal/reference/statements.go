package reference

import (
	"fmt"
	"math"
	"slices"

	"github.com/desgen/desgen/ir"
)

// flow is how a statement ended.
type flow uint8

const (
	onward flow = iota
	breaking
	returning
	givingUp // the task is on its way out to the use that it was evicted from
)

func (w *world) countStatement() {
	w.statements++
	if w.statements > mostStatements {
		panic(mistake{ErrTooLong})
	}
}

// execute runs statements. t is nil outside a process.
func (w *world) execute(body []ir.Stmt, s scope, t *task) flow {
	for _, stmt := range body {
		w.countStatement()
		if how := w.steer(stmt, s, t); how != onward {
			return how
		}
	}
	return onward
}

func (w *world) steer(stmt ir.Stmt, s scope, t *task) flow {
	switch stmt := stmt.(type) {
	case *ir.Block:
		return w.execute(stmt.Body, s, t)
	case *ir.If:
		if w.holds(stmt.Condition, s) {
			return w.execute(stmt.Then, s, t)
		}
		return w.execute(stmt.Else, s, t)
	case *ir.While:
		for w.holds(stmt.Condition, s) {
			w.countStatement()
			if how := w.execute(stmt.Body, s, t); how != onward {
				return caught(how, breaking)
			}
		}
	case *ir.For:
		for _, item := range w.eval(stmt.Over, s).items {
			s[stmt.Item] = item
			if how := w.execute(stmt.Body, s, t); how != onward {
				return caught(how, breaking)
			}
		}
	case *ir.Break:
		return breaking
	case *ir.Return:
		return returning
	case *ir.Call:
		if stmt.Routine.IsProcess {
			return w.invoke(stmt.Routine, w.bind(stmt.With, s), t)
		}
		w.launch(stmt.Routine, w.bind(stmt.With, s))
	case *ir.Wait:
		return w.wait(stmt, s, t)
	case *ir.Request:
		return w.request(stmt, s, t)
	case *ir.Parallel:
		return w.split(stmt, s, t)
	case *ir.Meet:
		return w.meet(stmt, s, t)
	default:
		w.change(stmt, s, t)
	}
	return onward
}

// caught ends a flow that has reached its goal.
func caught(how, goal flow) flow {
	if how == goal {
		return onward
	}
	return how
}

func (w *world) change(stmt ir.Stmt, s scope, t *task) {
	switch stmt := stmt.(type) {
	case *ir.Let:
		s[stmt.Local] = w.eval(stmt.Value, s)
	case *ir.Assign:
		_, store := w.place(stmt.Target, s)
		store(notNaN(stmt, w.eval(stmt.Value, s)))
	case *ir.Schedule:
		w.schedule(stmt, s)
	case *ir.Cancel:
		wanted := w.bind(stmt.Match, s)
		w.notices = slices.DeleteFunc(w.notices, func(n *notice) bool { return n.routine == stmt.Routine && matches(n.args, wanted) })
	case *ir.Enter:
		w.enter(stmt, w.listOf(stmt.List, s), w.eval(stmt.Entity, s))
	case *ir.Leave:
		l := w.listOf(stmt.List, s)
		w.leave(l, l.seatOf(stmt, w.eval(stmt.Entity, s)), false)
	case *ir.Rerank:
		w.rerank(stmt, s)
	case *ir.Destroy:
		w.destroy(stmt, w.eval(stmt.Entity, s).living(stmt))
	case *ir.Record:
		target, x := measure{stmt.Target.Type().Of, w.eval(stmt.Target, s).n, ""}, notNaN(stmt, w.eval(stmt.Value, s)).float()
		if target.of.Keyword() == "tally" {
			w.observe(target, x)
		} else {
			w.count(measure{target.of, target.index, "count"}, x)
		}
	case *ir.Print:
		line := ""
		for _, part := range stmt.Text {
			line += part.Literal
			if part.Value != nil {
				line += spell(w.eval(part.Value, s), part.Value.Type())
			}
		}
		w.printed = append(w.printed, line)
	case *ir.Assert:
		if !w.holds(stmt.Condition, s) {
			fail(stmt, "the assertion failed")
		}
	case *ir.Stop:
		w.stopped = true
	case *ir.Release:
		w.release(stmt, s, t)
	case *ir.Interrupt:
		for _, found := range w.find(stmt.Process, w.bind(stmt.Match, s)) {
			w.interrupt(found)
		}
	case *ir.Reprioritize:
		wanted, priority := w.bind(stmt.Match, s), w.number(stmt.Priority, s)
		for _, found := range w.find(stmt.Process, wanted) {
			w.reprioritize(found, priority)
		}
	case *ir.Jockey:
		w.jockey(stmt, w.resourceOf(stmt.From, s), w.resourceOf(stmt.To, s))
	default:
		panic(fmt.Sprintf("reference: cannot run %T", stmt))
	}
}

func notNaN(at ir.Node, v value) value {
	if math.IsNaN(v.x) {
		fail(at, "the value is NaN")
	}
	return v
}

func matches(args, wanted scope) bool {
	for arg, v := range wanted {
		if !equal(args[arg], v) {
			return false
		}
	}
	return true
}

// place evaluates the indexes and entity of a target, and returns how to read and to assign it.
func (w *world) place(target ir.Expr, s scope) (load func() value, store func(value)) {
	switch e := target.(type) {
	case *ir.LocalRef:
		return func() value { return s[e.Local] }, func(v value) { s[e.Local] = v }
	case *ir.StateRef:
		index := w.eval(e.Index, s).n
		variable := at(w.states[e.State], index, e)
		return func() value { return *variable }, func(v value) {
			*variable = v
			if e.State.Capacity != nil && v.float() > w.number(e.State.Capacity, scope{e.State.Index: {n: index}}) {
				fail(e, "the state is above its capacity")
			}
		}
	case *ir.Field:
		attributes := w.eval(e.Entity, s).living(e).attributes
		return func() value { return attributes[e.Attribute] }, func(v value) { attributes[e.Attribute] = v }
	case *ir.Element:
		loadArray, storeArray := w.place(e.Array, s)
		index := w.eval(e.Index, s).n
		return func() value { return *at(loadArray().items, index, e) }, func(v value) {
			items := slices.Clone(loadArray().items)
			*at(items, index, e) = v
			storeArray(value{items: items})
		}
	}
	r := w.resourceOf(target.(*ir.Property).Resource, s)
	return nil, func(v value) { w.setCapacity(target, r, v.n) }
}

func (w *world) schedule(stmt *ir.Schedule, s scope) {
	n := &notice{time: w.now, routine: stmt.Routine}
	if stmt.Absolute {
		n.time = w.number(stmt.Time, s)
		if !(n.time >= w.now) {
			fail(stmt, "the time is in the past")
		}
	} else if stmt.Time != nil {
		n.time = w.after(stmt.Time, s)
	}
	n.priority = w.number(stmt.Routine.Priority, scope{})
	if stmt.Priority != nil {
		n.priority = w.number(stmt.Priority, s)
	}
	n.args = w.bind(stmt.With, s)
	n.run = func() { w.launch(stmt.Routine, n.args) }
	plan(&w.notices, n)
}
