package kernel

import (
	"math"
	"math/big"
	"strconv"

	"github.com/desgen/desgen/runtime/internal/fault"
)

// TimeGrid holds the times that the clock can show in a model with a time_step.
type TimeGrid struct {
	step, slack float64
	// exact is the step as written in decimal, so that the third step of 0.1 is 0.3.
	exact                  *big.Rat
	numerator, denominator float64
	at                     fault.Place
}

// NewTimeGrid checks a time_step.
func NewTimeGrid(step float64, at fault.Place) TimeGrid {
	exact, ok := new(big.Rat).SetString(strconv.FormatFloat(step, 'e', -1, 64))
	if !ok || step <= 0 {
		fault.Fail(at, "time_step must be finite and above 0, not "+fault.FloatText(step))
	}
	numerator, _ := exact.Num().Float64()
	denominator, _ := exact.Denom().Float64()
	return TimeGrid{step, float64(step * 1e-9), exact, numerator, denominator, at}
}

func (g *TimeGrid) time(k float64) float64 {
	if product := float64(k * g.numerator); product < 1<<53 && g.denominator < 1<<53 {
		return product / g.denominator
	}
	product := new(big.Rat).SetFloat64(k)
	time, _ := product.Mul(product, g.exact).Float64()
	return time
}

// Next is the step at which a later time falls due, or while conditions scan the clock the very next step.
func (g *TimeGrid) Next(c *Clock, time float64, scanning bool) float64 {
	if scanning {
		time = c.Now
	}
	if time > c.Plan.Until+g.step || math.IsInf(time, 1) {
		return time
	}
	k := math.Floor(time / g.step)
	if k >= 1<<52 {
		fault.Fail(g.at, "time_step is too small to count up to the time "+fault.FloatText(time))
	}
	next := g.time(k)
	for next <= c.Now || next+g.slack < time {
		k++
		next = g.time(k)
	}
	if next > c.Plan.Until && next-g.slack <= c.Plan.Until && c.Now < c.Plan.Until {
		return c.Plan.Until
	}
	return next
}

// NextWatched is Next for a model with an invariant that reads the clock, which is checked at every step before the end.
func (g *TimeGrid) NextWatched(c *Clock, time float64, scanning bool) float64 {
	return g.Next(c, time, scanning || min(time, c.Plan.Until) < Infinity)
}

// Land makes all that lies within a billionth of a step of the clock due.
func (g *TimeGrid) Land(c *Clock) { c.Due, c.lastStep = TimeKey(c.Now+g.slack), c.Now }

// Snap is now for a time that lies within a billionth of a step of it, and else that time.
func (g *TimeGrid) Snap(now, time float64) float64 {
	return Pick(math.Abs(time-now) <= g.slack, now, time)
}
