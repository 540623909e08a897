package lint

import (
	"github.com/desgen/desgen/ir"
)

func readsClock(e ir.Expr) (reads bool) {
	ir.Evaluates(e, func(inner ir.Expr) {
		_, isNow := inner.(*ir.Now)
		reads = reads || isNow
	})
	return reads
}

func (l *linter) clockWatchers() {
	if l.model.TimeStep != nil {
		return
	}
	check := func(condition ir.Expr, mend string) {
		if readsClock(condition) {
			l.warn(condition.Position(), "this condition reads `now`, but it is only looked at when something happens", mend+", or give the model a `time_step`.")
		}
	}
	for _, declaration := range l.model.Declarations {
		switch d := declaration.(type) {
		case *ir.List:
			check(d.Until, "Use a `timeout`, let an event set a state at that time")
		case *ir.Activity:
			check(d.Condition, "Let an event set a state at that time")
		case *ir.Source:
			if readsClock(d.Rate) {
				l.warn(d.Rate.Position(), "this rate reads `now`, but it is only looked at when something happens, so a rush may be missed",
					"Give an array of rates with `durations`, or let an event set a state at each change and make that the `rate`.")
			}
		case *ir.Invariant:
			check(d.Condition, "Check it with `assert` in an event at the time that matters")
		}
	}
	l.inspect(func(node ir.Node) {
		if wait, ok := node.(*ir.Wait); ok {
			check(wait.Until, "Use `for` or a `timeout`")
		}
	})
}

// normalDurations follows each duration back to where its value is drawn.
func (l *linter) normalDurations() {
	var durations []ir.Expr
	for _, declaration := range l.model.Declarations {
		switch d := declaration.(type) {
		case *ir.Function:
			if d.IsActivity {
				durations = append(durations, d.Value)
			}
		case *ir.Activity:
			durations = append(durations, d.Duration)
		case *ir.List:
			durations = append(durations, d.Timeout)
		case *ir.Source:
			durations = append(durations, d.First, d.Every)
		}
	}
	flow := newFlow()
	for _, source := range ir.All[*ir.Source](l.model) {
		flow.bind(source.With)
	}
	l.inspect(func(node ir.Node) {
		flow.note(node)
		switch s := node.(type) {
		case *ir.Schedule:
			durations = append(durations, s.Time)
		case *ir.Wait:
			durations = append(durations, s.For, s.Timeout)
		case *ir.Request:
			durations = append(durations, s.Timeout)
		case *ir.Meet:
			durations = append(durations, s.Timeout)
		}
	})
	for e := range reach(map[ir.Expr]bool{}, durations, flow.origins) {
		if draw, ok := e.(*ir.Draw); ok && draw.Site.Name == "normal" {
			l.report.Warn(l.report.Word(draw.At), "this `normal` is used as a duration, but it can be negative, which ends the run with an error",
				"Use `truncated_normal(mean, sd, 0, infinity)`, or a distribution that is never negative, such as `lognormal(mean, sd)`.")
		}
	}
}

// variable is a local or an attribute.
type variable struct {
	local     *ir.Local
	attribute *ir.Attribute
}

// flow knows what values variables are given.
type flow struct {
	values map[variable][]ir.Expr
	// guarded variables are tested or assigned somewhere, which may be what keeps them from being negative.
	guarded map[variable]bool
}

func newFlow() *flow { return &flow{map[variable][]ir.Expr{}, map[variable]bool{}} }

func variableOf(node ir.Node) variable {
	switch e := node.(type) {
	case *ir.LocalRef:
		return variable{local: e.Local}
	case *ir.Field:
		return variable{attribute: e.Attribute}
	}
	return variable{}
}

func (f *flow) give(v variable, value ir.Expr) { f.values[v] = append(f.values[v], value) }

func (f *flow) bind(bindings []ir.Binding) {
	for _, binding := range bindings {
		f.give(variable{local: binding.Arg}, binding.Value)
	}
}

func (f *flow) note(node ir.Node) {
	switch n := node.(type) {
	case *ir.Let:
		f.give(variable{local: n.Local}, n.Value)
	case *ir.Schedule:
		f.bind(n.With)
	case *ir.Call:
		f.bind(n.With)
	case *ir.Apply:
		for i, arg := range n.Function.Args {
			f.give(variable{local: arg}, n.Args[i])
		}
	case *ir.New:
		for _, given := range append(n.Defaults(), n.Values...) {
			f.give(variable{attribute: given.Attribute}, given.Value)
		}
	case *ir.Assign:
		f.guarded[variableOf(n.Target)] = true
	case *ir.Binary:
		if n.Result == ir.BoolType {
			f.guarded[variableOf(n.Left)], f.guarded[variableOf(n.Right)] = true, true
		}
	}
}

// origins returns the expressions that can make e negative by being negative themselves.
func (f *flow) origins(e ir.Expr) []ir.Expr {
	switch e := e.(type) {
	case *ir.LocalRef, *ir.Field:
		if v := variableOf(e); !f.guarded[v] {
			return f.values[v]
		}
	case *ir.Apply:
		return []ir.Expr{e.Function.Value}
	case *ir.Choice:
		return []ir.Expr{e.Then, e.Else}
	case *ir.Element:
		return []ir.Expr{e.Array}
	case *ir.Binary:
		if e.Op != "%" {
			return ir.Operands(e)
		}
	case *ir.Unary, *ir.ToFloat, *ir.ArrayOf:
		return ir.Operands(e)
	case *ir.Builtin:
		switch e.Name {
		case "min", "floor", "ceil", "round", "sum":
			return e.Args
		}
	}
	return nil
}
