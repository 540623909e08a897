package ir

import (
	"math"
	"math/bits"
	"slices"
)

// Bounds proves run-time checks needless.
type Bounds struct {
	// counters are the int states that start small and only take small values or
	// small steps. No run has enough steps to bring one near overflow.
	counters map[*State]bool
	// values holds what each local that is never assigned was given: a value, or an array to loop over.
	values map[*Local]Expr
}

const (
	anyIntBits  = 64
	counterBits = 60
	countBits   = 52 // of anything that counts steps or memory
	stepBits    = 7
)

// NewBounds analyses a program.
func NewBounds(p *Program) *Bounds {
	b := &Bounds{map[*State]bool{}, map[*Local]Expr{}}
	var assignments []*Assign
	p.Inspect(func(node Node) bool {
		switch n := node.(type) {
		case *Let:
			b.values[n.Local] = n.Value
		case *For:
			b.values[n.Item] = n.Over
		case *Comprehension:
			b.values[n.Item] = n.Over
		case *Assign:
			assignments = append(assignments, n)
		}
		return true
	})
	for _, assign := range assignments {
		if ref, ok := ArrayRoot(assign.Target).(*LocalRef); ok {
			delete(b.values, ref.Local)
		}
	}
	// While this runs no state is a counter yet, so none can feed on another.
	counters := map[*State]bool{}
	for _, state := range p.States {
		counters[state] = state.Type == IntType && (state.Init == nil || b.Bits(state.Init) <= countBits)
	}
	for _, assign := range assignments {
		if ref, ok := assign.Target.(*StateRef); ok && counters[ref.State] {
			counters[ref.State] = b.Bits(assign.Value) <= countBits || b.isSmallStep(ref.State, assign.Value)
		}
	}
	// What a source has left to start only falls, and not below 0.
	for _, state := range p.States[len(p.Model.States):] {
		counters[state] = state.Type == IntType
	}
	b.counters = counters
	return b
}

func (b *Bounds) isSmallStep(state *State, value Expr) bool {
	step, ok := value.(*Binary)
	if !ok || step.Op != "+" && step.Op != "-" {
		return false
	}
	ref, ok := step.Left.(*StateRef)
	return ok && ref.State == state && b.Bits(step.Right) <= stepBits
}

// Bits bounds the size of an int, or of the elements of an array: it is below
// 2 to that power. At 64 or more nothing is known.
func (b *Bounds) Bits(e Expr) int {
	switch e := e.(type) {
	case *Int:
		return bits.Len64(uint64(max(e.Value, -e.Value)))
	case *LocalRef:
		if value := b.values[e.Local]; value != nil {
			// What a local holds is known once, however often it is asked for.
			size := b.Bits(value)
			b.values[e.Local] = &Int{Value: sizeOf(size)}
			return size
		}
	case *StateRef:
		if b.counters[e.State] {
			return counterBits
		}
	case *Pending:
		return countBits
	case *Field:
		if e.Attribute == e.Entity.Type().Of.(*Entity).ID {
			return countBits
		}
	case *Unary:
		return b.Bits(e.Operand)
	case *Choice:
		return max(b.Bits(e.Then), b.Bits(e.Else))
	case *Binary:
		return b.binaryBits(e)
	case *Builtin:
		return b.builtinBits(e)
	}
	return anyIntBits
}

func sizeOf(bits int) int64 {
	if bits >= anyIntBits {
		return math.MinInt64
	}
	return int64(uint64(1)<<bits - 1)
}

func (b *Bounds) binaryBits(e *Binary) int {
	switch left, right := b.Bits(e.Left), b.Bits(e.Right); e.Op {
	case "+", "-":
		return min(max(left, right)+1, anyIntBits)
	case "*":
		return min(left+right, anyIntBits)
	default:
		return right
	}
}

func (b *Bounds) builtinBits(e *Builtin) int {
	switch e.Name {
	case "length", "argmin", "argmax":
		return countBits
	case "min", "max", "abs", "range":
		size := 0
		for _, arg := range e.Args {
			size = max(size, b.Bits(arg))
		}
		return size
	}
	return anyIntBits
}

// NeverNaN reports whether a float, or every float in an array, is certainly a number.
func NeverNaN(e Expr) bool {
	switch e := e.(type) {
	case *StateRef, *Family, *Field, *ParamRef, *Remaining, *Cell, *Cells, *RowTime, *TableTime:
		return true
	case *ArrayOf:
		return !slices.ContainsFunc(e.Elements, func(element Expr) bool { return !NeverNaN(element) })
	case *Comprehension:
		return NeverNaN(e.Value)
	case *Element:
		return NeverNaN(e.Array)
	case *Unary:
		return NeverNaN(e.Operand)
	case *Builtin:
		keepsNumbers := e.Name == "min" || e.Name == "max" || e.Name == "abs"
		return keepsNumbers && NeverNaN(&ArrayOf{Elements: e.Args})
	case *Choice:
		return NeverNaN(e.Then) && NeverNaN(e.Else)
	case *Apply:
		return e.Function.IsActivity || NeverNaN(e.Function.Value)
	case *Binary:
		harmless := isFinite
		if e.Op == "*" || e.Op == "/" {
			harmless = isScale
		}
		return e.Op != "%" && (harmless(e.Left) && NeverNaN(e.Right) || NeverNaN(e.Left) && harmless(e.Right)) || NeverNegative(e)
	case *Float:
		return !math.IsNaN(e.Value)
	}
	return isFinite(e) || NeverNegative(e)
}

// isScale reports whether e is a literal that is neither zero nor infinite.
func isScale(e Expr) bool {
	literal, ok := e.(*Float)
	return ok && literal.Value != 0 && isFinite(e)
}

func isFinite(e Expr) bool {
	switch e := e.(type) {
	case *Now, *ToFloat:
		return true
	case *Float:
		return !math.IsNaN(e.Value) && !math.IsInf(e.Value, 0)
	}
	return false
}

// NeverNegative reports whether a float is certainly a valid duration.
func NeverNegative(e Expr) bool {
	switch e := e.(type) {
	case *Float:
		return e.Value >= 0
	case *Now, *Remaining:
		return true
	case *Apply:
		return e.Function.IsActivity || NeverNegative(e.Function.Value)
	case *Choice:
		return NeverNegative(e.Then) && NeverNegative(e.Else)
	case *Binary:
		return e.Op == "+" && NeverNegative(e.Left) && NeverNegative(e.Right)
	case *Draw:
		return e.Site.Name == "exponential" || e.Site.Name == "rate"
	}
	return false
}
