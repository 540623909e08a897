package kernel

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestRingIsAsASlice(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var ring Ring[int]
	for range 3 {
		ring.Reset()
		var want []int
		for item := range 2000 {
			switch choice := random.IntN(5); {
			case choice < 2 && len(want) > 0:
				if got := ring.Pop(); got != want[0] {
					t.Fatalf("popped %d, want %d", got, want[0])
				}
				want = want[1:]
			case choice == 2:
				ring.Prepend(item)
				want = slices.Insert(want, 0, item)
			default:
				ring.Append(item)
				want = append(want, item)
			}
			got := make([]int, ring.Len())
			for i := range got {
				got[i] = ring.At(int64(i))
			}
			if !slices.Equal(got, want) {
				t.Fatalf("the ring holds %v, want %v", got, want)
			}
		}
	}
}

func TestRankedChainsAreAsSortedSlices(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	var links Links[float64]
	var ranking Ranking
	for range 2 {
		links.Reset("ranks", somewhere)
		chains, wants := make([]Chain, 3), make([][]SlotID, 3)
		for range 5000 {
			member := random.IntN(len(chains))
			chain, want := &chains[member], wants[member]
			if len(want) > 0 && random.IntN(5) < 2 {
				i := random.IntN(len(want))
				for _, n := range []int{i, i * 3 / 4, len(want) - 1, 0, i} {
					if got := links.Nth(chain, int64(n)); got != want[n] {
						t.Fatalf("record %d is in slot %d, want %d", n, got, want[n])
					}
				}
				ranking.Remove(&chain.Tree, want[i])
				links.Remove(chain, want[i])
				links.Free(want[i])
				want = slices.Delete(want, i, i+1)
			} else {
				rank, lower, level := float64(random.IntN(20)), 0, 0
				for _, slot := range want {
					lower += int(BoolInt(*links.At(slot) < rank))
					level += int(BoolInt(*links.At(slot) == rank))
				}
				if ahead, orLevel := ranking.Ahead(&chain.Tree, rank), ranking.AheadOrLevel(&chain.Tree, rank); ahead != lower || orLevel != lower+level {
					t.Fatalf("%d are ahead and %d ahead or level, want %d and %d", ahead, orLevel, lower, lower+level)
				}
				slot, i := links.New(rank), lower+random.IntN(level+1)
				links.Insert(chain, slot, ranking.Insert(&chain.Tree, slot, rank, i))
				want = slices.Insert(want, i, slot)
			}
			wants[member] = want
			var got []SlotID
			var last SlotID
			for slot := chain.First; slot != 0; slot = links.Next(slot) {
				got, last = append(got, slot), slot
			}
			if !slices.Equal(got, want) || chain.Len() != int64(len(want)) || chain.Last != last {
				t.Fatalf("the chain %+v holds %v, want %v", *chain, got, want)
			}
		}
		if got, want := ChainedInAll(chains), len(slices.Concat(wants...)); got != int64(want) {
			t.Errorf("%d are chained in all, want %d", got, want)
		}
	}
}

func TestRankingStaysShallowWhenRanksComeInOrder(t *testing.T) {
	const count = 1 << 16
	var ranking Ranking
	var chain Chain
	for i := range count {
		ranking.Insert(&chain.Tree, SlotID(i+1), float64(i), i)
	}
	for i := range count {
		depth := 0
		for slot := SlotID(i + 1); slot != 0; slot = ranking.nodes.At(slot).parent {
			depth++
		}
		if depth > 64 {
			t.Fatalf("record %d is %d deep", i, depth)
		}
	}
}

func TestAnEntityHasASeatInEachListOfAFamily(t *testing.T) {
	var seats Links[Seat[uint64]]
	seats.Reset("seats", somewhere)
	var first SlotID
	want := make([]SlotID, 4)
	for member := range want {
		first = seats.New(Seat[uint64]{Member: int32(member), Other: first})
		want[member] = first
	}
	for _, left := range []int{1, 3, 0, 2} {
		ForgetSeat(&seats, &first, want[left])
		want[left] = 0
		for member, slot := range want {
			if got := FindSeat(&seats, first, int64(member)); got != slot {
				t.Errorf("after leaving %d, the seat in %d is %d, want %d", left, member, got, slot)
			}
		}
	}
}
