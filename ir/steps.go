package ir

import (
	"slices"
	"strconv"
)

// tidySteps drops the steps that nothing reaches, writes those that need no
// name into the steps that go to them, and numbers those that share a role.
func tidySteps(steps []*Event) []*Event {
	gotos, kept := map[*Event]int{}, map[*Event]bool{steps[0]: true}
	seen := map[*Event]bool{}
	var reach func(*Event)
	reach = func(step *Event) {
		if seen[step] {
			return
		}
		seen[step] = true
		InspectAll(step.Body, func(node Node) bool {
			switch n := node.(type) {
			case *Goto:
				gotos[n.To]++
				kept[n.To] = kept[n.To] || n.Bounce || n.To.Role == "loop"
				n.To.Resumed = n.To.Resumed || n.Bounce
				reach(n.To)
			case *Suspend:
				for _, next := range n.successors() {
					kept[next], next.Resumed = true, n.resumes(next)
					reach(next)
				}
			}
			return true
		})
	}
	reach(steps[0])

	var inline func([]Stmt) []Stmt
	inline = func(body []Stmt) []Stmt {
		var result []Stmt
		for _, stmt := range body {
			switch s := stmt.(type) {
			case *Goto:
				if !kept[s.To] && (gotos[s.To] == 1 || onlyLeaves(s.To, kept, gotos)) {
					return append(result, inline(s.To.Body)...)
				}
				kept[s.To] = true
			case *If:
				stmt = &If{s.Step, s.Condition, inline(s.Then), inline(s.Else)}
			case *While:
				stmt = &While{s.Step, s.Condition, inline(s.Body)}
			case *For:
				stmt = &For{s.Step, s.Item, s.Over, inline(s.Body)}
			}
			result = append(result, stmt)
		}
		return result
	}
	// A step is only ever gone to from those before it, but for the head of a loop.
	var tidy []*Event
	roles := map[string]int{}
	for _, step := range steps {
		if kept[step] {
			step.Body = inline(step.Body)
			roles[step.Role]++
			if roles[step.Role] > 1 {
				step.Role += " " + strconv.Itoa(roles[step.Role])
			}
			tidy = append(tidy, step)
		}
	}
	return tidy
}

// onlyLeaves reports whether a step is short enough to repeat wherever it is gone to.
func onlyLeaves(step *Event, kept map[*Event]bool, gotos map[*Event]int) bool {
	for _, stmt := range step.Body {
		switch s := stmt.(type) {
		case *Vacate, *End, *Join, *Dismiss:
		case *Goto:
			// Repeating it would also repeat a step that it alone goes to.
			if !kept[s.To] && gotos[s.To] == 1 && !onlyLeaves(s.To, kept, gotos) {
				return false
			}
		default:
			return false
		}
	}
	return true
}

func (s *Suspend) successors() []*Event {
	all := append([]*Event{s.Next, s.OnTimeout, s.OnInterrupt, s.OnFull, s.OnPreempt, s.Together}, s.Branches...)
	return slices.DeleteFunc(all, func(step *Event) bool { return step == nil })
}

// resumes reports whether the event loop, rather than a direct call, may run one of a wait's successors.
func (s *Suspend) resumes(step *Event) bool {
	return step != s.OnFull && step != s.Together && s.Branches == nil
}

// frameLocals returns the locals that must outlive a step.
func frameLocals(process *Routine, steps []*Event) []*Local {
	frame := slices.Clone(process.Args)
	home := map[*Local]*Event{}
	keep := func(local *Local) {
		if home[local] != nil {
			frame, home[local] = append(frame, local), nil
		}
	}
	for _, step := range steps {
		InspectAll(step.Body, func(node Node) bool {
			if let, ok := node.(*Let); ok {
				home[let.Local] = step
			}
			return true
		})
	}
	for _, step := range steps {
		var watched Expr
		if step.After != nil {
			if wait, ok := step.After.Wait.(*Wait); ok {
				watched = wait.Until
			}
		}
		visit := func(node Node) bool {
			if ref, ok := node.(*LocalRef); ok && home[ref.Local] != step {
				keep(ref.Local)
			}
			return true
		}
		Inspect(watched, visit)
		InspectAll(step.Body, visit)
	}
	return frame
}
