package ir

// Stmt is a statement. Its expressions are evaluated in the order of its
// fields. Where a model writes settings in another order and that could
// matter, Lets before the statement have evaluated them as written.
type Stmt interface {
	Node
	statement()
}

// Step is what all statements have.
type Step struct{ At Pos }

// Position is where the statement starts.
func (s Step) Position() Pos { return s.At }

func (Step) statement() {}

func (Step) bodies() [][]Stmt { return nil }

// Binding gives an argument a value.
type Binding struct {
	Arg   *Local
	Value Expr
}

// Text is a message. Each part is Literal, or a Value of any type.
type Text []TextPart

// TextPart is a part of a Text.
type TextPart struct {
	Literal string
	Value   Expr
}

// Statements that change something.
type (
	// Let declares a local.
	Let struct {
		Step
		Local *Local
		Value Expr
	}
	// Assign sets a LocalRef, StateRef or Field, an Element of any of these at
	// any depth, or the Property capacity. Arrays are values: no other sees the change.
	Assign struct {
		Step
		Target, Value Expr
	}
	// Schedule adds a notice of an event, or of the start of a process.
	Schedule struct {
		Step
		Routine  *Routine
		Time     Expr // a float, or nil for at once
		Absolute bool // Time is at, not after
		Priority Expr // a float, or nil for the routine's own
		// With has every argument: those written, in that order, then the rest.
		With []Binding
	}
	// Cancel removes the notices that have all of Match, which may be empty.
	// No argument in Match is an array.
	Cancel struct {
		Step
		Routine *Routine
		Match   []Binding
	}
	// Call runs a routine now. Only a process calls a process.
	Call struct {
		Step
		Routine *Routine
		With    []Binding // as in Schedule
	}
	// Enter puts an entity in a list.
	Enter struct {
		Step
		List, Entity Expr
	}
	// Leave takes an entity out of a list.
	Leave struct {
		Step
		List, Entity Expr
	}
	// Rerank moves an entity within a ranked list, as if it had entered just
	// now, but its stay and its timeout run on.
	Rerank struct {
		Step
		List, Entity Expr
		Rank         Expr // a float, or nil to evaluate the list's rank again
	}
	// Destroy ends an entity.
	Destroy struct {
		Step
		Entity Expr
	}
	// Record observes a float in a tally, or adds a value of its Type to a counter.
	Record struct {
		Step
		Target, Value Expr
	}
	// Print writes a line to standard error.
	Print struct {
		Step
		Text Text
	}
	// Stop ends the replication when the routine ends.
	Stop struct{ Step }
)

func (s *Let) operands() []Expr      { return []Expr{s.Value} }
func (s *Assign) operands() []Expr   { return []Expr{s.Target, s.Value} }
func (s *Schedule) operands() []Expr { return append([]Expr{s.Time, s.Priority}, Values(s.With)...) }
func (s *Cancel) operands() []Expr   { return Values(s.Match) }
func (s *Call) operands() []Expr     { return Values(s.With) }
func (s *Enter) operands() []Expr    { return []Expr{s.List, s.Entity} }
func (s *Leave) operands() []Expr    { return []Expr{s.List, s.Entity} }
func (s *Rerank) operands() []Expr   { return []Expr{s.List, s.Entity, s.Rank} }
func (s *Destroy) operands() []Expr  { return []Expr{s.Entity} }
func (s *Record) operands() []Expr   { return []Expr{s.Target, s.Value} }
func (s *Print) operands() []Expr    { return s.Text.values() }
func (*Stop) operands() []Expr       { return nil }

// Statements that steer.
type (
	// Block is a scope of its own.
	Block struct {
		Step
		Body []Stmt
	}
	// If chooses. An else with a condition is an Else of one If.
	If struct {
		Step
		Condition  Expr
		Then, Else []Stmt
	}
	// While loops.
	While struct {
		Step
		Condition Expr
		Body      []Stmt
	}
	// For loops over an array as it was at the start.
	For struct {
		Step
		Item *Local
		Over Expr
		Body []Stmt
	}
	// Break leaves the innermost loop, which is in the same branch of any Parallel.
	Break struct{ Step }
	// Return ends the routine, the init Block, or the branch of a Parallel that it is in.
	Return struct{ Step }
	// Assert fails the run unless its condition holds. Message may be empty.
	Assert struct {
		Step
		Condition Expr
		Message   Text
	}
)

func (*Block) operands() []Expr    { return nil }
func (s *If) operands() []Expr     { return []Expr{s.Condition} }
func (s *While) operands() []Expr  { return []Expr{s.Condition} }
func (s *For) operands() []Expr    { return []Expr{s.Over} }
func (*Break) operands() []Expr    { return nil }
func (*Return) operands() []Expr   { return nil }
func (s *Assert) operands() []Expr { return append([]Expr{s.Condition}, s.Message.values()...) }

func (s *Block) bodies() [][]Stmt { return [][]Stmt{s.Body} }
func (s *If) bodies() [][]Stmt    { return [][]Stmt{s.Then, s.Else} }
func (s *While) bodies() [][]Stmt { return [][]Stmt{s.Body} }
func (s *For) bodies() [][]Stmt   { return [][]Stmt{s.Body} }
