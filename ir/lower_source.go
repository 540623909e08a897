package ir

import "slices"

// sourceLowering makes an event that schedules itself and then starts its arrivals.
type sourceLowering struct {
	*Source
	program *Program
	arrive  *Routine
	step    Step
	// due is when the latest arrival fell due, if a time step can make it run later.
	due *StateRef
}

func (p *Program) lowerSource(s *Source) {
	l := &sourceLowering{Source: s, program: p, arrive: &Routine{Named: s.Named, Priority: s.Start.Priority}, step: Step{s.At}}
	p.Usage.NoticePriorities = p.Usage.NoticePriorities || !isZero(l.arrive.Priority)
	p.Usage.Scheduled[l.arrive] = true

	var body, again, stop []Stmt
	switch {
	case s.From != nil:
		body, again = l.followRows()
	case s.Rate == nil:
		again = []Stmt{&Schedule{Step: Step{s.Every.Position()}, Routine: l.arrive, Time: s.Every}}
	case IsPure(s.Rate) && !IsFixed(s.Rate):
		again, stop = l.followRate()
	default:
		again = l.poissonArrival()
	}
	first := again
	if s.First != nil {
		first = l.firstArrival()
	}

	var batch Expr = intLiteral(1, s.At)
	var left *StateRef
	if s.Limit != nil {
		left = l.state("left", "How many more the source may start.", &AtLeast{Term{IntType, s.Limit.Position()}, s.Limit, 0, "limit"})
	}
	if s.Batch != nil {
		size := &Local{"batch", IntType}
		batch = &AtLeast{Term{IntType, s.Batch.Position()}, s.Batch, 0, "batch"}
		if left != nil {
			batch = &Builtin{Term{IntType, s.At}, "min", []Expr{batch, left}}
		}
		body, batch = append(body, &Let{l.step, size, batch}), read(size, s.At)
	}
	if left != nil {
		more := &Binary{Term{BoolType, s.At}, ">", left, intLiteral(0, s.At)}
		body = append(body, &Assign{l.step, left, &Binary{Term{IntType, s.At}, "-", left, batch}})
		again, first = []Stmt{&If{l.step, more, again, stop}}, []Stmt{&If{l.step, more, first, nil}}
	}
	start := counted(s, []Stmt{&Launch{l.step, s.Start, s.With}})
	if s.Batch != nil {
		each := &Builtin{Term{IntType.Array(), s.At}, "range", []Expr{intLiteral(0, s.At), batch}}
		start = []Stmt{&For{l.step, &Local{"i", IntType}, each, start}}
	}
	p.Events = append(p.Events, &Event{Origin: s, At: s.At, Routine: l.arrive, Body: slices.Concat(body, again, start)})
	p.Init = append(p.Init, &Event{Origin: s, Role: "first", At: s.At, Body: first})
}

// state adds a variable that only the source's own routines use.
func (l *sourceLowering) state(role, description string, init Expr) *StateRef {
	state := &State{Named: Named{Name: l.Name + " " + role, Description: description, At: l.At}, Type: init.Type(), Init: init}
	l.program.States = append(l.program.States, state)
	return &StateRef{Term: Term{state.Type, l.At}, State: state}
}

// previous is the time of the latest arrival, from which the next one counts.
func (l *sourceLowering) previous() Expr {
	if l.program.Model.TimeStep == nil {
		return &Now{Term: Term{FloatType, l.At}}
	}
	if l.due == nil {
		l.due = l.state("due", "", &Float{Term{FloatType, l.At}, 0})
	}
	return l.due
}

// arriveAt schedules an arrival at a time that counts from previous.
func (l *sourceLowering) arriveAt(time Expr) []Stmt {
	at, number := Step{time.Position()}, Term{FloatType, time.Position()}
	if l.due == nil {
		return []Stmt{&Schedule{Step: at, Routine: l.arrive, Time: time, Absolute: true}}
	}
	soonest := &Builtin{number, "max", []Expr{l.due, &Now{Term: number}}}
	return []Stmt{&Assign{at, l.due, time}, &Schedule{Step: at, Routine: l.arrive, Time: soonest, Absolute: true}}
}

func (l *sourceLowering) firstArrival() []Stmt {
	schedule := &Schedule{Step: Step{l.First.Position()}, Routine: l.arrive, Time: l.First, Absolute: true}
	if l.due == nil {
		return []Stmt{schedule}
	}
	schedule.Time = l.due
	return []Stmt{&Assign{schedule.Step, l.due, l.First}, schedule}
}

