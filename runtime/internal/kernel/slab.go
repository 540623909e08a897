package kernel

import "github.com/desgen/desgen/runtime/internal/fault"

// SlotID is a place in a Slab. No record has slot 0.
type SlotID uint32

const pageSize = 256

// Pages is an array that grows without moving what it holds.
type Pages[T any] struct{ pages []*[pageSize]T }

// At is the record in a slot.
func (p *Pages[T]) At(slot SlotID) *T { return &p.pages[slot/pageSize][slot%pageSize] }

// Reach makes room for a slot.
func (p *Pages[T]) Reach(slot SlotID) {
	for int(slot/pageSize) >= len(p.pages) {
		p.extend()
	}
}

// extend adds several pages at once to a large array, since Go rounds a single one up by an eighth.
func (p *Pages[T]) extend() {
	block := make([][pageSize]T, min(1+len(p.pages)/8, 16))
	for i := range block {
		p.pages = append(p.pages, &block[i])
	}
}

// Slab hands out records and takes them back, so that a warm model allocates
// nothing. Call Reset before using it.
type Slab[T any] struct {
	records Pages[T]
	free    []SlotID
	used    SlotID
	crowd   crowdWatch
}

// Reset frees every record. The rest is for the message if there are too many.
//
//go:noinline
func (s *Slab[T]) Reset(what string, at fault.Place) {
	s.free, s.used, s.crowd.at, s.crowd.what = s.free[:0], 0, at, what
	s.records.Reach(0)
}

// At is the record in a slot.
func (s *Slab[T]) At(slot SlotID) *T { return &s.records.pages[slot/pageSize][slot%pageSize] }

// Take returns a free slot. Its record holds whatever it held last.
func (s *Slab[T]) Take() SlotID {
	if s.Full() {
		return s.extend()
	}
	return s.Reuse()
}

// Full reports whether Reuse must follow Grow. The three are Take in parts that the compiler inlines.
func (s *Slab[T]) Full() bool { return len(s.free) == 0 }

// Grow makes one more free slot, whose record is zero.
//
//go:noinline
func (s *Slab[T]) Grow() {
	var zero T
	slot := s.extend()
	*s.At(slot) = zero
	s.Free(slot)
}

// Reuse returns the slot that was freed last.
func (s *Slab[T]) Reuse() SlotID {
	slot := s.free[len(s.free)-1]
	s.free = s.free[:len(s.free)-1]
	return slot
}

func (s *Slab[T]) extend() SlotID {
	s.used++
	if int(s.used) > s.crowd.next {
		s.crowd.check(int(s.used))
	}
	s.records.Reach(s.used)
	return s.used
}

// Free takes a slot back. Its record is unchanged until the next Take.
func (s *Slab[T]) Free(slot SlotID) { s.free = append(s.free, slot) }

// Highest is the highest slot that was ever taken.
func (s *Slab[T]) Highest() SlotID { return s.used }
