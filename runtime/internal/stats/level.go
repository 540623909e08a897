package stats

import "math"

// Level summarises a value over time. Its owner keeps the value itself and
// calls Hold just before each change. Call Reset before the first.
//
// Areas are measured from the first value that lasted, as in Tally.
type Level struct {
	since, least, most    float64
	origin, area, squares float64
	began                 float64
}

// Reset starts measuring afresh at now.
func (l *Level) Reset(now float64) {
	*l = Level{began: now, since: now, least: math.Inf(1), most: math.Inf(-1)}
}

// Elapsed is how long the present value has lasted.
func (l *Level) Elapsed(now float64) float64 { return now - l.since }

// Hold notes that the level has had this value from its last change until now.
func (l *Level) Hold(now, value float64) {
	l.add(value, now-l.since)
	l.since = now
}

func (l *Level) add(value, span float64) {
	if span > 0 {
		if value < l.least {
			if l.least > l.most && value >= -math.MaxFloat64 {
				l.origin = value
			}
			l.least = value
		}
		if value > l.most {
			l.most = value
		}
		value -= l.origin
		area := float64(value * span)
		l.area += area
		l.squares += float64(area * value)
	}
}

// LevelSummary is what is known of a level. What has no value is NaN.
type LevelSummary struct {
	Mean, Deviation, Min, Max, Area, Final float64
}

// Summary describes the level up to now, given its present value.
//
//go:noinline
func (l *Level) Summary(now, value float64) LevelSummary {
	whole := *l
	whole.Hold(now, value)
	span := now - l.began
	offset := whole.area / span
	return LevelSummary{
		Mean:      meanWithin(whole.origin+offset, whole.least, whole.most),
		Deviation: math.Sqrt(max(0, whole.squares/span-float64(offset*offset))),
		Min:       min(whole.least, value),
		Max:       max(whole.most, value),
		Area:      whole.area + float64(whole.origin*span),
		Final:     value,
	}
}
