package kernel

import "github.com/desgen/desgen/runtime/internal/fault"

// callLimit is well within Go's limit on the stack.
const callLimit = 100_000

// Step counts a routine against the limit for one instant.
func (c *Clock) Step(at fault.Place) {
	c.stepsLeft--
	if c.stepsLeft < 0 {
		panic(endlessInstant{at, c.Plan.MaxSteps})
	}
}

// Turn is Step for what is no routine, such as a turn of a loop.
func (c *Clock) Turn(at fault.Place) {
	c.events--
	c.Step(at)
}

// Unstep takes back the step that moving the clock has counted, if no notice is due.
func (c *Clock) Unstep() { c.stepsLeft++ }

type endlessInstant struct {
	at    fault.Place
	limit int64
}

func (f endlessInstant) Where() fault.Place { return f.at }
func (f endlessInstant) Error() string {
	return "endless loop: more than " + fault.IntText(f.limit) + " steps at one instant; " +
		"let time pass in the loop, or raise -max-steps if the model really needs so many"
}

// Descend counts a call that may lead to itself. Ascend follows when it returns.
func (c *Clock) Descend(at fault.Place) {
	c.Turn(at)
	c.depth++
	if c.depth > callLimit {
		fault.Fail(at, "endless recursion: calls are nested more than "+fault.IntText(callLimit)+
			" deep at one instant; give the recursion an end, or use a while loop")
	}
}

// Ascend undoes Descend.
func (c *Clock) Ascend() { c.depth-- }
