package ir

import "github.com/desgen/desgen/internal/annex"

// label is embedded under this name so that it is not exported.
type label = annex.Label //nolint:unused // only package annex reaches it

// Handler is an on_… block. It may be empty, and may wait.
type Handler struct {
	At   Pos
	Body []Stmt
}

// Patience limits a wait. It has both its fields or neither.
type Patience struct {
	Timeout   Expr // a float
	OnTimeout *Handler
}

// Statements that only a process has.
type (
	// Wait has one of For, Until and In. With In, Entity enters that list, and
	// the process sleeps until it is out again. A timeout or an interrupt takes it out.
	Wait struct {
		Step
		label //nolint:unused // only package annex reaches it

		For        Expr // a float
		Until      Expr // a pure bool
		In, Entity Expr
		Patience   // not with For
		// OnInterrupt may be nil. It sees the float Remaining: what was left of
		// For or of Timeout, or else infinity.
		OnInterrupt *Handler
		Remaining   *Local
	}
	// Request is a use or a seize. With a Chosen local, Resource is an array in
	// order of preference, and Chosen is the one granted: within Body for a use;
	// for a seize until the end of the enclosing block, and null if none was.
	Request struct {
		Step
		Resource Expr
		Chosen   *Local
		Amount   Expr // an int, or nil for 1
		Priority Expr // a float, or nil for 0
		Patience
		OnFull *Handler // or nil

		IsUse     bool
		Body      []Stmt
		OnPreempt *Handler // or nil; only in a use
	}
	// Release gives back units of a resource.
	Release struct {
		Step
		Resource Expr
		Amount   Expr // an int, or nil for all
	}
	// Parallel runs its branches, which share the locals around it, and goes on when all have ended.
	Parallel struct {
		Step
		Branches []*Handler
	}
	// Meet is a gather or a match. When a group with equal keys is whole, the
	// one that came last runs Together, and then all go on in the order they came.
	Meet struct {
		Step
		Rendezvous Expr
		Side       int  // of a match, an index into Sides
		Key        Expr // an int, bool, enum or entity, of one type for each Rendezvous; or nil
		Patience
		Together *Handler // or nil; no Break or Return leaves it
	}
)

func (s *Wait) operands() []Expr    { return []Expr{s.For, s.Until, s.In, s.Entity, s.Timeout} }
func (s *Request) operands() []Expr { return []Expr{s.Resource, s.Amount, s.Priority, s.Timeout} }
func (s *Release) operands() []Expr { return []Expr{s.Resource, s.Amount} }
func (*Parallel) operands() []Expr  { return nil }
func (s *Meet) operands() []Expr    { return []Expr{s.Rendezvous, s.Key, s.Timeout} }

func (s *Wait) bodies() [][]Stmt { return handlerBodies(s.OnTimeout, s.OnInterrupt) }
func (s *Request) bodies() [][]Stmt {
	return append([][]Stmt{s.Body}, handlerBodies(s.OnFull, s.OnTimeout, s.OnPreempt)...)
}
func (s *Parallel) bodies() [][]Stmt { return handlerBodies(s.Branches...) }
func (s *Meet) bodies() [][]Stmt     { return handlerBodies(s.Together, s.OnTimeout) }

// Statements about processes that may stand anywhere.
type (
	// Interrupt ends the waits with an OnInterrupt of the processes that were
	// started or called with all of Match, as in Cancel.
	Interrupt struct {
		Step
		Process *Routine
		Match   []Binding
	}
	// Reprioritize changes the priority of the requests that such processes are waiting with.
	Reprioritize struct {
		Step
		Process  *Routine
		Match    []Binding
		Priority Expr // a float
	}
	// Jockey moves the last request in the queue of one resource to that of another.
	Jockey struct {
		Step
		From, To Expr
	}
)

func (s *Interrupt) operands() []Expr    { return Values(s.Match) }
func (s *Reprioritize) operands() []Expr { return append(Values(s.Match), s.Priority) }
func (s *Jockey) operands() []Expr       { return []Expr{s.From, s.To} }
