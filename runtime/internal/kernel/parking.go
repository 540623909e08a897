package kernel

// Parking spares a look at waiters whose condition cannot have come true.
//
// A waiter that was found to wait for one member of a family is parked in that
// member's pen until the member changes. The rest are suspects, and are looked
// at in the order of their queue. Call Reset before using it.
type Parking struct {
	spots    Pages[parkingSpot]
	pens     []SlotID // the first in each; pen 0 is never woken
	suspects []SlotID // a binary heap
	turn     int64
	// all is set while everyone needs a look, which then follows the queue itself.
	all bool
}

type parkingSpot struct {
	rank           float64
	turn           int64
	pen            int32 // or -1 less its place among the suspects
	previous, next SlotID
}

// Reset forgets every waiter.
func (p *Parking) Reset(pens int) {
	if clear(p.pens); p.pens == nil {
		p.pens = make([]SlotID, pens)
	}
	p.suspects, p.all = p.suspects[:0], false
}

// Add adds a suspect, which stands by its rank and then behind its equals, or ahead of them.
func (p *Parking) Add(slot SlotID, rank float64, ahead bool) {
	p.turn++
	p.spots.Reach(slot)
	*p.spots.At(slot) = parkingSpot{rank: rank, turn: Pick(ahead, -p.turn, p.turn)}
	p.suspect(slot)
}

// Remove forgets a waiter.
func (p *Parking) Remove(slot SlotID) {
	switch spot := p.spots.At(slot); {
	case spot.pen < 0:
		last := p.suspects[len(p.suspects)-1]
		if p.suspects = p.suspects[:len(p.suspects)-1]; last != slot {
			p.settle(last, int(-1-spot.pen))
		}
	case spot.previous == 0:
		p.pens[spot.pen], p.spots.At(spot.next).previous = spot.next, 0
	default:
		p.spots.At(spot.previous).next, p.spots.At(spot.next).previous = spot.next, spot.previous
	}
}

// Wake makes suspects of those in a pen.
func (p *Parking) Wake(pen int64) {
	for slot := p.pens[pen]; slot != 0; slot = p.spots.At(slot).next {
		p.suspect(slot)
	}
	p.pens[pen] = 0
}

// WakeAll makes suspects of everyone.
func (p *Parking) WakeAll() { p.all = true }

// First is the first waiter to look at, given the first in the queue, or 0.
func (p *Parking) First(inQueue SlotID) SlotID {
	if p.all && inQueue != 0 {
		return inQueue
	}
	p.all = false
	return FirstOr(p.suspects, 0)
}

// Park puts a waiter in a pen. It returns the next to look at, given the next in the queue, or 0.
func (p *Parking) Park(slot SlotID, pen int64, inQueue SlotID) SlotID {
	if spot := p.spots.At(slot); spot.pen != int32(pen) {
		p.Remove(slot)
		spot.pen, spot.previous, spot.next = int32(pen), 0, p.pens[pen]
		p.pens[pen], p.spots.At(spot.next).previous = slot, slot
	}
	return p.First(inQueue)
}

func (p *Parking) suspect(slot SlotID) {
	p.suspects = append(p.suspects, slot)
	p.settle(slot, len(p.suspects)-1)
}

func (p *Parking) before(a, b SlotID) bool {
	x, y := p.spots.At(a), p.spots.At(b)
	return x.rank < y.rank || x.rank == y.rank && x.turn < y.turn
}

// settle moves a suspect up or down from a free place in the heap to its own.
func (p *Parking) settle(slot SlotID, i int) {
	put := func(slot SlotID, i int) { p.suspects[i], p.spots.At(slot).pen = slot, int32(-1-i) }
	for ; i > 0 && p.before(slot, p.suspects[(i-1)/2]); i = (i - 1) / 2 {
		put(p.suspects[(i-1)/2], i)
	}
	for child := 2*i + 1; child < len(p.suspects); i, child = child, 2*child+1 {
		if child+1 < len(p.suspects) && p.before(p.suspects[child+1], p.suspects[child]) {
			child++
		}
		if !p.before(p.suspects[child], slot) {
			break
		}
		put(p.suspects[child], i)
	}
	put(slot, i)
}
