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

// Inspect visits every expression and statement of the model.
func (m *Model) Inspect(visit func(Node) bool) {
	m.inspectSettings(visit)
	InspectAll(m.Init, visit)
	for _, declaration := range m.Declarations {
		switch d := declaration.(type) {
		case *Routine:
			InspectAll(d.Body, visit)
		case *Activity:
			InspectAll(d.Begin, visit)
			Inspect(d.Duration, visit)
			InspectAll(d.End, visit)
		case *Source:
			InspectAll(append(Values(d.With), d.Batch, d.Limit, d.First, d.Every, d.Rate, d.Time), visit)
		}
	}
}

// inspectSettings visits the expressions that lowering leaves where they are.
func (m *Model) inspectSettings(visit func(Node) bool) {
	settings := []Expr{m.Until, m.Warmup, m.TimeStep}
	for _, declaration := range m.Declarations {
		if family, ok := declaration.(Countable); ok {
			settings = append(settings, family.Family().Count)
		}
		switch d := declaration.(type) {
		case *Constant:
			settings = append(settings, d.Value)
		case *Entity:
			for _, attribute := range d.Attributes {
				settings = append(settings, attribute.Default)
			}
		case *State:
			settings = append(settings, d.Init, d.Capacity)
		case *List:
			settings = append(settings, d.Capacity, d.Rank, d.Until, d.Timeout)
		case *Function:
			settings = append(settings, d.Value)
		case *Activity:
			settings = append(settings, d.Condition)
		case *Routine:
			settings = append(settings, d.Priority)
		case *Histogram:
			settings = append(settings, d.Of.Index, d.Lower, d.Width, d.Bins)
		case *Output:
			settings = append(settings, d.Value)
		case *Invariant:
			settings = append(settings, d.Condition)
		case *Resource:
			settings = append(settings, d.Capacity, d.Durations, d.QueueLimit)
		case *Source:
			settings = append(settings, d.Durations)
		case *Rendezvous:
			settings = append(settings, d.Size)
		}
	}
	InspectAll(settings, visit)
}
