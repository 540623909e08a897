package process

import (
	"fmt"
	"slices"
	"testing"

	"github.com/desgen/desgen/runtime/internal/fault"
)

// newBusyRig has task 1 evicted, 2 at work, 3 in the queue and 4 ended.
func newBusyRig(t *testing.T) *rig {
	desk := &Resource{Name: "desk[1]", Units: 1, Preempt: ResumeWork}
	g := newRig(t, desk)
	for id := 1; id <= 2; id++ {
		g.use(id, desk, float64(id))
		g.sleep(id, 10)
	}
	g.seize(3, desk, 1)
	g.End(g.task(4))
	return g
}

func TestAnEvictedTaskCountsAtItsRequest(t *testing.T) {
	g := newBusyRig(t)
	counts, want := slices.Repeat([]int64{99}, len(g.Kinds)), make([]int64, len(g.Kinds))
	want[used], want[slept], want[seized] = 1, 1, 1
	g.CountWaiting(counts)
	if !slices.Equal(counts, want) {
		t.Errorf("the counts are %v, want %v", counts, want)
	}
}

func TestATraceLearnsWhatEachTaskQueuesForAndHolds(t *testing.T) {
	var got []string
	newBusyRig(t).EachWaiting(func(next Resumption, queue, held string) {
		got = append(got, fmt.Sprintf("%d:%s:%s", next.Frame(), queue, held))
	})
	if want := []string{"1:desk:", "2::desk", "3:desk:"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestWhatIsLeftIsDescribedByNameOrLine(t *testing.T) {
	kinds := KindTable([]KindInfo{{Kind: 1, Name: "tick"}, {Kind: 2, Name: "tick"}, {Kind: 3, Name: "car.has_pump", Process: "car", At: 1}})
	positions := []fault.Position{{}, {File: "m.hcl", Line: 12, Text: `  use "pump" {`}}
	var got []string
	EachLeft(kinds, []int64{0, 0, 4, 2}, positions, func(what string, count int64) { got = append(got, fmt.Sprint(count, " ", what)) })
	if want := []string{"4 tick_2 still to come", `2 car waiting at m.hcl:12 (use "pump")`}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestANumberedNameIsNoOtherStepsOwn(t *testing.T) {
	kinds := KindTable([]KindInfo{{Kind: 1, Name: "wait"}, {Kind: 2, Name: "wait"}, {Kind: 3, Name: "wait_2"}, {Kind: 4, Name: "wait"}})
	got := []string{kinds[1].Name, kinds[2].Name, kinds[3].Name, kinds[4].Name}
	if want := []string{"wait", "wait_3", "wait_2", "wait_4"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
