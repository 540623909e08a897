package process

import (
	"math"
	"slices"

	"github.com/desgen/desgen/runtime/internal/fault"
	"github.com/desgen/desgen/runtime/internal/kernel"
)

// shiftRota is a cycle of capacities.
type shiftRota struct {
	capacities []int64
	ends       []float64 // from the start of the cycle
	turn       int       // how many shifts have ended
	at         fault.Place
}

// SetShifts gives a resource capacities that last for one duration, or for one each.
func (r *Resource) SetShifts(capacities []int64, durations []float64, capacitiesAt, at fault.Place) {
	if len(capacities) == 0 || len(durations) != 1 && len(durations) != len(capacities) {
		fault.Fail(at, r.Name+" has "+fault.IntText(int64(len(capacities)))+" capacities and "+
			fault.IntText(int64(len(durations)))+" durations; give one duration, or one for each capacity")
	}
	r.rota, r.Units = &shiftRota{capacities: capacities, at: at}, slices.Max(capacities)
	end := 0.0
	for i, capacity := range capacities {
		duration, shift := durations[i%len(durations)], "the shift at index "+fault.IntText(int64(i))
		if capacity < 0 {
			fault.Fail(capacitiesAt, shift+" must have a capacity of at least 0, not "+fault.IntText(capacity))
		}
		if !(duration > 0) {
			fault.Fail(at, shift+" must last some time, not "+fault.FloatText(duration))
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

// mostShiftCycles is how long a process is left to wait for two resources' shifts to meet.
const mostShiftCycles = 1000

// shiftsMatter reports whether a change may still let something happen. Once all
// shifts have come round together with no effect, they never will have one.
func (w *Scheduler) shiftsMatter(change float64, watched bool) bool {
	if change == kernel.Infinity {
		return false
	}
	if w.jointCycle == 0 {
		w.jointCycle = w.findJointCycle()
	}
	quiet := change - w.quietSince
	return slices.ContainsFunc(w.resources, func(r *Resource) bool {
		switch {
		case r.rota == nil:
			return false
		case r.Waiting > 0 && w.claims.At(r.queue.First).amount <= r.Units-r.Busy:
			return quiet <= max(w.jointCycle, mostShiftCycles*r.rota.period())
		}
		return (watched || r.Waiting > 0 && r.WhenReduced != FinishWork) && quiet <= w.jointCycle
	})
}

func (w *Scheduler) findJointCycle() float64 {
	var periods []float64
	settled := 0.0 // when the last shift that never ends begins
	for _, r := range w.resources {
		if r.rota == nil {
			continue
		}
		if endless := slices.Index(r.rota.ends, kernel.Infinity); endless < 0 {
			periods = append(periods, r.rota.period())
		} else if endless > 0 {
			settled = max(settled, r.rota.ends[endless-1])
		}
	}
	if len(periods) == 0 {
		return kernel.Infinity
	}
	longest := slices.Max(periods)
	for cycles := 1.0; ; cycles++ {
		span := float64(cycles * longest)
		outOfStep := func(period float64) bool { return math.Abs(math.Remainder(span, period)) > 1e-9*period }
		if cycles == mostShiftCycles || !slices.ContainsFunc(periods, outOfStep) {
			return settled + span
		}
	}
}

// ChangeShifts makes the changes that are due, and reports whether there were any.
func (w *Scheduler) ChangeShifts() bool {
	if w.shifts.First().Key > w.Clock.Due {
		return false
	}
	for w.shifts.First().Key <= w.Clock.Due {
		r := w.resources[w.shifts.First().Word()]
		w.Clock.Turn(r.rota.at)
		w.shifts.Drop()
		r.rota.turn++
		r.setCapacity(w.Clock.Now, r.rota.capacities[r.rota.turn%len(r.rota.ends)])
		w.planShift(r)
		w.contest(r)
	}
	w.retryEvictions()
	return true
}
