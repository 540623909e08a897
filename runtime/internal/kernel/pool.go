package kernel

import "github.com/desgen/desgen/runtime/internal/fault"

// Pool holds the entities of one type. Call Reset before using it.
//
// A reference is a SlotID and, above it, how often that slot has been used, so a
// reference to a destroyed entity never matches another. Null is 0.
type Pool[T any, Ref ~uint64] struct {
	pages      []*[pageSize]pooled[T, Ref]
	free, used SlotID
	what       string
	at         fault.Place
}

type pooled[T any, Ref ~uint64] struct {
	// ref is the entity's own reference. In a free slot it names the next free one instead.
	ref    Ref
	entity T
}

// Null is the reference to no entity.
const Null = 0

const oneUse = 1 << 32

// Reset destroys every entity. The rest is for the message if there are too many.
func (p *Pool[T, Ref]) Reset(what string, at fault.Place) {
	p.free, p.used, p.what, p.at = 0, 0, what, at
	if p.pages == nil {
		p.pages = append(p.pages, new([pageSize]pooled[T, Ref]))
		p.pages[0][0].ref = oneUse
	}
}

// New makes an entity, which the caller fills in.
func (p *Pool[T, Ref]) New() (Ref, *T) {
	slot := p.free
	if slot == 0 {
		slot = p.grow()
	}
	record := &p.pages[slot/pageSize][slot%pageSize]
	p.free = SlotID(record.ref)
	record.ref = record.ref&^(oneUse-1) | Ref(slot)
	return record.ref, &record.entity
}

func (p *Pool[T, Ref]) grow() SlotID {
	if p.used++; p.used > crowdLimit {
		failCrowded(p.at, p.what)
	}
	if int(p.used/pageSize) == len(p.pages) {
		p.pages = append(p.pages, new([pageSize]pooled[T, Ref]))
	}
	p.pages[p.used/pageSize][p.used%pageSize].ref = 0
	return p.used
}

// Get is the entity that ref names.
func (p *Pool[T, Ref]) Get(ref Ref, at fault.Place) *T {
	record := &p.pages[SlotID(ref)/pageSize][ref%pageSize]
	if record.ref != ref {
		panic(missingEntity{at, ref == 0})
	}
	return &record.entity
}

// Find is the entity that ref names, or nil if there is none.
func (p *Pool[T, Ref]) Find(ref Ref) *T {
	if record := &p.pages[SlotID(ref)/pageSize][ref%pageSize]; record.ref == ref {
		return &record.entity
	}
	return nil
}

// Destroy ends an entity that Get has found.
func (p *Pool[T, Ref]) Destroy(ref Ref) {
	uses := ref&^(oneUse-1) + oneUse
	p.pages[SlotID(ref)/pageSize][ref%pageSize].ref = uses | Ref(p.free)
	if uses != 0 { // a slot whose count has wrapped round is never used again
		p.free = SlotID(ref)
	}
}

type missingEntity struct {
	at   fault.Place
	null bool
}

func (f missingEntity) Where() fault.Place { return f.at }
func (f missingEntity) Error() string {
	if f.null {
		return "the entity is null; an empty list has no first or last, and an entity variable starts as null"
	}
	return "the entity has been destroyed, and cannot be used again"
}
