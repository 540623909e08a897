package ir

import "slices"

// splitter cuts one process into steps at each place where it can wait.
type splitter struct {
	program *Program
	process *Process
	steps   []*Event
}

// surroundings is what the statements of a block need to know to leave it.
type surroundings struct {
	branch    int
	exclusive bool // as in Suspend
	// onReturn and onBreak vacate the uses on the way out, and go on. onBreak
	// is nil in a loop that never waits, which stays a loop.
	onReturn, onBreak []Stmt
}

func (p *Program) lowerProcess(r *Routine) {
	process := &Process{Routine: r, HasTask: true}
	s := &splitter{program: p, process: process}
	end := []Stmt{&End{Step{r.At}}}
	around := surroundings{onReturn: end}
	process.First = s.step("begin", r.At, around)
	process.First.Body = s.block(r.Body, around, end)

	steps := tidySteps(s.steps)
	process.Frame = frameLocals(r, steps)
	p.Processes = append(p.Processes, process)
	p.Events = append(p.Events, &Event{Origin: r, At: r.At, Routine: r, Process: process})
	p.Events = append(p.Events, steps...)
	for _, step := range steps {
		if step.After == nil {
			continue
		}
		if wait, ok := step.After.Wait.(*Wait); ok && wait.Until != nil {
			p.Watches = append(p.Watches, newWatch(p.Model, r, wait.Until, nil, step))
		}
	}
}

func (s *splitter) step(role string, at Pos, around surroundings) *Event {
	step := &Event{Origin: s.process.Routine, Role: role, At: at, Process: s.process, Branch: around.branch}
	s.steps = append(s.steps, step)
	return step
}

func goTo(step *Event) []Stmt { return []Stmt{&Goto{Step: Step{step.At}, To: step}} }

// block lowers statements, after which exit runs. Without an exit they just end.
func (s *splitter) block(body []Stmt, around surroundings, exit []Stmt) []Stmt {
	var lowered []Stmt
	for i, stmt := range body {
		if canWait(stmt) {
			after := &Event{Origin: s.process.Routine, Role: "after " + statementWord(stmt), At: stmt.Position(), Process: s.process, Branch: around.branch}
			lowered = append(lowered, s.waiting(stmt, around, goTo(after))...)
			s.steps = append(s.steps, after)
			after.Body = s.block(body[i+1:], around, exit)
			return lowered
		}
		lowered = append(lowered, s.immediate(stmt, around)...)
		if Ends(lowered) {
			return lowered
		}
	}
	return append(lowered, exit...)
}

// immediate lowers a statement that never waits.
func (s *splitter) immediate(stmt Stmt, around surroundings) []Stmt {
	inLoop := around
	inLoop.onBreak = nil
	switch st := stmt.(type) {
	case *Return:
		return around.onReturn
	case *Break:
		if around.onBreak != nil {
			return around.onBreak
		}
	case *Block:
		return s.block(st.Body, around, nil)
	case *If:
		stmt = &If{st.Step, st.Condition, s.block(st.Then, around, nil), s.block(st.Else, around, nil)}
	case *While:
		stmt = &While{st.Step, st.Condition, s.block(st.Body, inLoop, nil)}
	case *For:
		stmt = &For{st.Step, st.Item, st.Over, s.block(st.Body, inLoop, nil)}
	}
	return []Stmt{stmt}
}

// waiting lowers a statement that may wait, after which exit runs.
func (s *splitter) waiting(stmt Stmt, around surroundings, exit []Stmt) []Stmt {
	switch st := stmt.(type) {
	case *Block:
		return s.block(st.Body, around, exit)
	case *If:
		return []Stmt{&If{st.Step, st.Condition, s.block(st.Then, around, exit), s.block(st.Else, around, exit)}}
	case *While:
		return s.loop(st.Step, st.Condition, st.Body, around, exit)
	case *For:
		return s.forLoop(st, around, exit)
	case *Request:
		return s.request(st, around, exit)
	}
	wait := s.suspend(stmt, "after "+statementWord(stmt), around)
	wait.Next.Body = exit
	switch st := stmt.(type) {
	case *Wait:
		wait.OnTimeout = s.handler("on timeout", st.OnTimeout, around, exit)
		wait.OnInterrupt = s.handler("on interrupt", st.OnInterrupt, around, exit)
		if st.OnInterrupt != nil && st.Remaining != nil {
			wait.OnInterrupt.Body = slices.Insert(wait.OnInterrupt.Body, 0, Stmt(&Let{st.Step, st.Remaining, &Remaining{Term{FloatType, st.At}}}))
		}
	case *Meet:
		wait.Together = s.handler("together", st.Together, around, []Stmt{&Dismiss{st.Step}})
		wait.OnTimeout = s.handler("on timeout", st.OnTimeout, around, exit)
	case *Parallel:
		join := []Stmt{&Join{st.Step, wait.Next}}
		for _, branch := range st.Branches {
			s.process.Branches++
			wait.Branches = append(wait.Branches, s.handler("branch", branch, surroundings{branch: s.process.Branches, onReturn: join}, join))
		}
	}
	return []Stmt{wait}
}

func (s *splitter) suspend(stmt Stmt, role string, around surroundings) *Suspend {
	wait := &Suspend{Step: Step{stmt.Position()}, Wait: stmt, Next: s.step(role, stmt.Position(), around), exclusive: around.exclusive}
	wait.Next.After = wait
	return wait
}

func (s *splitter) handler(role string, handler *Handler, around surroundings, exit []Stmt) *Event {
	if handler == nil {
		return nil
	}
	step := s.step(role, handler.At, around)
	step.Body = s.block(handler.Body, around, exit)
	return step
}

