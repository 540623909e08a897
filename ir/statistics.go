package ir

// Measure is something that is measured: stat.line[2].wait has the Part "wait".
// A Part is one of PartsOf, or of a histogram "bin", which has an Index.
type Measure struct {
	Of    Declaration
	Index Expr // of a family's member or a histogram's bin, else nil
	Part  string
}

// PartsOf lists what is measured about a declaration. It is nil if nothing is.
func PartsOf(declaration Declaration) []string {
	switch d := declaration.(type) {
	case *State, *Tally, *Output:
		return []string{""}
	case *List:
		if d.IsDelay {
			return []string{"length", "wait", "timeouts"}
		}
		return []string{"length"}
	case *Rendezvous:
		return []string{"length", "wait", "timeouts", "count"}
	case *Resource:
		return []string{"busy", "queue", "wait", "utilization", "timeouts", "refused", "preempted"}
	case *Entity:
		return []string{"population", "transit"}
	case *Routine:
		if d.IsProcess {
			return []string{"population", "transit"}
		}
		return []string{"count"}
	case *Counter, *Source, *Activity:
		return []string{"count"}
	case *Histogram:
		return []string{"under", "over"}
	}
	return nil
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

// RateOverNow returns the place where e divides a total by now, which overstates
// the time that the total covers once the statistics have started afresh.
func RateOverNow(e Expr) (at Pos, found bool) {
	Evaluates(e, func(inner Expr) {
		quotient, ok := inner.(*Binary)
		if !ok || quotient.Op != "/" || found {
			return
		}
		Evaluates(quotient.Left, func(part Expr) {
			if stat, ok := part.(*Stat); ok && stat.isTotal() && isMultipleOfNow(quotient.Right) {
				at, found = quotient.Right.Position(), true
			}
		})
	})
	return at, found
}

func (s *Stat) isTotal() bool {
	_, isOutput := s.Measure.Of.(*Output)
	return s.Field == "count" || s.Field == "sum" || s.Field == "area" || s.Field == "" && s.Measure.Part != "utilization" && !isOutput
}

func isMultipleOfNow(e Expr) bool {
	if b, ok := e.(*Binary); ok {
		return b.Op == "*" && (isMultipleOfNow(b.Left) || isMultipleOfNow(b.Right)) || b.Op == "/" && isMultipleOfNow(b.Left)
	}
	now, ok := e.(*Now)
	return ok && !now.Elapsed
}
