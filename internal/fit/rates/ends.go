package rates

import "slices"

// trimEnds takes off the parts of the first and last days that the log does not cover. It is taken to
// reach to the day's edge, or else the period's, unless too many would have come in that time.
func (t *Table) trimEnds(first, last, step float64, c Calendar) {
	firstPeriod, lastPeriod := c.periodOf(first), c.periodOf(last)
	before := margin{within: piece{c.place(firstPeriod), first - float64(firstPeriod)*c.Period}}
	for period := c.dayOf(first) * c.PeriodsPerDay; period < firstPeriod; period++ {
		before.beyond = append(before.beyond, piece{c.place(period), c.Period})
	}
	after := margin{within: piece{c.place(lastPeriod), max(float64(lastPeriod+1)*c.Period-last-step, 0)}}
	for period := lastPeriod + 1; period < (c.dayOf(last)+1)*c.PeriodsPerDay; period++ {
		after.beyond = append(after.beyond, piece{c.place(period), c.Period})
	}

	// The rates between the first and last arrivals say how many to expect outside them.
	inner := Table{Counts: slices.Clone(t.Counts), Exposures: slices.Clone(t.Exposures)}
	for _, m := range []margin{before, after} {
		inner.Counts[m.within.period]--
		inner.remove(m.within)
		inner.remove(m.beyond...)
	}
	for _, m := range []margin{before, after} {
		switch near := inner.expect(m.within); {
		case near > tooManyToMiss:
			t.remove(m.within)
			t.remove(m.beyond...)
		case near+inner.expect(m.beyond...) > tooManyToMiss:
			t.remove(m.beyond...)
		}
	}
}

// margin is the time from an outermost arrival to its day's edge: within its period, and beyond.
type margin struct {
	within piece
	beyond []piece
}

type piece struct {
	period int64
	length float64
}

func (t *Table) remove(pieces ...piece) {
	for _, p := range pieces {
		t.Exposures[p.period] -= p.length
		if t.Exposures[p.period] < 1e-9*p.length {
			t.Exposures[p.period] = 0
		}
	}
}

func (t *Table) expect(pieces ...piece) (arrivals float64) {
	for _, p := range pieces {
		arrivals += t.Rate(int(p.period)) * p.length
	}
	return arrivals
}
