package lint

import (
	"slices"

	"github.com/desgen/desgen/hcl/internal/source"
	"github.com/desgen/desgen/ir"
)

// targets returns the routines that body schedules, starts or calls.
func targets(body []ir.Stmt) []*ir.Routine {
	var routines []*ir.Routine
	each(body, func(node ir.Node) {
		switch s := node.(type) {
		case *ir.Schedule:
			routines = append(routines, s.Routine)
		case *ir.Call:
			routines = append(routines, s.Routine)
		}
	})
	return routines
}

// triggered returns the routines that sources and delays start.
func (l *linter) triggered() []*ir.Routine {
	var routines []*ir.Routine
	for _, declaration := range l.model.Declarations {
		switch d := declaration.(type) {
		case *ir.Source:
			routines = append(routines, d.Start)
		case *ir.List:
			routines = append(routines, d.Then, d.OnTimeout)
		}
	}
	return slices.DeleteFunc(routines, func(r *ir.Routine) bool { return r == nil })
}

// idleRoutines warns of routines that never run, and returns those that may.
// Of a chain of them only the first is blamed.
func (l *linter) idleRoutines() map[*ir.Routine]bool {
	next := func(r *ir.Routine) []*ir.Routine { return targets(r.Body) }
	start := append(l.triggered(), targets(l.model.Init)...)
	for _, activity := range ir.All[*ir.Activity](l.model) {
		start = append(start, targets(slices.Concat(activity.Begin, activity.End))...)
	}
	running := reach(map[*ir.Routine]bool{}, start, next)

	idle := slices.DeleteFunc(ir.All[*ir.Routine](l.model), func(r *ir.Routine) bool { return running[r] })
	followsAnother := map[*ir.Routine]bool{}
	for _, routine := range idle {
		for _, target := range next(routine) {
			followsAnother[target] = followsAnother[target] || target != routine
		}
	}
	explained := map[*ir.Routine]bool{}
	for _, inCircle := range []bool{false, true} {
		for _, routine := range idle {
			if followsAnother[routine] != inCircle || explained[routine] {
				continue
			}
			reach(explained, []*ir.Routine{routine}, next)
			statement := "schedule"
			if routine.IsProcess {
				statement = "start"
			}
			summary := "nothing " + statement + "s the " + title(routine)
			if inCircle || slices.Contains(next(routine), routine) {
				summary += " for the first time"
			}
			l.warn(routine.At, summary, "Add "+source.Quote(statement+` "`+routine.Name+`" {}`)+" to `init` or to a routine that runs, name it in a source, or remove it.")
		}
	}
	return running
}

func (l *linter) unusedStates() {
	used := map[ir.Declaration]bool{}
	for _, histogram := range ir.All[*ir.Histogram](l.model) {
		used[histogram.Of.Of] = true
	}
	l.inspect(func(node ir.Node) {
		switch e := node.(type) {
		case *ir.StateRef:
			used[e.State] = true
		case *ir.Family:
			used[e.Of] = true
		case *ir.Stat:
			used[e.Measure.Of] = true
		case *ir.Quantile:
			used[e.Measure.Of] = true
		}
	})
	for _, state := range ir.All[*ir.State](l.model) {
		if !used[state] {
			l.warn(state.At, "nothing uses the "+title(state), "Read or set it somewhere, or remove it.")
		}
	}
}

func (l *linter) unreachableStatements() {
	for _, body := range l.bodies() {
		l.passes(body)
	}
}

// passes reports whether the end of body can be reached, and warns of the statements that cannot.
func (l *linter) passes(body []ir.Stmt) bool {
	for i, stmt := range body {
		if l.goesOn(stmt) {
			continue
		}
		if i+1 < len(body) {
			at := body[i+1].Position()
			l.warn(at, "this can never run", "Nothing gets past the statement on "+source.Place(stmt.Position(), at)+". Move this before it, or remove it.")
		}
		return false
	}
	return true
}

func (l *linter) goesOn(stmt ir.Stmt) bool {
	stuck := 0
	for _, body := range ir.Bodies(stmt) {
		if !l.passes(body) {
			stuck++
		}
	}
	switch s := stmt.(type) {
	case *ir.Break, *ir.Return:
		return false
	case *ir.If:
		return stuck < 2
	case *ir.While:
		return !isBool(s.Condition, true) || breaks(s.Body)
	case *ir.Request:
		return !s.IsUse || stuck < len(ir.Bodies(s))
	case *ir.Block, *ir.For, *ir.Wait, *ir.Meet, *ir.Parallel:
	default:
		// A new kind of loop needs a case in breaks too, and a new kind of wait one in mayHalt.
		mustBeFlat(s)
	}
	return true
}

// breaks reports whether the body of a loop has a break of its own.
func breaks(body []ir.Stmt) bool {
	found := false
	ir.InspectAll(body, func(node ir.Node) bool {
		switch node.(type) {
		case *ir.Break:
			found = true
		case *ir.While, *ir.For:
			return false
		}
		return !found
	})
	return found
}

// listeners returns the processes that have an on_interrupt, or call one that does.
func (l *linter) listeners() map[*ir.Routine]bool {
	var listening []*ir.Routine
	callers := map[*ir.Routine][]*ir.Routine{}
	for _, routine := range ir.All[*ir.Routine](l.model) {
		each(routine.Body, func(node ir.Node) {
			switch s := node.(type) {
			case *ir.Call:
				callers[s.Routine] = append(callers[s.Routine], routine)
			case *ir.Wait:
				if s.OnInterrupt != nil {
					listening = append(listening, routine)
				}
			}
		})
	}
	return reach(map[*ir.Routine]bool{}, listening, func(r *ir.Routine) []*ir.Routine { return callers[r] })
}

func (l *linter) futileInterrupts() {
	listens := l.listeners()
	l.inspect(func(node ir.Node) {
		if interrupt, ok := node.(*ir.Interrupt); ok && !listens[interrupt.Process] {
			l.warn(interrupt.At, "this does nothing, as no `wait` of the "+title(interrupt.Process)+" has an `on_interrupt`", "Add `on_interrupt { … }` to each `wait` that may be cut short. It may be empty.")
		}
	})
}
