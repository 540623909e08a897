package ir

// Node is an Expr or a Stmt.
type Node interface{ Position() Pos }

// Expr is an expression. Its operands are evaluated in the order of its fields.
//
// Arithmetic on literals alone is already done: no Unary, Binary, ToFloat, or
// Builtin min, max or abs has only literal operands, and no Choice has a
// literal condition.
type Expr interface {
	Node
	Type() Type
}

// Term is what all expressions have.
type Term struct {
	Result Type
	At     Pos
}

// Type is the type of the expression's value.
func (t Term) Type() Type { return t.Result }

// Position is where the expression starts.
func (t Term) Position() Pos { return t.At }

func (Term) bodies() [][]Stmt { return nil }

// Literals and names.
type (
	// Int is an int literal.
	Int struct {
		Term
		Value int64
	}
	// Float is a float literal. It may be infinite or NaN.
	Float struct {
		Term
		Value float64
	}
	// Bool is a bool literal.
	Bool struct {
		Term
		Value bool
	}
	// EnumValue is a value of the enum that is its type.
	EnumValue struct {
		Term
		Ordinal int
	}
	// Null is no entity or no resource, typed by where it stands.
	Null struct{ Term }
	// Now is the clock, or with Elapsed the time since the statistics started afresh.
	Now struct {
		Term
		Elapsed bool
	}
	// ParamRef reads a param.
	ParamRef struct {
		Term
		Param *Param
	}
	// ConstantRef reads a constant.
	ConstantRef struct {
		Term
		Constant *Constant
	}
	// LocalRef reads a local.
	LocalRef struct {
		Term
		Local *Local
	}
	// StateRef reads a state, or the one of its family at Index.
	StateRef struct {
		Term
		State *State
		Index Expr
	}
	// Member names a list, delay, tally, counter, rendezvous or resource, or the
	// one of its family at Index.
	Member struct {
		Term
		Of    Countable
		Index Expr
	}
)

func (*Int) operands() []Expr         { return nil }
func (*Float) operands() []Expr       { return nil }
func (*Bool) operands() []Expr        { return nil }
func (*EnumValue) operands() []Expr   { return nil }
func (*Null) operands() []Expr        { return nil }
func (*Now) operands() []Expr         { return nil }
func (*ParamRef) operands() []Expr    { return nil }
func (*ConstantRef) operands() []Expr { return nil }
func (*LocalRef) operands() []Expr    { return nil }
func (e *StateRef) operands() []Expr  { return []Expr{e.Index} }
func (e *Member) operands() []Expr    { return []Expr{e.Index} }

// Arrays. Whatever takes a list or a family takes it as one of these.
type (
	// ArrayOf is an array written out.
	ArrayOf struct {
		Term
		Elements []Expr
	}
	// Family is an array of the values of a family of states, or of the Members of another.
	Family struct {
		Term
		Of Countable
	}
	// Contents is an array of the entities in a list, in order.
	Contents struct {
		Term
		List Expr
	}
	// Comprehension is a for expression or a splat. Key, which counts from 0, and Filter may be nil.
	Comprehension struct {
		Term
		Key, Item           *Local
		Over, Filter, Value Expr
	}
	// Element is Array[Index].
	Element struct {
		Term
		Array, Index Expr
	}
)

func (e *ArrayOf) operands() []Expr       { return e.Elements }
func (*Family) operands() []Expr          { return nil }
func (e *Contents) operands() []Expr      { return []Expr{e.List} }
func (e *Comprehension) operands() []Expr { return []Expr{e.Over, e.Filter, e.Value} }
func (e *Element) operands() []Expr       { return []Expr{e.Array, e.Index} }

