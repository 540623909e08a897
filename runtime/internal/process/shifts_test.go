package process

import (
	"testing"

	"github.com/desgen/desgen/runtime/internal/kernel"
)

func newShiftRig(t *testing.T, capacities []int64, durations ...float64) (*rig, *ShiftPlan, *Resource) {
	crew, plan := &Resource{}, &ShiftPlan{}
	crew.SetShifts(capacities, durations, 0, 0)
	g := newRig(t, crew)
	plan.Reset(&g.Scheduler)
	return g, plan, crew
}

func (g *rig) changeShift(plan *ShiftPlan) {
	g.Clock.Advance(kernel.KeyTime(plan.Next))
	plan.Change()
}

func TestShiftsComeRound(t *testing.T) {
	g, plan, crew := newShiftRig(t, []int64{2, 0, 1}, 2, 1, 0.5)
	for _, want := range []struct {
		time     float64
		capacity int64
	}{{2, 0}, {3, 1}, {3.5, 2}, {5.5, 0}, {6.5, 1}, {7, 2}} {
		g.changeShift(plan)
		check(t, "the time", g.Clock.Now, want.time)
		check(t, "the capacity", crew.Capacity, want.capacity)
	}
}

func TestShiftsOnlyKeepARunGoingWhileSomeoneWaits(t *testing.T) {
	g, plan, crew := newShiftRig(t, []int64{0, 2}, 8)
	check(t, "the next change with nobody waiting", plan.Earlier(kernel.NeverKey, false), kernel.NeverKey)
	for id := 1; id <= 3; id++ {
		g.use(id, crew, 0)
	}
	check(t, "the next change", plan.Earlier(kernel.NeverKey, false), kernel.TimeKey(8))
	g.changeShift(plan)
	g.wantReady(used, 1, 2)
	check(t, "the next change that frees no unit", plan.Earlier(kernel.NeverKey, false), kernel.NeverKey)
}

func TestMistakesInShiftsAreFaults(t *testing.T) {
	crew := &Resource{Name: "crew"}
	wantFault(t, 2, "crew has 3 capacities and 2 durations; give one duration, or one for each capacity",
		func() { crew.SetShifts([]int64{1, 2, 3}, []float64{1, 2}, 1, 2) })
	wantFault(t, 1, "the shift at index 1 must have a capacity of at least 0, not -1", func() { crew.SetShifts([]int64{1, -1}, []float64{1}, 1, 2) })
	wantFault(t, 2, "the shift at index 1 must last some time, not 0", func() { crew.SetShifts([]int64{1, 2}, []float64{1, 0}, 1, 2) })
	wantFault(t, 3, "crew works in shifts, so its capacity cannot be set", func() { newRig(t).SetCapacity(crew, 1, 3) })
}
