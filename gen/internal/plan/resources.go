package plan

import "github.com/desgen/desgen/ir"

// Resource says what a resource, or each of a family, needs.
type Resource struct {
	*ir.Resource
	Needs

	// Offered is set for a family that any_of names as a whole. It is Alike if
	// nothing can then tell the queues of its members apart.
	Offered, Alike bool
	distinct       bool

	// Model is the resource whose methods serve this one: itself, or the first of many
	// that have the same needs. Shares is set if those methods serve more than one.
	Model  *Resource
	Shares bool
}

// Needs is what a resource's methods must provide for.
type Needs struct {
	// What its requests may have, and whether a release statement may name it.
	Priorities, Amounts, Timeouts, Released bool
	// Used and Seized say which kinds of request it has.
	Used, Seized bool
	// Varies is set if its capacity can change, and Evicts if a holder can lose its units.
	Varies, Evicts bool
	// Recorded is set if its holders keep a record of it, for a release, an eviction or the search for a deadlock.
	Recorded bool
	// Plain is set if tasks only ever leave its queue at the front, with one unit. They then need no claims.
	Plain bool
	// Entangled is set if a request can be in other queues too, move, give up or draw its place.
	// The scheduler then serves it. Any other has methods of its own.
	Entangled bool
}

// Preempts reports whether a request can evict a holder.
func (r *Resource) Preempts() bool { return r.Preempt != ir.Finish && r.Priorities }

func (p *Plan) newResources() {
	p.Resources = map[*ir.Resource]*Resource{}
	for _, d := range ir.All[*ir.Resource](p.Model) {
		r := &Resource{Resource: d, Shares: IsFamily(d)}
		r.Model, r.Varies = r, d.Durations != nil || p.Usage.Assigned[d]
		r.Evicts = d.Preempt != ir.Finish || d.WhenReduced != ir.Finish && r.Varies
		// A request that an eviction is promised to may pass a full queue.
		r.Entangled = d.Order == ir.Random || d.Preempt != ir.Finish && d.QueueLimit != nil
		r.distinct = r.Entangled || r.Evicts || p.IsShaped(ir.Measure{Of: d, Part: "queue"})
		p.Resources[d] = r
	}
}

// noteRequest adds what a request needs to each resource that it may ask for.
func (p *Plan) noteRequest(request *ir.Request, wait *Wait, team *team) {
	one, isLiteral := request.Amount.(*ir.Int)
	hasAmount := request.Amount != nil && (!isLiteral || one.Value != 1)
	zero, isZero := request.Priority.(*ir.Float)
	hasPriority := request.Priority != nil && (!isZero || zero.Value != 0) || team.reprioritized
	recorded := !request.IsUse || wait.exposed || len(wait.choices) != 1 || request.Amount != nil && !isLiteral ||
		request.OnPreempt != nil || requests(request.Body, map[*ir.Routine]bool{})
	_, isWholeFamily := request.Resource.(*ir.Family)

	for _, r := range wait.choices {
		r.Priorities = r.Priorities || hasPriority
		r.Used, r.Seized = r.Used || request.IsUse, r.Seized || !request.IsUse
		r.Amounts = r.Amounts || hasAmount
		r.Timeouts = r.Timeouts || request.Timeout != nil
		r.Recorded = r.Recorded || recorded
		mayLackHandler := r.QueueLimit != nil && request.OnFull == nil
		r.Entangled = r.Entangled || request.Chosen != nil || request.OnPreempt != nil || mayLackHandler
		if isWholeFamily && r.Order != ir.Random {
			r.Offered, wait.Family = true, r
		}
		r.distinct = r.distinct || !isWholeFamily || hasAmount || team.givesUp
	}
}

// requests reports whether some statements, or the processes that they call, ask for a resource.
func requests(body []ir.Stmt, seen map[*ir.Routine]bool) bool {
	found := false
	ir.InspectAll(body, func(node ir.Node) bool {
		switch n := node.(type) {
		case *ir.Request:
			found = true
		case *ir.Call:
			if n.Routine.IsProcess && !seen[n.Routine] {
				seen[n.Routine] = true
				found = found || requests(n.Routine.Body, seen)
			}
		}
		return !found
	})
	return found
}

// settleResources adds what other statements need, and then what follows from it all.
func (p *Plan) settleResources() {
	released := map[ir.Pos][]*Resource{}
	p.Model.Inspect(func(node ir.Node) bool {
		switch n := node.(type) {
		case *ir.Release:
			released[n.At] = p.resourcesNamed(n.Resource)
			for _, r := range released[n.At] {
				r.Released = true
			}
		case *ir.Jockey:
			for _, r := range append(p.resourcesNamed(n.From), p.resourcesNamed(n.To)...) {
				r.Entangled, r.distinct = true, true
			}
		}
		return true
	})
	for _, r := range p.Resources {
		r.Recorded = r.Recorded || r.Released || r.Entangled || r.Evicts
		r.Plain = !r.Recorded && !r.Priorities && !r.Amounts && !r.Timeouts && !r.Varies
		r.Alike = r.Offered && !r.distinct
		p.Evicts, p.Shifts, p.Records = p.Evicts || r.Evicts, p.Shifts || r.Durations != nil, p.Records || r.Recorded
	}
	p.Releases = map[ir.Pos]*Resource{}
	for at, choices := range released {
		p.Releases[at] = servesItself(choices)
	}
	for _, wait := range p.Waits {
		wait.Resource = servesItself(wait.choices)
		if within := wait.within; within != nil && len(within.choices) == 1 && !within.choices[0].Recorded {
			wait.Holds = within.choices[0]
		}
	}
}

func (p *Plan) resourcesNamed(e ir.Expr) (resources []*Resource) {
	named, _ := p.flow.named(e)
	for _, d := range named {
		resources = append(resources, p.Resources[d])
	}
	return resources
}

// servesItself is the only choice, if that has methods of its own.
func servesItself(choices []*Resource) *Resource {
	if len(choices) != 1 || choices[0].Entangled {
		return nil
	}
	return choices[0]
}
