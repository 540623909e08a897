package plan

import (
	"slices"

	"github.com/desgen/desgen/ir"
)

// Process says what a process needs.
type Process struct {
	*ir.Process

	// Called is set if another process calls it. It then borrows its task, which otherwise is part of its frame.
	Called, Started bool
	// Seizes is set if its task can end while it holds something.
	Seizes bool
	// Wakes is set if others can ask whether its task is running.
	Wakes bool
	// Abandoned is set if its caller may give up while it runs.
	Abandoned bool
}

// Wait says what a statement needs at which a process can wait.
type Wait struct {
	// Cuttable is set for a wait for time that an interrupt or an eviction can cut short.
	Cuttable bool
	// Holds is the resource that is held meanwhile, if there is no record of that.
	Holds *Resource

	// Of a request: Resource is the one whose own methods serve it, and Family the one that it offers itself to. Both may be nil.
	Request          *ir.Request
	Resource, Family *Resource

	choices []*Resource
	within  *Wait // the innermost use around it
	exposed bool  // its task may be evicted
}

// team is processes that calls join, and so may share a task.
type team struct {
	seizes, givesUp, reprioritized bool
	// canBeEvicted is set if it asks for a resource that evicts, and seizesEvictable if by a seize.
	canBeEvicted, seizesEvictable bool
}

func (p *Plan) planProcesses() {
	p.newResources()
	p.flow = newResourceFlow(p.Model)
	teams := p.findTeams()
	p.Processes, p.Waits = map[*ir.Routine]*Process{}, map[ir.Pos]*Wait{}
	w := &waitWalk{plan: p, walked: map[*ir.Routine]bool{}}
	for _, process := range p.Program.Processes {
		r, team := process.Routine, teams[process.Routine]
		called := p.Usage.Called[r]
		p.Processes[r] = &Process{
			Process: process, Called: called, Started: !called || p.Usage.Scheduled[r],
			Seizes: team.seizes, Wakes: team.canBeEvicted, Abandoned: called && team.givesUp,
		}
		w.process(r, team.seizesEvictable)
	}
	for r := range p.Processes {
		ir.InspectAll(r.Body, func(node ir.Node) bool {
			if request, ok := node.(*ir.Request); ok {
				p.noteRequest(request, p.Waits[request.At], teams[r])
			}
			return true
		})
	}
	p.settleResources()
	p.noteStarts()
}

func (p *Plan) noteStarts() {
	for _, declaration := range p.Model.Declarations {
		var started []*ir.Routine
		switch d := declaration.(type) {
		case *ir.Source:
			started = []*ir.Routine{d.Start}
		case *ir.List:
			started = []*ir.Routine{d.Then, d.OnTimeout}
		}
		for _, r := range started {
			if process := p.Processes[r]; process != nil {
				process.Started = true
			}
		}
	}
}

func (p *Plan) findTeams() map[*ir.Routine]*team {
	joined, reprioritized := map[*ir.Routine][]*ir.Routine{}, map[*ir.Routine]bool{}
	for _, process := range p.Program.Processes {
		caller := process.Routine
		ir.InspectAll(caller.Body, func(node ir.Node) bool {
			if call, ok := node.(*ir.Call); ok && call.Routine.IsProcess {
				joined[caller], joined[call.Routine] = append(joined[caller], call.Routine), append(joined[call.Routine], caller)
			}
			return true
		})
	}
	// A jockey can take any request to a resource that evicts.
	allExposed := false
	p.Model.Inspect(func(node ir.Node) bool {
		switch n := node.(type) {
		case *ir.Reprioritize:
			reprioritized[n.Process] = true
		case *ir.Jockey:
			from, to := p.resourcesNamed(n.From), p.resourcesNamed(n.To)
			allExposed = allExposed || anyEvicts(to) && slices.ContainsFunc(from, func(r *Resource) bool { return !r.Evicts })
		}
		return true
	})
	teams := map[*ir.Routine]*team{}
	var enlist func(*ir.Routine, *team)
	enlist = func(r *ir.Routine, t *team) {
		if teams[r] != nil {
			return
		}
		teams[r], t.reprioritized = t, t.reprioritized || reprioritized[r]
		p.noteTeamRequests(t, r)
		for _, other := range joined[r] {
			enlist(other, t)
		}
	}
	for _, process := range p.Program.Processes {
		enlist(process.Routine, &team{canBeEvicted: allExposed, seizesEvictable: allExposed})
	}
	return teams
}

func (p *Plan) noteTeamRequests(t *team, r *ir.Routine) {
	ir.InspectAll(r.Body, func(node ir.Node) bool {
		if request, ok := node.(*ir.Request); ok {
			evictable := anyEvicts(p.resourcesNamed(request.Resource))
			t.seizes = t.seizes || !request.IsUse
			t.givesUp = t.givesUp || request.OnPreempt != nil
			t.canBeEvicted = t.canBeEvicted || evictable
			t.seizesEvictable = t.seizesEvictable || evictable && !request.IsUse
		}
		return true
	})
}

func anyEvicts(resources []*Resource) bool {
	return slices.ContainsFunc(resources, func(r *Resource) bool { return r.Evicts })
}

// waitWalk finds what surrounds each wait.
type waitWalk struct {
	plan *Plan
	// walked has the processes that have been walked, and whether as exposed.
	walked map[*ir.Routine]bool
}

func (w *waitWalk) process(r *ir.Routine, exposed bool) {
	if was, walked := w.walked[r]; !walked || exposed && !was {
		w.walked[r] = exposed
		w.block(r.Body, nil, exposed)
	}
}

func (w *waitWalk) block(body []ir.Stmt, within *Wait, exposed bool) {
	for _, stmt := range body {
		inner := ir.Bodies(stmt)
		switch s := stmt.(type) {
		case *ir.Wait:
			wait := w.note(s, within, exposed)
			wait.Cuttable = s.For != nil && (wait.exposed || s.OnInterrupt != nil)
		case *ir.Request:
			wait := w.note(s, within, exposed)
			wait.Request, wait.choices = s, w.plan.resourcesNamed(s.Resource)
			w.block(inner[0], wait, exposed || anyEvicts(wait.choices))
			inner = inner[1:]
		case *ir.Call:
			if s.Routine.IsProcess {
				w.note(s, within, exposed)
				w.process(s.Routine, exposed)
			}
		case *ir.Meet, *ir.Parallel:
			w.note(s, within, exposed)
		}
		for _, statements := range inner {
			w.block(statements, within, exposed)
		}
	}
}

func (w *waitWalk) note(stmt ir.Stmt, within *Wait, exposed bool) *Wait {
	wait := w.plan.Waits[stmt.Position()]
	if wait == nil {
		wait = &Wait{within: within}
		w.plan.Waits[stmt.Position()] = wait
	}
	wait.exposed = wait.exposed || exposed
	return wait
}
