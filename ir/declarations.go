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

// Scenario is a named choice of params.
type Scenario struct {
	Named
	Settings []ParamSetting // in the order written
}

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

// Enum is a type with named values. Its zero is the first.
type Enum struct {
	Named
	Values []string
}

// Entity is a record type.
type Entity struct {
	Named
	Attributes []*Attribute
	// ID and Created are the two that every entity has. They are not among
	// Attributes, and cannot be assigned.
	ID, Created *Attribute
}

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

// Function is a function, or an activity that is only a duration. None reaches itself.
type Function struct {
	Named
	IsActivity bool // then Value is a float
	Args       []*Local
	Value      Expr
}

// Activity is a conditional activity. The locals that Begin declares outside
// any inner block reach Duration and End. A Return in Begin skips both.
type Activity struct {
	Named
	Condition Expr // a pure bool
	Begin     []Stmt
	Duration  Expr // a float, or nil if there is no End
	End       []Stmt
}

// Routine is an event or a process.
type Routine struct {
	Named
	IsProcess bool
	Args      []*Local
	Priority  Expr // a fixed float, or nil for 0
	Body      []Stmt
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

// Counter is a total.
type Counter struct {
	Named
	Members
	Type Type // float if any float is recorded, else int
}

// Tally is a summary of observations.
type Tally struct {
	Named
	Members
}

// Histogram is a distribution table.
type Histogram struct {
	Named
	Of           Measure // its Index is fixed
	Lower, Width Expr    // fixed floats
	Bins         Expr    // a fixed int
}

// Output is a result.
type Output struct {
	Named
	Value Expr // a pure int, float or bool; no output reaches itself
}

// Invariant must hold whenever the clock is about to move.
type Invariant struct {
	Named
	Condition Expr // a pure bool
}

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

// Rendezvous is where processes wait for one another. It has either Size or Sides.
type Rendezvous struct {
	Named
	Members
	Size  Expr     // a fixed int: how many gather
	Sides []string // one of each is matched
}
