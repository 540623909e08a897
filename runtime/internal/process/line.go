package process

import (
	"math"

	"github.com/desgen/desgen/runtime/internal/fault"
	"github.com/desgen/desgen/runtime/internal/kernel"
)

// ClaimLine is a list of claims, the higher priority first.
//
// A claim finds its place by walking up from the back. Once that proves a long way,
// and until the line is empty again, an index of the priorities in it leads there.
type ClaimLine struct {
	// end closes the circle. Its priority is NaN, which stops every walk.
	end   Claim
	index *laneIndex // or nil
}

// laneIndex ranks the lanes of a line: the runs of claims with one priority.
type laneIndex struct {
	ranking kernel.Ranking
	tree    kernel.RankTree
	last    kernel.Slab[*Claim] // of each lane
	// single gives each claim a lane to itself, so that the ranking can count claims.
	single bool
}

const longestWalk = 12

func (l *ClaimLine) reset() {
	l.end = Claim{previous: &l.end, next: &l.end, Priority: math.NaN()}
	if l.index != nil {
		l.index.tree = kernel.RankTree{}
	}
}

// First is the claim at the front, which must be there.
func (l *ClaimLine) First() *Claim { return l.end.next }

// Last is the claim at the back. Before the first comes one that has no task.
func (l *ClaimLine) Last() *Claim { return l.end.previous }

func (c *Claim) linkBehind(ahead *Claim) {
	behind := ahead.next
	c.previous, c.next = ahead, behind
	ahead.next, behind.previous = c, c
}

// Append adds a claim at the back of a line without priorities.
func (l *ClaimLine) Append(c *Claim) {
	ahead := l.end.previous
	c.previous, c.next = ahead, &l.end
	ahead.next, l.end.previous = c, c
}

// Prepend adds a claim at the front of a line without priorities.
func (l *ClaimLine) Prepend(c *Claim) { c.linkBehind(&l.end) }

// Unlink takes a claim out of a line without priorities.
func (l *ClaimLine) Unlink(c *Claim) {
	ahead, behind := c.previous, c.next
	ahead.next, behind.previous = behind, ahead
}

// Insert adds a claim behind those of its priority.
func (l *ClaimLine) Insert(c *Claim) {
	// In a line with an index every claim has a lane.
	if ahead := l.Last(); ahead.lane == 0 {
		for walked := 0; ahead.Priority < c.Priority; ahead = ahead.previous {
			walked++
			if walked == longestWalk {
				l.insertByIndex(c)
				return
			}
		}
		c.linkBehind(ahead)
		return
	}
	l.insertByIndex(c)
}

func (l *ClaimLine) insertByIndex(c *Claim) {
	if !l.isIndexed() {
		l.buildIndex(false)
	}
	l.insertAfterLanes(c, l.index.ranking.AheadOrLevel(&l.index.tree, -c.Priority))
}

// InsertAhead adds a claim ahead of those of its priority.
func (l *ClaimLine) InsertAhead(c *Claim) {
	if !l.isIndexed() {
		behind := l.First()
		for range longestWalk {
			if !(behind.Priority > c.Priority) {
				c.linkBehind(behind.previous)
				return
			}
			behind = behind.next
		}
		l.buildIndex(false)
	}
	l.insertAfterLanes(c, l.index.ranking.Ahead(&l.index.tree, -c.Priority))
}

// countEquals is how many claims have a priority, in a line that is filled by insertAmong alone.
func (l *ClaimLine) countEquals(priority float64) int {
	if !l.isIndexed() {
		return 0
	}
	x := l.index
	return x.ranking.AheadOrLevel(&x.tree, -priority) - x.ranking.Ahead(&x.tree, -priority)
}

// insertAmong adds a claim behind so many of its priority.
func (l *ClaimLine) insertAmong(c *Claim, equals int) {
	if !l.isIndexed() {
		l.buildIndex(true)
	}
	l.insertAfterLanes(c, l.index.ranking.Ahead(&l.index.tree, -c.Priority)+equals)
}

// Remove takes a claim out.
func (l *ClaimLine) Remove(c *Claim) {
	l.removeOr(c, (*laneIndex).forget)
}

// removeOr takes its rare case as an argument, since only then does the compiler inline it.
func (l *ClaimLine) removeOr(c *Claim, forget func(*laneIndex, *Claim)) {
	if c.lane != 0 {
		forget(l.index, c)
	}
	c.previous.next, c.next.previous = c.next, c.previous
}

func (l *ClaimLine) isIndexed() bool { return l.index != nil && !l.index.tree.IsEmpty() }

func (l *ClaimLine) buildIndex(single bool) {
	if l.index == nil {
		l.index = &laneIndex{single: single}
	}
	l.index.last.Reset("priorities in one queue", fault.Nowhere)
	lanes := 0
	for c := l.First(); c != &l.end; c = c.next {
		if l.index.note(c, lanes) {
			lanes++
		}
	}
}

func (l *ClaimLine) insertAfterLanes(c *Claim, lanes int) {
	x, ahead := l.index, &l.end
	if lanes > 0 {
		ahead = *x.last.At(x.ranking.Nth(&x.tree, lanes-1))
	}
	c.linkBehind(ahead)
	if !x.single && c.next.Priority == c.Priority {
		c.lane = c.next.lane
	} else {
		x.note(c, lanes)
	}
}

// note makes a claim the last of the lane before it, or else gives it a new lane behind so many, and reports that.
func (x *laneIndex) note(c *Claim, lanes int) (isNew bool) {
	c.lane = c.previous.lane
	isNew = x.single || c.previous.Priority != c.Priority
	if isNew {
		c.lane = x.last.Take()
		x.ranking.Insert(&x.tree, c.lane, -c.Priority, lanes)
	}
	*x.last.At(c.lane) = c
	return isNew
}

func (x *laneIndex) forget(c *Claim) {
	switch last := x.last.At(c.lane); {
	case *last != c:
	case c.previous.lane == c.lane:
		*last = c.previous
	default:
		x.ranking.Remove(&x.tree, c.lane)
		x.last.Free(c.lane)
	}
	c.lane = 0
}
