package kernel

// Pen is what some waiters wait for: a member of a family, or a value of an expression.
// Of numbers the families and the expressions of one condition, from 1.
type Pen struct{ Of, Key int64 }

// penTable is a hash table of the spots that are in a pen, with its links in them.
type penTable struct {
	buckets []SlotID // a power of two of them
	count   int
}

func (t *penTable) reset() {
	if t.buckets == nil {
		t.buckets = make([]SlotID, 16)
	} else if t.count > 0 {
		clear(t.buckets)
		t.count = 0
	}
}

func (t *penTable) bucket(pen Pen) *SlotID {
	return &t.buckets[MixWords(uint64(pen.Key^pen.Of<<48), 0)&uint64(len(t.buckets)-1)]
}

func (t *penTable) add(spots *Pages[parkingSpot], slot SlotID, spot *parkingSpot) {
	t.count++
	if t.count > len(t.buckets)/2 {
		t.grow(spots)
	}
	first := t.bucket(spot.pen)
	spot.previous, spot.next = 0, *first
	spots.At(*first).previous, *first = slot, slot
}

func (t *penTable) remove(spots *Pages[parkingSpot], spot *parkingSpot) {
	t.count--
	if spot.previous == 0 {
		*t.bucket(spot.pen) = spot.next
	} else {
		spots.At(spot.previous).next = spot.next
	}
	spots.At(spot.next).previous, spot.pen = spot.previous, Pen{}
}

func (t *penTable) grow(spots *Pages[parkingSpot]) {
	old, count := t.buckets, t.count
	t.buckets, t.count = make([]SlotID, 2*len(old)), 0
	for _, slot := range old {
		for slot != 0 {
			spot := spots.At(slot)
			next := spot.next
			t.add(spots, slot, spot)
			slot = next
		}
	}
	t.count = count
}
