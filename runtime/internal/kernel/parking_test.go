package kernel

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// testWaiter waits for two doors to be open, for its own flag, and for more stock than it needs.
type testWaiter struct {
	slot  SlotID
	rank  float64
	doors [2]int64
	need  int64
	flag  bool
}

type testQueue struct {
	parking Parking
	waiters []testWaiter
	open    [30]bool
	stock   int64
	looks   int
}

func (q *testQueue) slotAt(i int) SlotID {
	if i == len(q.waiters) {
		return 0
	}
	return q.waiters[i].slot
}

func (q *testQueue) add(w testWaiter) {
	behind := slices.IndexFunc(append(q.waiters, testWaiter{rank: 9}), func(other testWaiter) bool { return other.rank > w.rank })
	q.waiters = slices.Insert(q.waiters, behind, w)
	q.parking.Add(w.slot, w.rank, false)
}

func (q *testQueue) remove(i int) {
	q.parking.Remove(q.waiters[i].slot)
	q.waiters = slices.Delete(q.waiters, i, i+1)
}

// search is what generated code does. It returns an index, or -1.
func (q *testQueue) search() int {
	p := &q.parking
	p.SetLevel(q.stock)
	for look := p.First(q.slotAt(0)); look != 0; q.looks++ {
		i := slices.IndexFunc(q.waiters, func(w testWaiter) bool { return w.slot == look })
		w, next := q.waiters[i], q.slotAt(i+1)
		p.Own(look, uint64(look))
		switch shut := slices.IndexFunc(w.doors[:], func(door int64) bool { return !q.open[door] }); {
		case shut >= 0:
			look = p.Park(look, Pen{1, w.doors[shut]}, next)
		case !w.flag:
			look = p.Park(look, Pen{}, next)
		case q.stock <= w.need:
			look = p.Defer(look, w.need, next)
		default:
			return i
		}
	}
	return -1
}

func TestParkingFindsTheSameWaiterAsAFullScan(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 6))
	amounts := []int64{math.MinInt64, -1, 0, 1, 2, 3, 4, math.MaxInt64}
	var q testQueue
	q.parking.Reset()
	found, crowded := 0, 0
	for slot := SlotID(1); slot < 40000; slot++ {
		door, someone := r.Int64N(int64(len(q.open))), r.IntN(max(1, len(q.waiters)))
		switch choice := r.IntN(40); {
		case choice == 0:
			q.open[door] = !q.open[door]
			q.parking.WakeAll()
		case choice <= 10 && slot%2000 < 1000:
			q.add(testWaiter{slot, float64(r.IntN(3)), [2]int64{door, r.Int64N(int64(len(q.open)))}, amounts[r.IntN(len(amounts))], r.IntN(4) > 0})
		case choice <= 13 && len(q.waiters) > 0:
			q.remove(someone)
		case choice <= 18 && len(q.waiters) > 0:
			q.waiters[someone].flag = !q.waiters[someone].flag
			q.parking.WakeOwned(uint64(q.waiters[someone].slot))
		case choice <= 24:
			q.stock = amounts[r.IntN(len(amounts))]
		default:
			q.open[door] = r.IntN(3) == 0
			q.parking.Wake(Pen{1, door})
		}
		want := slices.IndexFunc(q.waiters, func(w testWaiter) bool { return q.open[w.doors[0]] && q.open[w.doors[1]] && w.flag && q.stock > w.need })
		if got := q.search(); got != want {
			t.Fatalf("step %d: found waiter %d, want %d", slot, got, want)
		}
		crowded += int(BoolInt(q.parking.isCrowded))
		if want >= 0 {
			found++
			q.remove(want)
		}
	}
	if found < 1000 || crowded < 5000 || crowded > 35000 {
		t.Errorf("only %d waiters went on, and there was a crowd at %d steps", found, crowded)
	}
}

func TestParkingLooksAtFewOfACrowd(t *testing.T) {
	const crowd = 1000
	var q testQueue
	q.parking.Reset()
	q.open[0] = true
	for slot := range SlotID(crowd) {
		q.add(testWaiter{slot: slot + 1, need: int64(slot%2) + 1, flag: true})
	}
	for len(q.waiters) > 0 {
		q.stock++
		for i := q.search(); i >= 0; i = q.search() {
			q.stock -= q.waiters[i].need + 1
			q.remove(i)
		}
	}
	if q.looks > 3*crowd {
		t.Errorf("%d looks at %d waiters", q.looks, crowd)
	}
}

func TestFloatLevelsSortAsFloatsDo(t *testing.T) {
	rising := []float64{NotANumber, -Infinity, -1.5, -5e-324, 0, 5e-324, 2, Infinity}
	levels := MapArray(rising, FloatLevel)
	if !slices.IsSorted(levels) || len(slices.Compact(levels)) != len(rising) || FloatLevel(MinusZero) != FloatLevel(0) {
		t.Errorf("the levels of %v are %v", rising, levels)
	}
}
