// Package stats summarises observations and values over time, in bounded memory.
package stats

import "math"

// Tally summarises observations. Call Reset before the first.
//
// Deviations are summed from the first observation rather than from zero, so
// large values that lie close together keep their spread without the division
// that Welford's method needs for each one.
type Tally struct {
	count                       int64
	sum, least, most            float64
	origin, deviations, squares float64
}

// Reset forgets every observation.
//
//go:noinline
func (t *Tally) Reset() { *t = Tally{least: math.Inf(1), most: math.Inf(-1)} }

// Record adds an observation.
func (t *Tally) Record(x float64) {
	if x < t.least || x > t.most {
		if t.count == 0 {
			t.origin = x
		}
		t.least, t.most = min(t.least, x), max(t.most, x)
	}
	t.count++
	t.sum += x
	x -= t.origin
	t.deviations += x
	t.squares += float64(x * x)
}

// Count is the number of observations.
func (t *Tally) Count() int64 { return t.count }

// Sum is their total.
func (t *Tally) Sum() float64 { return t.sum }

// Mean is their mean, or NaN if there are none.
func (t *Tally) Mean() float64 {
	return meanWithin(t.sum/float64(t.count), t.least, t.most)
}

// meanWithin keeps rounding from putting the mean of equal values beside them.
// A sum that overflowed stays infinite, rather than passing for an extreme.
func meanWithin(mean, least, most float64) float64 {
	if math.IsInf(mean, 0) || math.IsNaN(mean) {
		return mean
	}
	return max(least, min(most, mean))
}

// Deviation is their sample standard deviation, or NaN if there are fewer than two.
func (t *Tally) Deviation() float64 {
	if t.count < 2 {
		return math.NaN()
	}
	n := float64(t.count)
	return math.Sqrt(max(0, t.squares-float64(t.deviations*(t.deviations/n))) / (n - 1))
}

// Min is the least of them, or NaN if there are none.
func (t *Tally) Min() float64 { return t.ifAny(t.least) }

// Max is the greatest of them, or NaN if there are none.
func (t *Tally) Max() float64 { return t.ifAny(t.most) }

func (t *Tally) ifAny(x float64) float64 {
	if t.count == 0 {
		return math.NaN()
	}
	return x
}
