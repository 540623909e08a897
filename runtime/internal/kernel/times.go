package kernel

import (
	"math"

	"github.com/desgen/desgen/runtime/internal/fault"
)

// After is the time at which a duration that starts now ends.
func (c *Clock) After(duration float64, at fault.Place) float64 {
	if duration >= 0 {
		return c.Now + duration
	}
	panic(badDuration{at, duration})
}

// At checks that a time is still to come.
func (c *Clock) At(time float64, at fault.Place) float64 {
	if time >= c.Now {
		return math.Abs(time) // minus zero would have the greatest key
	}
	panic(pastTime{at, time})
}

// AsDuration checks the value of an activity.
func AsDuration(duration float64, at fault.Place) float64 {
	if duration >= 0 {
		return duration
	}
	panic(badDuration{at, duration})
}

type badDuration struct {
	at    fault.Place
	value float64
}

func (f badDuration) Where() fault.Place { return f.at }
func (f badDuration) Error() string {
	if math.IsNaN(f.value) {
		return "the duration is NaN (not a number)"
	}
	return "the duration is negative: " + fault.FloatText(f.value)
}

type pastTime struct {
	at    fault.Place
	value float64
}

func (f pastTime) Where() fault.Place { return f.at }
func (f pastTime) Error() string {
	if math.IsNaN(f.value) {
		return "the time is NaN (not a number)"
	}
	return "the time " + fault.FloatText(f.value) + " is in the past"
}
