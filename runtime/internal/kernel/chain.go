package kernel

import "github.com/desgen/desgen/runtime/internal/fault"

// Chain is a queue that can be left from any place. Its records are in a Links.
type Chain struct {
	First, Last SlotID
	size        int32
	Tree        RankTree // if it is ranked
}

// Len is the number of records.
func (c *Chain) Len() int64 { return int64(c.size) }

// Links holds the records of any number of chains. A record is in one chain at
// most, and keeps its slot as it moves. Call Reset before using it.
type Links[T any] struct {
	slab Slab[linked[T]]
	// Nth goes on from its last answer while no chain has changed, so a loop over indexes is linear.
	lastFirst, lastSlot SlotID
	lastN               int64
}

type linked[T any] struct {
	previous, next SlotID
	record         T
}

// Reset frees every record. The rest is for the message if there are too many.
func (l *Links[T]) Reset(what string, at fault.Place) { l.slab.Reset(what, at) }

// New stores a record that is in no chain yet.
func (l *Links[T]) New(record T) SlotID {
	slot := l.slab.Take()
	l.slab.At(slot).record = record
	return slot
}

// Free takes back a record that is in no chain.
func (l *Links[T]) Free(slot SlotID) { l.slab.Free(slot) }

// At is the record in a slot.
func (l *Links[T]) At(slot SlotID) *T { return &l.slab.At(slot).record }

// Next is the slot behind this one in its chain, or 0.
func (l *Links[T]) Next(slot SlotID) SlotID { return l.slab.At(slot).next }

// Nth is the slot with n before it in a chain.
func (l *Links[T]) Nth(chain *Chain, n int64) SlotID {
	if l.lastFirst != chain.First || n < l.lastN/2 {
		l.lastFirst, l.lastSlot, l.lastN = chain.First, chain.First, 0
	}
	for ; l.lastN < n; l.lastN++ {
		l.lastSlot = l.Next(l.lastSlot)
	}
	for ; l.lastN > n; l.lastN-- {
		l.lastSlot = l.slab.At(l.lastSlot).previous
	}
	return l.lastSlot
}

// Insert puts a record in a chain ahead of another, or at the back if that is 0.
func (l *Links[T]) Insert(chain *Chain, slot, next SlotID) {
	back := &chain.Last
	if next != 0 {
		back = &l.slab.At(next).previous
	}
	link := l.slab.At(slot)
	link.previous, link.next = *back, next
	*back = slot
	if link.previous == 0 {
		chain.First = slot
	} else {
		l.slab.At(link.previous).next = slot
	}
	chain.size++
	l.lastFirst = 0
}

// Remove takes a record out of its chain.
func (l *Links[T]) Remove(chain *Chain, slot SlotID) {
	link := l.slab.At(slot)
	if link.previous == 0 {
		chain.First = link.next
	} else {
		l.slab.At(link.previous).next = link.next
	}
	if link.next == 0 {
		chain.Last = link.previous
	} else {
		l.slab.At(link.next).previous = link.previous
	}
	chain.size--
	l.lastFirst = 0
}

// ChainedInAll is the number of records in a family of chains.
func ChainedInAll(family []Chain) (count int64) {
	for i := range family {
		count += family[i].Len()
	}
	return count
}
