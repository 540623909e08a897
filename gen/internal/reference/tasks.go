package reference

import (
	"iter"
	"maps"
	"slices"

	"github.com/desgen/desgen/ir"
)

type taskState uint8

const (
	running taskState = iota
	sleeping
	waiting // for anything but time or its branches
	split
	ready
	stalled // it was ready, but has been evicted
	ended
)

// exit is why a wait ended.
type exit uint8

const (
	next exit = iota
	timedOut
	interrupted
	preempted
)

// task is a process with all that it calls, or a branch.
type task struct {
	parent   *task
	branches []*task
	holds    []*claim // in the order granted
	// undo has what giving up must undo, the innermost last: calls, uses and groups.
	undo []*undoing

	state taskState
	exit  exit
	// Of its wait:
	alarm          *notice // its end or its timeout
	length, left   float64
	since          float64
	interruptible  bool
	withdraw       func(timedOut bool) // or nil
	condition      func() bool
	requests       []*claim
	side           int
	key            value
	grantedAndIdle *claim // a grant that it has not seen yet
	lost           *claim // the use that it is giving up

	step    func() (struct{}, bool)
	pause   func(struct{}) bool
	discard func()
}

type undoing struct {
	use *claim // or nil
	run func()
}

// invocation is a run of a process, which interrupt and reprioritize can find.
type invocation struct {
	routine *ir.Routine
	args    scope
	task    *task
}

func (w *world) newTask(parent *task, body func(*task)) *task {
	t := &task{parent: parent}
	t.step, t.discard = iter.Pull(func(pause func(struct{}) bool) {
		t.pause = pause
		body(t)
	})
	w.tasks = append(w.tasks, t)
	return t
}

// resume runs a task to its next wait. The last branch to end goes on with its parent.
func (w *world) resume(t *task) {
	t.state, t.grantedAndIdle = running, nil
	if _, waits := t.step(); waits {
		return
	}
	t.state = ended
	if len(t.holds) > 0 {
		fail(t.holds[0].request, "the process ended while holding")
	}
	if t.parent != nil {
		remove(&t.parent.branches, t)
		if t.parent.state == split && len(t.parent.branches) == 0 {
			t.parent.exit = next
			w.resume(t.parent)
		}
	}
}

// suspend is called by the task itself, and returns when it goes on.
func (t *task) suspend(state taskState) exit {
	t.state = state
	if !t.pause(struct{}{}) {
		t.lost, t.exit = nil, preempted // the run is over
	}
	return t.exit
}

// enclose runs work with something to undo if the task gives up meanwhile.
func (t *task) enclose(u *undoing, work func() flow) flow {
	t.undo = append(t.undo, u)
	how := work()
	remove(&t.undo, u)
	return how
}

func (w *world) invoke(routine *ir.Routine, args scope, t *task) flow {
	call, began := &invocation{routine, maps.Clone(args), t}, w.now
	w.running = append(w.running, call)
	w.population[routine]++
	end := func() {
		remove(&w.running, call)
		w.population[routine]--
		w.observe(measure{routine, 0, "transit"}, w.now-began)
	}
	how := t.enclose(&undoing{run: end}, func() flow { return w.execute(routine.Body, args, t) })
	if how != givingUp {
		end()
	}
	return caught(how, returning)
}

func (w *world) find(routine *ir.Routine, wanted scope) (found []*task) {
	for _, call := range w.running {
		if call.routine == routine && matches(call.args, wanted) {
			found = append(found, call.task)
		}
	}
	return found
}

// parts lists a task's branches at any depth, and then itself.
func (t *task) parts() (all []*task) {
	for _, branch := range t.branches {
		all = append(all, branch.parts()...)
	}
	return append(all, t)
}

func (t *task) isEvicted() bool {
	return t != nil && (slices.ContainsFunc(t.holds, func(c *claim) bool { return c.state == evicted }) || t.parent.isEvicted())
}

func (w *world) makeReady(t *task, why exit) {
	if t.state != ready {
		w.ready = append(w.ready, t)
	}
	w.silence(t)
	t.state, t.exit, t.withdraw, t.interruptible = ready, why, nil, false
}

func (w *world) silence(t *task) {
	remove(&w.notices, t.alarm)
	remove(&w.timeouts, t.alarm)
}

// cutShort takes a task out of whatever it waits in.
func (w *world) cutShort(t *task, why exit) {
	withdraw := t.withdraw
	w.makeReady(t, why)
	if withdraw != nil {
		withdraw(why == timedOut)
	}
}

func (w *world) resumeReady() bool {
	for w.retryEvictions(); len(w.ready) > 0; {
		t := w.ready[0]
		w.ready = w.ready[1:]
		if !t.isEvicted() {
			w.resume(t)
			return true
		}
		t.state = stalled
	}
	return false
}

func (w *world) split(stmt *ir.Parallel, s scope, t *task) flow {
	for _, branch := range stmt.Branches {
		part := w.newTask(t, func(part *task) { w.execute(branch.Body, s, part) })
		t.branches = append(t.branches, part)
		w.resume(part)
	}
	if len(t.branches) > 0 && t.suspend(split) == preempted {
		return givingUp
	}
	return onward
}
