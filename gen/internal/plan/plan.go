// Package plan decides how a model is to be written: for each resource, wait, list and
// condition the cheapest form that is right, and the names of what the model declares.
//
// A Plan is plain data. The writer follows it, and decides nothing of the kind itself.
package plan

import (
	"github.com/desgen/desgen/gen/internal/names"
	"github.com/desgen/desgen/ir"
)

// Plan is all that is decided about a program.
type Plan struct {
	Program *ir.Program
	Model   *ir.Model
	Usage   *ir.Usage
	Bounds  *ir.Bounds
	Names   *names.Table

	Resources map[*ir.Resource]*Resource
	Processes map[*ir.Routine]*Process
	// Waits has each statement at which a process can wait, by its position.
	Waits map[ir.Pos]*Wait
	// Releases has the resource whose own method serves each release, if one does.
	Releases map[ir.Pos]*Resource
	Lists    map[*ir.List]*List
	Watches  []*Watch
	// Watchers has the conditions that read each state, list, attribute or resource.
	Watchers map[*ir.Named][]*Watch

	Events   map[*ir.Event]*Event
	Routines map[*ir.Routine]*Event
	Calendar Calendar
	Streams  map[ir.Site]*Stream

	// Histograms has those of each measure, which has no Index.
	Histograms map[ir.Measure][]*ir.Histogram
	// Reassigned holds the attributes that a statement sets.
	Reassigned map[*ir.Attribute]bool
	// Columns holds those of the inputs that are read.
	Columns map[*ir.Column]bool
	// Mentioned holds the locals that are read, and Assigned those that are set.
	Mentioned, Assigned map[*ir.Local]bool

	// Bounces is set if a step can be put off to keep the stack flat. Evicts,
	// Shifts and Records are set if they hold of any resource.
	Bounces, Evicts, Shifts, Records bool

	flow resourceFlow
}

// New plans a program. No name that it gives is one that table has reserved.
func New(program *ir.Program, table *names.Table) *Plan {
	p := &Plan{Program: program, Model: program.Model, Usage: &program.Usage, Bounds: ir.NewBounds(program), Names: table}
	p.survey()
	p.planProcesses()
	p.planLists()
	p.planWatches()
	p.shareMethods()
	p.planEvents()
	p.planStreams()
	p.settleNames()
	return p
}

func (p *Plan) survey() {
	p.Reassigned = map[*ir.Attribute]bool{}
	p.Mentioned, p.Assigned, p.Histograms = map[*ir.Local]bool{}, map[*ir.Local]bool{}, map[ir.Measure][]*ir.Histogram{}
	p.Program.Inspect(func(node ir.Node) bool {
		switch n := node.(type) {
		case *ir.LocalRef:
			p.Mentioned[n.Local] = true
		case *ir.Assign:
			if ref, ok := n.Target.(*ir.LocalRef); ok {
				p.Assigned[ref.Local] = true
			} else if field, ok := ir.ArrayRoot(n.Target).(*ir.Field); ok {
				p.Reassigned[field.Attribute] = true
			}
		case *ir.Goto:
			p.Bounces = p.Bounces || n.Bounce
		}
		return true
	})
	p.Columns = map[*ir.Column]bool{}
	p.Model.Inspect(func(node ir.Node) bool {
		switch n := node.(type) {
		case *ir.Cell:
			p.Columns[n.Column] = true
		case *ir.Cells:
			p.Columns[n.Column] = true
		}
		return true
	})
	for _, process := range p.Program.Processes {
		p.Bounces = p.Bounces || p.Usage.Recursive[process.Routine]
	}
	for _, h := range ir.All[*ir.Histogram](p.Model) {
		p.Histograms[Whole(h.Of)] = append(p.Histograms[Whole(h.Of)], h)
	}
}

// Whole is a measure of all of a family.
func Whole(m ir.Measure) ir.Measure { return ir.Measure{Of: m.Of, Part: m.Part} }

// IsShaped reports whether a measure has histograms or quantiles.
func (p *Plan) IsShaped(m ir.Measure) bool {
	return p.Usage.Sketched[Whole(m)] || len(p.Histograms[Whole(m)]) > 0
}

// HasProcesses reports whether the model has a process.
func (p *Plan) HasProcesses() bool { return len(p.Processes) > 0 }

// HasScheduler reports whether the model has anything that the support code's scheduler keeps.
func (p *Plan) HasScheduler() bool { return len(p.Processes)+len(p.Resources) > 0 }

// IsFamily reports whether a declaration has a count.
func IsFamily(d ir.Declaration) bool {
	family, ok := d.(ir.Countable)
	return ok && family.Family().Count != nil
}

// IsLiteral reports whether e is a single value that is written out.
func IsLiteral(e ir.Expr) bool {
	switch e.(type) {
	case *ir.Int, *ir.Float, *ir.Bool, *ir.EnumValue, *ir.Null:
		return true
	}
	return false
}

// settleNames names what the model names itself. Other names follow from these as they are written.
func (p *Plan) settleNames() {
	var claims []names.Claim
	claim := func(scope, pattern, owner string) {
		claims = append(claims, names.Claim{Scope: scope, Pattern: pattern, Owner: owner})
	}
	for _, declaration := range p.Model.Declarations {
		name := declaration.Header().Name
		if _, isInput := declaration.(*ir.Input); isInput || declaration.Keyword() == "param" || ir.PartsOf(declaration) != nil {
			claim(names.API, "%", name)
		}
		switch d := declaration.(type) {
		case *ir.Enum:
			claim(names.Package, "%", name)
			for _, value := range d.Values {
				claim(names.Package, "% · "+value, name)
			}
		case *ir.Entity:
			claim(names.Package, "%", name)
			claim(names.Package, "% ref", name)
			claim(StructScope(d), "id", "")
			claim(StructScope(d), "created", "")
			for _, attribute := range d.Attributes {
				claim(StructScope(d), "%", attribute.Name)
			}
		default:
			claim(names.Sim, "%", name)
		}
	}
	for _, process := range p.Program.Processes {
		claim(names.Package, "% frame", process.Routine.Name)
		for _, field := range []string{"task", "id", "created", "caller"} {
			claim(StructScope(process.Routine), field, "")
		}
	}
	for _, event := range p.Events {
		claim(names.Sim, event.Pattern, event.Owner)
		if event.HasKind {
			claim(names.Package, "kind "+event.Pattern, event.Owner)
		}
	}
	for _, stream := range p.Streams {
		claim(names.Sim, stream.Pattern, stream.Owner)
	}
	p.Names.Settle(claims)
}

// StructScope is the scope of the fields of an entity, or of a process's frame.
func StructScope(d ir.Declaration) string { return "struct " + d.Header().Name }
