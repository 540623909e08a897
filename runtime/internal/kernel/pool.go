package kernel

import "github.com/desgen/desgen/runtime/internal/fault"

// Pool holds the entities of one type. Call Reset before using it.
//
// A reference is a SlotID and, above it, how often that slot has been used, so a
// reference to a destroyed entity never matches another. Null is 0.
type Pool[T any, Ref ~uint64] struct {
	records []pooled[T, Ref]
	free    SlotID
	crowd   crowdWatch
	name    string // of the entity type
}

type pooled[T any, Ref ~uint64] struct {
	// ref is the entity's own reference. In a free slot it names the next free one instead.
	ref    Ref
	entity T
}

// Null is the reference to no entity.
const Null = 0

const oneUse = 1 << 32

// Reset destroys every entity. The name and place of their type are for messages.
func (p *Pool[T, Ref]) Reset(name string, at fault.Place) {
	if p.name != name { // only the first replication allocates
		p.name, p.crowd.what = name, name+" entities"
	}
	p.free, p.crowd.at = 0, at
	p.records = append(p.records[:0], pooled[T, Ref]{ref: oneUse})
}

// Full reports whether New must follow Grow. The three are apart so that the compiler inlines the other two.
func (p *Pool[T, Ref]) Full() bool { return p.free == 0 }

// Grow makes room for one more entity. It may move the others.
func (p *Pool[T, Ref]) Grow() {
	if len(p.records) > p.crowd.next {
		p.crowd.check(len(p.records))
	}
	p.free, p.records = SlotID(len(p.records)), append(p.records, pooled[T, Ref]{})
}

// New makes an entity, which the caller fills in.
func (p *Pool[T, Ref]) New() (Ref, *T) {
	record := &p.records[p.free]
	p.free, record.ref = SlotID(record.ref), record.ref&^(oneUse-1)|Ref(p.free)
	return record.ref, &record.entity
}

// Get is the entity that ref names.
func (p *Pool[T, Ref]) Get(ref Ref, at fault.Place) *T {
	record := &p.records[SlotID(ref)]
	if record.ref != ref {
		panic(missingEntity{at, uint64(ref), p.name})
	}
	return &record.entity
}

// Live is an entity that cannot have been destroyed.
func (p *Pool[T, Ref]) Live(ref Ref) *T { return &p.records[SlotID(ref)].entity }

// Find is the entity that ref names, or nil if there is none.
func (p *Pool[T, Ref]) Find(ref Ref) *T {
	if record := &p.records[SlotID(ref)]; record.ref == ref {
		return &record.entity
	}
	return nil
}

// Destroy ends an entity that Get has found.
func (p *Pool[T, Ref]) Destroy(ref Ref) {
	uses := ref&^(oneUse-1) + oneUse
	p.records[SlotID(ref)].ref = uses | Ref(p.free)
	if uses != 0 { // a slot whose count has wrapped round is never used again
		p.free = SlotID(ref)
	}
}

// missingEntity is worded only when it is reported, so that Get stays cheap enough to inline.
type missingEntity struct {
	at   fault.Place
	ref  uint64
	name string
}

func (f missingEntity) Where() fault.Place { return f.at }
func (f missingEntity) Error() string {
	if f.ref == Null {
		return "the " + f.name + " entity is null; an empty list has no first or last, and an entity variable starts as null"
	}
	return "the " + f.name + " entity has been destroyed, and cannot be used again"
}
