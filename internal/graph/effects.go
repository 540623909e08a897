package graph

import (
	"slices"

	"github.com/desgen/desgen/ir"
)

// mostGuards is how many of the conditions around a statement its edge shows.
const mostGuards = 2

// walker finds what the statements of one node do to the others.
type walker struct {
	*eventBuilder
	speller
	from string
}

func (b *eventBuilder) routine(id string, body []ir.Stmt) {
	walker{b, newSpeller(body), id}.block(body, nil)
}

// block walks statements that run only under guards.
func (w walker) block(body []ir.Stmt, guards []string) {
	for _, stmt := range body {
		w.evaluates(w.from, ir.Operands(stmt)...)
		w.statement(stmt, guards)
		w.inside(stmt, guards)
		choice, ok := stmt.(*ir.If)
		switch {
		case ok && ir.Ends(choice.Then):
			guards = and(guards, w.phrase("unless", choice.Condition))
		case ok && ir.Ends(choice.Else):
			guards = and(guards, w.phrase("if", choice.Condition))
		}
	}
}

func and(guards []string, guard string) []string { return append(slices.Clip(guards), guard) }

func (w walker) inside(stmt ir.Stmt, guards []string) {
	switch s := stmt.(type) {
	case *ir.Block:
		w.block(s.Body, guards)
	case *ir.If:
		w.block(s.Then, and(guards, w.phrase("if", s.Condition)))
		w.block(s.Else, and(guards, w.phrase("unless", s.Condition)))
	case *ir.While:
		if !isTrue(s.Condition) {
			guards = and(guards, w.phrase("while", s.Condition))
		}
		w.block(s.Body, guards)
	case *ir.For:
		w.block(s.Body, and(guards, w.loop(s)))
	case *ir.Request:
		w.block(s.Body, guards)
	case *ir.Meet:
		if s.Together != nil {
			w.block(s.Together.Body, and(guards, together))
		}
	case *ir.Parallel:
		for _, branch := range s.Branches {
			w.block(branch.Body, guards)
		}
	case *ir.Wait: // it has only handlers
	default:
		mustBeFlat(s)
	}
	for _, h := range w.handlers(stmt) {
		w.block(h.body, and(guards, h.occasion))
	}
}

func (w walker) statement(stmt ir.Stmt, guards []string) {
	if len(guards) > mostGuards {
		guards = append([]string{"…"}, guards[len(guards)-mostGuards:]...)
	}
	reach := func(to *ir.Named, kind edgeKind, how string) {
		w.connect(w.from, w.ids[to], kind, append([]string{how}, guards...)...)
	}
	// The flow of a process shows when it turns to a resource, so these edges have no guards.
	affect := func(resource ir.Expr, how string) {
		for _, named := range w.aliases.resources(resource) {
			w.changes.note(w.from, named)
			if how != "" {
				w.connect(w.from, w.ids[named], leadsTo, how)
			}
		}
	}
	enter := func(where ir.Expr) {
		list := listOf(where)
		w.changes.note(w.from, &list.Named)
		if endsStays(list) {
			reach(&list.Named, leadsTo, "enter")
		}
	}
	switch s := stmt.(type) {
	case *ir.Schedule:
		reach(&s.Routine.Named, leadsTo, w.timing(s))
		w.changes.note(w.from, &s.Routine.Named)
	case *ir.Cancel:
		reach(&s.Routine.Named, breaksOff, "cancel")
		w.changes.note(w.from, &s.Routine.Named)
	case *ir.Call:
		reach(&s.Routine.Named, calls, "call")
	case *ir.Interrupt:
		reach(&s.Process.Named, breaksOff, "interrupt")
	case *ir.Reprioritize:
		reach(&s.Process.Named, breaksOff, "reprioritize")
	case *ir.Enter:
		enter(s.List)
	case *ir.Leave:
		w.takesFrom(w.from, s.List.Type().Of.Header())
	case *ir.Wait:
		if s.In != nil {
			enter(s.In)
			w.sleepers.note(w.from, s.In.Type().Of.Header())
		}
	case *ir.Request:
		affect(s.Resource, requestWord(s))
	case *ir.Release:
		affect(s.Resource, "")
	case *ir.Meet:
		w.connect(w.from, w.ids[s.Rendezvous.Type().Of.Header()], leadsTo, meetingWord(s))
	case *ir.Assign:
		switch target := ir.ArrayRoot(s.Target).(type) {
		case *ir.StateRef:
			w.changes.note(w.from, &target.State.Named)
		case *ir.Field:
			w.changes.note(w.from, &target.Attribute.Named)
		case *ir.Property:
			affect(target.Resource, "set capacity")
		}
	case *ir.Let, *ir.For, *ir.Print, *ir.Assert: // these name things and change none
	default:
		// Any other changes the lists and resources that it is given.
		for _, operand := range ir.Operands(s) {
			affect(operand, keywordOf(s))
			if list := listOf(operand); list != nil {
				w.changes.note(w.from, &list.Named)
			}
		}
	}
}

// listOf returns the list that e is or is one of, or nil.
func listOf(e ir.Expr) *ir.List {
	if e == nil {
		return nil
	}
	list, _ := e.Type().Of.(*ir.List)
	return list
}

// evaluates notes the one change that an expression can make to what a condition reads.
func (b *eventBuilder) evaluates(id string, values ...ir.Expr) {
	for _, value := range values {
		ir.Evaluates(value, func(e ir.Expr) {
			if pop, ok := e.(*ir.Pop); ok {
				b.takesFrom(id, pop.List.Type().Of.Header())
			}
		})
	}
}

func (b *eventBuilder) takesFrom(id string, list *ir.Named) {
	b.changes.note(id, list)
	b.emptied.note(id, list)
}
