package kernel

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestMarksComeLowestFirst(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, count := range []int64{0, 1, 63, 64, 65, 4096, 10000} {
		var marks Marks
		check := func(want []int64) {
			var got, stepped []int64
			for i := marks.Next(0); i >= 0; i = marks.Next(i + 1) {
				stepped = append(stepped, i)
			}
			if !slices.Equal(stepped, want) {
				t.Errorf("of %d, Next finds %v, want %v", count, stepped, want)
			}
			for marks.Any() {
				got = append(got, marks.First())
				marks.Unmark(marks.First())
			}
			if !slices.Equal(got, want) {
				t.Errorf("of %d, %v are marked, want %v", count, got, want)
			}
		}
		marks.Reset(count)
		var want []int64
		for range 50 {
			i := random.Int64N(count + 10)
			marks.Mark(i)
			if i < count {
				want = append(want, i)
			}
		}
		slices.Sort(want)
		check(slices.Compact(want))

		marks.Mark(count / 2)
		marks.MarkAll()
		check(IntRange(0, count, somewhere))

		marks.MarkAll()
		marks.Reset(count)
		check(nil)
	}
}
