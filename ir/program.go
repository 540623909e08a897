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
	// HasTask is true.
	//
	// Deprecated: what a process needs is for a back end to decide.
	HasTask bool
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