func (s *splitter) loop(at Step, condition Expr, body []Stmt, around surroundings, exit []Stmt) []Stmt {
	head := s.step("loop", at.At, around)
	around.onBreak = exit
	head.Body = s.block(body, around, []Stmt{&Goto{at, head, !mustWait(body, map[*Routine]bool{})}})
	if always, ok := condition.(*Bool); !ok || !always.Value {
		head.Body = []Stmt{&If{at, condition, head.Body, exit}}
	}
	return goTo(head)
}

// forLoop counts through a range, or through the indexes of a copy of anything else.
func (s *splitter) forLoop(loop *For, around surroundings, exit []Stmt) []Stmt {
	at := loop.Step
	next, end := &Local{"next " + loop.Item.Name, IntType}, &Local{"end " + loop.Item.Name, IntType}
	var item Expr = read(next, at.At)
	var setup []Stmt
	if over, ok := loop.Over.(*Builtin); ok && over.Name == "range" {
		setup = []Stmt{&Let{at, next, over.Args[0]}, &Let{at, end, over.Args[1]}}
	} else {
		all := &Local{"each " + loop.Item.Name, loop.Over.Type()}
		length := &Builtin{Term{IntType, at.At}, "length", []Expr{read(all, at.At)}}
		setup = []Stmt{&Let{at, all, loop.Over}, &Let{at, next, intLiteral(0, at.At)}, &Let{at, end, length}}
		item = &Element{Term{loop.Item.Type, at.At}, read(all, at.At), item}
	}
	body := append([]Stmt{
		&Let{at, loop.Item, item},
		&Assign{at, read(next, at.At), &Binary{Term{IntType, at.At}, "+", read(next, at.At), intLiteral(1, at.At)}},
	}, loop.Body...)
	more := &Binary{Term{BoolType, at.At}, "<", read(next, at.At), read(end, at.At)}
	return append(setup, s.loop(at, more, body, around, exit)...)
}

func (s *splitter) request(r *Request, around surroundings, exit []Stmt) []Stmt {
	var before, granted []Stmt
	role := "granted"
	if member, ok := r.Resource.(*Member); ok {
		role = "has " + member.Of.Header().Name
	}
	if r.Chosen != nil {
		role = "has " + r.Chosen.Name
		before = []Stmt{&Let{r.Step, r.Chosen, &Null{Term{ResourceType, r.At}}}}
		granted = []Stmt{&Assign{r.Step, read(r.Chosen, r.At), &Granted{Term{ResourceType, r.At}}}}
	}
	wait := s.suspend(r, role, around)
	wait.Next.Body = slices.Concat(granted, exit)
	if r.IsUse {
		inside, leave := around, []Stmt{&Vacate{Step: r.Step}}
		inside.exclusive = around.exclusive || s.program.Usage.admitsOne(r.Resource)
		inside.onReturn = slices.Concat(leave, around.onReturn)
		if around.onBreak != nil {
			inside.onBreak = slices.Concat(leave, around.onBreak)
		}
		wait.Next.Body = slices.Concat(granted, s.block(r.Body, inside, slices.Concat(leave, exit)))
	}
	wait.OnFull = s.handler("on full", r.OnFull, around, exit)
	wait.OnTimeout = s.handler("on timeout", r.OnTimeout, around, exit)
	wait.OnPreempt = s.handler("on preempt", r.OnPreempt, around, exit)
	return append(before, wait)
}

// admitsOne reports whether a resource never has two processes inside its uses.
func (u *Usage) admitsOne(resource Expr) bool {
	member, ok := resource.(*Member)
	if !ok || member.Index != nil {
		return false
	}
	r := member.Of.(*Resource)
	capacity, isLiteral := r.Capacity.(*Int)
	return isLiteral && capacity.Value == 1 && !u.Assigned[r] && !u.released[r] && !u.releasesAny && !u.evictsAny && !u.jockeys
}

func canWait(stmt Stmt) bool {
	waits := false
	Inspect(stmt, func(node Node) bool {
		switch n := node.(type) {
		case *Wait, *Request, *Meet, *Parallel:
			waits = true
		case *Call:
			waits = waits || n.Routine.IsProcess
		}
		return !waits
	})
	return waits
}

// mustWait reports whether every path through the statements returns to the event loop before its end.
func mustWait(body []Stmt, calling map[*Routine]bool) bool {
	for _, stmt := range body {
		waits := false
		switch s := stmt.(type) {
		case *Wait:
			waits = s.Until == nil
		case *If:
			waits = mustWait(s.Then, calling) && mustWait(s.Else, calling)
		case *Request:
			waits = mustWait(s.Body, calling) && (s.OnFull == nil || mustWait(s.OnFull.Body, calling))
		case *Call:
			if !calling[s.Routine] {
				calling[s.Routine] = true
				waits = mustWait(s.Routine.Body, calling)
				calling[s.Routine] = false
			}
		}
		if leavesEarly(stmt) {
			return false
		}
		if waits {
			return true
		}
	}
	return false
}

func leavesEarly(stmt Stmt) bool {
	leaves := false
	Inspect(stmt, func(node Node) bool {
		switch node.(type) {
		case *Return, *Break:
			leaves = true
		}
		return !leaves
	})
	return leaves
}

func statementWord(stmt Stmt) string {
	switch s := stmt.(type) {
	case *Wait:
		return "wait"
	case *Request:
		return either(s.IsUse, "use", "seize")
	case *Meet:
		return "meeting"
	case *Parallel:
		return "parallel"
	case *Call:
		return s.Routine.Name
	case *While, *For:
		return "loop"
	}
	return "if"
}
