package ir

// A fixed expression reads only literals, params, constants, index, and
// functions that are fixed themselves. A pure one does not draw, create or pop,
// and takes no value from a sequence.

// Param is a value that is set at run time: numbers or bools, at any depth.
type Param struct {
	Named
	Type Type
	// These are literals or nested ArrayOf literals, or nil. Min and Max bound every element.
	Default, Min, Max Expr
}

// Keyword is "param".
func (*Param) Keyword() string { return "param" }

func (p *Param) inspectSettings(v visitor) { v.inspect(p.Default, p.Min, p.Max) }
func (*Param) measures() measures          { return measures{} }

// Scenario is a named choice of params.
type Scenario struct {
	Named
	Settings []ParamSetting // in the order written
}

// Keyword is "scenario".
func (*Scenario) Keyword() string { return "scenario" }

func (s *Scenario) inspectSettings(v visitor) {
	for _, setting := range s.Settings {
		v.inspect(setting.Value)
	}
}

func (*Scenario) measures() measures { return measures{} }

// ParamSetting gives a param a literal, as its Default would.
type ParamSetting struct {
	Param *Param
	Value Expr
}

// Constant is one line of a constants block.
type Constant struct {
	Named
	Value Expr // fixed
}

// Keyword is "constant".
func (*Constant) Keyword() string { return "constant" }

func (c *Constant) inspectSettings(v visitor) { v.inspect(c.Value) }
func (*Constant) measures() measures          { return measures{} }

// Enum is a type with named values. Its zero is the first.
type Enum struct {
	Named
	Values []string
}

// Keyword is "enum".
func (*Enum) Keyword() string { return "enum" }

func (*Enum) inspectSettings(visitor) {}
func (*Enum) measures() measures      { return measures{} }

// Entity is a record type.
type Entity struct {
	Named
	Attributes []*Attribute
	// ID and Created are the two that every entity has. They are not among
	// Attributes, and cannot be assigned.
	ID, Created *Attribute
}

// Keyword is "entity".
func (*Entity) Keyword() string { return "entity" }

func (e *Entity) inspectSettings(v visitor) {
	for _, attribute := range e.Attributes {
		v.inspect(attribute.Default)
	}
}

func (*Entity) measures() measures { return lifetimes }

// Attribute is a field of an entity.
type Attribute struct {
	Named
	Type    Type
	Default Expr // nil for zero
}

// State is a state variable.
type State struct {
	Named
	Members
	Type     Type
	Init     Expr // nil for zero; evaluated for each member of each replication
	Capacity Expr // a fixed float, or nil
	Measured bool // it is a number or bool, and keeps statistics
}

// Keyword is "state".
func (*State) Keyword() string { return "state" }

func (s *State) inspectSettings(v visitor) { v.inspect(s.Init, s.Capacity) }
func (*State) measures() measures          { return measures{levels: []string{""}} }

// Order says who is first among equals.
type Order uint8

// The orders of a list or a resource's queue.
const (
	FIFO Order = iota
	LIFO
	Random
)

// List is a list or a delay.
type List struct {
	Named
	Members
	IsDelay  bool
	Of       *Entity
	Order    Order
	Capacity Expr   // a fixed int, or nil
	Self     *Local // what Rank, Until and Timeout read as self

	Rank      Expr // a float, or nil
	Until     Expr // a pure bool, or nil
	Then      *Routine
	Timeout   Expr // a float, or nil
	OnTimeout *Routine
}

// Keyword is "list" or "delay".
func (l *List) Keyword() string { return either(l.IsDelay, "delay", "list") }

func (l *List) inspectSettings(v visitor) { v.inspect(l.Capacity, l.Rank, l.Until, l.Timeout) }

func (l *List) measures() measures {
	if l.IsDelay {
		return measures{levels: []string{"length"}, observations: []string{"wait"}, figures: []string{"timeouts"}}
	}
	return measures{levels: []string{"length"}}
}

// Function is a function, or an activity that is only a duration. None reaches itself.
type Function struct {
	Named
	IsActivity bool // then Value is a float
	Args       []*Local
	Value      Expr
}

// Keyword is "function" or "activity".
func (f *Function) Keyword() string { return either(f.IsActivity, "activity", "function") }

func (f *Function) inspectSettings(v visitor) { v.inspect(f.Value) }
func (*Function) measures() measures          { return measures{} }

// Activity is a conditional activity. The locals that Begin declares outside
// any inner block reach Duration and End. A Return in Begin skips both.
type Activity struct {
	Named
	Condition Expr // a pure bool
	Begin     []Stmt
	Duration  Expr // a float, or nil if there is no End
	End       []Stmt
}

// Keyword is "activity".
func (*Activity) Keyword() string { return "activity" }

func (a *Activity) inspectSettings(v visitor) { v.inspect(a.Condition) }

func (a *Activity) inspectLowered(v visitor) {
	InspectAll(a.Begin, v)
	v.inspect(a.Duration)
	InspectAll(a.End, v)
}

func (*Activity) measures() measures { return onlyCount }

