package kernel

// Ring is a queue that is only ever left at its front.
type Ring[T any] struct {
	items      []T // its length is a power of two
	head, size int
}

// Stay is an entity in a Ring, with the time at which it entered.
type Stay[Ref ~uint64] struct {
	Entity Ref
	Since  float64
}

// Reset empties the ring and keeps its memory.
func (r *Ring[T]) Reset() { r.head, r.size = 0, 0 }

// Len is the number of items.
func (r *Ring[T]) Len() int64 { return int64(r.size) }

// At is the item with i before it.
func (r *Ring[T]) At(i int64) T { return r.items[(r.head+int(i))&(len(r.items)-1)] }

// Append adds an item at the back.
func (r *Ring[T]) Append(item T) {
	if r.size == len(r.items) {
		// Two copies in a row hold the items in order from any head.
		r.items = append(r.items, r.items...)
		if r.size == 0 {
			r.items = make([]T, 8)
		}
	}
	r.items[(r.head+r.size)&(len(r.items)-1)] = item
	r.size++
}

// Prepend adds an item at the front.
func (r *Ring[T]) Prepend(item T) {
	r.Append(item)
	r.head = (r.head - 1) & (len(r.items) - 1)
	r.items[r.head] = item
}

// Pop removes the first item, which must be there.
func (r *Ring[T]) Pop() T {
	item := r.items[r.head]
	r.head = (r.head + 1) & (len(r.items) - 1)
	r.size--
	return item
}
