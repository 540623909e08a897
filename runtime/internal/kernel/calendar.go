package kernel

// Calendar is a future-event list. Call Reset before using it.
//
// The earliest notices are in a heap. When that grows large, the later ones are
// filed in buckets of time, which fill the heap again one at a time. A cancelled
// notice stays until it is first, or until Tidy.
type Calendar struct {
	// Cancelled reports whether a notice has ceased to count. It may be nil if none can.
	Cancelled func(*Notice) bool

	// heap is 4-ary. NoNotice pads it, so every node has four children to compare.
	// It is empty only if the whole calendar is.
	heap []Notice
	size int
	// vacant is set while the root is a dropped notice. Most events schedule
	// another, which then takes its place in one pass.
	vacant bool
	stamp  Stamp

	// room is how large the heap may grow before it is spread over buckets.
	room  int
	later noticeLadder
	swept int
}

const (
	heapPadding = 4
	// Up to heapRoom notices the heap alone is quickest. Past that it takes up to bucketRoom at a time.
	heapRoom, bucketRoom = 200, 48
)

// Reset empties the calendar and keeps its memory.
func (c *Calendar) Reset() {
	c.later.recycle(c.later.takeAll())
	c.heap, c.size, c.vacant, c.stamp, c.room, c.swept = c.heap[:0], 0, false, 0, heapRoom, 0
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
func (c *Calendar) Add(n Notice) { c.addOr(n, (*Calendar).add) }

// addOr takes the general case as an argument, since only then does the compiler inline it.
func (c *Calendar) addOr(n Notice, general func(*Calendar, Notice)) {
	if c.size|c.later.depth<<1 == 1 && c.vacant && n.Key != NeverKey {
		c.heap[0], c.vacant = n, false
	} else {
		general(c, n)
	}
}

func (c *Calendar) add(n Notice) {
	if n.Key == NeverKey {
		return
	}
	if bucket := c.later.bucketFor(n.Key); bucket != nil {
		c.later.file(bucket, n)
	} else if c.vacant {
		c.vacant = false
		c.sink(n)
	} else if c.push(n); c.size > c.room {
		c.admit(c.takeHeap(nil))
	}
}

func (c *Calendar) push(n Notice) {
	i := c.size
	c.size++
	if c.size+heapPadding > len(c.heap) {
		checkNotices(&c.later.crowd, c.size-1)
		c.heap = append(c.heap, NoNotice())
	}
	heap := c.heap
	for i > 0 && n.Before(&heap[(i-1)>>2]) == 1 {
		heap[i] = heap[(i-1)>>2]
		i = (i - 1) >> 2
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
	} else if c.later.depth > 0 {
		c.admit(c.later.takeFirst())
	}
}

// sink puts n in place of the root. It picks the least child by time alone and
// without a branch, and looks at the rest only on a tie.
func (c *Calendar) sink(n Notice) {
	heap, i := c.heap, 0
	for first := 1; first < c.size; first = 4*i + 1 {
		children := (*[4]Notice)(heap[first:])
		k0, k1, k2, k3 := children[0].Key, children[1].Key, children[2].Key, children[3].Key
		left, right := min(k0, k1), min(k2, k3)
		a, b := BoolInt(k1 < k0), 2+BoolInt(k3 < k2)
		least, key := a^(a^b)&-BoolInt(right < left), min(left, right)
		if key > n.Key {
			break
		}
		if min(max(k0, k1), max(k2, k3), max(left, right), n.Key) == key {
			a, b := children[1].Before(&children[0])&1, 2+children[3].Before(&children[2])&1
			least = int64(a ^ (a^b)&-children[b].Before(&children[a]))
			if children[least&3].Before(&n) == 0 {
				break
			}
		}
		heap[i], i = children[least&3], first+int(least)
	}
	heap[i] = n
}

// admit fills the empty heap from the earliest notices, spreading them first if they are many.
func (c *Calendar) admit(earliest *noticeChunk) {
	for earliest.holdsMore(Pick(c.later.depth == 0, heapRoom/2, bucketRoom)) && c.later.spread(earliest) {
		earliest = c.later.takeFirst()
	}
	for chunk := earliest; chunk != nil; chunk = chunk.next {
		for _, n := range chunk.notices[:chunk.count] {
			c.push(n)
		}
	}
	c.later.recycle(earliest)
	// Notices at one instant cannot be spread, so the next try waits until it is paid for.
	c.room = max(Pick(c.later.depth == 0, heapRoom, 2*bucketRoom), 2*c.size)
}

// takeHeap moves the heap's notices to the front of a list of chunks.
func (c *Calendar) takeHeap(list *noticeChunk) *noticeChunk {
	if c.size == 0 {
		return list
	}
	bucket := noticeBucket{first: list}
	for ; c.size > 0; c.size-- {
		c.later.file(&bucket, c.heap[c.size-1])
		c.heap[c.size-1] = NoNotice()
	}
	return bucket.take()
}

// Notices yields every notice, in no order.
func (c *Calendar) Notices(yield func(Notice) bool) {
	c.First()
	for _, n := range c.heap[:c.size] {
		if !yield(n) {
			return
		}
	}
	c.later.each(yield)
}

// Tidy follows a cancellation. It removes the cancelled notices once the calendar has grown enough to pay for that.
func (c *Calendar) Tidy() {
	if c.size+c.later.count > 2*c.swept+bucketRoom/2 && c.Cancelled != nil {
		c.sweep()
	}
}

func (c *Calendar) sweep() {
	c.First()
	c.room = heapRoom
	for list := c.takeHeap(c.later.takeAll()); list != nil; {
		chunk := list
		for i := range chunk.count {
			if n := &chunk.notices[i]; !c.Cancelled(n) {
				c.Add(*n)
			}
		}
		list, chunk.next = chunk.next, nil
		c.later.recycle(chunk)
	}
	c.swept = c.size + c.later.count
}

func checkNotices(w *crowdWatch, count int) {
	if count > w.next {
		w.what = "notices pending"
		w.check(count)
	}
}
