package plan

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/desgen/desgen/internal/annex"
	"github.com/desgen/desgen/ir"
)

// A step is named after what it does and what stands near it, never after its number, so that
// a new wait renames no other. Only steps that nothing tells apart are numbered.

// landmark describes a statement at which a step can end.
type landmark struct {
	// subject is a word or two for it, and phrase names it in a comment.
	subject, phrase string
	// next and occasion name the step that follows it, and say when that runs.
	next, occasion string
}

// setting is what stands around a statement.
type setting struct {
	body  []ir.Stmt
	index int
	use   *ir.Request // the innermost around it, or nil
}

func (p *Plan) nameSteps() {
	landmarks := map[ir.Pos]landmark{}
	for _, process := range p.Program.Processes {
		eachInSetting(process.Routine.Body, nil, func(stmt ir.Stmt, at setting) {
			if mark := landmarkOf(stmt, at); mark.phrase != "" {
				landmarks[stmt.Position()] = mark
			}
		})
	}
	for _, from := range p.Program.Events {
		ir.InspectAll(from.Body, func(node ir.Node) bool {
			switch n := node.(type) {
			case *ir.Goto:
				p.nameTarget(n.To, landmarks[n.To.At])
			case *ir.Suspend:
				p.nameSuccessors(n, landmarks[n.At])
			}
			return true
		})
	}
	seen := map[[2]string]int{}
	for _, lowered := range p.Program.Events {
		if e := p.Events[lowered]; e.IsStep() {
			name := [2]string{e.Owner, e.Pattern}
			seen[name]++
			e.Pattern += numberAfter(seen[name])
		}
	}
}

func numberAfter(n int) string {
	if n == 1 {
		return ""
	}
	return " " + strconv.Itoa(n)
}

func (p *Plan) nameStep(step *ir.Event, words, occasion string) {
	if step != nil {
		p.Events[step].Pattern, p.Events[step].Occasion = "% · "+words, occasion
	}
}

func (p *Plan) nameTarget(step *ir.Event, mark landmark) {
	if strings.HasPrefix(step.Role, "loop") {
		p.nameStep(step, mark.next, "at the top of "+mark.phrase)
	} else {
		p.nameStep(step, "past "+mark.subject, "after "+cmp.Or(mark.phrase, "a block"))
	}
}

func (p *Plan) nameSuccessors(s *ir.Suspend, mark landmark) {
	p.nameStep(s.Next, mark.next, mark.occasion)
	p.nameStep(s.OnTimeout, "gives up on "+mark.subject, "when "+mark.phrase+" times out")
	p.nameStep(s.OnInterrupt, "interrupted at "+mark.subject, "when "+mark.phrase+" is interrupted")
	p.nameStep(s.OnFull, "finds "+mark.subject+" full", "when "+mark.phrase+" finds the queue full")
	p.nameStep(s.OnPreempt, "loses "+mark.subject, "when "+mark.phrase+" is pre-empted")
	p.nameStep(s.Together, "together at "+mark.subject, "in the together block of "+mark.phrase)
	for i, branch := range s.Branches {
		first := firstSubject(s.Wait.(*ir.Parallel).Branches[i].Body)
		p.nameStep(branch, joinIf("branch", "to", first), "in a branch of "+mark.phrase)
	}
}

func eachInSetting(body []ir.Stmt, use *ir.Request, visit func(ir.Stmt, setting)) {
	for i, stmt := range body {
		visit(stmt, setting{body, i, use})
		for j, inner := range ir.Bodies(stmt) {
			if request, ok := stmt.(*ir.Request); ok && j == 0 {
				eachInSetting(inner, request, visit)
			} else {
				eachInSetting(inner, use, visit)
			}
		}
	}
}

func landmarkOf(stmt ir.Stmt, at setting) landmark {
	subject := subjectOf(stmt)
	quoted := strconv.Quote(subject)
	switch s := stmt.(type) {
	case *ir.Wait:
		return waitLandmark(s, at)
	case *ir.Request:
		phrase := "its seize of " + quoted
		if s.IsUse {
			phrase = "its use of " + quoted
		}
		return landmark{subject, phrase, "has " + subject, "once " + phrase + " is granted"}
	case *ir.Meet:
		return followed(subject, "its meeting at "+quoted, "met at "+subject)
	case *ir.Call:
		return followed(subject, "its call of "+quoted, "after "+subject)
	case *ir.Parallel:
		return followed("branches", "its parallel block", joinIf("rejoins", "from", firstSubject(s.Branches[0].Body)))
	case *ir.While:
		return followed("loop", "its while loop", joinIf("loops", "to", firstSubject(s.Body)))
	case *ir.For:
		return followed("each "+s.Item.Name, "its loop over each "+s.Item.Name, "next "+s.Item.Name)
	case *ir.If:
		return followed(joinIf("choice", "of", cmp.Or(firstSubject(s.Then), firstSubject(s.Else))), "an if", "")
	}
	return landmark{}
}

