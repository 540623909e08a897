// Package lint looks at a checked model as a whole: for holds that are never
// released, and for what is allowed but hardly meant.
package lint

import (
	"github.com/desgen/desgen/hcl/internal/source"
	"github.com/desgen/desgen/ir"
)

type linter struct {
	report *source.Report
	model  *ir.Model
}

// Model reports what it finds. Holds are looked at even if the model has
// errors, but warnings wait until it has none, as they might be about what was refused.
func Model(model *ir.Model, report *source.Report) {
	l := &linter{report, model}
	if l.holds(); report.Errors() > 0 {
		return
	}
	running := l.idleRoutines()
	l.unusedStates()
	l.normalDurations()
	l.endlessRun(running)
	l.clockWatchers()
	l.unreachableStatements()
	l.futileInterrupts()
	l.letsMeantAsSets()
	l.restlessActivities()
}

func (l *linter) warn(at ir.Pos, summary, mend string) {
	if !l.report.IsFull() {
		l.report.Warn(l.report.Word(at), summary, mend)
	}
}

func title(declaration ir.Declaration) string {
	return declaration.Keyword() + " " + source.Quote(declaration.Header().Name)
}

// bodies returns the outermost statements of the whole model.
func (l *linter) bodies() [][]ir.Stmt {
	bodies := [][]ir.Stmt{l.model.Init}
	for _, declaration := range l.model.Declarations {
		switch d := declaration.(type) {
		case *ir.Routine:
			bodies = append(bodies, d.Body)
		case *ir.Activity:
			bodies = append(bodies, d.Begin, d.End)
		}
	}
	return bodies
}

// varying returns the settings of a declaration that need not be fixed. Some may be nil.
func varying(declaration ir.Declaration) []ir.Expr {
	switch d := declaration.(type) {
	case *ir.Entity:
		var defaults []ir.Expr
		for _, attribute := range d.Attributes {
			defaults = append(defaults, attribute.Default)
		}
		return defaults
	case *ir.State:
		return []ir.Expr{d.Init}
	case *ir.List:
		return []ir.Expr{d.Rank, d.Until, d.Timeout}
	case *ir.Function:
		return []ir.Expr{d.Value}
	case *ir.Activity:
		return []ir.Expr{d.Condition, d.Duration}
	case *ir.Source:
		return append(ir.Values(d.With), d.Batch, d.First, d.Every, d.Rate, d.Time)
	case *ir.Output:
		return []ir.Expr{d.Value}
	case *ir.Invariant:
		return []ir.Expr{d.Condition}
	}
	return nil
}

// inspect visits every statement of the model, and every expression that need not be fixed.
func (l *linter) inspect(visit func(ir.Node)) {
	for _, body := range l.bodies() {
		each(body, visit)
	}
	for _, declaration := range l.model.Declarations {
		each(varying(declaration), visit)
	}
}

// each visits nodes and all that is written inside them.
func each[N ir.Node](nodes []N, visit func(ir.Node)) {
	ir.InspectAll(nodes, func(node ir.Node) bool {
		visit(node)
		return true
	})
}

// withCalls visits body and the processes that it calls, directly or not.
func withCalls(body []ir.Stmt, visit func(ir.Node)) {
	seen := map[*ir.Routine]bool{}
	for todo := [][]ir.Stmt{body}; len(todo) > 0; todo = todo[1:] {
		each(todo[0], func(node ir.Node) {
			visit(node)
			if call, ok := node.(*ir.Call); ok && call.Routine.IsProcess && !seen[call.Routine] {
				seen[call.Routine] = true
				todo = append(todo, call.Routine.Body)
			}
		})
	}
}

// reach adds to found all that can be reached from start, and returns it.
func reach[T comparable](found map[T]bool, start []T, next func(T) []T) map[T]bool {
	for todo := append([]T(nil), start...); len(todo) > 0; {
		last := todo[len(todo)-1]
		if todo = todo[:len(todo)-1]; !found[last] {
			found[last] = true
			todo = append(todo, next(last)...)
		}
	}
	return found
}

func isBool(e ir.Expr, value bool) bool {
	literal, ok := e.(*ir.Bool)
	return ok && literal.Value == value
}
