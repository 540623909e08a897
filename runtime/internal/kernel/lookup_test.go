package kernel

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestLookupFindsSlotsOldestFirst(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var slots Slab[int]
	var lookup Lookup[int]
	for range 2 {
		slots.Reset("slots", somewhere)
		lookup.Reset(func(key int) uint64 { return uint64(key / 2) })
		want := map[int][]SlotID{}
		for range 5000 {
			key := random.IntN(40)
			if count := len(want[key]); count > 0 && random.IntN(2) == 0 {
				i := random.IntN(count)
				lookup.Remove(want[key][i])
				slots.Free(want[key][i])
				want[key] = slices.Delete(want[key], i, i+1)
			} else {
				slot := slots.Take()
				lookup.Add(slot, key)
				want[key] = append(want[key], slot)
			}
			if got := lookup.All(key); !slices.Equal(got, want[key]) {
				t.Fatalf("%d finds %v, want %v", key, got, want[key])
			}
		}
	}
}
