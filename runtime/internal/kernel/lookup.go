package kernel

// Lookup finds the slots that have a key, oldest first, in constant time.
// Call Reset before using it.
type Lookup[Key comparable] struct {
	oldest map[Key]SlotID
	// entries with equal keys form a circle.
	entries Pages[lookupEntry[Key]]
	found   []SlotID
}

type lookupEntry[Key comparable] struct {
	key            Key
	previous, next SlotID
}

// Reset forgets every slot.
func (l *Lookup[Key]) Reset() {
	if clear(l.oldest); l.oldest == nil {
		l.oldest = map[Key]SlotID{}
	}
}

// Add gives a slot a key.
func (l *Lookup[Key]) Add(slot SlotID, key Key) {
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
func (l *Lookup[Key]) Remove(slot SlotID) {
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

// All returns the slots that have a key. The array is valid until the next call.
func (l *Lookup[Key]) All(key Key) []SlotID {
	l.found = l.found[:0]
	first := l.oldest[key]
	for slot := first; slot != 0; {
		l.found = append(l.found, slot)
		if slot = l.entries.At(slot).next; slot == first {
			break
		}
	}
	return l.found
}
