package ir

import "slices"

// Measure is something that is measured: stat.line[2].wait has the Part "wait".
// A Part is one of PartsOf, or of a histogram "bin", which has an Index.
type Measure struct {
	Of    Declaration
	Index Expr // of a family's member or a histogram's bin, else nil
	Part  string
}

// measures are the Parts of a declaration, by kind. An empty one is the declaration itself.
type measures struct{ levels, observations, figures []string }

var (
	onlyCount = measures{figures: []string{"count"}}
	lifetimes = measures{levels: []string{"population"}, observations: []string{"transit"}}
)

// PartsOf lists what is measured about a declaration. It is nil if nothing is.
func PartsOf(declaration Declaration) []string {
	m := measuresOf(declaration)
	return slices.Concat(m.levels, m.observations, m.figures)
}

func measuresOf(declaration Declaration) measures {
	if declaration == nil {
		return measures{}
	}
	return asDescribed(declaration).measures()
}

// IsLevel reports whether m is a value over time.
func (m Measure) IsLevel() bool { return slices.Contains(measuresOf(m.Of).levels, m.Part) }

// IsObservations reports whether m is a series of observations.
func (m Measure) IsObservations() bool { return slices.Contains(measuresOf(m.Of).observations, m.Part) }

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

func (e *Stat) operands() []Expr { return []Expr{e.Measure.Index} }

// Quantile estimates a quantile of a level or of observations.
type Quantile struct {
	Term
	Measure Measure
	Share   Expr // a float
}

func (e *Quantile) operands() []Expr { return []Expr{e.Measure.Index, e.Share} }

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
