package check

import (
	"slices"
	"strings"

	"github.com/desgen/desgen/hcl/internal/syntax"
	"github.com/desgen/desgen/ir"
)

func (s *scope) schedule(f *form) []ir.Stmt {
	notice := &ir.Schedule{Step: f.step(), Routine: s.routineCalled(f.block.Labels[0])}
	routine := notice.Routine
	if routine != nil && routine.IsProcess != (f.kind.Keyword == "start") {
		right := map[bool]string{false: "schedule", true: "start"}[routine.IsProcess]
		s.Error(f.at(), quote(f.kind.Keyword)+" cannot take the "+title(routine),
			"Events are scheduled and processes are started: write "+quote(right+` "`+routine.Name+`"`)+".")
	}
	time := f.oneOf("after", "at")
	notice.Time, notice.Absolute = s.duration(f, time), time == "at"
	notice.Priority = s.setting(f, "priority", ir.FloatType, anyNumber)
	notice.With = s.allArguments(f, notice.Routine)
	if notice.Routine == nil {
		return nil
	}
	return asWritten(notice, slices.Concat([]operand{f.operand(time, &notice.Time), f.operand("priority", &notice.Priority)}, f.operands(notice.With))...)
}

func (s *scope) callRoutine(f *form) []ir.Stmt {
	routine := s.routineCalled(f.block.Labels[0])
	if routine != nil && routine.IsProcess && !s.owner.isProcess {
		s.Error(f.at(), "only a process can call the "+title(routine), "A process may wait, which an event cannot. Write "+quote(`start "`+routine.Name+`"`)+".")
		return nil
	}
	with := s.allArguments(f, routine)
	if routine == nil {
		return notUnderstood(f.block)
	}
	return one(&ir.Call{Step: f.step(), Routine: routine, With: with})
}

func (s *scope) cancel(f *form) []ir.Stmt {
	routine := s.routineCalled(f.block.Labels[0])
	return one(&ir.Cancel{Step: f.step(), Routine: routine, Match: s.match(f, routine)})
}

func (s *scope) interrupt(f *form) []ir.Stmt {
	process := s.processCalled(f)
	return one(&ir.Interrupt{Step: f.step(), Process: process, Match: s.match(f, process)})
}

func (s *scope) reprioritize(f *form) []ir.Stmt {
	change := &ir.Reprioritize{Step: f.step(), Process: s.processCalled(f)}
	change.Match = s.match(f, change.Process)
	change.Priority = s.setting(f, "priority", ir.FloatType, anyNumber)
	return asWritten(change, append(f.operands(change.Match), f.operand("priority", &change.Priority))...)
}

func (s *scope) processCalled(f *form) *ir.Routine {
	routine := s.routineCalled(f.block.Labels[0])
	if routine != nil && !routine.IsProcess {
		s.Error(f.block.Labels[0].At, quote(f.kind.Keyword)+" needs a process, but "+quote(routine.Name)+" is an event", "Its notices can be removed with `cancel`, and scheduled again.")
		return nil
	}
	return routine
}

// writtenArguments checks the setting with, for a routine that may have failed.
// It is not ok if there may be arguments that could not be told.
func (s *scope) writtenArguments(f *form, routine *ir.Routine) (bindings []ir.Binding, ok bool) {
	items, ok := f.items("with", "with = { c = new(customer) }")
	known := routine != nil && !s.badArgs[routine]
	for _, item := range items {
		name := item.Name.Text
		var arg *ir.Local
		if known {
			arg = s.argumentCalled(routine, item.Name)
		}
		if arg == nil {
			s.open(item.Value, noType)
			ok = false
			continue
		}
		value := s.assigned(item.Value, arg.Type, variable{"the argument " + quote(name) + " of " + quote(routine.Name), "Declare it as `float`"})
		bindings = append(bindings, ir.Binding{Arg: arg, Value: value})
	}
	return bindings, ok && known && !f.confused
}

func (c *checker) argumentCalled(routine *ir.Routine, name syntax.Word) *ir.Local {
	names := localNames(routine.Args)
	if i := slices.Index(names, name.Text); i >= 0 {
		return routine.Args[i]
	}
	mend := "It takes none. Declare them there, as in " + quote("args = { "+name.Text+" = int }") + "."
	if len(names) > 0 {
		mend = c.suggest(name.Text, names, "It takes "+listOf(names, "and")+".")
	}
	c.Error(name.At, "the "+title(routine)+" has no argument "+quote(name.Text), mend)
	return nil
}

// allArguments gives every argument of a routine a value: as written, or else the local of its name.
func (s *scope) allArguments(f *form, routine *ir.Routine) []ir.Binding {
	bindings, ok := s.writtenArguments(f, routine)
	if !ok {
		return bindings
	}
	at := f.at().To(f.block.Labels[0].At)
	var missing []string
	for _, arg := range routine.Args {
		local := s.local(arg.Name)
		switch {
		case slices.ContainsFunc(bindings, func(b ir.Binding) bool { return b.Arg == arg }), arg.Type == noType:
		case local == nil:
			missing = append(missing, arg.Name)
		case local.Type == noType:
		case fits(local.Type, arg.Type):
			bindings = append(bindings, ir.Binding{Arg: arg, Value: convert(localRef(local, at), arg.Type)})
		default:
			s.Error(at, "the argument "+quote(arg.Name)+" of "+quote(routine.Name)+" must be "+describe(arg.Type)+", but the local of that name is "+describe(local.Type),
				"Pass another value: "+quote("with = { "+arg.Name+" = … }")+".")
		}
	}
	if len(missing) > 0 && !s.owner.badArgs {
		s.Error(at, "the "+title(routine)+" needs a value for "+listOf(missing, "and"), "Add "+quote("with = { "+strings.Join(missing, " = …, ")+" = … }")+".")
	}
	return bindings
}

// match checks which of a routine's notices or processes a statement picks.
func (s *scope) match(f *form, routine *ir.Routine) []ir.Binding {
	f.oneOf("with", "all")
	if all, ok := s.literal(f, "all", ir.BoolType, anything).(*ir.Bool); ok && !all.Value {
		s.Error(f.value("all").Span(), "`all` can only be `true`", "To pick some, use `with` in its place.")
	}
	bindings, ok := s.writtenArguments(f, routine)
	if ok && len(bindings) == 0 && len(routine.Args) > 0 && !f.has("all") {
		f.lacks("`with` or `all`", "Pick by argument, as in "+quote("with = { "+routine.Args[0].Name+" = … }")+", or write `all = true`.")
	}
	for _, binding := range bindings {
		if binding.Arg.Type.Depth > 0 {
			s.Error(f.value("with").Span(), quote(binding.Arg.Name)+" is an array, which cannot be matched", "Match on another argument, such as a number or an entity.")
		}
	}
	return bindings
}
