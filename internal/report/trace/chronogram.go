package trace

import (
	"slices"
	"strings"
)

const (
	mostLanes = 30
	// A chronogram ends once a lane has this many spans, or after this many rows.
	mostSpans = 40
	// WholeRows is as many rows as a chronogram reads.
	WholeRows = 2000
)

// Verb says how someone passes the time.
type Verb string

// The verbs of the column who_waits.
const (
	Queues Verb = "queues"
	Holds  Verb = "holds"
	Until  Verb = "until"
	Waits  Verb = "waits"
)

// Doing is a verb with its resource, delay or event.
type Doing struct {
	Verb   Verb
	Object string
}

// Span is a time in which someone does one thing.
type Span struct {
	From, To float64
	Doing
}

// Lane is the history of one process or entity.
type Lane struct {
	Who   string
	Spans []Span
	open  Span // its verb is empty if there is none
}

// Chronogram follows the first processes or entities of a run.
type Chronogram struct {
	Lanes []*Lane
	End   float64
	// Crowded is set if the trace gave up following them.
	Crowded bool

	byName  map[string]*Lane
	rows    int
	ended   bool
	horizon float64 // if not 0, later times would show too few of those who are there
}

func newChronogram() *Chronogram { return &Chronogram{byName: map[string]*Lane{}} }

func (c *Chronogram) take(now float64, changes string, thinned bool) {
	c.rows++
	if c.ended {
		return
	}
	c.Crowded = changes == "crowded"
	c.ended = c.Crowded || thinned || c.rows > WholeRows
	if c.ended {
		return
	}
	c.End = now
	if c.horizon > 0 && now > c.horizon {
		c.End, c.ended = c.horizon, true
		return
	}
	for change := range strings.FieldsSeq(changes) {
		who, doing, _ := strings.Cut(change, ":")
		verb, object, _ := strings.Cut(strings.TrimSuffix(doing, ")"), "(")
		if lane := c.lane(who, now); lane != nil {
			lane.begin(now, Doing{Verb(verb), object})
			c.ended = c.ended || len(lane.Spans) >= mostSpans
		}
	}
}

func (c *Chronogram) lane(who string, now float64) *Lane {
	switch {
	case c.byName[who] != nil:
	case len(c.Lanes) < mostLanes:
		c.byName[who] = &Lane{Who: who}
		c.Lanes = append(c.Lanes, c.byName[who])
	case c.horizon == 0:
		c.horizon = 2 * now
	}
	return c.byName[who]
}

func (l *Lane) begin(now float64, doing Doing) {
	l.open.To = now
	if l.open.Verb != "" && now > l.open.From {
		l.Spans = append(l.Spans, l.open)
	}
	l.open = (Span{From: now})
	if slices.Contains([]Verb{Queues, Holds, Until, Waits}, doing.Verb) {
		l.open.Doing = doing
	}
}

func (c *Chronogram) finish() {
	end := c.End
	c.End = 0
	for _, lane := range c.Lanes {
		lane.begin(end, Doing{})
		if lane.Spans != nil {
			c.End = max(c.End, lane.Spans[len(lane.Spans)-1].To)
		}
	}
	c.Lanes = slices.DeleteFunc(c.Lanes, func(l *Lane) bool { return l.Spans == nil })
}
