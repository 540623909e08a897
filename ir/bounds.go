package ir

import (
	"math"
	"math/bits"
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
