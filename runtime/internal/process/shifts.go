package process

import (
	"slices"

	"github.com/desgen/desgen/runtime/internal/fault"
	"github.com/desgen/desgen/runtime/internal/kernel"
)

// shiftRota is a cycle of capacities.
type shiftRota struct {
	capacities []int64
	ends       []float64 // from the start of the cycle
	turn       int       // how many shifts have ended
}

// SetShifts gives a resource capacities that last for one duration, or for one each.
func (r *Resource) SetShifts(capacities []int64, durations []float64, at fault.Place) {
	if len(capacities) == 0 || len(durations) != 1 && len(durations) != len(capacities) {
		fault.Fail(at, r.Name+" has "+fault.IntText(int64(len(capacities)))+" capacities and "+
			fault.IntText(int64(len(durations)))+" durations; give one duration, or one for each capacity")
	}
	r.rota, r.Units = &shiftRota{capacities: capacities}, slices.Max(capacities)
	end := 0.0
	for i, capacity := range capacities {
		kernel.AtLeast(capacity, 0, "capacity", at)
		duration := durations[i%len(durations)]
		if !(duration > 0) {
			fault.Fail(at, "a shift must last some time, not "+fault.FloatText(duration))
		}
		end += duration
		r.rota.ends = append(r.rota.ends, end)
	}
}

func (s *shiftRota) period() float64 { return s.ends[len(s.ends)-1] }

// planShift works from the count of cycles, so that rounding does not build up.
func (w *Scheduler) planShift(r *Resource) {
	cycles, shift := r.rota.turn/len(r.rota.ends), r.rota.turn%len(r.rota.ends)
	end := r.rota.ends[shift]
	if cycles > 0 {
		end += float64(float64(cycles) * r.rota.period())
	}
	w.shifts.Add(w.shifts.Notice(end, TaskKind, uint64(r.id)))
}

// NextTime is the earlier of a time and the next shift change. If nothing else
// is left to happen, a change counts only if someone may be waiting for it;
// watched says whether a condition that reads a resource is.
func (w *Scheduler) NextTime(other float64, watched bool) float64 {
	change := kernel.NoticeTime(w.shifts.First())
	if other < kernel.Infinity {
		w.quietSince = other
	} else if w.Clock.Plan.Until == kernel.Infinity && !w.shiftsMatter(change, watched) {
		return other
	}
	return min(other, change)
}

func (w *Scheduler) shiftsMatter(change float64, watched bool) bool {
	// A process that needs two resources may wait many cycles for their shifts to meet.
	const patience = 1000
	for _, r := range w.resources {
		if r.rota == nil {
			continue
		}
		cycles := 0.0
		if r.Waiting > 0 && w.claims.At(r.queue.First).amount <= r.Units-r.Busy {
			cycles = patience
		} else if watched || r.Waiting > 0 && r.WhenReduced != FinishWork {
			cycles = 1
		}
		if change < kernel.Infinity && change-w.quietSince <= cycles*r.rota.period() {
			return true
		}
	}
	return false
}

// ChangeShifts makes the changes that are due, and reports whether there were any.
func (w *Scheduler) ChangeShifts() bool {
	if w.shifts.First().Key > w.Clock.Due {
		return false
	}
	for w.shifts.First().Key <= w.Clock.Due {
		w.Clock.Step(fault.Nowhere)
		r := w.resources[w.shifts.First().Word()]
		w.shifts.Drop()
		r.rota.turn++
		r.setCapacity(w.Clock.Now, r.rota.capacities[r.rota.turn%len(r.rota.ends)])
		w.planShift(r)
		w.contest(r)
	}
	w.retryEvictions()
	return true
}
