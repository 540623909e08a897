package kernel

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestParkingFindsTheSameWaiterAsAFullScan(t *testing.T) {
	type waiter struct {
		slot  SlotID
		rank  float64
		needs [2]int64
	}
	const members = 30
	r := rand.New(rand.NewPCG(5, 6))
	var p Parking
	p.Reset(1 + members)
	var queue []waiter
	var open [members]bool
	slotAt := func(i int) SlotID { return append(queue[i:len(queue):len(queue)], waiter{})[0].slot }
	found := 0
	for slot := SlotID(1); slot < 20000; slot++ {
		switch member := r.Int64N(members); r.IntN(40) {
		case 0:
			open[member] = !open[member]
			p.WakeAll()
		case 1, 2, 3, 4, 5, 6, 7, 8, 9, 10:
			w := waiter{slot, float64(r.IntN(3)), [2]int64{member, r.Int64N(members)}}
			behind := slices.IndexFunc(append(queue, waiter{rank: 9}), func(other waiter) bool { return other.rank > w.rank })
			queue = slices.Insert(queue, behind, w)
			p.Add(slot, w.rank, false)
		case 11:
			if len(queue) > 0 {
				i := r.IntN(len(queue))
				p.Remove(queue[i].slot)
				queue = slices.Delete(queue, i, i+1)
			}
		default:
			open[member] = r.IntN(4) == 0
			p.Wake(1 + member)
		}

		want := slices.IndexFunc(queue, func(w waiter) bool { return open[w.needs[0]] && open[w.needs[1]] })
		got := -1
		for look := p.First(slotAt(0)); look != 0 && got < 0; {
			i := slices.IndexFunc(queue, func(w waiter) bool { return w.slot == look })
			if shut := slices.IndexFunc(queue[i].needs[:], func(member int64) bool { return !open[member] }); shut >= 0 {
				look = p.Park(look, 1+queue[i].needs[shut], slotAt(i+1))
			} else {
				got = i
			}
		}
		if got != want {
			t.Fatalf("step %d: found waiter %d, want %d", slot, got, want)
		}
		if got >= 0 {
			found++
			p.Remove(queue[got].slot)
			queue = slices.Delete(queue, got, got+1)
		}
	}
	if found < 1000 {
		t.Errorf("only %d waiters went on", found)
	}
}
