package kernel

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestPoolNeverMistakesOneEntityForAnother(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var pool Pool[uint64, uint64]
	for range 2 {
		pool.Reset("job", somewhere)
		var living, destroyed []uint64
		for range 5000 {
			if len(living) > 0 && random.IntN(5) < 2 {
				i := random.IntN(len(living))
				pool.Destroy(living[i])
				destroyed = append(destroyed, living[i])
				living = slices.Delete(living, i, i+1)
			} else {
				ref, entity := newIn(&pool)
				*entity, living = ref, append(living, ref)
			}
		}
		for _, ref := range living {
			if got := pool.Get(ref, somewhere); *got != ref || pool.Find(ref) != got {
				t.Fatalf("%#x names the entity %#x", ref, *got)
			}
		}
		for _, ref := range destroyed {
			wantFailure(t, "the job entity has been destroyed", func() { pool.Get(ref, somewhere) })
			if pool.Find(ref) != nil {
				t.Fatalf("%#x is found after its end", ref)
			}
		}
		wantFailure(t, "the job entity is null", func() { pool.Get(Null, somewhere) })
	}
}

func TestPoolRetiresASlotWhoseCountWrapsRound(t *testing.T) {
	var pool Pool[int, uint64]
	pool.Reset("job", somewhere)
	first, _ := newIn(&pool)
	worn := first | (oneUse-1)*oneUse
	pool.records[first].ref = worn
	pool.Destroy(worn)
	if next, _ := newIn(&pool); SlotID(next) == SlotID(first) || pool.Find(first) != nil {
		t.Errorf("after %#x comes %#x", worn, next)
	}
}

func newIn[T comparable, Ref ~uint64](pool *Pool[T, Ref]) (Ref, *T) {
	if pool.Full() {
		pool.Grow()
	}
	return pool.New()
}
