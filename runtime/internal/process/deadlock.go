package process

import (
	"slices"
	"strings"

	"github.com/desgen/desgen/runtime/internal/fault"
)

// waitEdge says that a holder of one resource cannot go on until it, or a branch of it, has another.
type waitEdge struct {
	held, wanted *Resource
	request      *Claim
}

// Deadlock describes a circle of processes that wait for each other's resources,
// or returns no text. Unless all is idle, a circle does not count if a process
// outside it can still free it.
func (w *Scheduler) Deadlock(idle bool) (fault.Place, string) {
	edges, moving := w.waitGraph()
	if edges == nil {
		return fault.Nowhere, ""
	}
	if !idle {
		pruneOpen(edges, moving)
	}
	visits := make([]int, len(edges))
	for id := range edges {
		if circle := findCircle(edges, visits, nil, id); circle != nil {
			return w.Kinds[circle[0].request.step].At, w.describeCircle(circle)
		}
	}
	return fault.Nowhere, ""
}

// waitGraph gives the edges from each resource, and whether any of its holders waits for none. Both are nil if nobody queues.
func (w *Scheduler) waitGraph() (edges [][]waitEdge, moving []bool) {
	if !slices.ContainsFunc(w.resources, func(r *Resource) bool { return r.Recorded && r.Busy > 0 && r.Queue.Waiting > 0 }) {
		return nil, nil
	}
	edges, moving = make([][]waitEdge, len(w.resources)), make([]bool, len(w.resources))
	w.eachTask(func(t *Task) {
		var wants []*Claim
		for c := t.claims; c != nil; c = c.other {
			if c.state != claimHeld || c.Amount == 0 {
				continue
			}
			if wants == nil {
				wants = w.wantsOf(t)
			}
			id := c.Resource.id
			moving[id] = moving[id] || len(wants) == 0
			for _, request := range wants {
				for _, wanted := range request.Resource.sharers() {
					edges[id] = append(edges[id], waitEdge{c.Resource, wanted, request})
				}
			}
		}
	})
	return edges, moving
}

// wantsOf returns the claims that must be granted before a task can go on. It is never nil.
func (w *Scheduler) wantsOf(t *Task) []*Claim {
	wants := w.appendWants([]*Claim{}, t)
	for t = w.parentOf(t); t != nil; t = w.parentOf(t) {
		wants = t.appendUngranted(wants)
	}
	return wants
}

func (w *Scheduler) appendWants(wants []*Claim, t *Task) []*Claim {
	wants = t.appendUngranted(wants)
	for branch := range w.branches(t) {
		wants = w.appendWants(wants, branch)
	}
	return wants
}

// appendUngranted need not know of a queue without claims, since that always moves.
func (t *Task) appendUngranted(wants []*Claim) []*Claim {
	for c := t.claims; c != nil; c = c.other {
		if c.state != claimHeld {
			wants = append(wants, c)
		}
	}
	return wants
}

// pruneOpen drops the edges of resources that will come free, and of those whose holders wait for such.
func pruneOpen(edges [][]waitEdge, moving []bool) {
	var open []int
	wantedBy := make([][]int, len(edges))
	for id, from := range edges {
		if len(from) == 0 || moving[id] {
			open = append(open, id)
		}
		for _, edge := range from {
			wantedBy[edge.wanted.id] = append(wantedBy[edge.wanted.id], id)
		}
	}
	for i := 0; i < len(open); i++ {
		id := open[i]
		open = append(open, wantedBy[id]...)
		edges[id], wantedBy[id] = nil, nil
	}
}

// findCircle searches depth first. A visit is 1 more than the resource's depth on the path, or -1 once it is done.
func findCircle(edges [][]waitEdge, visits []int, path []waitEdge, id int) []waitEdge {
	if visits[id] > 0 {
		return slices.Clone(path[visits[id]-1:])
	}
	if visits[id] == 0 {
		visits[id] = len(path) + 1
		for _, edge := range edges[id] {
			if circle := findCircle(edges, visits, append(path, edge), edge.wanted.id); circle != nil {
				return circle
			}
		}
	}
	visits[id] = -1
	return nil
}

func (w *Scheduler) describeCircle(circle []waitEdge) string {
	const shown = 10
	var parts []string
	for _, edge := range circle[:min(len(circle), shown)] {
		who := w.Describe(w.waitingPart(edge.request.Task).Awaited())
		parts = append(parts, who+" holds "+edge.held.Name+" and waits for "+edge.wanted.Name)
	}
	if len(circle) > shown {
		parts = append(parts, "and "+fault.IntText(int64(len(circle)-shown))+" more")
	}
	return "deadlock: " + strings.Join(parts, "; ")
}

// waitingPart is a task, or if it has split, a branch that waits at a statement.
func (w *Scheduler) waitingPart(t *Task) *Task {
	for branch := range w.branches(t) {
		return w.waitingPart(branch)
	}
	return t
}

// CheckDeadlock fails if processes wait for each other's resources, when nothing is left to happen.
func (w *Scheduler) CheckDeadlock() {
	if at, text := w.Deadlock(true); text != "" {
		w.Clock.Now = w.Clock.LastInstant() // for the message
		fault.Fail(at, text)
	}
}
