package check

import (
	"slices"

	"github.com/desgen/desgen/hcl/internal/syntax"
	"github.com/desgen/desgen/ir"
)

// operand is a field of a statement, with where its value is written.
type operand struct {
	name   string
	offset int
	field  *ir.Expr
}

func (f *form) operand(setting string, field *ir.Expr) operand {
	return operand{setting, f.settings[setting].Name.At.Start, field}
}

// label is the operand that the statement's label gives, before all settings.
func (f *form) label(name string, field *ir.Expr) operand {
	return operand{name, f.block.Keyword.At.Start, field}
}

// operands are those of the setting with, which are in the order written among themselves.
func (f *form) operands(bindings []ir.Binding) []operand {
	var operands []operand
	if object, ok := f.value("with").(*syntax.Object); ok {
		for i := range bindings {
			operands = append(operands, operand{bindings[i].Arg.Name, object.At.Start, &bindings[i].Value})
		}
	}
	return operands
}

// footprint is what an expression does that another could notice. No expression assigns a variable.
type footprint struct {
	draws    bool // from a stream or a sequence
	changes  bool // a list or a population
	observes bool // a list or a statistic
}

func footprintOf(value ir.Expr) footprint {
	var p footprint
	ir.Evaluates(value, func(e ir.Expr) {
		switch e.(type) {
		case *ir.Draw, *ir.Sequence:
			p.draws = true
		case *ir.New, *ir.Pop:
			p.changes, p.observes = true, true
		case *ir.Contents, *ir.Stat, *ir.Quantile:
			p.observes = true
		}
	})
	return p
}

func (p footprint) commutes(q footprint) bool {
	clash := p.draws && q.draws || p.changes && q.observes || p.observes && q.changes
	return !clash
}

// asWritten returns stmt, whose operands are given in the order of its fields.
// If they are written in an order that could give another result, Lets that evaluate them so come first.
func asWritten(stmt ir.Stmt, operands ...operand) []ir.Stmt {
	operands = slices.DeleteFunc(operands, func(o operand) bool { return *o.field == nil })
	byOffset := func(a, b operand) int { return a.offset - b.offset }
	if slices.IsSortedFunc(operands, byOffset) {
		return one(stmt)
	}
	footprints := map[*ir.Expr]footprint{}
	matters := false
	for i, later := range operands {
		footprints[later.field] = footprintOf(*later.field)
		for _, earlier := range operands[:i] {
			matters = matters || earlier.offset > later.offset && !footprints[earlier.field].commutes(footprints[later.field])
		}
	}
	if !matters {
		return one(stmt)
	}
	slices.SortStableFunc(operands, byOffset)
	var lets []ir.Stmt
	for _, o := range operands {
		value := *o.field
		if footprints[o.field] != (footprint{}) {
			local := &ir.Local{Name: o.name, Type: value.Type()}
			lets = append(lets, &ir.Let{Step: ir.Step{At: value.Position()}, Local: local, Value: value})
			*o.field = &ir.LocalRef{Term: ir.Term{Result: local.Type, At: value.Position()}, Local: local}
		}
	}
	return append(lets, stmt)
}
