package kernel

// wokenHeap holds the waiters that need a look at any level, the first in their queue on top.
// Most are parked again at once, which costs far less here than in a suspectTree.
type wokenHeap struct{ entries []wokenEntry }

type wokenEntry struct {
	spot *parkingSpot
	slot SlotID
}

func (h *wokenHeap) add(slot SlotID, spot *parkingSpot) {
	h.entries = append(h.entries, wokenEntry{})
	h.rise(len(h.entries)-1, wokenEntry{spot, slot})
}

func (h *wokenHeap) remove(spot *parkingSpot) {
	gap, size := int(spot.woken)-1, len(h.entries)-1
	last := h.entries[size]
	h.entries, spot.woken = h.entries[:size], 0
	if gap == size {
		return
	}
	for child := 2*gap + 1; child < size; child = 2*gap + 1 {
		if child+1 < size && h.entries[child+1].spot.before(h.entries[child].spot) {
			child++
		}
		h.put(gap, h.entries[child])
		gap = child
	}
	h.rise(gap, last)
}

// rise puts an entry in a gap, or as far above it as it belongs.
func (h *wokenHeap) rise(gap int, entry wokenEntry) {
	for ; gap > 0 && entry.spot.before(h.entries[(gap-1)/2].spot); gap = (gap - 1) / 2 {
		h.put(gap, h.entries[(gap-1)/2])
	}
	h.put(gap, entry)
}

func (h *wokenHeap) put(index int, entry wokenEntry) {
	h.entries[index], entry.spot.woken = entry, int32(index+1)
}
