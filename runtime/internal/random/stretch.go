package random

import (
	"fmt"
	"math/bits"
)

// streamStretch is the part of a short generator's cycle that one stream may use.
type streamStretch struct {
	key, length, drawn uint64
	wrapped            bool // earlier replications have taken the whole cycle
}

// Each replication has this many numbered streams laid end to end.
const streamsInRow = 100

// claim starts a stream's stretch, and returns how many steps into the cycle it lies.
func (t *streamStretch) claim(from Seeding, key, length, cycle uint64) uint64 {
	*t = streamStretch{key: key, length: length}
	if key > streamsInRow {
		// Any step, not just the start of a stretch, lest two streams be the same.
		return streamOrigin(from, key) % cycle
	}
	slot := uint64(from.Replication)*streamsInRow + key - 1
	t.wrapped = slot >= max(cycle/length, 1)
	high, low := bits.Mul64(slot, length)
	return bits.Rem64(high, low, cycle)
}

func (t *streamStretch) warningFor(generator string) string {
	switch {
	case t.drawn > t.length && t.key <= streamsInRow:
		return fmt.Sprintf("stream %d of %s gave more than its %d numbers and reached the next stream", t.key, generator, t.length)
	case t.drawn > t.length:
		return fmt.Sprintf("a stream of %s gave more than its %d numbers and may have reached the next stream", generator, t.length)
	case t.drawn > 0 && t.wrapped:
		return fmt.Sprintf("the streams have gone all round the cycle of %s, so stream %d may repeat the numbers of another", generator, t.key)
	}
	return ""
}