// Operations.
type (
	// Unary is - or !.
	Unary struct {
		Term
		Op      string
		Operand Expr
	}
	// Binary is an operator as a model spells it, on two operands of one type:
	// floats for /, numbers for + - * % < <= > >=, bools for && ||, and
	// any type for == and !=.
	Binary struct {
		Term
		Op          string
		Left, Right Expr
	}
	// Choice is Condition ? Then : Else.
	Choice struct {
		Term
		Condition, Then, Else Expr
	}
	// ToFloat converts an int, or an array of ints at any depth.
	ToFloat struct {
		Term
		Operand Expr
	}
	// Builtin calls a pure built-in function:
	//
	//	min, max          two or more numbers of one type, or one array of numbers
	//	abs               a number
	//	floor, ceil, round, sqrt, exp, log, pow    floats
	//	div, range        two ints
	//	length, first, last                        an array
	//	contains          an array, and a value of its elements' type
	//	sum, argmin, argmax                        an array of numbers
	//	alltrue, anytrue  an array of bools
	Builtin struct {
		Term
		Name string
		Args []Expr
	}
	// Apply calls a function.
	Apply struct {
		Term
		Function *Function
		Args     []Expr
	}
	// GoCall calls the user's own Go function, as the whole Value of a Function.
	// Unless it is nil, that gets a function which evaluates Uniform.
	GoCall struct {
		Term
		Name    string
		Uniform Expr
		Args    []Expr // numbers or bools, or arrays of them
	}
	// Field reads an attribute.
	Field struct {
		Term
		Entity    Expr
		Attribute *Attribute
	}
	// Property reads a resource's capacity, busy, free, waiting or index, all ints.
	Property struct {
		Term
		Resource Expr
		Name     string
	}
	// Pending counts the notices of an event, or the starts of a process that are still to come.
	Pending struct {
		Term
		Routine *Routine
	}
)

func (e *Unary) operands() []Expr    { return []Expr{e.Operand} }
func (e *Binary) operands() []Expr   { return []Expr{e.Left, e.Right} }
func (e *Choice) operands() []Expr   { return []Expr{e.Condition, e.Then, e.Else} }
func (e *ToFloat) operands() []Expr  { return []Expr{e.Operand} }
func (e *Builtin) operands() []Expr  { return e.Args }
func (e *Apply) operands() []Expr    { return e.Args }
func (e *GoCall) operands() []Expr   { return append([]Expr{e.Uniform}, e.Args...) }
func (e *Field) operands() []Expr    { return []Expr{e.Entity} }
func (e *Property) operands() []Expr { return []Expr{e.Resource} }
func (*Pending) operands() []Expr    { return nil }

// Expressions that are not pure.
type (
	// Draw samples the distribution Site.Name. Its arguments are floats, but for
	// the ints of uniform_int, erlang's k and binomial's n; the values of discrete
	// and empirical are any array, the weights and the values of interpolated an array of floats.
	Draw struct {
		Term
		Site   Site
		Stream int64 // the block's numbered stream, or 0
		Args   []Expr
	}
	// Sequence gives the next of Values. Last may be nil, and is evaluated only when needed.
	Sequence struct {
		Term
		Site         Site
		Values, Last Expr
	}
	// New makes an entity of its type. Values are those given, in the order
	// written; the defaults of the rest follow, in the order declared.
	New struct {
		Term
		Values []AttributeValue
	}
	// Pop takes the first entity out of a list.
	Pop struct {
		Term
		List Expr
	}
)

func (e *Draw) operands() []Expr     { return e.Args }
func (e *Sequence) operands() []Expr { return []Expr{e.Values, e.Last} }

func (n *New) operands() []Expr {
	values := make([]Expr, len(n.Values))
	for i, given := range n.Values {
		values[i] = given.Value
	}
	return values
}

func (e *Pop) operands() []Expr { return []Expr{e.List} }

// Site identifies a place that draws, whatever else in the model changes.
type Site struct {
	Block string // the top-level block's name; empty in init
	Name  string // the distribution, or "sequence"
	Use   int64  // which use of that name in the block it is, from 0, by where its name is written
}

// AttributeValue gives an attribute a value.
type AttributeValue struct {
	Attribute *Attribute
	Value     Expr
}
