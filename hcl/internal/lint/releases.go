package lint

import (
	"math/big"

	"github.com/desgen/desgen/ir"
)

// released is what a release names: a resource, or with a nil one any.
type released struct {
	resource ir.Countable
	index    int64
}

// Besides a literal index, a released has one of these.
const (
	unknownIndex = -1 // the release has no literal index
	someIndex    = -2 // every release of the resource has this too
)

func releasedBy(e ir.Expr) released {
	member, ok := e.(*ir.Member)
	if !ok {
		return released{}
	}
	if index, ok := member.Index.(*ir.Int); ok {
		return released{member.Of, index.Value}
	}
	return released{member.Of, unknownIndex}
}

// releases knows what statements may give back. Its sets have a bit for each
// released, so that a long chain of calls costs little.
type releases struct {
	bits  map[released]int
	known map[*ir.Routine]*big.Int
	// current are the routines that this round has reached, and grew says that one's set did.
	current map[*ir.Routine]bool
	grew    bool
}

func newReleases(routines []*ir.Routine) *releases {
	r := &releases{bits: map[released]int{}, known: map[*ir.Routine]*big.Int{}, grew: true}
	for _, routine := range routines {
		r.known[routine] = new(big.Int)
	}
	// Routines that call each other take more than one round.
	for r.grew {
		r.current, r.grew = map[*ir.Routine]bool{}, false
		for _, routine := range routines {
			r.ofRoutine(routine)
		}
	}
	return r
}

func (r *releases) ofRoutine(routine *ir.Routine) *big.Int {
	if !r.current[routine] {
		r.current[routine] = true
		set := r.in(routine.Body...)
		r.grew = r.grew || set.Cmp(r.known[routine]) != 0
		r.known[routine] = set
	}
	return r.known[routine]
}

// in returns what body may give back, with all the processes that it calls.
func (r *releases) in(body ...ir.Stmt) *big.Int {
	set := new(big.Int)
	each(body, func(node ir.Node) {
		switch s := node.(type) {
		case *ir.Release:
			what := releasedBy(s.Resource)
			r.add(set, what)
			r.add(set, released{what.resource, someIndex})
		case *ir.Stop:
			r.add(set, released{}) // the run may be over before the process is
		case *ir.Call:
			if s.Routine.IsProcess {
				set.Or(set, r.ofRoutine(s.Routine))
			}
		}
	})
	return set
}

func (r *releases) add(set *big.Int, what released) {
	bit, ok := r.bits[what]
	if !ok {
		bit = len(r.bits)
		r.bits[what] = bit
	}
	set.SetBit(set, bit, 1)
}

// mayInclude reports whether a set that is not empty may give back a resource.
func (r *releases) mayInclude(set *big.Int, resource ir.Expr) bool {
	has := func(what released) bool {
		bit, ok := r.bits[what]
		return ok && set.Bit(bit) == 1
	}
	held := releasedBy(resource)
	switch {
	case held.resource == nil || has(released{}):
		return true
	case held.index == unknownIndex:
		return has(released{held.resource, someIndex})
	}
	return has(held) || has(released{held.resource, unknownIndex})
}
