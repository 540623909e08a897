package ir

import "slices"

// Past these limits a model is not small, and LoneNotices gives up.
const (
	mostLoneEvents = 8
	mostGuards     = 4
	mostLoneWork   = 100_000
)

// LoneNotices reports whether no event, and no wait for time, ever has two notices pending.
//
// A wait is alone if it holds the only unit of a resource. For events it visits
// every situation that the model could reach if its routines ran in any order,
// knowing only which notices are pending and roughly what the guards are: the
// plain states that conditions read.
func (p *Program) LoneNotices() bool {
	x := &explorer{program: p, guards: p.guards(), events: map[*Routine]*Event{}}
	for _, event := range p.Events {
		if len(p.Usage.Cancels[event.Routine]) > 0 || isSharedWait(event.After) {
			return false
		}
		x.events[event.Routine] = event
		// A source schedules only its own next arrival.
		if p.Usage.Scheduled[event.Routine] && event.Origin.Keyword() != "source" {
			x.scheduled = append(x.scheduled, event.Routine)
		}
	}
	return len(x.scheduled) == 0 || len(x.scheduled) <= mostLoneEvents && len(x.guards) <= mostGuards && x.explore()
}

// isSharedWait reports whether a wait for time may have other notices beside its own, even if those no longer count.
func isSharedWait(s *Suspend) bool {
	if s == nil {
		return false
	}
	wait, ok := s.Wait.(*Wait)
	return ok && wait.For != nil && (!s.exclusive || wait.OnInterrupt != nil)
}

func (p *Program) guards() (guards []*State) {
	note := func(condition Expr) {
		Inspect(condition, func(node Node) bool {
			ref, ok := node.(*StateRef)
			if ok && ref.Index == nil && isWhole(ref.Result) && slices.Contains(p.Model.States, ref.State) && !slices.Contains(guards, ref.State) {
				guards = append(guards, ref.State)
			}
			return len(guards) <= mostGuards
		})
	}
	for _, watch := range p.Watches {
		if watch.Origin.Keyword() != "invariant" {
			note(watch.Condition)
		}
	}
	p.Inspect(func(node Node) bool {
		switch n := node.(type) {
		case *If:
			note(n.Condition)
		case *While:
			note(n.Condition)
		}
		return true
	})
	return guards
}

// situation is what an explorer knows of a running model.
type situation struct {
	pending [mostLoneEvents]bool
	guards  [mostGuards]interval
}

type situations map[situation]bool

func (all situations) add(more situations) {
	for s := range more {
		all[s] = true
	}
}

type explorer struct {
	program   *Program
	events    map[*Routine]*Event
	scheduled []*Routine
	guards    []*State
	work      int
	// doubtful is set once a second notice is possible, or the search has gone too far.
	doubtful bool
}

func (x *explorer) explore() bool {
	fresh := situations{{}: true}
	for i, guard := range x.guards {
		if guard.Init != nil {
			first := intervalOf(guard.Init, func(*State) interval { return anyValue })
			fresh = x.assign(i, fresh, func(situation) interval { return first })
		}
	}
	for _, event := range x.program.Init {
		fresh = x.routine(event.Body, fresh)
	}
	x.repeat(fresh, x.afterAnyRoutine)
	return !x.doubtful
}

// repeat returns all that any number of steps can lead to.
func (x *explorer) repeat(fresh situations, step func(situations) situations) situations {
	seen := situations{}
	for len(fresh) > 0 && !x.doubtful {
		seen.add(fresh)
		fresh = step(fresh).where(func(s situation) bool { return !seen[s] })
	}
	return seen
}

func (all situations) where(test func(situation) bool) situations {
	some := situations{}
	for s := range all {
		if test(s) {
			some[s] = true
		}
	}
	return some
}

