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
	Antithetic  bool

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
	Running      Ending = iota
	ReachedUntil        // the clock reached Plan.Until
	RanDry              // nothing was left to happen
	Stopped             // the model ran a stop statement
	Abandoned           // Plan.Heartbeat asked for it
)

// Clock keeps the time of one replication and knows when it ends.
type Clock struct {
	Now float64
	// Due is the key of the latest time that counts as this instant.
	Due    uint64
	Ending Ending
	Plan   Plan

	// horizon is the key of the first time that needs more than Tick: the
	// warm-up, the end, or zero after a Poke. One comparison covers them all.
	horizon   atomic.Uint64
	stepsLeft int64
	depth     int
	warm      bool
}

// TimeKey turns a time into an integer that sorts as it does. No time is negative.
func TimeKey(time float64) uint64 { return math.Float64bits(time) }

// NeverKey is the key of an infinite time.
const NeverKey uint64 = 0x7ff << 52

// Begin sets the clock to zero for a new replication.
func (c *Clock) Begin(plan Plan) {
	c.Now, c.Due, c.Ending, c.Plan = 0, 0, Running, plan
	c.stepsLeft, c.depth, c.warm = plan.MaxSteps, 0, plan.Warmup <= 0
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

// EndsWarmup reports whether the warm-up ends on the way to a time, and if so moves the clock there.
func (c *Clock) EndsWarmup(time float64) bool {
	reach := min(time, c.Plan.Until)
	if c.warm || reach < c.Plan.Warmup || math.IsInf(reach, 1) {
		return false
	}
	c.Now, c.warm = c.Plan.Warmup, true
	return true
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
	case time > c.Plan.Until:
		c.Now, c.Ending = c.Plan.Until, ReachedUntil
	case math.IsInf(time, 1):
		c.Ending = RanDry
	default:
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

// Warm reports whether the warm-up is over. If a replication ends before that,
// its statistics describe only time that was meant to be discarded.
func (c *Clock) Warm() bool { return c.warm }

func (c *Clock) setHorizon() {
	horizon := c.Plan.Until
	if !c.warm {
		horizon = min(horizon, c.Plan.Warmup)
	}
	c.horizon.Store(TimeKey(math.Abs(horizon)))
}
