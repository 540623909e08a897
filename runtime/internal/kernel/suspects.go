package kernel

// suspectTree is a treap of waiters in the order of their queue, which finds the first whose bound a level reaches.
type suspectTree struct {
	spots Pages[parkingSpot]
	root  SlotID
}

type parkingSpot struct {
	rank           float64
	turn           int64
	bound, least   int64 // its own, and the least in its subtree
	owner          uint64
	left, right    SlotID
	woken          int32 // its place in the wokenHeap, from 1
	inTree         bool
	pen            Pen    // or the zero Pen
	previous, next SlotID // in the penTable
}

func (s *parkingSpot) before(other *parkingSpot) bool {
	return s.rank < other.rank || s.rank == other.rank && s.turn < other.turn
}

// first returns 0 if the level reaches no bound.
func (t *suspectTree) first(level int64) SlotID {
	reaches := func(slot SlotID) bool { return slot != 0 && t.spots.At(slot).least <= level }
	for slot := t.root; reaches(slot); {
		switch spot := t.spots.At(slot); {
		case reaches(spot.left):
			slot = spot.left
		case spot.bound <= level:
			return slot
		default:
			slot = spot.right
		}
	}
	return 0
}

func (t *suspectTree) insert(slot SlotID, bound int64) {
	spot := t.spots.At(slot)
	spot.bound, spot.inTree = bound, true
	t.root = t.with(t.root, slot)
}

func (t *suspectTree) remove(slot SlotID) {
	t.spots.At(slot).inTree = false
	t.root = t.without(t.root, slot)
}

// with, without, split and join return the tops of the subtrees that they leave.
func (t *suspectTree) with(top, slot SlotID) SlotID {
	spot, above := t.spots.At(slot), t.spots.At(top)
	switch {
	case top == 0 || treapWeight(slot) < treapWeight(top):
		spot.left, spot.right = t.split(top, spot)
		return t.summed(slot)
	case spot.before(above):
		above.left = t.with(above.left, slot)
	default:
		above.right = t.with(above.right, slot)
	}
	above.least = min(above.least, spot.bound)
	return top
}

func (t *suspectTree) without(top, slot SlotID) SlotID {
	switch spot, above := t.spots.At(slot), t.spots.At(top); {
	case top == slot:
		return t.join(spot.left, spot.right)
	case spot.before(above):
		above.left = t.without(above.left, slot)
	default:
		above.right = t.without(above.right, slot)
	}
	return t.summed(top)
}

func (t *suspectTree) split(top SlotID, at *parkingSpot) (ahead, behind SlotID) {
	switch spot := t.spots.At(top); {
	case top == 0:
		return 0, 0
	case spot.before(at):
		spot.right, behind = t.split(spot.right, at)
		return t.summed(top), behind
	default:
		ahead, spot.left = t.split(spot.left, at)
		return ahead, t.summed(top)
	}
}

func (t *suspectTree) join(ahead, behind SlotID) SlotID {
	if ahead == 0 || behind == 0 {
		return ahead | behind
	}
	if treapWeight(ahead) < treapWeight(behind) {
		spot := t.spots.At(ahead)
		spot.right = t.join(spot.right, behind)
		return t.summed(ahead)
	}
	spot := t.spots.At(behind)
	spot.left = t.join(ahead, spot.left)
	return t.summed(behind)
}

// summed works out the least bound below a slot whose children have changed.
func (t *suspectTree) summed(slot SlotID) SlotID {
	spot := t.spots.At(slot)
	spot.least = spot.bound
	for _, child := range [...]SlotID{spot.left, spot.right} {
		if child != 0 {
			spot.least = min(spot.least, t.spots.At(child).least)
		}
	}
	return slot
}