// afterAnyRoutine covers each way in which the main loop runs a routine.
func (x *explorer) afterAnyRoutine(before situations) situations {
	after := situations{}
	for i, r := range x.scheduled {
		due := situations{}
		for s := range before {
			if s.pending[i] {
				s.pending[i] = false
				due[s] = true
			}
		}
		after.add(x.call(r, due))
	}
	for _, event := range x.program.Events {
		// A step ends with whatever leads to another, so each can stand by itself.
		if event.Routine == nil || event.Origin.Keyword() == "source" {
			after.add(x.routine(event.Body, before))
		}
	}
	for _, watch := range x.program.Watches {
		if watch.Origin.Keyword() == "activity" {
			after.add(x.routine(watch.Then.Body, x.given(watch.Condition, 1, before)))
		}
	}
	for _, list := range All[*List](x.program.Model) {
		if list.Until != nil {
			after.add(x.call(list.Then, x.given(list.Until, 1, before)))
		}
		if list.OnTimeout != nil {
			after.add(x.call(list.OnTimeout, before))
		}
	}
	return after
}

// given keeps the situations in which a condition can be 1 for true, or 0 for false.
func (x *explorer) given(condition Expr, truth float64, all situations) situations {
	return all.where(func(s situation) bool { return x.value(condition, s).overlaps(exactly(truth)) })
}

func (x *explorer) call(r *Routine, before situations) situations {
	x.doubtful = x.doubtful || x.program.Usage.Recursive[r]
	return x.routine(x.events[r].Body, before)
}

func (x *explorer) routine(body []Stmt, before situations) situations {
	returned := situations{}
	returned.add(x.block(body, before, nil, returned))
	return returned
}

// block returns the situations at the end of some statements, and adds those that leave early to broken and returned.
func (x *explorer) block(body []Stmt, now, broken, returned situations) situations {
	for _, stmt := range body {
		x.work += len(now)
		x.doubtful = x.doubtful || x.work > mostLoneWork
		if x.doubtful || len(now) == 0 {
			return nil
		}
		switch s := stmt.(type) {
		case *Assign:
			if ref, ok := s.Target.(*StateRef); ok && slices.Contains(x.guards, ref.State) {
				now = x.assign(slices.Index(x.guards, ref.State), now, func(before situation) interval { return x.value(s.Value, before) })
			}
		case *Schedule:
			now = x.schedule(s.Routine, now)
		case *Call:
			now = x.call(s.Routine, now)
		case *Launch:
			now = x.call(s.Routine, now)
		case *Block:
			now = x.block(s.Body, now, broken, returned)
		case *If:
			either := situations{}
			either.add(x.block(s.Then, x.given(s.Condition, 1, now), broken, returned))
			either.add(x.block(s.Else, x.given(s.Condition, 0, now), broken, returned))
			now = either
		case *While:
			now = x.loop(s.Condition, s.Body, now, returned)
		case *For:
			now = x.loop(nil, s.Body, now, returned)
		case *Break:
			broken.add(now)
			return nil
		case *Return, *Goto, *Suspend, *End:
			returned.add(now)
			return nil
		}
	}
	return now
}

// loop may end at any turn if its condition is nil.
func (x *explorer) loop(condition Expr, body []Stmt, before, returned situations) situations {
	after := situations{}
	heads := x.repeat(before, func(head situations) situations {
		return x.block(body, x.given(condition, 1, head), after, returned)
	})
	after.add(x.given(condition, 0, heads))
	return after
}

func (x *explorer) schedule(r *Routine, before situations) situations {
	i := slices.Index(x.scheduled, r)
	if i < 0 {
		return before
	}
	after := situations{}
	for s := range before {
		x.doubtful, s.pending[i] = x.doubtful || s.pending[i], true
		after[s] = true
	}
	return after
}

func (x *explorer) assign(guard int, before situations, value func(situation) interval) situations {
	after := situations{}
	for s := range before {
		given := value(s)
		for _, class := range classesOf(x.guards[guard].Type) {
			s.guards[guard] = class
			if class.overlaps(given) {
				after[s] = true
			}
		}
	}
	return after
}

func (x *explorer) value(e Expr, s situation) interval {
	return intervalOf(e, func(state *State) interval {
		if i := slices.Index(x.guards, state); i >= 0 {
			return s.guards[i]
		}
		return anyValue
	})
}
