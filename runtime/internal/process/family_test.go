package process

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
)

func newFamilyRig(t *testing.T, size int, alike bool) (*rig, *ResourceFamily, []Resource) {
	members, family := make([]Resource, size), &ResourceFamily{}
	var resources []*Resource
	for i := range members {
		members[i].Name, members[i].Index, members[i].Units = fmt.Sprintf("desk[%d]", i), int64(i), 1
		resources = append(resources, &members[i])
	}
	g := newRig(t, resources...)
	family.Include(members, alike)
	g.Reset()
	return g, family, members
}

func TestAFamilyGivesItsFirstFreeMemberToTheLongestWaiting(t *testing.T) {
	for _, alike := range []bool{false, true} {
		for _, size := range []int{1, 3, 70} {
			t.Run(fmt.Sprint(size, " members, alike ", alike), func(t *testing.T) { compareWithPlainFamily(t, size, alike) })
		}
	}
}

func compareWithPlainFamily(t *testing.T, size int, alike bool) {
	random := rand.New(rand.NewPCG(2, uint64(size)))
	g, family, members := newFamilyRig(t, size, alike)
	holders, queue := make([]int, size), []int{}
	for id := 1; id < 3000; id++ {
		member := random.IntN(size)
		switch arrives := random.IntN(10) < 8-id/300%2*7; {
		case arrives && slices.Contains(holders, 0):
			member = slices.Index(holders, 0)
			holders[member] = id
			check(t, "the outcome", g.SeizeMember(g.task(id), used, family, 1, 0, never), SeizeGranted)
		case arrives:
			queue = append(queue, id)
			check(t, "the outcome", g.SeizeMember(g.task(id), used, family, 1, 0, never), SeizeQueued)
		case holders[member] != 0:
			g.Vacate(g.task(holders[member]))
			holders[member] = 0
			if len(queue) > 0 {
				holders[member], queue = queue[0], queue[1:]
				g.wantReady(used, holders[member])
			}
		}
		if holder := holders[member]; holder != 0 {
			check(t, "the grant", g.task(holder).Granted().Index, int64(member))
		}
		check(t, "a member's queue", members[member].Queue.Waiting, int64(len(queue)))
	}
}

func TestDirectRequestsTakeTurnsWithThoseForAnyMember(t *testing.T) {
	g, family, members := newFamilyRig(t, 2, false)
	g.use(1, &members[0], 0)
	g.SeizeMember(g.task(2), used, family, 1, 0, never)
	g.use(3, &members[1], 0)
	g.SeizeMember(g.task(4), used, family, 1, 0, never)
	g.use(5, &members[0], 0)
	for _, turn := range []struct{ leaver, next int }{{2, 3}, {1, 4}, {4, 5}} {
		g.Vacate(g.task(turn.leaver))
		g.wantReady(used, turn.next)
	}
}
