package ir

import (
	"slices"
	"strconv"
)

// Lower turns a model's processes, sources and conditional activities into
// event routines. It leaves the model as it was.
func Lower(m *Model) *Program {
	p := &Program{Model: m, States: slices.Clone(m.States), Usage: analyse(m)}
	for i, block := range m.Init {
		role := ""
		if i > 0 {
			role = strconv.Itoa(i + 1)
		}
		p.Init = append(p.Init, &Event{Role: role, At: block.Position(), Body: []Stmt{block}})
	}
	for _, declaration := range m.Declarations {
		switch d := declaration.(type) {
		case *Routine:
			if d.IsProcess {
				p.lowerProcess(d)
			} else {
				p.Events = append(p.Events, &Event{Origin: d, At: d.At, Routine: d, Body: counted(d, d.Body)})
			}
		case *Source:
			p.lowerSource(d)
		case *Activity:
			p.lowerActivity(d)
		case *List:
			if d.Until != nil {
				p.Watches = append(p.Watches, newWatch(m, d, d.Until, d.Index, nil))
			}
		case *Invariant:
			p.Watches = append(p.Watches, newWatch(m, d, d.Condition, nil, nil))
		}
	}
	return p
}

func counted(d Declaration, body []Stmt) []Stmt {
	return append([]Stmt{&Count{Step{d.Header().At}, d}}, body...)
}

// lowerActivity makes a begin event, and an end event whose arguments are the locals that it reads.
func (p *Program) lowerActivity(a *Activity) {
	begin := &Event{Origin: a, At: a.At, Routine: &Routine{Named: a.Named}, Body: counted(a, a.Begin)}
	p.Events = append(p.Events, begin)
	p.Watches = append(p.Watches, newWatch(p.Model, a, a.Condition, nil, begin))
	if a.Duration == nil {
		return
	}
	end := &Routine{Named: a.Named}
	schedule := &Schedule{Step: Step{a.Duration.Position()}, Routine: end, Time: a.Duration}
	for _, stmt := range a.Begin {
		if let, ok := stmt.(*Let); ok && Mentions(&Block{Body: a.End}, let.Local) {
			end.Args = append(end.Args, let.Local)
			schedule.With = append(schedule.With, Binding{let.Local, read(let.Local, a.At)})
		}
	}
	begin.Body = append(begin.Body, schedule)
	p.Usage.Scheduled[end] = true
	p.Events = append(p.Events, &Event{Origin: a, Role: "end", At: a.At, Routine: end, Body: a.End})
}

// lowerSource makes an event that schedules itself and then starts its arrivals.
func (p *Program) lowerSource(s *Source) {
	at := Step{s.At}
	arrive := &Routine{Named: s.Named, Priority: s.Start.Priority}
	p.Usage.NoticePriorities = p.Usage.NoticePriorities || !isZero(arrive.Priority)
	p.Usage.Scheduled[arrive] = true
	gap := s.Every
	if s.Rate != nil {
		gap = &Draw{Term: Term{FloatType, s.Rate.Position()}, Site: Site{Block: s.Name, Name: "rate"}, Stream: s.Stream, Args: []Expr{s.Rate}}
	}
	again := []Stmt{&Schedule{Step: Step{gap.Position()}, Routine: arrive, Time: gap}}
	var stop []Stmt
	if s.Rate != nil && IsPure(s.Rate) && !IsFixed(s.Rate) {
		again, stop = p.followRate(s, arrive, gap.(*Draw))
	}
	first := again
	if s.First != nil {
		first = []Stmt{&Schedule{Step: Step{s.First.Position()}, Routine: arrive, Time: s.First, Absolute: true}}
	}

	var body []Stmt
	var batch Expr = intLiteral(1, s.At)
	var left *StateRef
	if s.Limit != nil {
		state := &State{
			Named: Named{Name: s.Name + " left", Description: "How many more the source may start.", At: s.At},
			Type:  IntType, Init: &AtLeast{Term{IntType, s.Limit.Position()}, s.Limit, 0, "limit"},
		}
		p.States = append(p.States, state)
		left = &StateRef{Term: Term{IntType, s.At}, State: state}
	}
	if s.Batch != nil {
		size := &Local{"batch", IntType}
		batch = &AtLeast{Term{IntType, s.Batch.Position()}, s.Batch, 0, "batch"}
		if left != nil {
			batch = &Builtin{Term{IntType, s.At}, "min", []Expr{batch, left}}
		}
		body, batch = append(body, &Let{at, size, batch}), read(size, s.At)
	}
	if left != nil {
		more := &Binary{Term{BoolType, s.At}, ">", left, intLiteral(0, s.At)}
		body = append(body, &Assign{at, left, &Binary{Term{IntType, s.At}, "-", left, batch}})
		again, first = []Stmt{&If{at, more, again, stop}}, []Stmt{&If{at, more, first, nil}}
	}
	start := counted(s, []Stmt{&Launch{at, s.Start, s.With}})
	if s.Batch != nil {
		each := &Builtin{Term{IntType.Array(), s.At}, "range", []Expr{intLiteral(0, s.At), batch}}
		start = []Stmt{&For{at, &Local{"i", IntType}, each, start}}
	}
	p.Events = append(p.Events, &Event{Origin: s, At: s.At, Routine: arrive, Body: slices.Concat(body, again, start)})
	p.Init = append(p.Init, &Event{Origin: s, Role: "first", At: s.At, Body: first})
}

// followRate makes a source draw its gap afresh whenever its rate has changed, which is exact since
// the gap has no memory. It returns what schedules the next arrival, and what notes that there is none.
func (p *Program) followRate(s *Source, arrive *Routine, gap *Draw) (again, stop []Stmt) {
	at, number, truth := Step{s.Rate.Position()}, Term{FloatType, s.At}, Term{BoolType, s.Rate.Position()}
	none := &Float{number, -1}
	state := &State{Named: Named{Name: s.Name + " drawn at", At: s.At}, Type: FloatType, Init: none}
	p.States = append(p.States, state)
	drawnAt := &StateRef{Term: number, State: state}
	gap.Args = []Expr{drawnAt}
	again = []Stmt{&Assign{at, drawnAt, s.Rate}, &Schedule{Step: at, Routine: arrive, Time: gap}}

	addPattern(p.Usage.Cancels, arrive, nil)
	redraw := &Event{Origin: s, Role: "new rate", At: s.At, Routine: &Routine{Named: Named{Name: s.Name + " new rate", At: s.At}},
		Body: append([]Stmt{&Cancel{Step: at, Routine: arrive}}, again...)}
	changed := &Binary{truth, "&&", &Binary{truth, "!=", drawnAt, none}, &Binary{truth, "!=", drawnAt, s.Rate}}
	p.Events, p.Watches = append(p.Events, redraw), append(p.Watches, newWatch(p.Model, s, changed, nil, redraw))
	return again, []Stmt{&Assign{at, drawnAt, none}}
}

func read(local *Local, at Pos) *LocalRef { return &LocalRef{Term{local.Type, at}, local} }

func intLiteral(value int64, at Pos) *Int { return &Int{Term{IntType, at}, value} }