// Routine is an event or a process.
type Routine struct {
	Named
	IsProcess bool
	Args      []*Local
	Priority  Expr // a fixed float, or nil for 0
	Body      []Stmt
}

// Keyword is "event" or "process".
func (r *Routine) Keyword() string { return either(r.IsProcess, "process", "event") }

func (r *Routine) inspectSettings(v visitor) { v.inspect(r.Priority) }
func (r *Routine) inspectLowered(v visitor)  { InspectAll(r.Body, v) }

func (r *Routine) measures() measures {
	if r.IsProcess {
		return lifetimes
	}
	return onlyCount
}

// Source makes arrivals. It has one of Every, Rate and Time.
type Source struct {
	Named
	Start        *Routine
	With         []Binding // every argument, in the order written; evaluated for each start
	Batch        Expr      // an int evaluated at each arrival, or nil for 1
	Limit        Expr      // a fixed int, or nil
	First, Every Expr      // floats, or nil
	// Rate is a float, or with Durations a fixed array of floats that repeats.
	Rate      Expr
	Durations Expr  // a fixed float or array of floats, or nil
	Stream    int64 // the numbered stream that Rate draws from, or 0

	// From, if it is not nil, gives one arrival for each row, at Time or after Every.
	// Those two read the row as Coming, and With and Batch as Self.
	From         *Input
	Time         Expr
	Coming, Self *Local
}

// Keyword is "source".
func (*Source) Keyword() string { return "source" }

func (s *Source) inspectSettings(v visitor) { v.inspect(s.Durations) }

func (s *Source) inspectLowered(v visitor) {
	v.inspect(Values(s.With)...)
	v.inspect(s.Batch, s.Limit, s.First, s.Every, s.Rate, s.Time)
}

func (*Source) measures() measures { return onlyCount }

// Counter is a total.
type Counter struct {
	Named
	Members
	Type Type // float if any float is recorded, else int
}

// Keyword is "counter".
func (*Counter) Keyword() string { return "counter" }

func (*Counter) inspectSettings(visitor) {}
func (*Counter) measures() measures      { return onlyCount }

// Tally is a summary of observations.
type Tally struct {
	Named
	Members
}

// Keyword is "tally".
func (*Tally) Keyword() string { return "tally" }

func (*Tally) inspectSettings(visitor) {}
func (*Tally) measures() measures      { return measures{observations: []string{""}} }

// Histogram is a distribution table.
type Histogram struct {
	Named
	Of           Measure // its Index is fixed
	Lower, Width Expr    // fixed floats
	Bins         Expr    // a fixed int
}

// Keyword is "histogram".
func (*Histogram) Keyword() string { return "histogram" }

func (h *Histogram) inspectSettings(v visitor) { v.inspect(h.Of.Index, h.Lower, h.Width, h.Bins) }
func (*Histogram) measures() measures          { return measures{figures: []string{"under", "over"}} }

// Output is a result.
type Output struct {
	Named
	Value Expr // a pure int, float or bool; no output reaches itself
}

// Keyword is "output".
func (*Output) Keyword() string { return "output" }

func (o *Output) inspectSettings(v visitor) { v.inspect(o.Value) }
func (*Output) measures() measures          { return measures{figures: []string{""}} }

// Invariant must hold whenever the clock is about to move.
type Invariant struct {
	Named
	Condition Expr // a pure bool
}

// Keyword is "invariant".
func (*Invariant) Keyword() string { return "invariant" }

func (i *Invariant) inspectSettings(v visitor) { v.inspect(i.Condition) }
func (*Invariant) measures() measures          { return measures{} }

// Eviction says what happens to work that loses its units.
type Eviction uint8

// What can happen to such work.
const (
	Finish Eviction = iota // nothing: it keeps them
	Resume
	Restart
)

// Resource is servers with their queue.
type Resource struct {
	Named
	Members
	// Capacity is a fixed int, or with Durations a fixed array of ints. It is nil if unlimited.
	Capacity             Expr
	Durations            Expr // a fixed float or array of floats, or nil
	QueueLimit           Expr // a fixed int, or nil
	Order                Order
	Preempt, WhenReduced Eviction
}

// Keyword is "resource".
func (*Resource) Keyword() string { return "resource" }

func (r *Resource) inspectSettings(v visitor) { v.inspect(r.Capacity, r.Durations, r.QueueLimit) }

func (*Resource) measures() measures {
	return measures{
		levels:       []string{"busy", "queue"},
		observations: []string{"wait"},
		figures:      []string{"utilization", "timeouts", "refused", "preempted"},
	}
}

// Rendezvous is where processes wait for one another. It has either Size or Sides.
type Rendezvous struct {
	Named
	Members
	Size  Expr     // a fixed int: how many gather
	Sides []string // one of each is matched
}

// Keyword is "rendezvous".
func (*Rendezvous) Keyword() string { return "rendezvous" }

func (r *Rendezvous) inspectSettings(v visitor) { v.inspect(r.Size) }

func (*Rendezvous) measures() measures {
	return measures{levels: []string{"length"}, observations: []string{"wait"}, figures: []string{"timeouts", "count"}}
}

func either(first bool, a, b string) string {
	if first {
		return a
	}
	return b
}
