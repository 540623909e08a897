package kernel

// Seat is the record of an entity's stay in a list that is a Chain.
type Seat[Ref ~uint64] struct {
	Entity  Ref
	Since   float64
	Timeout Stamp  // of the notice that ends the stay, or 0
	Member  int32  // which list of a family it is in
	Other   SlotID // the entity's next seat in the same family
	Sleeper SlotID // the process that waits for it to leave
}

// FindSeat returns an entity's seat in one list of a family, or 0. The entity keeps its first seat.
func FindSeat[Ref ~uint64](seats *Links[Seat[Ref]], first SlotID, member int64) SlotID {
	for first != 0 && int64(seats.At(first).Member) != member {
		first = seats.At(first).Other
	}
	return first
}

// ForgetSeat removes one of an entity's seats from those that first leads to, and frees it.
func ForgetSeat[Ref ~uint64](seats *Links[Seat[Ref]], first *SlotID, slot SlotID) {
	for *first != slot {
		first = &seats.At(*first).Other
	}
	left := seats.At(slot)
	*first, left.Timeout = left.Other, 0
	seats.Free(slot)
}

// AppendChain appends the entities of a chain to an array.
func AppendChain[Ref ~uint64](entities []Ref, seats *Links[Seat[Ref]], chain *Chain) []Ref {
	for slot := chain.First; slot != 0; slot = seats.Next(slot) {
		entities = append(entities, seats.At(slot).Entity)
	}
	return entities
}

// AppendRing appends the entities of a ring to an array.
func AppendRing[Ref ~uint64](entities []Ref, stays *Ring[Stay[Ref]]) []Ref {
	for i := range stays.Len() {
		entities = append(entities, stays.At(i).Entity)
	}
	return entities
}

// RingEntity is the entity with i before it, or null if there is none.
func RingEntity[Ref ~uint64](stays *Ring[Stay[Ref]], i int64) Ref {
	if stays.Len() == 0 {
		return 0
	}
	return stays.At(i).Entity
}
