package process

import (
	"math"
	"slices"

	"github.com/desgen/desgen/runtime/internal/fault"
	"github.com/desgen/desgen/runtime/internal/kernel"
)

// ShiftPlan holds the next change of each resource that works in shifts. Call Reset before each replication.
type ShiftPlan struct {
	// Next is the key of the time of the next change.
	Next uint64
	// QuietSince is the last time at which anything but a change of shift happens, as far as is known.
	QuietSince float64

	tasks      *Scheduler
	changes    kernel.Calendar
	jointCycle float64 // after which all shifts repeat together, or 0 until it is needed
}

// Reset plans the end of each first shift, once the scheduler has been reset.
func (p *ShiftPlan) Reset(tasks *Scheduler) {
	p.tasks, p.QuietSince = tasks, 0
	p.changes.Reset()
	for _, r := range tasks.resources {
		if r.rota != nil {
			p.planChange(r)
		}
	}
	p.Next = p.changes.First().Key
}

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

// planChange works from the count of cycles, so that rounding does not build up.
func (p *ShiftPlan) planChange(r *Resource) {
	cycles, shift := r.rota.turn/len(r.rota.ends), r.rota.turn%len(r.rota.ends)
	end := r.rota.ends[shift]
	if cycles > 0 {
		end += float64(float64(cycles) * r.rota.period())
	}
	p.changes.Add(p.changes.Notice(end, 0, uint64(r.id)))
}

// Earlier is the earlier of a key and that of the next change. If nothing else
// is left to happen, a change counts only if someone may be waiting for it;
// watched says whether a condition that reads a resource is.
func (p *ShiftPlan) Earlier(other uint64, watched bool) uint64 {
	if other == kernel.NeverKey {
		return p.nextAlone(watched)
	}
	p.QuietSince = kernel.KeyTime(other)
	return min(other, p.Next)
}

func (p *ShiftPlan) nextAlone(watched bool) uint64 {
	if p.tasks.Clock.Plan.Until == kernel.Infinity && !p.Matter(watched) {
		return kernel.NeverKey
	}
	return p.Next
}

// mostShiftCycles is how long a process is left to wait for two resources' shifts to meet.
const mostShiftCycles = 1000

// Matter reports whether a change may still let something happen. Once all
// shifts have come round together with no effect, they never will have one.
func (p *ShiftPlan) Matter(watched bool) bool {
	if p.Next == kernel.NeverKey {
		return false
	}
	if p.jointCycle == 0 {
		p.jointCycle = p.findJointCycle()
	}
	quiet := kernel.KeyTime(p.Next) - p.QuietSince
	return slices.ContainsFunc(p.tasks.resources, func(r *Resource) bool {
		isAwaited := r.Queue.Waiting > 0
		switch {
		case r.rota == nil:
			return false
		case isAwaited && r.Queue.Line.First().Amount <= r.Units-r.Busy:
			return quiet <= max(p.jointCycle, mostShiftCycles*r.rota.period())
		}
		return (watched || isAwaited && r.WhenReduced != FinishWork) && quiet <= p.jointCycle
	})
}

func (p *ShiftPlan) findJointCycle() float64 {
	var periods []float64
	settled := 0.0 // when the last shift that never ends begins
	for _, r := range p.tasks.resources {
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

// Change makes the changes that are due.
func (p *ShiftPlan) Change() {
	w := p.tasks
	for p.Next <= w.Clock.Due {
		r := w.resources[p.changes.First().Word()]
		w.Clock.Turn(r.rota.at)
		p.changes.Drop()
		r.rota.turn++
		r.setCapacity(w.Clock.Now, r.rota.capacities[r.rota.turn%len(r.rota.ends)])
		p.planChange(r)
		p.Next = p.changes.First().Key
		w.contest(r)
	}
	w.retryEvictions()
}
