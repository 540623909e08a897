package process

import (
	"slices"
	"strings"

	"github.com/desgen/desgen/runtime/internal/fault"
	"github.com/desgen/desgen/runtime/internal/kernel"
)

// waitEdge says that a holder of one resource cannot go on until it, or a branch of it, has another.
type waitEdge struct{ held, wanted kernel.SlotID }

// Deadlock describes a circle of processes that wait for each other's resources,
// or returns no text. Unless all is idle, a circle does not count if a process
// outside it can still free it.
func (w *Scheduler) Deadlock(idle bool) (fault.Place, string) {
	edges := make([][]waitEdge, len(w.resources))
	var open []uint32
	for _, r := range w.resources {
		moving := false
		for held := r.holders.First; held != 0; held = w.claims.Next(held) {
			before := len(edges[r.id])
			task := w.claims.At(held).task
			edges[r.id] = w.appendWants(edges[r.id], held, task)
			for task = w.tasks.At(task).parent; task != 0; task = w.tasks.At(task).parent {
				edges[r.id] = w.appendEvictions(edges[r.id], held, task)
			}
			moving = moving || len(edges[r.id]) == before
		}
		if len(edges[r.id]) == 0 || moving && !idle {
			open = append(open, r.id)
		}
	}
	if !idle {
		w.pruneOpen(edges, open)
	}
	visits := make([]int, len(edges))
	for id := range edges {
		if circle := w.findCircle(edges, visits, nil, uint32(id)); circle != nil {
			return w.Sites[w.claims.At(circle[0].wanted).site].At, w.describeCircle(circle)
		}
	}
	return fault.Nowhere, ""
}

func (w *Scheduler) appendWants(edges []waitEdge, held, task kernel.SlotID) []waitEdge {
	t := w.tasks.At(task)
	for claim := t.seat; t.state == taskQueued && claim != 0; claim = w.claims.At(claim).other {
		edges = append(edges, waitEdge{held, claim})
	}
	edges = w.appendEvictions(edges, held, task)
	for branch := range w.branches(task) {
		edges = w.appendWants(edges, held, branch)
	}
	return edges
}

func (w *Scheduler) appendEvictions(edges []waitEdge, held, task kernel.SlotID) []waitEdge {
	for claim := w.tasks.At(task).holds; claim != 0; claim = w.claims.At(claim).other {
		if w.claims.At(claim).state == claimEvicted {
			edges = append(edges, waitEdge{held, claim})
		}
	}
	return edges
}

// pruneOpen drops the edges of resources that will come free, and of those whose holders wait for such.
func (w *Scheduler) pruneOpen(edges [][]waitEdge, open []uint32) {
	wantedBy := make([][]uint32, len(edges))
	for id, from := range edges {
		for _, edge := range from {
			wanted := w.claims.At(edge.wanted).resource
			wantedBy[wanted] = append(wantedBy[wanted], uint32(id))
		}
	}
	for i := 0; i < len(open); i++ {
		id := open[i]
		open = append(open, wantedBy[id]...)
		edges[id], wantedBy[id] = nil, nil
	}
}

// findCircle searches depth first. A visit is 1 more than the resource's depth on the path, or -1 once it is done.
func (w *Scheduler) findCircle(edges [][]waitEdge, visits []int, path []waitEdge, id uint32) []waitEdge {
	if visits[id] > 0 {
		return slices.Clone(path[visits[id]-1:])
	}
	if visits[id] == 0 {
		visits[id] = len(path) + 1
		for _, edge := range edges[id] {
			if circle := w.findCircle(edges, visits, append(path, edge), w.claims.At(edge.wanted).resource); circle != nil {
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
		held, wanted := w.claims.At(edge.held), w.claims.At(edge.wanted)
		parts = append(parts, w.Describe(w.Awaited(w.waitingPart(wanted.task)))+" holds "+
			w.resources[held.resource].Name+" and waits for "+w.resources[wanted.resource].Name)
	}
	if len(circle) > shown {
		parts = append(parts, "and "+fault.IntText(int64(len(circle)-shown))+" more")
	}
	return "deadlock: " + strings.Join(parts, "; ")
}

// waitingPart is a task, or if it has split, a branch that waits at a site.
func (w *Scheduler) waitingPart(task kernel.SlotID) kernel.SlotID {
	for branch := range w.branches(task) {
		return w.waitingPart(branch)
	}
	return task
}

// CheckDeadlock fails if nothing is left to happen while processes wait for each other's resources.
func (w *Scheduler) CheckDeadlock(watched bool) {
	if w.shiftsMatter(kernel.NoticeTime(w.shifts.First()), watched) {
		return
	}
	if at, text := w.Deadlock(true); text != "" {
		w.Clock.Now = w.Clock.LastInstant() // for the message
		fault.Fail(at, text)
	}
}
