package kernel

import (
	"math"
)

// noticeLadder files notices in unsorted buckets of time, after the ladder
// queue of Tang, Goh and Thng. A bucket that proves too full is spread over a
// finer rung, so the buckets adapt to any mix of time scales.
type noticeLadder struct {
	depth, count int
	spare        *noticeChunk
	rungs        [mostRungs]ladderRung // coarsest first
	crowd        crowdWatch
}

const (
	mostRungs = 8
	// mostBuckets keeps the ends of all buckets within the processor's cache.
	mostBuckets = 2048
	chunkSize   = 16
)

// ladderRung maps a time to a bucket by a function that never falls, so
// rounding cannot put two notices out of order. Its last bucket has no end.
type ladderRung struct {
	start, scale float64
	next, last   float64 // the first bucket not yet taken, and the last one
	buckets      []noticeBucket
}

// noticeBucket is a list that is being filled. It keeps the room left in its first
// chunk, so that filing a notice need not wait for that chunk to reach the cache.
type noticeBucket struct {
	first *noticeChunk
	room  int
}

// take empties the bucket and returns its notices.
func (b *noticeBucket) take() *noticeChunk {
	list := b.first
	if list != nil {
		list.count = chunkSize - b.room
	}
	*b = noticeBucket{}
	return list
}

// noticeChunk is a link in a list of notices.
type noticeChunk struct {
	next    *noticeChunk
	count   int
	notices [chunkSize]Notice
}

func (c *noticeChunk) holdsMore(limit int) bool {
	for ; c != nil && limit >= 0; c = c.next {
		limit -= c.count
	}
	return limit < 0
}

// bucketFor is where a notice belongs, or nil if it is earlier than every bucket.
func (l *noticeLadder) bucketFor(key uint64) *noticeBucket {
	for i := range l.rungs[:l.depth] {
		r := &l.rungs[i]
		if x := (math.Float64frombits(key) - r.start) * r.scale; x >= r.next {
			return &r.buckets[int(min(x, r.last))]
		}
	}
	return nil
}

func (l *noticeLadder) file(b *noticeBucket, n Notice) {
	l.count++
	// Without the test for nil the compiler would make its own, by reading the chunk.
	if chunk, room := b.first, b.room; room > 0 && chunk != nil {
		chunk.notices[-room&(chunkSize-1)], b.room = n, room-1
		return
	}
	if l.spare == nil {
		l.grow()
	}
	chunk := l.spare
	l.spare, chunk.next, chunk.count, chunk.notices[0] = chunk.next, b.first, chunkSize, n
	b.first, b.room = chunk, chunkSize-1
}

func (l *noticeLadder) grow() {
	checkNotices(&l.crowd, l.count)
	for chunks, i := new([32]noticeChunk), 0; i < len(chunks); i++ {
		chunks[i].next, l.spare = l.spare, &chunks[i]
	}
}

// recycle takes back a list whose notices have gone elsewhere.
func (l *noticeLadder) recycle(list *noticeChunk) {
	for list != nil {
		chunk := list
		l.count -= chunk.count
		list, chunk.next, l.spare = chunk.next, l.spare, chunk
	}
}

// spread makes a rung of notices that are earlier than every bucket, if it can.
func (l *noticeLadder) spread(list *noticeChunk) bool {
	first, last, count, total := NeverKey, uint64(0), 0, 0.0
	for chunk := list; chunk != nil; chunk = chunk.next {
		for i := range chunk.notices[:chunk.count] {
			n := &chunk.notices[i]
			first, last, total = min(first, n.Key), max(last, n.Key), total+NoticeTime(n)
		}
		count += chunk.count
	}
	// A long tail is left to the last bucket, so that the rest are finer.
	start, buckets := math.Float64frombits(first), min(count, mostBuckets)
	span := math.Float64frombits(last) - start
	if body := 4 * (total/float64(count) - start); body > 0 {
		span = min(span, body)
	}
	scale := float64(buckets-1) / span
	if l.depth == mostRungs || math.IsInf(scale, 1) {
		return false
	}
	r := &l.rungs[l.depth]
	l.depth++
	if cap(r.buckets) < buckets {
		r.buckets = make([]noticeBucket, min(2*buckets, mostBuckets))
	}
	*r = ladderRung{start, scale, 0, float64(buckets - 1), r.buckets[:buckets]}
	for list != nil {
		chunk := list
		for _, n := range chunk.notices[:chunk.count] {
			l.file(&r.buckets[int(min((NoticeTime(&n)-start)*scale, r.last))], n)
		}
		list, chunk.next = chunk.next, nil
		l.recycle(chunk)
	}
	return true
}

// takeFirst removes the earliest bucket that is not empty, or returns nil.
func (l *noticeLadder) takeFirst() (list *noticeChunk) {
	for list == nil && l.depth > 0 {
		r := &l.rungs[l.depth-1]
		i := int(r.next)
		for i < len(r.buckets)-1 && r.buckets[i].first == nil {
			i++
		}
		list, r.next = r.buckets[i].take(), float64(i+1)
		if i == len(r.buckets)-1 {
			l.depth--
		}
	}
	return list
}

// takeAll removes every bucket, as one list.
func (l *noticeLadder) takeAll() (all *noticeChunk) {
	for l.depth > 0 {
		for list := l.takeFirst(); list != nil; {
			chunk := list
			list, chunk.next, all = chunk.next, all, chunk
		}
	}
	return all
}

func (l *noticeLadder) each(yield func(Notice) bool) {
	for _, r := range l.rungs[:l.depth] {
		for _, b := range r.buckets {
			for chunk, room := b.first, b.room; chunk != nil; chunk, room = chunk.next, 0 {
				for _, n := range chunk.notices[:chunkSize-room] {
					if !yield(n) {
						return
					}
				}
			}
		}
	}
}
