package process

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestGroupsFormByKeyAndSideInTheOrderOfArrival(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for _, place := range []*Rendezvous{{Size: 3, Sides: 1}, {Size: 1, Sides: 3}, {Size: 2, Sides: 2}} {
		g, size, waiting := newRig(t), int(place.Size), map[uint64][][]int{}
		var count int64
		for id := 1; id < 2000; id++ {
			key, side := random.Uint64N(40), random.IntN(place.Sides)
			if waiting[key] == nil {
				waiting[key] = make([][]int, place.Sides)
			}
			sides := waiting[key]
			sides[side] = append(sides[side], id)
			var party []int
			if !slices.ContainsFunc(sides, func(ids []int) bool { return len(ids) < size }) {
				for i, ids := range sides {
					party, sides[i] = append(party, ids[:size]...), ids[size:]
				}
			}
			count += int64(1 - len(party))
			g.Meet(g.task(id), met, place, side, key, never)
			g.wantReady(met, slices.Sorted(slices.Values(party))...)
			check(t, "the number waiting", place.Waiting, count)
		}
	}
}

func TestAGroupWaitsForItsTogetherBlock(t *testing.T) {
	g, pair := newRig(t), &Rendezvous{Size: 2, Sides: 1}
	check(t, "whether the first runs it", g.Meet(g.task(1), metTogether, pair, 0, 0, 5), false)
	check(t, "whether the last runs it", g.Meet(g.task(2), metTogether, pair, 0, 0, 5), true)
	g.wantReady(metTogether)
	check(t, "the stamp of a timeout once the group is whole", g.Timeouts.First().Stamp, 0)
	g.Dismiss(g.task(2))
	g.wantReady(metTogether, 1, 2)
}

func TestOneThatTimesOutIsNoPartOfTheNextGroup(t *testing.T) {
	g, pair := newRig(t), &Rendezvous{Size: 2, Sides: 1}
	g.Meet(g.task(1), met, pair, 0, 0, 5)
	g.expireFirst()
	g.wantReady(timedOut, 1)
	g.Meet(g.task(2), met, pair, 0, 0, never)
	g.Meet(g.task(3), met, pair, 0, 0, never)
	g.wantReady(met, 2, 3)
	check(t, "the timeouts and groups", [2]int64{pair.Timeouts, pair.Count}, [2]int64{1, 1})
}
