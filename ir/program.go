package ir

// Program is a model in which every world view has become event routines.
type Program struct {
	Model *Model
	// States are the model's, then those that lowering added.
	States []*State
	// Init runs the init blocks, each an event of its own, and starts the sources.
	Init      []*Event
	Events    []*Event
	Processes []*Process
	// Watches are the conditions, in the order in which they are declared.
	Watches []*Watch
	Usage   Usage
}

// Event is a routine that runs from start to end within one instant.
type Event struct {
	Origin Declaration // nil in init
	// Role tells apart the events of one Origin, in lower-case words. It is
	// empty for the one that stands for the declaration itself.
	Role string
	At   Pos
	// Routine is what statements name it by. A step of a process has none.
	Routine *Routine
	Body    []Stmt

	// Only for a step of a process:
	Process *Process
	Branch  int      // which branch it runs in, from 1, or 0 for none
	Resumed bool     // it can be reached from outside its process's own steps
	After   *Suspend // the wait that it is the Next of, or nil
}

// Process is a process as a state machine.
type Process struct {
	Routine *Routine
	First   *Event
	// Frame holds the arguments, and the locals that more than one step uses.
	Frame    []*Local
	Branches int
	// HasTask is set if it needs the scheduler to keep track of it.
	HasTask bool
}

// Statements that only lowering makes. All from Goto on end their routine.
type (
	// Count adds one to the count of an event, a source or a conditional activity.
	Count struct {
		Step
		Of Declaration
	}
	// Launch runs an event, or starts a process, as one arrival of a source.
	Launch struct {
		Step
		Routine *Routine
		With    []Binding
	}
	// Vacate ends the innermost use. Resource is nil unless that is simple.
	Vacate struct {
		Step
		Resource Expr
	}
	// Goto goes on with another step. With Bounce it first leaves Go's stack,
	// since a loop may turn any number of times without waiting.
	Goto struct {
		Step
		To     *Event
		Bounce bool
	}
	// Suspend begins a Wait, Request, Meet, Parallel or Call, whose blocks have become steps.
	Suspend struct {
		Step
		Wait                                                      Stmt
		Next, OnTimeout, OnInterrupt, OnFull, OnPreempt, Together *Event
		Branches                                                  []*Event
	}
	// Dismiss ends a together block.
	Dismiss struct{ Step }
	// Join ends a branch. The last one goes on with Next.
	Join struct {
		Step
		Next *Event
	}
	// End ends a process.
	End struct{ Step }
)

// Expressions that only lowering makes.
type (
	// Granted is the resource that a request has just been granted.
	Granted struct{ Term }
	// Remaining is what was left of the wait that has just been interrupted.
	Remaining struct{ Term }
	// RowTime is the Time at which a row arrives. It is an error before Previous.
	RowTime struct {
		Term
		Row, Previous, Time Expr
	}
	// TableTime is when the rates of a source, added up from the time Previous, reach Effort.
	TableTime struct {
		Term
		Source           *Source
		Previous, Effort Expr
	}
	// AtLeast is an int setting that is an error below Least.
	AtLeast struct {
		Term
		Value   Expr
		Least   int64
		Setting string
	}
)

// Ends reports whether nothing after these statements can run.
func Ends(body []Stmt) bool {
	for _, stmt := range body {
		switch s := stmt.(type) {
		case *Return, *Break, *Goto, *Suspend, *Dismiss, *Join, *End:
			return true
		case *Block:
			if Ends(s.Body) {
				return true
			}
		case *If:
			if Ends(s.Then) && Ends(s.Else) {
				return true
			}
		}
	}
	return false
}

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

// IsEndless reports whether only an until, or a mistake, can end a run.
func (p *Program) IsEndless() bool {
	if p.Usage.Stops {
		return false
	}
	for _, source := range All[*Source](p.Model) {
		_, drawn := source.Every.(*Draw)
		if source.Limit == nil && source.First == nil && source.From == nil && (source.hasLastingRate() || drawn || isFinite(source.Every)) {
			return true
		}
	}
	for _, watch := range p.Watches {
		if p.Model.TimeStep != nil && watch.Reads.Now && watch.Origin.Keyword() == "activity" {
			return true
		}
	}
	return false
}
