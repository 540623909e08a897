package lint

import (
	"slices"

	"github.com/desgen/desgen/hcl/internal/source"
	"github.com/desgen/desgen/ir"
)

// holder finds the seizes that are certainly not released.
//
// Conditions may be related in ways that cannot be seen, so a path that merely
// exists proves nothing. The proof is a written statement, or the grant itself,
// that is only ever reached holding, and from which no release can be reached:
// if that ever runs, the process cannot end well.
type holder struct {
	*linter
	summaries map[*ir.Routine]summary
	releases  *releases
	// jockeys says that a request may end up with a resource that it did not ask for.
	jockeys bool
	blamed  map[*ir.Request]bool
}

// summary is what a call of a routine does to holds.
type summary struct {
	returns bool
	keeps   []*ir.Request // the seizes that hold whenever it returns
}

func (l *linter) holds() {
	h := &holder{linter: l, summaries: map[*ir.Routine]summary{}, blamed: map[*ir.Request]bool{}}
	started, called := map[*ir.Routine]bool{}, map[*ir.Routine]bool{}
	for _, routine := range l.triggered() {
		started[routine] = true
	}
	var branches []*ir.Handler
	seizes := false
	l.inspect(func(node ir.Node) {
		switch s := node.(type) {
		case *ir.Schedule:
			started[s.Routine] = true
		case *ir.Call:
			called[s.Routine] = true
		case *ir.Jockey:
			h.jockeys = true
		case *ir.Parallel:
			branches = append(branches, s.Branches...)
		case *ir.Request:
			seizes = seizes || !s.IsUse
		}
	})
	if !seizes {
		return
	}
	routines := ir.All[*ir.Routine](l.model)
	h.releases = newReleases(routines)
	for _, routine := range routines {
		switch {
		case !called[routine]:
			h.check(routine.Body, "the "+title(routine))
		case started[routine]:
			// Some of its paths may be for callers alone, so only what all of them keep counts.
			for _, seize := range h.summaryOf(routine).keeps {
				h.blame(seize, "the "+title(routine), nil)
			}
		}
	}
	for _, branch := range branches {
		h.check(branch.Body, "the `branch`")
	}
}

func (h *holder) summaryOf(routine *ir.Routine) summary {
	if known, ok := h.summaries[routine]; ok {
		return known
	}
	// This is also what a routine that calls itself sees.
	s := summary{returns: true}
	h.summaries[routine] = s
	if routine.IsProcess {
		g := h.pathsOf(routine.Body)
		s.returns = g.ends()
		for _, seize := range g.seizes() {
			if s.returns && !g.mayLack(seize)[g.exit] {
				s.keeps = append(s.keeps, seize)
			}
		}
		h.summaries[routine] = s
	}
	return s
}

func (h *holder) check(body []ir.Stmt, who string) {
	g := h.pathsOf(body)
	reachable, ending := forward(g.entry), backward(g.exit)
	for _, seize := range g.seizes() {
		lacking, releasing := g.mayLack(seize), backward(g.releasePoints(seize)...)
		var proof *point
		for _, p := range g.points {
			isGrant := slices.Contains(p.grants, seize)
			if !reachable[p] || !ending[p] || releasing[p] || !isGrant && (p.stmt == nil || lacking[p]) {
				continue
			}
			// Points are made from the last statement back, so this ends with the earliest.
			proof = p
			if isGrant {
				break
			}
		}
		if proof != nil {
			h.blame(seize, who, proof.stmt)
		}
	}
}

// blame reports a seize. If only some paths keep it, by is a statement on them.
func (h *holder) blame(seize *ir.Request, who string, by ir.Stmt) {
	if h.blamed[seize] {
		return
	}
	h.blamed[seize] = true
	what, label := "this resource", "…"
	if member, ok := seize.Resource.(*ir.Member); ok {
		what = source.Quote(member.Of.Header().Name)
		label = member.Of.Header().Name
		if member.Index != nil {
			label += "[…]"
		}
	} else if seize.Chosen != nil {
		what, label = source.Quote(seize.Chosen.Name), seize.Chosen.Name
	}
	summary := who + " ends while it holds " + what
	if by != nil {
		summary += ", by way of " + source.Place(by.Position(), seize.At)
	}
	h.report.Error(h.report.Word(seize.At), summary, "Add "+source.Quote(`release "`+label+`" {}`)+" before it ends, or write `use`, which releases on every way out.")
}

func forward(start ...*point) map[*point]bool {
	return reach(map[*point]bool{}, start, func(p *point) []*point { return p.next })
}

func backward(start ...*point) map[*point]bool {
	return reach(map[*point]bool{}, start, func(p *point) []*point { return p.previous })
}

func (g *paths) seizes() []*ir.Request {
	var seizes []*ir.Request
	seen := map[*ir.Request]bool{}
	for _, p := range g.points {
		for _, seize := range p.grants {
			if seize.Resource != nil && !seen[seize] {
				seen[seize] = true
				seizes = append(seizes, seize)
			}
		}
	}
	return seizes
}

func (g *paths) releasePoints(seize *ir.Request) []*point {
	return slices.DeleteFunc(slices.Clone(g.points), func(p *point) bool {
		if p.releases == nil || p.releases.Sign() == 0 {
			return true
		}
		return !g.holder.jockeys && !g.holder.releases.mayInclude(p.releases, seize.Resource)
	})
}

// mayLack returns the points that some path reaches without the hold of a seize.
func (g *paths) mayLack(seize *ir.Request) map[*point]bool {
	return reach(map[*point]bool{}, append(g.releasePoints(seize), g.entry), func(p *point) []*point {
		if slices.Contains(p.grants, seize) {
			return nil
		}
		return p.next
	})
}
