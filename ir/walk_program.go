package ir

// Inspect visits every expression and statement of the program.
func (p *Program) Inspect(visit func(Node) bool) {
	p.Model.inspectSettings(visit)
	for _, events := range [][]*Event{p.Init, p.Events} {
		for _, event := range events {
			InspectAll(event.Body, visit)
		}
	}
}

// The parts of the nodes that only lowering makes.

func (*Count) operands() []Expr     { return nil }
func (s *Launch) operands() []Expr  { return Values(s.With) }
func (s *Vacate) operands() []Expr  { return []Expr{s.Resource} }
func (*Goto) operands() []Expr      { return nil }
func (s *Suspend) operands() []Expr { return Operands(s.Wait) }
func (*Dismiss) operands() []Expr   { return nil }
func (*Join) operands() []Expr      { return nil }
func (*End) operands() []Expr       { return nil }

func (*Granted) operands() []Expr     { return nil }
func (*Remaining) operands() []Expr   { return nil }
func (e *RowTime) operands() []Expr   { return []Expr{e.Row, e.Previous, e.Time} }
func (e *TableTime) operands() []Expr { return []Expr{e.Previous, e.Effort} }
func (e *AtLeast) operands() []Expr   { return []Expr{e.Value} }
