// Package kernel holds what a running model is made of: its clock, event list,
// entities and lists, and arithmetic that checks itself.
package kernel

import (
	"math"
	"sync/atomic"

	"github.com/desgen/desgen/runtime/internal/fault"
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
	Now    float64
	Ending Ending
	Plan   Plan

	// horizon holds the bits of the first time that needs more than Tick: the
	// warm-up, the end, or zero after a Poke. One comparison covers them all.
	horizon   atomic.Uint64
	stepsLeft int64
	warm      bool
}

// Begin sets the clock to zero for a new replication.
func (c *Clock) Begin(plan Plan) {
	c.Now, c.Ending, c.Plan = 0, Running, plan
	c.stepsLeft, c.warm = plan.MaxSteps, plan.Warmup <= 0
	c.setHorizon()
}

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
	c.horizon.Store(math.Float64bits(horizon + 0))
}

// Step counts a routine or a loop turn against the limit for one instant.
func (c *Clock) Step(at fault.Place) {
	if c.stepsLeft--; c.stepsLeft < 0 {
		panic(endlessInstant{at, c.Plan.MaxSteps})
	}
}

type endlessInstant struct {
	at    fault.Place
	limit int64
}

func (f endlessInstant) Where() fault.Place { return f.at }
func (f endlessInstant) Error() string {
	return "endless loop: more than " + fault.IntText(f.limit) + " steps at one instant; " +
		"let time pass in the loop, or raise -max-steps if the model really needs so many"
}