func followed(subject, phrase, next string) landmark {
	return landmark{subject, phrase, next, "after " + phrase}
}

func joinIf(first, link, second string) string {
	if second == "" {
		return first
	}
	return first + " " + link + " " + second
}

func waitLandmark(wait *ir.Wait, at setting) landmark {
	subject, label := subjectOf(wait), annex.LabelOf(wait)
	switch {
	case label != "":
		return followed(label, "its wait "+strconv.Quote(label), "after "+label)
	case wait.Until != nil:
		return followed(subject, "its wait for a condition on "+subject, "sees "+subject)
	case wait.In != nil:
		return followed(subject, "its wait in "+strconv.Quote(subject), "leaves "+subject)
	}
	if left := at.leaves(); left != "" {
		return landmark{left, "its work with " + strconv.Quote(left), "leaves " + left, "when its work with " + strconv.Quote(left) + " is over"}
	}
	if subject != "" {
		return followed(subject, "its wait for "+subject, "after "+subject)
	}
	where := "wait"
	if before, after := lastSubject(at.body[:at.index]), firstSubject(at.body[at.index+1:]); before != "" {
		where = "wait after " + before
	} else if after != "" {
		where = "wait before " + after
	} else if at.use != nil {
		where = "wait at " + subjectOf(at.use)
	}
	return followed(where, "its "+where, "ends "+where)
}

// leaves names the resource that a process gives back after a statement, before it waits again.
func (at setting) leaves() string {
	for _, later := range at.body[at.index+1:] {
		if release, ok := later.(*ir.Release); ok {
			return nameIn(release.Resource)
		}
		if waits(later) {
			return ""
		}
	}
	if at.use != nil && len(at.use.Body) > 0 && &at.use.Body[0] == &at.body[0] {
		return subjectOf(at.use)
	}
	return ""
}

func waits(stmt ir.Stmt) bool {
	switch s := stmt.(type) {
	case *ir.Wait, *ir.Request, *ir.Meet, *ir.Parallel:
		return true
	case *ir.Call:
		return s.Routine.IsProcess
	}
	return slices.ContainsFunc(slices.Concat(ir.Bodies(stmt)...), waits)
}

// subjectOf is what a statement waits for, if that has a name.
func subjectOf(stmt ir.Stmt) string {
	switch s := stmt.(type) {
	case *ir.Wait:
		if s.Until != nil {
			return cmp.Or(annex.LabelOf(s), changingName(s.Until), nameIn(s.Until), "the time")
		}
		return cmp.Or(annex.LabelOf(s), nameIn(s.In), nameIn(s.For))
	case *ir.Request:
		if s.Chosen != nil {
			return s.Chosen.Name
		}
		return cmp.Or(nameIn(s.Resource), "resource")
	case *ir.Meet:
		return s.Rendezvous.Type().Of.Header().Name
	case *ir.Call:
		if s.Routine.IsProcess {
			return s.Routine.Name
		}
	}
	return ""
}

func firstSubject(body []ir.Stmt) string {
	for _, stmt := range body {
		if subject := cmp.Or(subjectOf(stmt), firstSubject(slices.Concat(ir.Bodies(stmt)...))); subject != "" {
			return subject
		}
	}
	return ""
}

func lastSubject(body []ir.Stmt) string {
	for i := range slices.Backward(body) {
		if subject := firstSubject(body[i : i+1]); subject != "" {
			return subject
		}
	}
	return ""
}

// nameIn is the first name that is written in an expression, which may be nil.
func nameIn(e ir.Expr) (name string) {
	ir.Inspect(e, func(node ir.Node) bool {
		switch n := node.(type) {
		case *ir.LocalRef:
			name = cmp.Or(name, n.Local.Name)
		case *ir.ParamRef:
			name = cmp.Or(name, n.Param.Name)
		case *ir.ConstantRef:
			name = cmp.Or(name, n.Constant.Name)
		case *ir.Cell:
			name = cmp.Or(name, n.Column.Name)
		default:
			name = cmp.Or(name, ownName(node))
		}
		return name == ""
	})
	return name
}

// changingName is the first name in a condition of something that can change.
func changingName(condition ir.Expr) (name string) {
	ir.Inspect(condition, func(node ir.Node) bool {
		name = cmp.Or(name, ownName(node))
		return name == ""
	})
	return name
}

func ownName(node ir.Node) string {
	switch n := node.(type) {
	case *ir.StateRef:
		return n.State.Name
	case *ir.Member:
		return n.Of.Header().Name
	case *ir.Family:
		return n.Of.Header().Name
	case *ir.Field:
		return n.Attribute.Name
	case *ir.Apply:
		return n.Function.Name
	}
	return ""
}
