package check

import (
	"github.com/desgen/desgen/hcl/internal/syntax"
	"github.com/desgen/desgen/ir"
)

// args reads the arguments that a declaration takes.
func (c *checker) args(e *entry) []*ir.Local {
	items, ok := e.form.items("args", "args = { c = customer, n = int }")
	c.badArgs[e.declaration] = !ok
	var args []*ir.Local
	for _, item := range items {
		args = append(args, c.newLocal(item.Name, c.writtenType(item.Value)))
	}
	return args
}

func (c *checker) routineCalled(name syntax.Word) *ir.Routine {
	routine, _ := c.declared(name, "event or process", is[*ir.Routine]).(*ir.Routine)
	return routine
}

func (c *checker) function(e *entry) ir.Declaration {
	function, f := &ir.Function{}, e.form
	e.outline = func() { function.Args = c.args(e) }
	c.define(e, func(s *scope) {
		switch f.oneOf("value", "go") {
		case "go":
			function.Value = s.goCall(function, f)
		case "value":
			f.needs("returns", "go", "Remove it: a function has the type of its `value`.")
			f.needs("random", "go", "Remove it: a `value` can draw without it.")
			function.Value = s.inner(function.Args...).expr(f.value("value"))
		default:
			f.lacks("`value`", "Add `value = 2 * x`, or `go = \"name\"` for a function that you write in Go.")
		}
	})
	return function
}

func (c *checker) activity(e *entry) ir.Declaration {
	f := e.form
	if f.has("condition") || len(f.block.Blocks) > 0 {
		return c.conditionalActivity(e)
	}
	function := &ir.Function{IsActivity: true}
	e.outline = func() { function.Args = c.args(e) }
	c.define(e, func(s *scope) {
		f.require("duration = exponential(5)")
		function.Value = s.inner(function.Args...).duration(f, "duration")
	})
	return function
}

func (c *checker) conditionalActivity(e *entry) ir.Declaration {
	a, f := &ir.Activity{}, e.form
	c.define(e, func(s *scope) {
		s.owner.badArgs = f.has("args") || f.hasStrays
		f.refuse("args", "a conditional activity takes no arguments", "It begins by itself. Get what it needs with `let` in `begin`.")
		f.require("condition = length(line) > 0")
		a.Condition = s.watched(f, "condition")

		s = s.inner()
		if begin := f.part("begin"); begin != nil {
			a.Begin = s.statements(begin.body)
		} else {
			f.lacks("a `begin` block", "Add `begin { … }` with statements that make the condition false again.")
		}
		a.Duration = s.duration(f, "duration")
		if end := f.part("end"); end != nil {
			a.End = s.body(end.body)
			if !f.has("duration") && !f.confused {
				c.Error(end.at(), "`end` needs `duration`", "Add `duration = …` with the time from `begin` to `end`.")
			}
		} else {
			f.needs("duration", "end", "Add `end { … }` with what happens when the time is up.")
		}
	})
	return a
}

func (c *checker) routine(e *entry) ir.Declaration {
	f := e.form
	routine := &ir.Routine{IsProcess: f.kind.Keyword == "process"}
	e.outline = func() { routine.Args = c.args(e) }
	c.define(e, func(s *scope) {
		s.owner.isProcess = routine.IsProcess
		s = s.inner(routine.Args...)
		routine.Priority = s.fixed(f, "priority", ir.FloatType, anyNumber)
		if !ir.IsFixed(routine.Priority) {
			routine.Priority = c.fail(f.value("priority").Span(), "`priority` is fixed before the run, so it cannot read an argument", "Give the `priority` in the `schedule` or `start` statement.")
		}
		routine.Body = s.body(f.body)
	})
	return routine
}
