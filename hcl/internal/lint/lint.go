// Package lint looks at a checked model as a whole: for holds that are never
// released, and for what is allowed but hardly meant.
package lint

import (
	"fmt"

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
	l.holds()
	if report.Errors() > 0 {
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
		default:
			mustHaveNoStatements(d)
		}
	}
	return bodies
}

// mustBeFlat stops a check that takes stmt for one without statements of its own, if that is wrong.
func mustBeFlat(stmt ir.Stmt) {
	if len(ir.Bodies(stmt)) > 0 {
		panic(fmt.Sprintf("lint: no rule for the statements inside %T", stmt))
	}
}

// mustHaveNoStatements does the same for a declaration.
func mustHaveNoStatements(declaration ir.Declaration) {
	alone := ir.Model{Declarations: []ir.Declaration{declaration}}
	alone.Inspect(func(node ir.Node) bool {
		if _, ok := node.(ir.Stmt); ok {
			panic(fmt.Sprintf("lint: no rule for the statements inside %T", declaration))
		}
		return false
	})
}

// inspect visits every statement and expression of the model.
func (l *linter) inspect(visit func(ir.Node)) {
	l.model.Inspect(func(node ir.Node) bool {
		visit(node)
		return true
	})
}

// each visits nodes and all that is written inside them.
func each[N ir.Node](nodes []N, visit func(ir.Node)) {
	ir.InspectAll(nodes, func(node ir.Node) bool {
		visit(node)
		return true
	})
}

// reach adds to found all that can be reached from start, and returns it.
func reach[T comparable](found map[T]bool, start []T, next func(T) []T) map[T]bool {
	for todo := append([]T(nil), start...); len(todo) > 0; {
		last := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		if !found[last] {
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
