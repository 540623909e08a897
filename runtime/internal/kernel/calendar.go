package kernel

import (
	"slices"

	"github.com/desgen/desgen/runtime/internal/fault"
)

// Calendar is a future-event list. Call Reset before using it.
//
// A cancelled notice stays until it is first, or until a Sweep.
type Calendar struct {
	// heap is 4-ary. NoNotice pads it, so every node has four children to compare.
	heap []Notice
	size int
	// vacant is set while the root is a dropped notice. Most events schedule
	// another, which then takes its place in one pass.
	vacant bool
	stamp  Stamp
	swept  int
}

const heapPadding = 4

// Reset empties the calendar and keeps its memory.
func (c *Calendar) Reset() {
	*c = Calendar{heap: c.heap[:0]}
	for range heapPadding {
		c.heap = append(c.heap, NoNotice())
	}
}

// Notice makes the next notice in the order of scheduling.
func (c *Calendar) Notice(time float64, kind EventKind, word uint64) Notice {
	c.stamp += 1 << 16
	return Notice{}.With(TimeKey(time), c.stamp|Stamp(kind), word)
}

// First is the earliest notice, or NoNotice. It is valid until the calendar changes.
func (c *Calendar) First() *Notice {
	if c.vacant {
		c.refill()
	}
	return &c.heap[0]
}

// Drop removes the notice that First returned.
func (c *Calendar) Drop() { c.vacant = true }

// Add adds a notice, unless its time is infinite.
func (c *Calendar) Add(n Notice) {
	switch {
	case n.Key == NeverKey:
	case c.vacant:
		c.vacant = false
		c.sink(n)
	default:
		c.push(n)
	}
}

func (c *Calendar) push(n Notice) {
	i := c.size
	if c.size++; c.size+heapPadding > len(c.heap) {
		if c.size > crowdLimit {
			failCrowded(fault.Nowhere, "notices pending")
		}
		c.heap = append(c.heap, NoNotice())
	}
	heap := c.heap
	for i > 0 && n.Before(&heap[(i-1)/4]) == 1 {
		heap[i] = heap[(i-1)/4]
		i = (i - 1) / 4
	}
	heap[i] = n
}

func (c *Calendar) refill() {
	c.vacant = false
	c.size--
	last := c.heap[c.size]
	c.heap[c.size] = NoNotice()
	if c.size > 0 {
		c.sink(last)
	}
}

// sink puts n in place of the root.
func (c *Calendar) sink(n Notice) {
	heap, i := c.heap, 0
	for first := 1; first < c.size; first = 4*i + 1 {
		children := (*[4]Notice)(heap[first:])
		a, b := children[1].Before(&children[0])&1, 2+children[3].Before(&children[2])&1
		least := (a ^ (a^b)&-children[b].Before(&children[a])) & 3
		if children[least].Before(&n) == 0 {
			break
		}
		heap[i], i = children[least], first+int(least)
	}
	heap[i] = n
}

// Notices returns a copy of the notices, in no order.
func (c *Calendar) Notices() []Notice {
	c.First()
	return slices.Clone(c.heap[:c.size])
}

// Crowded reports whether the calendar has grown enough to pay for a Sweep.
func (c *Calendar) Crowded() bool { return c.size > 2*c.swept+64 }

// Sweep removes the notices that are cancelled.
func (c *Calendar) Sweep(cancelled func(*Notice) bool) {
	c.First()
	size := c.size
	c.size = 0
	for i := range size {
		keep, n := !cancelled(&c.heap[i]), c.heap[i]
		if c.heap[i] = NoNotice(); keep {
			c.push(n)
		}
	}
	c.swept = c.size
}
