package stats

// IntLevel is a Level of ints. It adds up the time spent at each small value,
// which takes no product and no comparison. Call Reset before the first Hold.
type IntLevel struct {
	since float64
	spent []float64 // by value
	// others has the values that are negative or large.
	others Level
}

const smallLevels = 4096

// Reset starts measuring afresh at now.
//
//go:noinline
func (l *IntLevel) Reset(now float64) {
	clear(l.spent)
	l.since = now
	l.others.Reset(now)
}

// Elapsed is how long the present value has lasted.
func (l *IntLevel) Elapsed(now float64) float64 { return now - l.since }

// Hold notes that the level has had this value from its last change until now.
func (l *IntLevel) Hold(now float64, value int64) { l.holdOr(now, value, (*IntLevel).holdRare) }

// holdOr takes its rare case as an argument, since only then does the compiler inline it.
func (l *IntLevel) holdOr(now float64, value int64, rare func(*IntLevel, float64, int64)) {
	if uint64(value) < uint64(len(l.spent)) {
		l.spent[value] += now - l.since
		l.since = now
		return
	}
	rare(l, now, value)
}

//go:noinline
func (l *IntLevel) holdRare(now float64, value int64) {
	span := now - l.since
	l.since = now
	if uint64(value) >= smallLevels {
		l.others.add(float64(value), span)
		return
	}
	for int64(len(l.spent)) <= value {
		l.spent = append(l.spent, 0)
	}
	l.spent[value] += span
}

// Summary describes the level up to now, given its present value.
//
//go:noinline
func (l *IntLevel) Summary(now float64, value int64) LevelSummary {
	whole := l.others
	for small, span := range l.spent {
		whole.add(float64(small), span)
	}
	whole.since = l.since
	return whole.Summary(now, float64(value))
}
