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

func read(local *Local, at Pos) *LocalRef { return &LocalRef{Term{local.Type, at}, local} }

func intLiteral(value int64, at Pos) *Int { return &Int{Term{IntType, at}, value} }
