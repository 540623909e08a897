package kernel

// Lookup finds the slots that have a key, oldest first, in constant time.
// Call Reset before using it.
type Lookup[Key comparable] struct {
	oldest map[Key]Slot
	// entries with equal keys form a circle.
	entries Pages[lookupEntry[Key]]
}

type lookupEntry[Key comparable] struct {
	key            Key
	previous, next Slot
}

// Reset forgets every slot.
func (l *Lookup[Key]) Reset() {
	if clear(l.oldest); l.oldest == nil {
		l.oldest = map[Key]Slot{}
	}
}

// Add gives a slot a key.
func (l *Lookup[Key]) Add(slot Slot, key Key) {
	l.entries.Reach(slot)
	entry := l.entries.At(slot)
	*entry = lookupEntry[Key]{key, slot, slot}
	first := l.oldest[key]
	if first == 0 {
		l.oldest[key] = slot
		return
	}
	entry.previous, entry.next = l.entries.At(first).previous, first
	l.entries.At(entry.previous).next, l.entries.At(first).previous = slot, slot
}

// Remove forgets a slot.
func (l *Lookup[Key]) Remove(slot Slot) {
	entry := l.entries.At(slot)
	if entry.next == slot {
		delete(l.oldest, entry.key)
		return
	}
	l.entries.At(entry.previous).next, l.entries.At(entry.next).previous = entry.next, entry.previous
	if l.oldest[entry.key] == slot {
		l.oldest[entry.key] = entry.next
	}
}

// First is the oldest slot with a key, or 0.
func (l *Lookup[Key]) First(key Key) Slot { return l.oldest[key] }

// AppendAll appends every slot with a key to an array.
func (l *Lookup[Key]) AppendAll(slots []Slot, key Key) []Slot {
	first := l.oldest[key]
	for slot := first; slot != 0; {
		slots = append(slots, slot)
		if slot = l.entries.At(slot).next; slot == first {
			break
		}
	}
	return slots
}
