package lint

import (
	"math"
	"slices"

	"github.com/desgen/desgen/ir"
)

// endlessRun warns once if nothing ends the run and something certainly goes on for ever.
func (l *linter) endlessRun(running map[*ir.Routine]bool) {
	stops, cancelled := false, map[*ir.Routine]bool{}
	l.inspect(func(node ir.Node) {
		switch s := node.(type) {
		case *ir.Stop:
			stops = true
		case *ir.Cancel:
			cancelled[s.Routine] = true
		}
	})
	if stops || l.model.Until != nil {
		return
	}
	const cannotEnd = "the run cannot end: "
	const until = "Give the model an `until`, run it with `-until`, "
	for _, source := range ir.All[*ir.Source](l.model) {
		if source.Limit == nil && source.From == nil && isFinite(source.First) && isFinite(source.Every) &&
			isFinite(source.Durations) && ir.IsFixed(source.Rate) && !isAllZero(source.Rate) {
			l.warn(source.At, cannotEnd+"the "+title(source)+" never dries up", until+"give the source a `limit`, or `stop {}` somewhere.")
			return
		}
	}
	next := map[*ir.Routine][]*ir.Routine{}
	routines := slices.DeleteFunc(ir.All[*ir.Routine](l.model), func(r *ir.Routine) bool { return !running[r] })
	for _, routine := range routines {
		followers, loop := certainties(routine.Body)
		if loop != nil {
			l.warn(loop.At, cannotEnd+"this loop goes on for ever", until+"or `stop {}` somewhere.")
			return
		}
		next[routine] = slices.DeleteFunc(followers, func(r *ir.Routine) bool { return cancelled[r] })
	}
	if routine := onCircle(routines, next); routine != nil {
		l.warn(routine.At, cannotEnd+"the "+title(routine)+" always leads to itself again", until+"or `stop {}` somewhere.")
	}
}

func isAllZero(e ir.Expr) bool {
	if array, ok := e.(*ir.ArrayOf); ok {
		return !slices.ContainsFunc(array.Elements, func(element ir.Expr) bool { return !isAllZero(element) })
	}
	literal, ok := e.(*ir.Float)
	return ok && literal.Value == 0
}

// isFinite reports whether a time, which may be nil, has no way to be infinity that shows in the model.
func isFinite(time ir.Expr) bool {
	finite := true
	reach(map[ir.Expr]bool{}, []ir.Expr{time}, func(root ir.Expr) (constants []ir.Expr) {
		ir.Evaluates(root, func(e ir.Expr) {
			switch e := e.(type) {
			case *ir.Float:
				finite = finite && !math.IsInf(e.Value, 0)
			case *ir.ConstantRef:
				constants = append(constants, e.Constant.Value)
			case *ir.Sequence:
				finite = finite && e.Last != nil
			case *ir.StateRef, *ir.Family, *ir.LocalRef, *ir.Field:
				finite = finite && e.Type().Kind != ir.FloatKind
			}
		})
		return constants
	})
	return finite
}

// certainties returns the routines that every run of body schedules or calls, and the endless loop that it ends in, if any.
func certainties(body []ir.Stmt) (followers []*ir.Routine, endless *ir.While) {
	for _, stmt := range body {
		switch s := stmt.(type) {
		case *ir.Schedule:
			if isFinite(s.Time) {
				followers = append(followers, s.Routine)
			}
		case *ir.Call:
			followers = append(followers, s.Routine)
		case *ir.While:
			if isBool(s.Condition, true) && !breaks(s.Body) && !mayHalt(s) {
				return followers, s
			}
		}
		if mayHalt(stmt) {
			break
		}
	}
	return followers, nil
}

// mayHalt reports whether stmt may return, or wait for something that need not come.
func mayHalt(stmt ir.Stmt) bool {
	halts := false
	each([]ir.Stmt{stmt}, func(node ir.Node) {
		switch s := node.(type) {
		case *ir.Return, *ir.Meet:
			halts = true
		case *ir.Request:
			halts = halts || !s.IsUse
		case *ir.Call:
			halts = halts || s.Routine.IsProcess
		case *ir.Wait:
			halts = halts || s.For == nil || !isFinite(s.For)
		}
	})
	return halts
}

// onCircle returns a routine that leads back to itself, or nil.
func onCircle(routines []*ir.Routine, next map[*ir.Routine][]*ir.Routine) *ir.Routine {
	entered, left := map[*ir.Routine]bool{}, map[*ir.Routine]bool{}
	var search func([]*ir.Routine) *ir.Routine
	search = func(candidates []*ir.Routine) *ir.Routine {
		for _, routine := range candidates {
			if left[routine] {
				continue
			}
			if entered[routine] {
				return routine
			}
			entered[routine] = true
			if found := search(next[routine]); found != nil {
				return found
			}
			left[routine] = true
		}
		return nil
	}
	return search(routines)
}
