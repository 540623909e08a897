// Package kernel holds what a running model is made of: its clock, event list,
// entities and lists, and arithmetic that checks itself.
package kernel

import (
	"math"
	"sync/atomic"
)

// Plan says which replication to run, and for how long.
type Plan struct {
	Seed        uint64
	Replication int64   // from 0
	Until       float64 // infinite if only the model ends the run
	Warmup      float64
	MaxSteps    int64 // routines and loop turns allowed at one instant
	MaxEvents   int64 // if above 0, the run ends with the instant in which so many routines have run
	Inverse     bool  // draw by inversion, as the first of an antithetic pair must
	Antithetic  bool

	// Batches, if above 1, cuts the time from Warmup to a finite Until into so
	// many equal parts. BatchEnded runs at the end of each but the last, before
	// the events of that instant, and then the statistics start afresh.
	Batches    int64
	BatchEnded func()

	// Print receives the lines of the model's print statements.
	Print func(line string)
	// Heartbeat runs on the replication's own goroutine soon after each
	// Clock.Poke. If it returns false the replication ends as Abandoned.
	Heartbeat func(now float64) bool
}

// Ending is why a replication ended.
type Ending uint8

// The ways in which a replication can end.
const (
	Running       Ending = iota
	ReachedUntil         // the clock reached Plan.Until
	RanDry               // nothing was left to happen
	Stopped              // the model ran a stop statement
	ReachedEvents        // Plan.MaxEvents routines have run
	Abandoned            // Plan.Heartbeat asked for it
)

// Clock keeps the time of one replication and knows when it ends.
type Clock struct {
	Now float64
	// Due is the key of the latest time that counts as this instant.
	Due    uint64
	Ending Ending
	Plan   Plan

	// horizon is the key of the first time that needs more than Tick: the
	// next cut, the end, or zero after a Poke. One comparison covers them all.
	horizon   atomic.Uint64
	stepsLeft int64
	depth     int

	// The statistics started afresh at lastCut, for the cuts-th time.
	lastCut, nextCut float64
	cuts             int64
	// lastStep is the latest multiple of a time_step that the clock has landed on.
	lastStep float64
	// events is only kept if there is a MaxEvents. It leaves out the steps that are loop turns.
	events int64
}

// TimeKey turns a time into an integer that sorts as it does. No time is negative.
func TimeKey(time float64) uint64 { return math.Float64bits(time) }

// KeyTime undoes TimeKey.
func KeyTime(key uint64) float64 { return math.Float64frombits(key) }

// NeverKey is the key of an infinite time.
const NeverKey uint64 = 0x7ff << 52

// Begin sets the clock to zero for a new replication.
func (c *Clock) Begin(plan Plan) {
	c.Now, c.Due, c.Ending, c.Plan = 0, 0, Running, plan
	c.stepsLeft, c.depth, c.events, c.lastStep = plan.MaxSteps, 0, 0, 0
	c.lastCut, c.nextCut, c.cuts = 0, math.Abs(plan.Warmup), 0
	if plan.Warmup <= 0 {
		c.cut()
	}
	c.setHorizon()
}

// Tick moves the clock on to the time with this key, unless it is there already or needs Advance.
// It counts the routine that is due then as the instant's first step.
func (c *Clock) Tick(key uint64) bool {
	if key <= c.Due || key >= c.horizon.Load() {
		return false
	}
	c.Now, c.Due, c.stepsLeft = math.Float64frombits(key), key, c.Plan.MaxSteps-1
	return true
}

// Cuts reports whether the warm-up or a batch ends on the way to a time. If so
// the clock is there now, and the statistics are to start afresh.
func (c *Clock) Cuts(time float64) bool {
	reach := min(time, c.Plan.Until)
	if reach < c.nextCut || math.IsInf(reach, 1) || c.isOutOfEvents() {
		return false
	}
	c.Now = c.nextCut
	if c.cuts > 0 {
		c.Plan.BatchEnded()
	}
	c.cut()
	return true
}

func (c *Clock) cut() {
	c.lastCut, c.nextCut = c.nextCut, math.Inf(1)
	c.cuts++
	if c.cuts < c.Plan.Batches {
		c.nextCut = c.Plan.Warmup + float64(float64(c.cuts)*(c.Plan.Until-c.Plan.Warmup))/float64(c.Plan.Batches)
	}
}

// LastInstant is the latest time at which routines ran, though the clock may have gone on to Until.
func (c *Clock) LastInstant() float64 {
	return Pick(c.lastStep > 0, c.lastStep, min(c.Now, math.Float64frombits(c.Due)))
}

// Elapsed is the time that the statistics cover.
func (c *Clock) Elapsed() float64 { return c.Now - c.lastCut }

func (c *Clock) isOutOfEvents() bool {
	return c.Plan.MaxEvents > 0 && c.events+c.Plan.MaxSteps-c.stepsLeft >= c.Plan.MaxEvents
}

// Advance moves the clock to a time, which is infinite if nothing is left to
// happen. It returns false if the replication ends instead.
func (c *Clock) Advance(time float64) bool {
	if c.horizon.Load() == 0 && c.Plan.Heartbeat != nil && !c.Plan.Heartbeat(c.Now) {
		c.Ending = Abandoned
		return false
	}
	c.setHorizon()
	switch {
	case c.isOutOfEvents():
		c.Ending = ReachedEvents
	case time > c.Plan.Until:
		c.Now, c.Ending = c.Plan.Until, ReachedUntil
	case math.IsInf(time, 1):
		c.Ending = RanDry
	default:
		c.events += c.Plan.MaxSteps - c.stepsLeft
		c.Now, c.Due, c.stepsLeft = time, TimeKey(time), c.Plan.MaxSteps-1
	}
	return c.Ending == Running
}

// Stop ends the replication once the routine that is running has ended.
func (c *Clock) Stop() { c.Ending = Stopped }

// Ended reports whether the replication is over.
func (c *Clock) Ended() bool { return c.Ending != Running }

// Poke asks for a call of Plan.Heartbeat. Any goroutine may call it, and one
// that must be heard should call it again until it is.
func (c *Clock) Poke() { c.horizon.Store(0) }

// setHorizon sends every move of the clock through Advance if that has events to count.
func (c *Clock) setHorizon() {
	c.horizon.Store(Pick(c.Plan.MaxEvents > 0, 1, TimeKey(math.Abs(min(c.Plan.Until, c.nextCut)))))
}
