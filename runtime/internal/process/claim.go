package process

import (
	"github.com/desgen/desgen/runtime/internal/fault"
	"github.com/desgen/desgen/runtime/internal/kernel"
)

type claimState uint8

const (
	claimWaiting claimState = iota
	claimHeld
	claimEvicted
)

// Claim is a request for units of a resource, and then the record of holding them.
type Claim struct {
	previous, next *Claim // in a ClaimLine
	other          *Claim // the next of its task's claims

	Task     *Task
	Resource *Resource
	Amount   int64 // 0 in a use whose units a release has given back already
	Priority float64

	step  kernel.EventKind // that follows the grant
	state claimState
	isUse bool
	lane  kernel.SlotID // in the index of its line, or 0
}

// Granted makes a request the record of a hold.
func (c *Claim) Granted() { c.state = claimHeld }

// Granted is the resource that a task was granted last.
func (t *Task) Granted() *Resource { return t.claims.Resource }

// Queued notes that a task waits for a grant, to take a step.
func (t *Task) Queued(step kernel.EventKind, now float64) {
	t.Step, t.state, t.Span = step, taskQueued, now
}

// IsEvicted reports whether a claim in a queue has had its units before.
func (c *Claim) IsEvicted() bool { return c.state == claimEvicted }

// ClaimStore hands out claims and takes them back, so that a warm model allocates nothing.
type ClaimStore struct {
	free *Claim
	all  kernel.Slab[Claim]
}

func (s *ClaimStore) reset() {
	s.free = nil
	s.all.Reset("requests for resources", fault.Nowhere)
}

// Full reports whether New must follow Grow. The three are apart so that the compiler inlines the other two.
func (s *ClaimStore) Full() bool { return s.free == nil }

// Grow makes one more free claim.
func (s *ClaimStore) Grow() {
	s.free = s.all.At(s.all.Take())
	*s.free = Claim{}
}

// New puts a request in front of a task's claims.
func (s *ClaimStore) New(t *Task, r *Resource, amount int64, priority float64, step kernel.EventKind, isUse bool) *Claim {
	c := s.free
	s.free = c.other
	c.other, c.Task, c.Resource, c.Amount, c.Priority = t.claims, t, r, amount, priority
	c.step, c.state, c.isUse = step, claimWaiting, isUse
	t.claims = c
	return c
}

// Forget ends the latest of a task's claims.
func (s *ClaimStore) Forget(t *Task) { s.drop(&t.claims) }

// drop frees the claim that a link leads to. It can be read until the next New.
func (s *ClaimStore) drop(link **Claim) *Claim {
	c := *link
	*link, c.other, s.free = c.other, s.free, c
	return c
}

// innermostUse is the link to the claim of a task's innermost use.
func (t *Task) innermostUse() **Claim {
	link := &t.claims
	for !(*link).isUse {
		link = &(*link).other
	}
	return link
}

// EndUse ends the record of a task's innermost use, and returns it.
func (s *ClaimStore) EndUse(t *Task) *Claim { return s.drop(t.innermostUse()) }

// EndEvictableUse is EndUse for a resource that keeps its holders.
func (s *ClaimStore) EndEvictableUse(t *Task) *Claim {
	c := s.EndUse(t)
	if c.Amount > 0 {
		c.Resource.Holders.Remove(c)
	}
	return c
}
