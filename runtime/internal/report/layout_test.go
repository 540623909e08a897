package report

import (
	"fmt"
	"testing"

	"github.com/desgen/desgen/runtime/internal/stats"
)

// fillWards has a family of like members, one whose members differ, and a name with brackets of its own.
func fillWards(s *Sheet, beds int) {
	s.Section("resource", "ward[2].bed", "")
	for i := range beds {
		s.Member(i)
		s.Level("busy", stats.LevelSummary{})
		s.Value("refused", 0)
	}
	s.Section("histogram", "stay", "")
	for i := range 6 {
		var h stats.Histogram
		h.Reset(0, 1, 2+i/2)
		s.Member(i)
		s.Histogram("wait", false, &h)
	}
	s.Section("output", "cost", "")
	s.Value("", 0)
}

func wardLayout(beds int) (*SheetLayout, int) {
	var s Sheet
	s.Begin(true)
	fillWards(&s, beds)
	return s.Layout(), s.Size()
}

func TestLayoutFindsEachKeyAndNoOther(t *testing.T) {
	for _, beds := range []int{0, 1, 2, 12} {
		l, size := wardLayout(beds)
		keys := l.Keys()
		if len(keys) != size || l.Size() != size {
			t.Fatalf("%d keys and a size of %d for %d values", len(keys), l.Size(), size)
		}
		for i, key := range keys {
			if found := l.IndexOf(key); found != i {
				t.Errorf("%s is at %d, not %d", key, i, found)
			}
		}
		for _, member := range []string{fmt.Sprint(beds), "-1", "01", "+1", "", "x"} {
			if key := "ward[2].bed[" + member + "].refused"; l.IndexOf(key) >= 0 {
				t.Errorf("%s is found among %d beds", key, beds)
			}
		}
		if l.IndexOf("stay[0][2]") >= 0 || l.IndexOf("stay[2][2]") < 0 || l.IndexOf("stay[") >= 0 {
			t.Error("members with other bins are taken to be alike")
		}
	}
}

func TestLayoutDoesNotGrowWithAFamily(t *testing.T) {
	allocations := func(beds int) float64 {
		var s Sheet
		return testing.AllocsPerRun(2, func() {
			s.Begin(true)
			fillWards(&s, beds)
			s.Layout()
		})
	}
	if few, many := allocations(10), allocations(10_000); many > few+10 {
		t.Errorf("%v allocations for 10 members, and %v for 10,000", few, many)
	}
}

func TestOnlyEqualLayoutsAreShared(t *testing.T) {
	histogramFrom := func(least float64) *SheetLayout {
		var s Sheet
		var h stats.Histogram
		h.Reset(least, 1, 3)
		s.Begin(true)
		s.Section("histogram", "stay", "")
		s.Histogram("wait", false, &h)
		return s.Layout()
	}
	var set LayoutSet
	first, shifted := set.Share(histogramFrom(0)), set.Share(histogramFrom(5))
	if set.Share(histogramFrom(0)) != first || set.Share(histogramFrom(5)) != shifted || first == shifted {
		t.Error("layouts are shared by something other than equality")
	}
	if wards, _ := wardLayout(3); !first.HasKeysOf(shifted) || first.HasKeysOf(wards) {
		t.Error("keys do not decide HasKeysOf")
	}
}
