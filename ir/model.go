package ir

import "slices"

// Pos is a place in a model's source.
type Pos struct {
	File         string // without any folder
	Line, Column int    // from 1; a column counts characters
	Text         string // the whole line, as valid UTF-8
}

// Model is a checked model.
type Model struct {
	Named
	// Fingerprint is a hash of the source that no comment, layout, description, scenario or test changes.
	Fingerprint string
	// Digest is a hash of every byte and file name that the model was read from.
	Digest       string
	TimeUnit     string
	Origin       string // the timestamp that is time 0, or empty
	Seed         uint64
	Replications int64
	Generator    Generator
	Inverse      bool // sampling = "inverse"
	// These are fixed floats, or nil.
	Until, Warmup, TimeStep Expr

	// Declarations are in the order declared.
	Declarations []Declaration
	// Constants and States repeat those declarations, each after all that its value reads.
	Constants []*Constant
	States    []*State
	// Init joins the init blocks, each as one Block.
	Init []Stmt
	// Tests are in the order declared.
	Tests []*TestCase
}

// Generator is the kind of random number generator.
type Generator struct {
	Name                           string // xoshiro256, mrg32k3a, lfsr113, marse_roberts or lcg
	Multiplier, Increment, Modulus uint64 // of an lcg
}

// Declaration is a named top-level block.
type Declaration interface {
	Header() *Named
	// Keyword is the word that starts its block.
	Keyword() string
}

// Named is what all declarations have.
type Named struct {
	Name, Description string
	At                Pos
}

// Header returns n.
func (n *Named) Header() *Named { return n }

func (*Named) inspectLowered(visitor) {}

// Members makes a declaration a family, if it has a Count.
type Members struct {
	Count Expr   // a fixed int, or nil
	Index *Local // what its settings read as index; nil without a Count
}

// Family returns m.
func (m *Members) Family() *Members { return m }

// Countable is a declaration that may be a family.
type Countable interface {
	Declaration
	Family() *Members
}

// All returns the declarations of one type, in the order declared.
func All[D Declaration](m *Model) []D {
	var found []D
	for _, declaration := range m.Declarations {
		if d, ok := declaration.(D); ok {
			found = append(found, d)
		}
	}
	return found
}

// Local is an argument, a let or loop variable, or self, index or remaining.
// Locals are told apart by pointer, so two may share a name.
type Local struct {
	Name string
	Type Type
}

// GoFunctions returns the functions whose value is a GoCall, in the order declared.
func (m *Model) GoFunctions() []*Function {
	return slices.DeleteFunc(All[*Function](m), func(f *Function) bool {
		_, callsGo := f.Value.(*GoCall)
		return !callsGo
	})
}
