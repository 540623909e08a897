package kernel

import (
	"math"
	"slices"
)

// Parking spares a look at waiters whose condition cannot have come true.
//
// A waiter whose condition is false is parked until something that may change that: a wake of
// its Pen or of its owner, or the level reaching its bound. The rest are suspects, and are looked at
// in the order of their queue. While there are few waiters, all are suspects. Call Reset before using it.
type Parking struct {
	woken    wokenHeap
	suspects suspectTree // those that have a bound
	pens     penTable
	owners   Lookup[uint64]
	level    int64
	turn     int64
	count    int
	// few are the waiters until they are a crowd.
	few [fewWaiters]SlotID
	// isCrowded is set from when there are many waiters until there are none.
	isCrowded bool
	// all is set while everyone needs a look, which then follows the queue itself.
	all bool
}

const fewWaiters = 8

// Reset forgets every waiter.
func (p *Parking) Reset() {
	p.suspects.root, p.level, p.count, p.isCrowded = 0, 0, 0, false
	p.woken.entries = p.woken.entries[:0]
	p.pens.reset()
	p.owners.Reset(func(entity uint64) uint64 { return entity })
}

// Add adds a suspect, which stands by its rank and then behind its equals, or ahead of them.
func (p *Parking) Add(slot SlotID, rank float64, ahead bool) {
	p.turn++
	p.suspects.spots.Reach(slot)
	*p.suspects.spots.At(slot) = parkingSpot{rank: rank, turn: Pick(ahead, -p.turn, p.turn)}
	if !p.isCrowded && p.count == fewWaiters {
		p.isCrowded, p.all = true, false
		p.suspectEach(p.few[:])
	}
	if p.isCrowded {
		p.woken.add(slot, p.suspects.spots.At(slot))
	} else {
		p.few[p.count] = slot
	}
	p.count++
}

// Remove forgets a waiter.
func (p *Parking) Remove(slot SlotID) {
	p.count--
	if !p.isCrowded {
		p.few[slices.Index(p.few[:], slot)] = p.few[p.count]
		return
	}
	p.unpark(slot)
	if p.suspects.spots.At(slot).owner != 0 {
		p.owners.Remove(slot)
	}
	p.isCrowded = p.count > 0
}

// unpark takes a waiter out of its pen, the tree and the heap.
func (p *Parking) unpark(slot SlotID) {
	spot := p.suspects.spots.At(slot)
	if spot.pen.Of != 0 {
		p.pens.remove(&p.suspects.spots, spot)
	}
	if spot.inTree {
		p.suspects.remove(slot)
	} else if spot.woken != 0 {
		p.woken.remove(spot)
	}
}

// Wake makes suspects of those in a pen.
func (p *Parking) Wake(pen Pen) {
	if p.isCrowded {
		p.emptyPen(pen)
	}
}

func (p *Parking) emptyPen(pen Pen) {
	spots := &p.suspects.spots
	for slot := *p.pens.bucket(pen); slot != 0; {
		spot := spots.At(slot)
		next := spot.next
		if spot.pen == pen {
			p.pens.remove(spots, spot)
			p.woken.add(slot, spot)
		}
		slot = next
	}
}

// WakeOwned makes suspects of those that read an entity.
func (p *Parking) WakeOwned(entity uint64) {
	if p.isCrowded {
		p.suspectEach(p.owners.All(entity))
	}
}

func (p *Parking) suspectEach(slots []SlotID) {
	for _, slot := range slots {
		p.unpark(slot)
		p.woken.add(slot, p.suspects.spots.At(slot))
	}
}

// WakeAll makes suspects of everyone.
func (p *Parking) WakeAll() { p.all = true }

// SetLevel gives the value that bounds are compared with, before a search.
func (p *Parking) SetLevel(level int64) {
	p.level = level
	p.all = p.all || level == math.MaxInt64 // no bound could keep a waiter from being found again
}

// First is the first waiter to look at, given the first in the queue, or 0.
func (p *Parking) First(inQueue SlotID) SlotID {
	if !p.isCrowded {
		return inQueue
	}
	return p.firstOfCrowd(inQueue)
}

func (p *Parking) firstOfCrowd(inQueue SlotID) SlotID {
	if p.all && (inQueue != 0 || p.level == math.MaxInt64) {
		return inQueue
	}
	p.all = false
	var first SlotID
	if p.suspects.root != 0 {
		first = p.suspects.first(p.level)
	}
	if woken := p.woken.entries; len(woken) > 0 && (first == 0 || woken[0].spot.before(p.suspects.spots.At(first))) {
		return woken[0].slot
	}
	return first
}

// Own notes the entity whose attributes a waiter reads, or null.
func (p *Parking) Own(slot SlotID, entity uint64) {
	if p.isCrowded {
		p.changeOwner(slot, entity)
	}
}

func (p *Parking) changeOwner(slot SlotID, entity uint64) {
	spot := p.suspects.spots.At(slot)
	if spot.owner == entity {
		return
	}
	if spot.owner != 0 {
		p.owners.Remove(slot)
	}
	spot.owner = entity
	if entity != 0 {
		p.owners.Add(slot, entity)
	}
}

// Park puts a waiter in a pen, or with the zero Pen in none. It returns the
// next to look at, given the next in the queue, or 0.
func (p *Parking) Park(slot SlotID, pen Pen, inQueue SlotID) SlotID {
	if !p.isCrowded {
		return inQueue
	}
	if spot := p.suspects.spots.At(slot); pen.Of == 0 || spot.pen != pen {
		p.unpark(slot)
		if pen.Of != 0 {
			spot.pen = pen
			p.pens.add(&p.suspects.spots, slot, spot)
		}
	}
	return p.firstOfCrowd(inQueue)
}

// Defer is Park for a waiter that needs a higher level, and at least this one.
func (p *Parking) Defer(slot SlotID, bound int64, inQueue SlotID) SlotID {
	if !p.isCrowded {
		return inQueue
	}
	if bound <= p.level && p.level < math.MaxInt64 {
		bound = p.level + 1
	}
	if spot := p.suspects.spots.At(slot); !spot.inTree || spot.bound != bound {
		p.unpark(slot)
		p.suspects.insert(slot, bound)
	}
	return p.firstOfCrowd(inQueue)
}

// FloatLevel is a level or a bound that sorts as a float does. NaN comes first.
func FloatLevel(x float64) int64 {
	if math.IsNaN(x) {
		return math.MinInt64
	}
	size := int64(math.Float64bits(math.Abs(x)))
	return Pick(x < 0, -size, size)
}
