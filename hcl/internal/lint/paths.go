package lint

import (
	"math"
	"math/big"

	"github.com/desgen/desgen/ir"
)

// point is a place on the paths through a process.
type point struct {
	stmt           ir.Stmt // the statement that starts here, if one does
	next, previous []*point
	// grants are the seizes that hold their resource from here on.
	grants []*ir.Request
	// releases is the set of what may be given back here, or nil.
	releases *big.Int
}

func (p *point) leadsTo(others ...*point) *point {
	for _, other := range others {
		p.next, other.previous = append(p.next, other), append(other.previous, p)
	}
	return p
}

// paths is the control flow of a process or of one branch of it.
type paths struct {
	entry, exit *point
	points      []*point
	holder      *holder
}

func (h *holder) pathsOf(body []ir.Stmt) *paths {
	g := &paths{holder: h}
	g.exit = g.point(nil)
	g.entry = g.sequence(body, g.exit, nil)
	return g
}

func (g *paths) ends() bool { return forward(g.entry)[g.exit] }

func (g *paths) point(stmt ir.Stmt) *point {
	p := &point{stmt: stmt}
	g.points = append(g.points, p)
	return p
}

// sequence returns where body starts, given where its end and a break lead.
func (g *paths) sequence(body []ir.Stmt, after, afterLoop *point) *point {
	for i := len(body) - 1; i >= 0; i-- {
		after = g.statement(body[i], after, afterLoop)
	}
	return after
}

func (g *paths) statement(stmt ir.Stmt, after, afterLoop *point) *point {
	p := g.point(stmt)
	switch s := stmt.(type) {
	case *ir.Return:
		return p.leadsTo(g.exit)
	case *ir.Break:
		return p.leadsTo(afterLoop)
	case *ir.If:
		if !isBool(s.Condition, false) {
			p.leadsTo(g.sequence(s.Then, after, afterLoop))
		}
		if !isBool(s.Condition, true) {
			p.leadsTo(g.sequence(s.Else, after, afterLoop))
		}
		return p
	case *ir.While:
		p.leadsTo(g.sequence(s.Body, p, after))
		if s.Condition == nil || isBool(s.Condition, true) {
			return p
		}
	case *ir.For:
		p.leadsTo(g.sequence(s.Body, p, after))
	case *ir.Wait, *ir.Meet:
		for _, handler := range ir.Bodies(s) {
			p.leadsTo(g.sequence(handler, after, afterLoop))
		}
		if wait, ok := s.(*ir.Wait); ok && isForEver(wait) {
			return p
		}
	case *ir.Request:
		for _, handler := range []*ir.Handler{s.OnFull, s.OnTimeout} {
			if handler != nil {
				p.leadsTo(g.sequence(handler.Body, after, afterLoop))
			}
		}
		return p.leadsTo(g.granted(s, after, afterLoop))
	case *ir.Release, *ir.Stop:
		p.releases = g.holder.releases.in(s)
	case *ir.Parallel:
		p.releases = g.holder.releases.in(s)
		for _, branch := range s.Branches {
			if !g.holder.pathsOf(branch.Body).ends() {
				return p
			}
		}
	case *ir.Assert:
		if isBool(s.Condition, false) {
			return p
		}
	case *ir.Call:
		return g.call(p, s.Routine, after)
	default:
		mustBeFlat(s)
	}
	return p.leadsTo(after)
}

func isForEver(wait *ir.Wait) bool {
	length, ok := wait.For.(*ir.Float)
	return ok && math.IsInf(length.Value, 1) || isBool(wait.Until, false)
}

// granted returns where a request goes on once it has its resource.
func (g *paths) granted(request *ir.Request, after, afterLoop *point) *point {
	p := g.point(nil)
	if !request.IsUse {
		p.grants = []*ir.Request{request}
		return p.leadsTo(after)
	}
	first := len(g.points) - 1
	p.leadsTo(g.sequence(request.Body, after, afterLoop))
	if request.OnPreempt != nil {
		inside := g.points[first:]
		evicted := g.sequence(request.OnPreempt.Body, after, afterLoop)
		for _, q := range inside {
			q.leadsTo(evicted)
		}
	}
	return p
}

func (g *paths) call(p *point, routine *ir.Routine, after *point) *point {
	callee := g.holder.summaryOf(routine)
	p.releases = g.holder.releases.ofRoutine(routine)
	if !callee.returns {
		return p
	}
	back := g.point(nil)
	back.grants = callee.keeps
	return p.leadsTo(back.leadsTo(after))
}
