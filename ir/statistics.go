package ir

// Measure is something that is measured: stat.line[2].wait has the Part "wait".
//
//	Of                            Part
//	state, tally, output          ""
//	list                          length
//	delay                         length, wait, timeouts
//	rendezvous                    length, wait, timeouts, count
//	resource                      busy, queue, wait, utilization, timeouts, refused, preempted
//	entity, process               population, transit
//	counter, event, source, conditional activity    count
//	histogram                     under, over, or bin, which has an Index
type Measure struct {
	Of    Declaration
	Index Expr // of a family's member or a histogram's bin, else nil
	Part  string
}

// IsLevel reports whether m is a value over time.
func (m Measure) IsLevel() bool {
	switch m.Part {
	case "length", "busy", "queue", "population":
		return true
	}
	_, ok := m.Of.(*State)
	return ok
}

// IsObservations reports whether m is a series of observations.
func (m Measure) IsObservations() bool {
	_, ok := m.Of.(*Tally)
	return ok || m.Part == "wait" || m.Part == "transit"
}

// Stat reads a statistic. It is a float, but counts are ints: the Field count,
// the Parts count (of a counter, its Type), timeouts, refused and preempted,
// and the cells of a histogram of observations. An output has its own type.
type Stat struct {
	Term
	Measure Measure
	// Field is mean, sd, min or max; area, final or occupancy of a level; count
	// or sum of observations; and otherwise empty.
	Field string
}

// Quantile estimates a quantile of a level or of observations.
type Quantile struct {
	Term
	Measure Measure
	Share   Expr // a float
}
