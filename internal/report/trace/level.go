package trace

import "math"

// mostStretches is about how many a chart can tell apart.
const mostStretches = 400

// Stretch is what a level did between two times.
type Stretch struct{ From, To, Low, Mean, High float64 }

// Level is a value over time. It is exact while it has few changes, and then joins them, keeping their extremes.
type Level struct {
	Name      string
	Stretches []Stretch

	width        float64 // neighbours within twice this are joined; 0 while exact
	since, value float64
}

// NewLevel has no value until its first change.
func NewLevel(name string) *Level { return &Level{Name: name, value: math.NaN()} }

// Change gives it a value from now on. NaN is none.
func (l *Level) Change(now, value float64) {
	l.HoldUntil(now)
	l.value = value
}

// HoldUntil lets the last value last until a time.
func (l *Level) HoldUntil(now float64) { l.add(Stretch{l.since, now, l.value, l.value, l.value}) }

// IsExact reports whether every stretch has one value.
func (l *Level) IsExact() bool {
	for _, s := range l.Stretches {
		if s.Low != s.High {
			return false
		}
	}
	return true
}

// Range gives the lowest and highest values that lasted. Without any, the first is above the second.
func (l *Level) Range() (low, high float64) {
	low, high = math.Inf(1), math.Inf(-1)
	for _, s := range l.Stretches {
		low, high = min(low, s.Low), max(high, s.High)
	}
	return low, high
}

func (l *Level) add(s Stretch) {
	if !(s.To > s.From) {
		return
	}
	l.since = s.To
	if math.IsNaN(s.Low) || math.IsNaN(s.Mean) || math.IsNaN(s.High) {
		return
	}
	l.place(s)
	for len(l.Stretches) > mostStretches {
		l.width = max(1.25*l.width, s.To/mostStretches, math.SmallestNonzeroFloat64)
		finer := l.Stretches
		l.Stretches = make([]Stretch, 0, mostStretches+1)
		for _, s := range finer {
			l.place(s)
		}
	}
}

func (l *Level) place(s Stretch) {
	if len(l.Stretches) > 0 {
		last := &l.Stretches[len(l.Stretches)-1]
		unchanged := last.To == s.From && last.Low == last.High && s.Low == last.Low && s.High == last.High
		// A long stretch stands alone, or a short peak beside it would seem to last as long.
		if unchanged || l.width > 0 && s.To-last.From <= 2*l.width {
			share := (s.To - s.From) / (s.To - s.From + last.To - last.From)
			last.To, last.Low, last.High = s.To, min(last.Low, s.Low), max(last.High, s.High)
			last.Mean = min(max(float64(last.Mean*(1-share))+float64(s.Mean*share), last.Low), last.High)
			return
		}
	}
	l.Stretches = append(l.Stretches, s)
}