// gap draws the time between the arrivals of a Poisson stream.
func (l *sourceLowering) gap(rate Expr) Expr {
	return &Draw{Term: Term{FloatType, l.Rate.Position()}, Site: Site{Block: l.Name, Name: "rate"}, Stream: l.Stream, Args: []Expr{rate}}
}

func (l *sourceLowering) poissonArrival() []Stmt {
	number := Term{FloatType, l.Rate.Position()}
	switch {
	case l.Durations != nil:
		return l.arriveAt(&TableTime{number, l.Source, l.previous(), l.gap(&Float{number, 1})})
	case l.program.Model.TimeStep != nil:
		return l.arriveAt(&Binary{number, "+", l.previous(), l.gap(l.Rate)})
	}
	return []Stmt{&Schedule{Step: Step{number.At}, Routine: l.arrive, Time: l.gap(l.Rate)}}
}

// followRows returns what takes the row that arrives, and what schedules the next.
func (l *sourceLowering) followRows() (take, again []Stmt) {
	count, rowType := Term{IntType, l.At}, l.From.RowType()
	next := l.state("row", "", intLiteral(0, l.At))
	row := &Row{Term{rowType, l.At}, l.From, next}
	if Mentions(&Launch{With: l.With}, l.Self) || Mentions(l.Batch, l.Self) {
		take = []Stmt{&Let{l.step, l.Self, row}}
	}
	take = append(take, &Assign{l.step, next, &Binary{count, "+", next, intLiteral(1, l.At)}})

	time := l.Time
	if time == nil {
		time = &Binary{Term{FloatType, l.Every.Position()}, "+", l.previous(), l.Every}
	}
	arrival := l.arriveAt(&RowTime{Term{FloatType, time.Position()}, read(l.Coming, l.At), l.previous(), time})
	more := &Binary{Term{BoolType, l.At}, "<", next, &Builtin{count, "length", []Expr{&Rows{Term{rowType.Array(), l.At}, l.From}}}}
	return take, []Stmt{&If{l.step, more, append([]Stmt{&Let{l.step, l.Coming, row}}, arrival...), nil}}
}

// followRate makes a source draw its gap afresh whenever its rate has changed, which is exact since
// the gap has no memory. It returns what schedules the next arrival, and what notes that there is none.
func (l *sourceLowering) followRate() (again, stop []Stmt) {
	p, at, truth := l.program, Step{l.Rate.Position()}, Term{BoolType, l.Rate.Position()}
	none := &Float{Term{FloatType, l.At}, -1}
	drawnAt := l.state("drawn at", "", none)
	again = []Stmt{&Assign{at, drawnAt, l.Rate}, &Schedule{Step: at, Routine: l.arrive, Time: l.gap(drawnAt)}}
	afresh := again
	if p.Model.TimeStep != nil {
		// The arrivals that fell due before this step did so at the old rate.
		adopt, next := again[:1:1], l.arriveAt(&Binary{drawnAt.Term, "+", l.previous(), l.gap(drawnAt)})
		again = append([]Stmt{&If{at, &Binary{truth, "==", drawnAt, none}, adopt, nil}}, next...)
		afresh = slices.Concat([]Stmt{&Assign{at, l.due, &Now{Term: drawnAt.Term}}}, adopt, next)
	}

	addPattern(p.Usage.Cancels, l.arrive, nil)
	redraw := &Event{Origin: l.Source, Role: "new rate", At: l.At, Routine: &Routine{Named: Named{Name: l.Name + " new rate", At: l.At}},
		Body: append([]Stmt{&Cancel{Step: at, Routine: l.arrive}}, afresh...)}
	changed := &Binary{truth, "&&", &Binary{truth, "!=", drawnAt, none}, &Binary{truth, "!=", drawnAt, l.Rate}}
	p.Events, p.Watches = append(p.Events, redraw), append(p.Watches, newWatch(p.Model, l.Source, changed, nil, redraw))
	return again, []Stmt{&Assign{at, drawnAt, none}}
}

// hasLastingRate reports whether the model's own figures show a Poisson stream that never ends.
func (s *Source) hasLastingRate() bool {
	rates, durations := elementsOf(s.Rate), elementsOf(s.Durations)
	repeats := s.Durations == nil || !slices.ContainsFunc(durations, func(duration Expr) bool { return !isFinite(duration) })
	return repeats && slices.ContainsFunc(rates, func(rate Expr) bool {
		literal, ok := rate.(*Float)
		return ok && literal.Value > 0
	})
}

func elementsOf(e Expr) []Expr {
	if array, ok := e.(*ArrayOf); ok {
		return array.Elements
	}
	return []Expr{e}
}
