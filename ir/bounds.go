package ir

import "math/bits"

// Bounds proves run-time checks needless.
type Bounds struct {
	// given holds all that each variable is ever set to. For an array, its elements count too.
	given map[variable][]Expr
	known map[variable]int
	// amounts are those of all requests.
	amounts []Expr
}

// variable is a local, or else a state, an attribute, a constant or a function's result.
type variable struct {
	local *Local
	named *Named
}

const (
	anyIntBits = 64
	// counterBits bounds what starts small and takes small steps. No run has enough steps to pass it.
	counterBits = 60
	countBits   = 52 // of anything that counts steps or memory
	stepBits    = 7
)

// NewBounds analyses a program.
func NewBounds(p *Program) *Bounds {
	b := &Bounds{given: map[variable][]Expr{}, known: map[variable]int{}}
	for _, declaration := range p.Model.Declarations {
		b.noteDeclaration(declaration)
	}
	// What a source has left to start only falls, and not below 0.
	for _, state := range p.States[len(p.Model.States):] {
		b.known[variable{named: &state.Named}] = anyIntBits - 2
	}
	p.Inspect(func(node Node) bool {
		b.noteNode(node)
		return true
	})
	return b
}

func (b *Bounds) give(v variable, value Expr) { b.given[v] = append(b.given[v], value) }

func (b *Bounds) noteDeclaration(declaration Declaration) {
	if family, ok := declaration.(Countable); ok && family.Family().Index != nil {
		b.known[variable{local: family.Family().Index}] = countBits
	}
	own := variable{named: declaration.Header()}
	switch d := declaration.(type) {
	case *State:
		b.give(own, d.Init)
	case *Constant:
		b.give(own, d.Value)
	case *Function:
		b.give(own, d.Value)
	case *Entity:
		b.known[variable{named: &d.ID.Named}] = countBits
		for _, attribute := range d.Attributes {
			b.give(variable{named: &attribute.Named}, attribute.Default)
		}
	}
}

func (b *Bounds) noteNode(node Node) {
	var bindings []Binding
	switch n := node.(type) {
	case *Let:
		b.give(variable{local: n.Local}, n.Value)
	case *For:
		b.give(variable{local: n.Item}, n.Over)
	case *Comprehension:
		b.give(variable{local: n.Item}, n.Over)
		b.known[variable{local: n.Key}] = countBits
	case *Assign:
		b.give(variableOf(n.Target), n.Value)
	case *New:
		for _, given := range n.Values {
			b.give(variable{named: &given.Attribute.Named}, given.Value)
		}
	case *Apply:
		for i, arg := range n.Args {
			b.give(variable{local: n.Function.Args[i]}, arg)
		}
	case *Request:
		b.amounts = append(b.amounts, n.Amount)
	case *Suspend:
		b.noteNode(n.Wait)
	case *Schedule:
		bindings = n.With
	case *Call:
		bindings = n.With
	case *Launch:
		bindings = n.With
	}
	for _, binding := range bindings {
		b.give(variable{local: binding.Arg}, binding.Value)
	}
}

// variableOf is the variable that e reads, or else the zero one.
func variableOf(e Expr) variable {
	switch e := ArrayRoot(e).(type) {
	case *LocalRef:
		return variable{local: e.Local}
	case *StateRef:
		return variable{named: &e.State.Named}
	case *Family:
		return variable{named: e.Of.Header()}
	case *Field:
		return variable{named: &e.Attribute.Named}
	case *ConstantRef:
		return variable{named: &e.Constant.Named}
	case *Apply:
		return variable{named: &e.Function.Named}
	}
	return variable{}
}

func (b *Bounds) variableBits(v variable) int {
	if size, known := b.known[v]; known {
		return size
	}
	b.known[v] = anyIntBits // so nothing can feed on itself
	size, steps := 0, false
	for _, value := range b.given[v] {
		if b.isSmallStep(v, value) {
			steps = true
		} else {
			size = max(size, b.Bits(value))
		}
	}
	switch {
	case b.given[v] == nil || size > counterBits && (steps || v.local == nil):
		size = anyIntBits
	case steps:
		size = max(size+1, counterBits)
	}
	b.known[v] = size
	return size
}

func (b *Bounds) isSmallStep(v variable, value Expr) bool {
	step, ok := value.(*Binary)
	return ok && (step.Op == "+" || step.Op == "-") && variableOf(step.Left) == v && b.Bits(step.Right) <= stepBits
}

// Bits bounds the size of an int, or of the elements of an array: it is below
// 2 to that power. At 64 or more nothing is known.
func (b *Bounds) Bits(e Expr) int {
	if v := variableOf(e); v != (variable{}) {
		return b.variableBits(v)
	}
	switch e := e.(type) {
	case nil:
		return 0
	case *Int:
		return bits.Len64(uint64(max(e.Value, -e.Value)))
	case *ParamRef:
		if e.Param.Min != nil && e.Param.Max != nil {
			return b.most(e.Param.Min, e.Param.Max)
		}
	case *Pending:
		return countBits
	case *Stat:
		if _, isCounter := e.Measure.Of.(*Counter); !isCounter && e.isTotal() {
			return countBits
		}
	case *Property:
		return b.propertyBits(e.Name)
	case *ArrayOf:
		return b.most(e.Elements...)
	case *Element:
		return b.Bits(e.Array)
	case *Comprehension:
		return b.Bits(e.Value)
	case *Sequence:
		return b.most(e.Values, e.Last)
	case *Unary:
		return b.Bits(e.Operand)
	case *Choice:
		return b.most(e.Then, e.Else)
	case *Binary:
		return b.binaryBits(e)
	case *Builtin:
		return b.callBits(e.Name, e.Args)
	case *Draw:
		return b.callBits(e.Site.Name, e.Args)
	}
	return anyIntBits
}

func (b *Bounds) most(exprs ...Expr) (size int) {
	for _, e := range exprs {
		size = max(size, b.Bits(e))
	}
	return size
}

func (b *Bounds) propertyBits(name string) int {
	switch {
	case name == "waiting" || name == "index":
		return countBits
	case name == "busy" && b.amountsAreSmall():
		return countBits + stepBits
	}
	return anyIntBits
}

func (b *Bounds) amountsAreSmall() bool {
	for _, amount := range b.amounts {
		if literal, ok := amount.(*Int); amount != nil && (!ok || b.Bits(literal) > stepBits) {
			return false
		}
	}
	return true
}

func (b *Bounds) binaryBits(e *Binary) int {
	switch e.Op {
	case "+", "-":
		return min(b.most(e.Left, e.Right)+1, anyIntBits)
	case "*":
		return min(b.Bits(e.Left)+b.Bits(e.Right), anyIntBits)
	}
	return b.Bits(e.Right)
}

// callBits bounds a built-in function or a distribution.
func (b *Bounds) callBits(name string, args []Expr) int {
	switch name {
	case "length", "argmin", "argmax":
		return countBits
	case "min", "max", "abs", "uniform_int":
		return b.most(args...)
	case "first", "last", "div", "binomial", "discrete", "empirical":
		return b.Bits(args[0])
	case "range":
		return min(b.most(args...), max(b.Bits(args[0]), countBits)+1)
	}
	return anyIntBits
}
