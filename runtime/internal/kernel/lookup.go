package kernel

import "math/bits"

// Lookup finds the slots that have a key, oldest first, in constant time.
// Call Reset before using it.
//
// Most keys come once and go again, which a map does several times more slowly.
type Lookup[Key comparable] struct {
	// buckets has the oldest of each circle of entries. Its length is a power of two.
	buckets []SlotID
	entries Pages[lookupEntry[Key]]
	count   int
	found   []SlotID
	hash    func(Key) uint64
}

// KeyPair is a key of two values. For more, the first is a pair itself.
type KeyPair[A, B comparable] struct {
	First  A
	Second B
}

type lookupEntry[Key comparable] struct {
	key                    Key
	bucket, previous, next SlotID
}

// Reset forgets every slot. hash gives equal keys one word, and most others different ones.
func (l *Lookup[Key]) Reset(hash func(Key) uint64) {
	if l.buckets == nil {
		l.buckets, l.hash = make([]SlotID, 16), hash
	}
	if l.count > 0 {
		clear(l.buckets)
		l.count = 0
	}
}

func (l *Lookup[Key]) bucketOf(key Key) SlotID {
	return SlotID(MixWords(l.hash(key), 0)) & SlotID(len(l.buckets)-1)
}

// MixWords makes one word of two, of which every bit depends on all of the first.
func MixWords(a, b uint64) uint64 {
	high, low := bits.Mul64(a, 0x9e3779b97f4a7c15)
	return (high ^ low>>32 ^ low) + b
}

// Add gives a slot a key.
func (l *Lookup[Key]) Add(slot SlotID, key Key) {
	l.count++
	if 2*l.count > len(l.buckets) {
		l.grow()
	}
	l.entries.Reach(slot)
	l.link(slot, key)
}

func (l *Lookup[Key]) link(slot SlotID, key Key) {
	entry := l.entries.At(slot)
	*entry = lookupEntry[Key]{key, l.bucketOf(key), slot, slot}
	first := l.buckets[entry.bucket]
	if first == 0 {
		l.buckets[entry.bucket] = slot
		return
	}
	entry.previous, entry.next = l.entries.At(first).previous, first
	l.entries.At(entry.previous).next, l.entries.At(first).previous = slot, slot
}

func (l *Lookup[Key]) grow() {
	old := l.buckets
	l.buckets = make([]SlotID, 2*len(old))
	for _, first := range old {
		for slot := first; slot != 0; {
			entry := *l.entries.At(slot)
			l.link(slot, entry.key)
			slot = Pick(entry.next == first, 0, entry.next)
		}
	}
}

// Remove forgets a slot.
func (l *Lookup[Key]) Remove(slot SlotID) {
	l.count--
	entry := l.entries.At(slot)
	l.entries.At(entry.previous).next, l.entries.At(entry.next).previous = entry.next, entry.previous
	if l.buckets[entry.bucket] == slot {
		l.buckets[entry.bucket] = Pick(entry.next == slot, 0, entry.next)
	}
}

// All returns the slots that have a key. The array is valid until the next call.
func (l *Lookup[Key]) All(key Key) []SlotID {
	l.found = l.found[:0]
	first := l.buckets[l.bucketOf(key)]
	for slot := first; slot != 0; {
		entry := l.entries.At(slot)
		if entry.key == key {
			l.found = append(l.found, slot)
		}
		slot = Pick(entry.next == first, 0, entry.next)
	}
	return l.found
}
