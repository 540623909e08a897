package kernel

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestTimeoutsGiveTheFirstThatCounts(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for _, adding := range []int{30, 50, 70} { // in a hundred turns, so the list stays short or grows long
		var live []Notice
		counts := map[Stamp]bool{}
		timeouts := Timeouts{Cancelled: func(n *Notice) bool { return !counts[n.Stamp] }}
		timeouts.Reset()
		for turn := range 10000 {
			if time := float64(r.IntN(500)); r.IntN(100) < adding {
				stamp := timeouts.Add(time, 1, 0)
				live, counts[stamp] = append(live, Notice{}.With(TimeKey(time), stamp, 0)), true
			} else if len(live) > 0 {
				i := r.IntN(len(live))
				delete(counts, live[i].Stamp)
				live = slices.Delete(live, i, i+1)
			}
			if turn%1000 < 500 {
				continue
			}
			want := slices.MinFunc(append(live, NoNotice()), func(a, b Notice) int { return int(b.Before(&a)) - int(a.Before(&b)) })
			other := TimeKey(float64(r.IntN(20)))
			if got := timeouts.Earlier(other); got != min(other, want.Key) {
				t.Fatalf("turn %d: the earlier is %v, want %v", turn, KeyTime(got), KeyTime(min(other, want.Key)))
			}
			if turn%7 == 0 && (*timeouts.First() != want || len(SortedNotices(timeouts.Notices)) != len(live)) {
				t.Fatalf("turn %d: the first of %d is %v, want %v of %d", turn, len(SortedNotices(timeouts.Notices)), *timeouts.First(), want, len(live))
			}
		}
	}
}
