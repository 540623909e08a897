// Package fault reports a model's mistakes in the model's own terms.
//
// A mistake ends a replication by panicking with a Fault, so that checks on the
// event path cost one branch and no error results.
package fault

// Place is an index into the model's table of source positions.
type Place int32

// Nowhere is the place of a fault that belongs to the model as a whole.
const Nowhere Place = 0

// Position is one entry in the table of source positions.
type Position struct {
	File         string
	Line, Column int
	Text         string // the source line
}

// Fault is a mistake found while a model runs.
//
// A check that must be inlined panics with a small type of its own, because a
// call to Fail costs most of the compiler's inlining budget.
type Fault interface {
	error
	Where() Place
}

type plainFault struct {
	at      Place
	message string
}

func (f plainFault) Error() string { return f.message }
func (f plainFault) Where() Place  { return f.at }

// Fail ends the replication with a message about a place in the model.
func Fail(at Place, message string) {
	panic(plainFault{at, message})
}
