package report

import (
	"math"
	"strings"

	"github.com/desgen/desgen/runtime/internal/fault"
)

// mostThinnedWork bounds the notices and entities that the whole rows of a thinned trace may
// have to look at, since one row of a crowded model costs as much as a million events.
const mostThinnedWork = 1 << 20

// traceThinning ends the whole rows of a trace, and then sums up its levels in ever fewer rows.
type traceThinning struct {
	wholeRows    int64 // 0 if the trace is not thinned
	work         float64
	events, due  int64   // due is the event that gets a row at the latest
	began, ended float64 // the stretch that the next row sums up
	event        string  // the last one, while it has no row
}

// tracedLevel is a level over the stretch since the last row.
type tracedLevel struct {
	name            string
	isPopulation    bool
	held, next      float64
	low, high, area float64
}

// Thin writes only so many rows whole.
func (t *Trace) Thin(wholeRows int64) { t.thinning.wholeRows = wholeRows }

// Level gives the value of a level, of a member from 0 or else -1. Every Row follows the same calls of it.
//
//go:noinline
func (t *Trace) Level(name string, member int64, part string, x float64) {
	if t.levelsGiven == len(t.levels) {
		t.addLevel(name, member, part)
	}
	t.levels[t.levelsGiven].next = x
	t.levelsGiven++
}

func (t *Trace) addLevel(name string, member int64, part string) {
	if member >= 0 {
		name += "[" + fault.IntText(member) + "]"
	}
	t.levels = append(t.levels, tracedLevel{
		name: strings.TrimSuffix(name+"."+part, "."), isPopulation: part == "population", low: math.Inf(1), high: math.Inf(-1),
	})
}

// IsThinning reports whether the whole rows are over, so that no cell need be prepared.
func (t *Trace) IsThinning() bool { return t.thinning.due > 0 }

// Scanned says how many notices the row has had to sort.
func (t *Trace) Scanned(notices int) { t.thinning.work += float64(notices) }

// crowd is how many entities and processes there are.
func (t *Trace) crowd() (count float64) {
	for _, l := range t.levels {
		if l.isPopulation {
			count += l.next
		}
	}
	return count
}

// thinOut takes in an event, and reports whether it goes without a whole row.
func (t *Trace) thinOut(now float64, event string) bool {
	th := &t.thinning
	span := now - th.ended
	for i := range t.levels {
		l := &t.levels[i]
		if span > 0 { // as in the statistics, a value that does not last does not count
			l.area += float64(l.held * span)
			if l.held < l.low {
				l.low = l.held
			}
			if l.held > l.high {
				l.high = l.held
			}
		}
		l.held = l.next
	}
	th.ended = now
	th.events++
	if th.events <= th.wholeRows && th.work <= mostThinnedWork {
		th.work += t.crowd()
		return false
	}
	th.event = event
	if th.events >= th.due || float64((now-th.began)*float64(th.wholeRows)) > now {
		t.writeThinRow()
	}
	return true
}

func (t *Trace) writeThinRow() {
	th := &t.thinning
	t.row = append(t.row[:0], t.figure(th.ended), th.event)
	for len(t.row) < len(t.columns)-4*len(t.levels) {
		t.row = append(t.row, "")
	}
	th.event, th.due = "", th.events+1+th.events/th.wholeRows
	t.EndRow()
}

// addStretch ends a row with what the levels did since the last.
func (t *Trace) addStretch() {
	th := &t.thinning
	for i := range t.levels {
		l := &t.levels[i]
		mean := min(max(l.area/(th.ended-th.began), l.low), l.high)
		if l.low > l.high {
			l.low, mean, l.high = math.NaN(), math.NaN(), math.NaN()
		}
		t.Number(l.name+":low", l.low)
		t.Number(l.name+":mean", mean)
		t.Number(l.name+":high", l.high)
		t.Number(l.name+":now", l.held)
		l.low, l.high, l.area = math.Inf(1), math.Inf(-1), 0
	}
	th.began = th.ended
}
